// Which arguments can be made longer, or shorter, without changing a true fact to a false one.
//
// `Has(_ "*/" _)` stays true as its range grows, so once `!Has(X)` has failed, no longer X need be tried.
#pragma once

#include "compiling/analysis/facts.hpp"

namespace rcg::core {

class OpenEnds {
 public:
  OpenEnds(const Grammar& grammar, const Facts& facts, Budget& budget);

  /// Whether a call that fails goes on failing as the end of this argument moves on.
  bool fences(PredicateId predicate, bool negated, size_t argument) const {
    const uint32_t slot = facts_.slot(predicate, argument);
    return may_grow_[slot] == negated && may_shrink_[slot] != negated;
  }

 private:
  bool keeps_truth(const Clause& clause, size_t argument, bool grows) const;

  const Grammar& grammar_;
  const Facts& facts_;
  std::vector<bool> may_grow_;  ///< For each slot.
  std::vector<bool> may_shrink_;
};

}  // namespace rcg::core
