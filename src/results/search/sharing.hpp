// How the cost of each rule is shared among the productions of its components.
//
// Invariant: no share is negative, and the shares of a rule's productions add up to no more than its
// cost. Any such sharing makes the guide a lower bound, so a poor one can only cost time.
#pragma once

#include <cmath>

#include "results/search/projection.hpp"

namespace rcg::core {

/// Shares are multiples of 2^-10, which a float holds exactly up to this.
inline constexpr float max_share = 16384;
inline float rounded_down(double cost) {
  return static_cast<float>(std::floor(std::min<double>(cost, max_share) * 1024) / 1024);
}

class Sharing {
 public:
  /// Only these rules are considered. Each starts with equal shares.
  Sharing(const Binarised& binarised, const Projection& projection, std::span<const uint32_t> rules,
          Budget& budget);

  /// For each production; infinite if it belongs to none of the rules.
  const std::vector<float>& shares() const { return rounded_; }

  /// False for a context-free grammar, whose guide is exact as it is.
  bool can_change() const { return !divided_rules_.empty(); }
  /// Raises the share of each production in `used` by `step`, and takes that from its partners: one
  /// step of projected subgradient ascent on the guide's bound.
  void raise(std::span<const uint32_t> used, float step);

 private:
  void hand_out_slack();

  const Binarised& binarised_;
  const Projection& projection_;
  Budget& budget_;
  std::vector<uint32_t> divided_rules_;  ///< Those with several components.
  std::vector<uint32_t> divided_productions_;
  std::vector<double> exact_;
  std::vector<double> room_;
  std::vector<float> rounded_;
};

}  // namespace rcg::core
