// No argument has more than two variables (Boullier 1998, §6). A simple clause is split, which keeps it
// simple and raises the arity only where its calls cross, as in his Example 9. In any other clause the
// rest of a long argument becomes one variable, through `Joined`.
#include <algorithm>

#include "analysis/classes.hpp"
#include "transform/forms.hpp"
#include "transform/simple.hpp"

namespace rcg::core {
namespace {

bool is_long(const Argument& argument) { return std::ranges::count_if(argument, &Term::is_variable) > 2; }

}  // namespace

Result<void> make_two_var(Draft& draft, std::string_view /*purpose*/) {
  Joiner joiner(draft);
  PredicateId same = none<PredicateId>;
  for (Clause& clause : draft.take_clauses()) {
    bool has_long = false;
    bool shares = false;
    rewrite_arguments(clause, [&](const Argument& argument) {
      has_long = has_long || is_long(argument);
      shares = shares || std::ranges::count(argument, Term::Kind::shared, &Term::kind) > 0;
    });
    if (has_long && is_simple(draft.grammar(), clause)) {
      split_rule(draft, lcfrs::rule_of(clause), Split::to_two_variables);
      continue;
    }
    if (has_long && shares) unshare_with_clause(draft, clause, same);
    rewrite_arguments(clause, [&](Argument& argument) {
      if (!is_long(argument)) return;
      const auto rest = std::ranges::find_if(argument, &Term::is_variable) + 1;
      *rest = joiner.join(clause, {rest, argument.end()});
      argument.erase(rest + 1, argument.end());
    });
    draft.add(std::move(clause));
  }
  return {};
}

}  // namespace rcg::core
