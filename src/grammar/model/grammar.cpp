#include "grammar/model/grammar.hpp"

#include "grammar/model/caseless.hpp"

namespace rcg::core {

ClauseId add_clause(Grammar& grammar, Clause clause) {
  Predicate& head = grammar.predicates[clause.predicate];
  const ClauseId id = grammar.clauses.add(std::move(clause));
  head.clauses.push_back(id);
  return id;
}

void forget_notation(Grammar& grammar) {
  grammar.shorthands.clear();
  grammar.has_views = grammar.has_skips = false;
  for (Predicate& predicate : grammar.predicates) {
    predicate.view = View::plain;
    predicate.is_sealed = false;
    predicate.shown_as = none<PredicateId>;
  }
  for (Clause& clause : grammar.clauses) {
    clause.is_spliced = false;
    for (Call& call : clause.calls) call.label = Label::absent;
  }
}

void make_visible(Grammar& grammar, std::string_view name, PredicateId predicate) {
  if (grammar.visible_names.intern(name) == grammar.visible_predicates.size()) {
    grammar.visible_predicates.push_back(predicate);
  }
}

std::optional<PredicateId> find_predicate(const Grammar& grammar, std::string_view name) {
  std::optional<uint32_t> index = grammar.visible_names.find(name);
  if (!index) index = grammar.visible_names.find(caseless_key(name));
  return index ? std::optional(grammar.visible_predicates[*index]) : std::nullopt;
}

uint32_t unit_length(const Grammar& grammar, const Term& term) {
  return term.kind == Term::Kind::string ? size32(grammar.strings[term.id]) : 1;
}

bool unit_admits(const Grammar& grammar, const Term& term, uint32_t offset, Symbol symbol) {
  if (term.kind == Term::Kind::symbol) return symbol == term.id;
  if (term.kind == Term::Kind::string) return symbol == grammar.strings[term.id][offset];
  return grammar.sets[term.id].contains(symbol);
}

}  // namespace rcg::core
