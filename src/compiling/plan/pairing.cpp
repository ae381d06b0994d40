#include "compiling/plan/pairing.hpp"

namespace rcg::core {
namespace {

bool is_one_symbol(const Term& term) {
  return !term.is_variable() && term.kind != Term::Kind::string && term.min == 1 && term.max == 1;
}

/// A call that is true of just these two variables.
const Call* call_of(const Clause& clause, const Term& left, const Term& right) {
  const auto found = std::ranges::find_if(clause.calls, [&](const Call& call) {
    return !call.negated && call.arguments == std::vector<Argument>{{left}, {right}};
  });
  return found != clause.calls.end() ? &*found : nullptr;
}

void add_pairs(PlanContext& context, const Term& left, const Term& right, std::span<int64_t> rows) {
  const uint64_t lefts = context.filters().bits(context.filters().unit(left, 0))[0];
  const uint64_t rights = context.filters().bits(context.filters().unit(right, 0))[0];
  const bool are_same =
      left.kind == Term::Kind::shared && right.kind == Term::Kind::shared && left.tag == right.tag;
  for (size_t row = 0; row < rows.size(); ++row) {
    if ((lefts >> row & 1) != 0)
      rows[row] |= static_cast<int64_t>(are_same ? rights & uint64_t{1} << row : rights);
  }
}

}  // namespace

// Each clause must pair its terms so, and hand each pair of variables to a predicate that does the same.
std::optional<uint32_t> pairing_of(PlanContext& context, PredicateId predicate) {
  constexpr size_t most_classes = 64;
  constexpr size_t most_clauses = 256;
  const Grammar& grammar = context.grammar();
  if (context.facts().classes.size() > most_classes) return std::nullopt;
  std::vector<int64_t> rows(context.facts().classes.size());
  std::vector<PredicateId> met{predicate};
  size_t clause_count = 0;
  for (size_t next = 0; next < met.size(); ++next) {
    const Predicate& own = grammar.predicates[met[next]];
    clause_count += own.clauses.size();
    if (own.arity != 2 || own.external || clause_count > most_clauses) return std::nullopt;
    for (const ClauseId id : own.clauses) {
      const Clause& clause = grammar.clauses[id];
      const Argument& lefts = clause.arguments[0];
      const Argument& rights = clause.arguments[1];
      if (lefts.size() != rights.size()) return std::nullopt;
      for (size_t k = 0; k < lefts.size(); ++k) {
        context.budget().tick(rows.size() + clause.calls.size());
        const Term& right = rights[rights.size() - 1 - k];
        if (is_one_symbol(lefts[k]) && is_one_symbol(right)) {
          add_pairs(context, lefts[k], right, rows);
          continue;
        }
        const Call* call =
            lefts[k].is_variable() && right.is_variable() ? call_of(clause, lefts[k], right) : nullptr;
        if (call == nullptr) return std::nullopt;
        if (std::ranges::count(met, call->predicate) == 0) met.push_back(call->predicate);
      }
    }
  }
  return context.program().constants.intern(rows);
}

}  // namespace rcg::core
