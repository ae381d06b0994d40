// A token's clauses move to a helper, its *body*. What a body calls gets a copy if it would skip. Within its
// own recursion a token is its body, since its longest match cannot depend on itself.
#include "reading/syntax/tokens.hpp"

#include "base/support/graph.hpp"
#include "grammar/model/clause_edits.hpp"
#include "reading/syntax/repeats.hpp"

namespace rcg::core {
namespace {

class Sealer {
 public:
  Sealer(GrammarBuilder& builder, Helpers& helpers)
      : builder_(builder),
        grammar_(builder.grammar()),
        helpers_(helpers),
        needs_copy_(grammar_.predicates.size()) {}

  void run() {
    std::vector<PredicateId> tokens;
    for (const PredicateId id : grammar_.predicates.ids()) {
      if (grammar_.predicates[id].is_sealed) tokens.push_back(id);
    }
    if (tokens.empty()) return;
    find_copies();
    for (const PredicateId token : tokens)
      inner_[token] = add_helper(builder_, token, grammar_.predicates[token].place);
    for (const PredicateId token : tokens) {
      grammar_.shorthands.erase(inner_[token]);
      for (const ClauseId id : std::exchange(grammar_.predicates[token].clauses, {})) {
        Clause clause = inner_clause(id, inner_[token]);
        grammar_.clauses[id] = std::move(clause);
        grammar_.predicates[inner_[token]].clauses.push_back(id);
      }
    }
    while (!pending_.empty()) {
      const PredicateId original = pending_.back();
      pending_.pop_back();
      fill_copy(original);
    }
    for (const PredicateId token : tokens)
      helpers_.define_longest(token, without_wrapper(inner_[token]), grammar_.predicates[token].place);
  }

 private:
  bool recurs(PredicateId caller, PredicateId callee) const {
    return components_.of[number(caller)] == components_.of[number(callee)];
  }

  void find_copies() {
    std::vector<Digraph::Arc> arcs;
    for (const Clause& clause : grammar_.clauses) {
      for (const Call& call : clause.calls) {
        if (!helpers_.is_part_of_skipping(call.predicate))
          arcs.push_back({number(clause.predicate), number(call.predicate)});
      }
    }
    components_ = strong_components(Digraph(size32(grammar_.predicates), arcs), builder_.budget());
    for (uint32_t component = 0; component < components_.members.size(); ++component) {
      bool differs = false;
      for (const uint32_t member : components_.members[component]) {
        for (const ClauseId id : grammar_.predicates[PredicateId{member}].clauses) {
          for (const Call& call : grammar_.clauses[id].calls) {
            differs =
                differs || helpers_.is_part_of_skipping(call.predicate) ||
                (grammar_.predicates[call.predicate].is_sealed ? recurs(PredicateId{member}, call.predicate)
                                                               : needs_copy_[call.predicate]);
          }
        }
      }
      for (const uint32_t member : components_.members[component]) needs_copy_[PredicateId{member}] = differs;
    }
  }

  /// What `caller` calls in the place of `callee` when it is within a token.
  PredicateId inner(PredicateId caller, PredicateId callee) {
    if (grammar_.predicates[callee].is_sealed) return recurs(caller, callee) ? inner_[callee] : callee;
    if (!needs_copy_[callee]) return callee;
    const auto [known, is_new] = inner_.try_emplace(callee);
    if (is_new) {
      Predicate copy = grammar_.predicates[callee];
      copy.clauses.clear();
      copy.shown_as = grammar_.written_form(callee);
      known->second = builder_.add_predicate(std::move(copy));
      pending_.push_back(callee);
    }
    return known->second;
  }

  Clause inner_clause(ClauseId id, PredicateId head) {
    Clause clause = grammar_.clauses[id];
    const size_t erased = std::erase_if(clause.calls, [&](const Call& call) {
      const bool skips = helpers_.is_part_of_skipping(call.predicate);
      if (skips) std::erase(clause.arguments[0], call.arguments[0][0]);
      return skips;
    });
    if (erased > 0) renumber_variables(clause);
    for (Call& call : clause.calls) call.predicate = inner(clause.predicate, call.predicate);
    clause.predicate = head;
    return clause;
  }

  void fill_copy(PredicateId original) {
    const PredicateId copy = inner_[original];
    builder_.allow_duplicates(copy);
    for (const ClauseId id : std::vector(grammar_.predicates[original].clauses))
      builder_.add_clause(inner_clause(id, copy));
    const auto shorthand = grammar_.shorthands.find(original);
    if (shorthand == grammar_.shorthands.end()) return;
    Shorthand own = shorthand->second;
    if (own.item != none<PredicateId>) own.item = inner(original, own.item);
    grammar_.shorthands[copy] = own;
  }

  PredicateId without_wrapper(PredicateId body) const {
    const std::vector<ClauseId>& clauses = grammar_.predicates[body].clauses;
    if (clauses.size() != 1) return body;
    const Clause& clause = grammar_.clauses[clauses[0]];
    const bool only_calls = clause.arguments[0] == Argument{Term::variable(0)} && clause.calls.size() == 1 &&
                            !clause.calls[0].negated && clause.calls[0].arguments == clause.arguments;
    return only_calls && grammar_.predicates[clause.calls[0].predicate].hidden &&
                   !grammar_.predicates[clause.calls[0].predicate].external
               ? clause.calls[0].predicate
               : body;
  }

  GrammarBuilder& builder_;
  Grammar& grammar_;
  Helpers& helpers_;
  Components components_;
  IdVector<PredicateId, bool> needs_copy_;
  std::map<PredicateId, PredicateId> inner_;  ///< The body of a token, or the copy of any other predicate.
  std::vector<PredicateId> pending_;
};

}  // namespace

void seal_tokens(GrammarBuilder& builder, Helpers& helpers) { Sealer(builder, helpers).run(); }

void skip_at_start(GrammarBuilder& builder, PredicateId skip) {
  Grammar& grammar = builder.grammar();
  const Place place = grammar.predicates[grammar.start].place;
  Production production;
  production.add_call(skip, place);
  production.add_call(grammar.start, place);
  grammar.start = builder.add_predicate(
      {.name = grammar.predicates[grammar.start].name, .place = place, .shown_as = grammar.start});
  Clause clause = production.take(grammar.start, 1, place);
  clause.is_spliced = true;
  builder.add_clause(std::move(clause));
}

}  // namespace rcg::core
