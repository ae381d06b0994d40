// No argument has more than two variables (Boullier 1998, §6). A simple clause is split, which keeps it
// simple and raises the arity only where its calls cross, as in his Example 9. Any other clause moves to
// a predicate that takes a long argument of the head in pieces, as in the paper. In a call, or where the
// pieces would be too many, the rest of a long argument becomes one variable through `Joined`.
#include <algorithm>

#include "compiling/analysis/traits.hpp"
#include "compiling/transform/forms.hpp"
#include "compiling/transform/simple.hpp"

namespace rcg::core {
namespace {

bool is_long(const Argument& argument) { return std::ranges::count_if(argument, &Term::is_variable) > 2; }

/// Cuts one long argument of the head in two, behind a clause that makes the cut. False if there is none.
bool cut_head(Draft& draft, Clause& clause) {
  const auto whole = std::ranges::find_if(clause.arguments, is_long);
  if (whole == clause.arguments.end()) return false;
  const auto index = static_cast<size_t>(whole - clause.arguments.begin());
  auto cut = whole->begin();
  for (int variables = 0; variables < 2; ++cut) variables += cut->is_variable() ? 1 : 0;
  Argument rest(cut, whole->end());
  whole->erase(cut, whole->end());
  clause.arguments.insert(whole + 1, std::move(rest));

  Clause entry{.predicate = clause.predicate, .place = clause.place};
  clause.predicate =
      draft.add_predicate(draft.name(clause.predicate) + "_cut", clause.arguments.size(), clause.place);
  Argument pieces;
  for (size_t k = 0; k < clause.arguments.size(); ++k) {
    if (k != index + 1) entry.arguments.emplace_back();
    entry.arguments.back().push_back(pieces.emplace_back(add_variable(entry)));
  }
  add_call(entry, clause.predicate, pieces);
  draft.add(std::move(entry));
  return true;
}

}  // namespace

Result<void> make_two_var(Draft& draft, std::string_view /*purpose*/) {
  Joiner joiner(draft);
  PredicateId same = none<PredicateId>;
  for (Clause& clause : draft.take_clauses()) {
    bool has_long = false;
    bool shares = false;
    for_each_argument(clause, [&](const Argument& argument) {
      has_long = has_long || is_long(argument);
      shares = shares || std::ranges::count(argument, Term::Kind::shared, &Term::kind) > 0;
    });
    if (has_long && is_simple(draft.grammar(), clause)) {
      split_rule(draft, lcfrs::rule_of(clause), Split::to_two_variables);
      continue;
    }
    while (clause.arguments.size() < max_arity && cut_head(draft, clause)) continue;
    if (has_long && shares) unshare_with_clause(draft, clause, same);
    for_each_argument(clause, [&](Argument& argument) {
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
