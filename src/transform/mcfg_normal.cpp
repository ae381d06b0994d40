// The normal form of a multiple context-free grammar (Götzmann, Lemma 9): a rule is one terminal, or it
// has none; no component is empty; nothing calls the start. `S("")` stands for the empty input.
#include <algorithm>

#include "transform/forms.hpp"
#include "transform/simple.hpp"

namespace rcg::core {

Result<void> make_mcfg_normal(Draft& draft, std::string_view purpose) {
  if (Result<void> fits = require_simple(draft, purpose); !fits) return fits;
  drop_empty_components(draft);
  const PredicateId start = draft.grammar().start;
  const auto calls_start = [&](const lcfrs::Rule& rule) {
    return std::ranges::count(rule.callees, start) > 0;
  };
  if (std::ranges::any_of(draft.rules(), calls_start)) draft.add_start();
  call_terminals(draft, [](const lcfrs::Rule& rule, const lcfrs::Component& parts, size_t) {
    return rule.components.size() > 1 || parts.size() > 1;
  });
  return {};
}

}  // namespace rcg::core
