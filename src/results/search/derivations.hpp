// The derivations that a pass has left in its agenda.
#pragma once

#include "results/forest/ranking.hpp"
#include "results/search/agenda.hpp"

namespace rcg::core {

/// One use of a rule in a derivation.
struct RuleUse {
  uint32_t item;
  Making making;  ///< Its children are other uses, which come after it.
};

/// The goal's cheapest derivation. The first use is the goal's.
void best_derivation(const Agenda& agenda, Buffer<RuleUse>& uses, Budget& budget);

/// The goal's derivations in order of cost, for a pass that kept its edges and reached the goal.
class RankedDerivations {
 public:
  /// A cycle of negative cost is an Interruption with ErrorCode::unsupported.
  RankedDerivations(const Binarised& binarised, const Leaves& leaves, const Agenda& agenda, Budget& budget);

  /// Nothing when there are no more.
  std::optional<double> next_cost();
  /// After `next_cost`: gives that derivation, and moves on.
  void take(Buffer<RuleUse>& uses);

 private:
  const Agenda& agenda_;
  Budget& budget_;
  Charge charge_;
  /// Only its vertices, edges, weights and cycles. An edge's rule is the number of the agenda's edge.
  Forest graph_{nullptr, nullptr};
  uint32_t root_ = 0;
  uint32_t rank_ = 0;
  std::optional<Ranking> ranking_;
};

}  // namespace rcg::core
