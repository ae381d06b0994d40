// The generalised Chomsky normal form of a coupled context-free grammar (Hotz and Pitsch, Definition
// 8): each component is one terminal, or one or two variables, and no rule only hands its components
// on. Their steps, in their order; none raises the arity. Exponential only in the arity.
#include "compiling/transform/forms.hpp"
#include "compiling/transform/simple.hpp"

namespace rcg::core {

Result<void> make_coupled_chomsky(Draft& draft, std::string_view purpose) {
  if (Result<void> fits = require_simple(draft, purpose); !fits) return fits;
  drop_useless(draft);
  order_components(draft, false);
  for (const lcfrs::Rule& rule : draft.rules()) {
    if (!lcfrs::is_well_nested(rule)) {
      return unfit(draft.grammar(), rule.place, purpose, "a well-nested grammar",
                   "the arguments of two calls cross in this clause");
    }
  }
  call_terminals(draft,
                 [](const lcfrs::Rule&, const lcfrs::Component& parts, size_t) { return parts.size() > 1; });
  for (lcfrs::Rule& rule : draft.take_rules()) split_rule(draft, std::move(rule), Split::to_two_variables);
  drop_empty_components(draft);
  drop_unit_rules(draft);
  return {};
}

}  // namespace rcg::core
