// Finds the context-free and the regular parts of a grammar, which have faster ways to run.
#include "compiling/analysis/passes.hpp"

namespace rcg::core {
namespace {

bool is_chain(const Grammar& grammar, const Clause& clause, std::vector<uint8_t>& uses) {
  if (clause.arguments.size() != 1) return false;
  uses.assign(clause.variable_count, 0);
  for (const Term& term : clause.arguments[0]) {
    if (term.kind == Term::Kind::shared || (term.is_variable() && uses[term.id]++ != 0)) return false;
  }
  return std::all_of(clause.calls.begin(), clause.calls.end(), [&](const Call& call) {
    return !call.negated && !grammar.predicates[call.predicate].external && call.arguments.size() == 1 &&
           call.arguments[0].size() == 1 && call.arguments[0][0].is_variable() &&
           uses[call.arguments[0][0].id]++ == 1;
  });
}

/// What the clauses of one component have in common.
struct Shape {
  bool context_free = true;
  bool calls_only_regular = true;
  bool left_linear = true;
  bool right_linear = true;
  uint64_t size = 1;
  size_t most_varying_terms = 0;
  bool calls_two_ended = false;
};

void add_chain(Analysis& analysis, const Clause& clause, uint32_t component, Shape& shape) {
  const Argument& terms = clause.arguments[0];
  for (const Call& call : clause.calls) {
    const PredicateFacts& callee = analysis.facts.predicates[call.predicate];
    if (analysis.facts.component(call.predicate) == component) {
      shape.left_linear = shape.left_linear && terms.front() == call.arguments[0][0];
      shape.right_linear = shape.right_linear && terms.back() == call.arguments[0][0];
      continue;
    }
    shape.context_free = shape.context_free && callee.context_free;
    shape.calls_only_regular = shape.calls_only_regular && callee.regular_size > 0;
    shape.calls_two_ended = shape.calls_two_ended || !callee.left_to_right;
    shape.size += callee.regular_size;
  }
  const bool possible = analysis.view.read(clause);
  size_t varying = 0;
  for (const Term& term : terms) {
    const uint64_t repeats = term.max == unbounded ? uint64_t{term.min} + 1 : term.max;
    shape.size +=
        term.is_variable() ? 1 : std::min<uint64_t>(unbounded, repeats * unit_length(analysis.grammar, term));
    varying += possible && !analysis.view.bounds(term).fixed() ? 1 : 0;
  }
  shape.most_varying_terms = std::max(shape.most_varying_terms, varying);
}

Shape shape_of(Analysis& analysis, uint32_t component) {
  Shape shape;
  for (const uint32_t member : analysis.facts.components.members[component]) {
    const Predicate& predicate = analysis.grammar.predicates[PredicateId{member}];
    if (predicate.arity != 1 || predicate.external) return {.context_free = false};
    for (const ClauseId clause : predicate.clauses) {
      analysis.budget.tick(8);
      if (!analysis.facts.is_chain[clause]) return {.context_free = false};
      add_chain(analysis, analysis.grammar.clauses[clause], component, shape);
    }
  }
  return shape;
}

}  // namespace

std::optional<uint32_t> call_of(const Clause& chain, const Term& term, uint32_t likely) {
  for (uint32_t tried = 0; term.is_variable() && tried < chain.calls.size(); ++tried) {
    const uint32_t call = (likely + tried) % size32(chain.calls);
    if (chain.calls[call].arguments[0][0].id == term.id) return call;
  }
  return std::nullopt;
}

bool calls_itself(const Clause& chain, Side side) {
  const Argument& terms = chain.arguments[0];
  return std::ranges::any_of(chain.calls, [&](const Call& call) {
    return call.predicate == chain.predicate &&
           call.arguments[0][0] == (side == Side::first ? terms.front() : terms.back());
  });
}

bool is_associative(const Clause& chain) {
  return chain.calls.size() > 1 && calls_itself(chain, Side::first) && calls_itself(chain, Side::last);
}

void find_shapes(Analysis& analysis) {
  Facts& facts = analysis.facts;
  std::vector<uint8_t> uses;
  for (const Clause& clause : analysis.grammar.clauses) {
    analysis.budget.tick(4 + clause.variable_count);
    facts.is_chain.push_back(is_chain(analysis.grammar, clause, uses));
    if (facts.is_chain.back() && is_associative(clause))
      facts.predicates[clause.predicate].left_to_right = true;
  }

  for (uint32_t component = 0; component < facts.components.members.size(); ++component) {
    const Shape shape = shape_of(analysis, component);
    if (!shape.context_free) continue;
    const bool regular = shape.calls_only_regular && (shape.left_linear || shape.right_linear);
    for (const uint32_t member : facts.components.members[component]) {
      PredicateFacts& own = facts.predicates[PredicateId{member}];
      own.context_free = true;
      own.regular_size = regular ? static_cast<uint32_t>(std::min<uint64_t>(shape.size, unbounded)) : 0;
      // With one varying term, both ends settle every cut, and palindromes are linear only that way. The
      // way down to them keeps both ends too. With more terms, a table for each pair of ends would pass n³.
      const bool two_ended = shape.most_varying_terms <= (!own.recursive && shape.calls_two_ended ? 2 : 1);
      own.left_to_right = !two_ended;
    }
  }
}

}  // namespace rcg::core
