#include "compiling/transform/inline.hpp"

#include <algorithm>
#include <utility>

#include "compiling/analysis/traits.hpp"
#include "grammar/model/clause_edits.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t most_inlined = 8;
constexpr uint32_t most_variables = 48;
constexpr uint32_t most_calls = 48;

const Clause* helper_of(const Grammar& grammar, const Call& call) {
  const Predicate& callee = grammar.predicates[call.predicate];
  if (call.negated || callee.arity < 2 || callee.gapped || callee.clauses.size() != 1) return nullptr;
  const Clause& helper = grammar.clauses[callee.clauses[0]];
  const bool recurs = std::ranges::find(helper.calls, call.predicate, &Call::predicate) != helper.calls.end();
  return recurs || (helper.calls.size() > 1 && is_simple(grammar, helper)) ? nullptr : &helper;
}

/// Whether two copies of the terms are sure to cover the same range.
bool is_rigid(const Argument& terms) {
  return std::ranges::any_of(terms, &Term::is_variable) &&
         std::ranges::all_of(terms, [](const Term& term) { return term.min == term.max; });
}

/// Each argument of the call must be a variable of its own, which the helper's terms can replace.
bool can_replace(const Clause& clause, const Call& call, const Clause& helper) {
  for (size_t k = 0; k < call.arguments.size(); ++k) {
    const Argument& given = call.arguments[k];
    if (given.size() != 1 || !given[0].is_variable()) return false;
    const auto uses_in = [&](const Argument& argument) { return std::ranges::count(argument, given[0]); };
    if (std::ranges::count_if(call.arguments, uses_in) != 1) return false;
    ptrdiff_t other_uses = -1;
    for_each_argument(clause, [&](const Argument& argument) { other_uses += uses_in(argument); });
    if (other_uses == 0 || (other_uses > 1 && !is_rigid(helper.arguments[k]))) return false;
  }
  return clause.variable_count + helper.variable_count <= most_variables;
}

void replace(Clause& clause, size_t index, Clause helper) {
  uint16_t first_tag = 0;
  for_each_argument(clause, [&](const Argument& argument) {
    for (const Term& term : argument) first_tag = std::max<uint16_t>(first_tag, term.tag + 1);
  });
  for_each_argument(helper, [&](Argument& argument) {
    for (Term& term : argument) {
      if (term.is_variable()) term.id += clause.variable_count;
      if (term.kind == Term::Kind::shared) term.tag += first_tag;
    }
  });
  const std::vector<Argument> replaced = std::move(clause.calls[index].arguments);
  clause.calls.erase(clause.calls.begin() + static_cast<ptrdiff_t>(index));
  for_each_argument(clause, [&](Argument& argument) {
    for (const Term& term : std::exchange(argument, {})) {
      const Argument alone{term};
      const size_t k = std::ranges::find(replaced, alone) - replaced.begin();
      const Argument& terms = k < replaced.size() ? helper.arguments[k] : alone;
      argument.insert(argument.end(), terms.begin(), terms.end());
    }
  });
  clause.calls.insert(clause.calls.end(), helper.calls.begin(), helper.calls.end());
  clause.variable_count += helper.variable_count;
}

}  // namespace

std::optional<Clause> inline_helpers(const Grammar& grammar, const Clause& clause) {
  if (clause.variable_count > most_variables || clause.calls.size() > most_calls) return std::nullopt;
  Clause result = clause;
  uint32_t inlined = 0;
  for (size_t index = 0; index < result.calls.size() && inlined < most_inlined;) {
    const Clause* helper = helper_of(grammar, result.calls[index]);
    if (helper == nullptr || !can_replace(result, result.calls[index], *helper)) {
      ++index;
      continue;
    }
    replace(result, index, *helper);
    ++inlined;
  }
  if (inlined == 0) return std::nullopt;
  result.variable_names.clear();
  renumber_variables(result);
  return result;
}

}  // namespace rcg::core
