// No clause is unproductive or unreachable (Boullier 1998, §5). In a simple grammar every clause that
// is left has a part in some sentence; in others some may not (his Example 5). Linear.
#include <algorithm>

#include "compiling/transform/forms.hpp"

namespace rcg::core {

Result<void> make_reduced(Draft& draft, std::string_view /*purpose*/) {
  const std::vector<bool> productive = draft.drop_unproductive();
  const auto is_one_variable = [](const Argument& terms) {
    return terms.size() == 1 && terms[0].is_variable();
  };
  for (Clause& clause : draft.take_clauses()) {
    // The negation of an unproductive predicate is true, but its arguments must still fit the input.
    for (Call& call : std::exchange(clause.calls, {})) {
      if (!productive[number(call.predicate)]) {
        if (std::ranges::all_of(call.arguments, is_one_variable)) continue;
        call.predicate = draft.anything(size32(call.arguments));
        call.negated = false;
      }
      clause.calls.push_back(std::move(call));
    }
    renumber_variables(clause);
    draft.add(std::move(clause));
  }
  draft.drop_unreachable();
  return {};
}

}  // namespace rcg::core
