#include "study/export/export.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/support/horn.hpp"
#include "base/support/unicode.hpp"
#include "compiling/transform/simple.hpp"
#include "reading/syntax/notation.hpp"
#include "reading/syntax/wording.hpp"
#include "reading/syntax/writer.hpp"

namespace rcg::core {
namespace {

/// A module is loaded whole, but only what the main file leads to belongs in its text.
Grammar without_unused_imports(const Grammar& grammar, Budget& budget) {
  HornClauses reach(size32(grammar.predicates));
  reach.add_head(number(grammar.start));
  for (const Clause& clause : grammar.clauses) {
    const SourceId source = clause.place.source;
    if (source != none<SourceId> && grammar.sources.name(source) == grammar.sources.name(SourceId{0}))
      reach.add_head(number(clause.predicate));
    for (const Call& call : clause.calls) {
      reach.add_head(number(call.predicate));
      reach.add_condition(number(clause.predicate));
    }
  }
  const std::vector<bool> used = std::move(reach).least_model(budget);
  Grammar kept = grammar;
  IdVector<PredicateId, PredicateId> renumbered;
  for (Predicate& predicate : std::exchange(kept.predicates, {})) {
    predicate.clauses.clear();
    renumbered.add(used[renumbered.size()] ? kept.predicates.add(std::move(predicate)) : none<PredicateId>);
  }
  kept.start = renumbered[kept.start];
  for (Clause& clause : std::exchange(kept.clauses, {})) {
    clause.predicate = renumbered[clause.predicate];
    for (Call& call : clause.calls) call.predicate = renumbered[call.predicate];
    if (clause.predicate != none<PredicateId>) add_clause(kept, std::move(clause));
  }
  return kept;
}

}  // namespace

Result<std::string> export_grammar(const Grammar& grammar, std::string_view format, Budget& budget) {
  if (format == "rcg")
    return grammar.sources.size() > 1 ? write_rcg(without_unused_imports(grammar, budget), budget)
                                      : write_rcg(grammar, budget);
  const std::string_view known[] = {"nltk", "rustomata", "discodop", "discodop-rules", "discodop-lex"};
  if (std::ranges::count(known, format) == 0) {
    std::string list = "rcg";
    for (const std::string_view name : known) list += concat(", ", name);
    return failure(ErrorCode::argument,
                   concat("a grammar cannot be written as ", quote(format), "; use one of ", list));
  }
  Draft draft(grammar, budget);
  if (format == "nltk") return to_nltk(draft);
  if (format == "rustomata") return to_rustomata(draft);
  return to_discodop(draft).map([&](const auto& files) {
    return concat(format == "discodop-lex" ? "" : files.first,
                  format == "discodop-rules" ? "" : files.second);
  });
}

Result<void> require_words(Draft& draft, std::string_view purpose, bool (*can_write)(std::string_view)) {
  const Grammar& grammar = draft.grammar();
  if (grammar.alphabet == Alphabet::bytes)
    return unfit(grammar, {}, purpose, "characters or tokens", "this grammar has `alphabet bytes`");
  call_terminals(draft, [](const lcfrs::Rule& rule, const lcfrs::Component& parts, size_t index) {
    return parts[index].terminal.kind == Term::Kind::set && (parts.size() > 1 || rule.components.size() > 1);
  });
  for (lcfrs::Rule& rule : draft.take_rules()) {
    const lcfrs::Component parts = rule.parts();
    if (parts.size() != 1 || parts[0].terminal.kind != Term::Kind::set) {
      draft.add(std::move(rule));
      continue;
    }
    const SymbolSet& set = grammar.sets[parts[0].terminal.id];
    if (set.contains(max_symbol))
      return unfit(grammar, rule.place, purpose, "every token named",
                   "this clause has `.`, `_` or a class with `^`");
    for (const auto [first, last] : set.intervals()) {
      for (Symbol symbol = first; symbol <= last; ++symbol) {
        rule.components[0][0].terminal = Term::symbol(symbol);
        if (!is_surrogate(symbol)) draft.add(rule);
      }
    }
  }
  for (const lcfrs::Rule& rule : draft.rules()) {
    for (const lcfrs::Part& part : rule.parts()) {
      if (!part.is_terminal()) continue;
      draft.budget().tick(8);
      const std::string word = word_of(grammar, part.terminal);
      if (!word.empty() && word.find_first_of("\n\r") == std::string::npos && can_write(word)) continue;
      return unfit(grammar, rule.place, purpose, "tokens that it can spell",
                   concat("this clause has ", write_symbols(grammar, {&part.terminal.id, 1})));
    }
  }
  if (std::ranges::count(draft.rules(), grammar.start, &lcfrs::Rule::head) > 0) return {};
  return unfit(grammar, grammar.predicates[grammar.start].place, purpose, "a rule for the start",
               "this one matches nothing");
}

Result<void> require_probabilities(const Draft& draft, std::string_view purpose, double tolerance) {
  if (std::ranges::all_of(draft.rules(), [](const lcfrs::Rule& rule) { return rule.weight == 1; })) return {};
  IdVector<PredicateId, double> totals(draft.predicate_count());
  for (const lcfrs::Rule& rule : draft.rules()) totals[rule.head] += rule.weight;
  for (const lcfrs::Rule& rule : draft.rules()) {
    if (std::abs(totals[rule.head] - 1) < tolerance && rule.weight <= 1) continue;
    return unfit(
        draft.grammar(), rule.place, purpose, "weights that are probabilities",
        concat("those of ", quote(draft.name(rule.head)), " add up to ", decimal(totals[rule.head])));
  }
  return {};
}

std::string word_of(const Grammar& grammar, const Term& terminal) {
  if (grammar.alphabet == Alphabet::tokens) return std::string(grammar.vocabulary[terminal.id]);
  std::string word;
  append_code_point(word, terminal.id);
  return word;
}

IdVector<PredicateId, std::string> distinct_names(
    const Grammar& grammar, const std::function<std::string(PredicateId, const std::string&)>& spell) {
  IdVector<PredicateId, std::string> names;
  NameTable taken;
  uint32_t renamed = 1;
  for (const PredicateId id : grammar.predicates.ids()) {
    std::string name = spell(id, "");
    while (taken.find(name)) name = spell(id, concat('-', ++renamed));
    taken.intern(name);
    names.add(std::move(name));
  }
  return names;
}

std::string decimal(double weight) {
  char digits[400];
  return {digits, std::to_chars(digits, std::end(digits), weight, std::chars_format::fixed).ptr};
}

}  // namespace rcg::core
