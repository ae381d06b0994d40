#include "plan/compiled.hpp"
#include "transform/factor.hpp"

namespace rcg::core {

std::shared_ptr<const Compiled> compile(std::shared_ptr<const Grammar> grammar, const Tuning& tuning,
                                        Budget& budget) {
  auto compiled = std::make_shared<Compiled>();
  compiled->tuning = tuning;
  compiled->written = grammar;
  if (std::optional<Factored> factored = tuning.factoring ? factor(*grammar, budget) : std::nullopt) {
    grammar = std::make_shared<const Grammar>(std::move(factored->grammar));
    compiled->written_order = std::move(factored->written_order);
  }
  compiled->facts = analyse(*grammar, tuning.lengths, budget);
  compiled->grammar = std::move(grammar);
  return compiled;
}

}  // namespace rcg::core
