#include "results/search/projection.hpp"

#include <map>

namespace rcg::core {

Projection project(const Binarised& binarised, Charge& charge, Budget& budget) {
  using Production = Projection::Production;
  Projection out;
  out.symbol_count = binarised.component_count;
  std::map<std::pair<uint32_t, uint32_t>, uint32_t> helpers;
  std::map<Production, uint32_t> numbers;
  // The numbers are known only when all the productions are.
  std::vector<const uint32_t*> of_helper;
  std::vector<std::pair<uint32_t, const uint32_t*>> of_rule;
  for (uint32_t id = 0; id < binarised.rules.size(); ++id) {
    const Binarised::Rule& rule = binarised.rules[id];
    const std::span<const Binarised::Part> parts = binarised.parts_of(rule);
    budget.tick(32 * parts.size());
    charge.add(16 + 96 * parts.size());
    Production next{no_id, no_id, binarised.labels[rule.head].first_component};
    for (size_t k = 0; k < parts.size(); ++k) {
      if (next.right != no_id) {
        const auto [helper, is_new] = helpers.try_emplace({next.left, next.right}, out.symbol_count);
        if (is_new) of_helper.push_back(&numbers[{next.left, next.right, out.symbol_count++}]);
        next.left = helper->second;
      }
      (parts[k].opens ? next.left : next.right) =
          binarised.labels[rule.children[parts[k].child]].first_component + parts[k].component;
      if (k + 1 < parts.size() && !parts[k + 1].opens) continue;
      of_rule.emplace_back(id, &numbers[next]);
      next = {no_id, no_id, next.head + 1};
    }
  }
  for (auto& [production, id] : numbers) {
    id = size32(out.productions);
    out.productions.push_back(production);
  }
  for (const uint32_t* id : of_helper) out.of_helper.push_back(*id);
  std::vector<Digraph::Arc> arcs;
  arcs.reserve(of_rule.size());
  for (const auto& [rule, id] : of_rule) arcs.push_back({rule, *id});
  out.of_rule = Digraph(size32(binarised.rules), arcs);
  return out;
}

}  // namespace rcg::core
