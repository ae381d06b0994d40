// The normal form of a multiple context-free grammar (Götzmann, Lemma 9): a rule is one terminal, or it
// has none; no component is empty; nothing calls the start. `S("")` stands for the empty input.
#include "compiling/transform/forms.hpp"
#include "compiling/transform/simple.hpp"

namespace rcg::core {

Result<void> make_mcfg_normal(Draft& draft, std::string_view purpose) {
  if (Result<void> fits = require_simple(draft, purpose); !fits) return fits;
  drop_empty_components(draft);
  draft.isolate_start();
  call_terminals(draft, [](const lcfrs::Rule& rule, const lcfrs::Component& parts, size_t) {
    return rule.components.size() > 1 || parts.size() > 1;
  });
  return {};
}

}  // namespace rcg::core
