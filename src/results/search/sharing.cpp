#include "results/search/sharing.hpp"

#include <algorithm>
#include <limits>

namespace rcg::core {

Sharing::Sharing(const Binarised& binarised, const Projection& projection, std::span<const uint32_t> rules,
                 Budget& budget)
    : binarised_(binarised),
      projection_(projection),
      budget_(budget),
      exact_(projection.productions.size(), infinity),
      room_(exact_.size()),
      rounded_(exact_.size(), std::numeric_limits<float>::infinity()) {
  for (const uint32_t rule : rules) {
    budget.tick(2);
    const std::span<const uint32_t> productions = projection.of_rule[rule];
    if (productions.size() > 1) divided_rules_.push_back(rule);
    const double share = binarised.rules[rule].cost / std::max(1U, size32(productions));
    for (const uint32_t production : productions) {
      if (productions.size() > 1 && exact_[production] == infinity)
        divided_productions_.push_back(production);
      exact_[production] = std::min(exact_[production], share);
      rounded_[production] = rounded_down(exact_[production]);
    }
  }
  for (const uint32_t production : projection.of_helper) rounded_[production] = 0;
  hand_out_slack();
}

void Sharing::raise(std::span<const uint32_t> used, float step) {
  for (const uint32_t production : used) exact_[production] += step;
  for (const uint32_t rule : divided_rules_) {
    const std::span<const uint32_t> productions = projection_.of_rule[rule];
    budget_.tick(2 * productions.size());
    // A round either removes the surplus or brings one more share to zero.
    for (size_t round = 0; round < productions.size(); ++round) {
      double surplus = -binarised_.rules[rule].cost;
      uint32_t payers = 0;
      for (const uint32_t production : productions) {
        surplus += exact_[production];
        payers += exact_[production] > 0 ? 1 : 0;
      }
      if (surplus <= 0) break;
      for (const uint32_t production : productions)
        exact_[production] = std::max(0.0, exact_[production] - surplus / payers);
    }
  }
  hand_out_slack();
}

// Each production takes what all of its rules can spare it.
void Sharing::hand_out_slack() {
  for (int round = 0; round < 3; ++round) {
    for (const uint32_t production : divided_productions_) room_[production] = infinity;
    for (const uint32_t rule : divided_rules_) {
      const std::span<const uint32_t> productions = projection_.of_rule[rule];
      budget_.tick(productions.size());
      double slack = binarised_.rules[rule].cost;
      for (const uint32_t production : productions) slack -= exact_[production];
      slack = std::max(0.0, slack) / size32(productions);
      for (const uint32_t production : productions) room_[production] = std::min(room_[production], slack);
    }
    for (const uint32_t production : divided_productions_) exact_[production] += room_[production];
  }
  for (const uint32_t production : divided_productions_)
    rounded_[production] = rounded_down(exact_[production]);
}

}  // namespace rcg::core
