// The least costs, inside and outside each range, of each component in the context-free projection.
//
// They are kept in 16 bits, as whole units rounded down. So they are exact sums, the same on every
// processor, but a cost beyond the guide's reach looks infinite.
#pragma once

#include "results/search/leaves.hpp"
#include "results/search/min_plus.hpp"
#include "results/search/sharing.hpp"

namespace rcg::core {

class Guide {
 public:
  /// With this unit every cost is 0, and so one that looks infinite is.
  static constexpr float flat = 2 * max_share;

  /// The leaves must be acyclic. Productions whose share is infinite are left out for good.
  Guide(const Binarised& binarised, const Projection& projection, const Leaves& leaves,
        std::span<const float> shares, uint32_t vector_target, Budget& budget);

  /// A power of two. It holds from the next `find_inside`.
  void set_unit(float unit) { unit_ = std::min(unit, flat); }
  float unit() const { return unit_; }
  double reach() const { return unit_ == flat ? HUGE_VAL : double{unit_} * beyond; }

  /// Gives the cost of the best context-free parse, which no true parse can beat.
  float find_inside(std::span<const float> shares);
  /// These two follow `find_inside`, when it has found a parse.
  /// Outside costs are exact where they make a parse up to `dearest`, and elsewhere may be too high.
  void find_outside(double dearest);
  /// The productions of components in one best context-free parse, each as often as it is used.
  std::vector<uint32_t> best_productions() const;

  /// False only if no context-free parse within that limit has all the rule's productions.
  bool admits(uint32_t rule) const;

  size_t cell(uint32_t component, Position start, Position end) const {
    return table_of_[component] * table_size_ + rows_[end - start] + start;
  }
  float inside(size_t cell) const { return value_of(inside_[cell]); }
  /// The cost of the best parse that has the cell.
  float through(size_t cell) const { return value_of(plus(inside_[cell], outside_[cell])); }

  /// About the number of vector operations in one `find_inside`.
  size_t work() const { return work_; }

 private:
  /// A production that can give its head the range of one child, since any other child can be empty.
  struct Chain {
    uint32_t head;
    uint32_t child;
    uint32_t empty;
    uint32_t production;
  };
  /// The chains, by the symbol that they spread from.
  struct Links {
    Digraph chains;
    std::vector<uint32_t> order;
    std::vector<MinPlus::Link> links;
  };
  struct Span {
    uint32_t symbol;
    Range range;
  };

  void list_productions(std::span<const float> shares);
  void list_splits();
  void list_chains();
  float value_of(Cost cost) const { return cost == beyond ? HUGE_VALF : static_cast<float>(cost) * unit_; }
  Cost in_units(double cost) const { return static_cast<Cost>(std::min<double>(cost / unit_, beyond)); }
  Cost cost_of(const Leaf& leaf) const { return in_units(rounded_down(leaf.cost)); }
  Cost cost_of(const Chain& chain) const;
  void find_empty_costs();
  void set_costs(std::span<const float> shares);
  template <class Admit>
  void close(MinPlus all, Cost* table, const Links& links, uint32_t length, Admit admit);
  void join(uint32_t length);
  bool cut_best(const Span& span, std::vector<Span>& pending, std::vector<uint32_t>& used) const;
  Cost inside_of(uint32_t symbol, Position start, Position end) const {
    return inside_[symbol * table_size_ + rows_[end - start] + start];
  }
  void clear(Buffer<Cost>& tables) const;
  MinPlus tables();

  const Binarised& binarised_;
  const Projection& projection_;
  const Leaves& leaves_;
  const MinPlusTarget& loops_;
  Budget& budget_;
  Charge charge_;

  /// For each symbol of the projection. Those that this input cannot have share table 0. Below here,
  /// a symbol is the number of its table.
  std::vector<uint32_t> table_of_;
  uint32_t symbol_count_ = 1;
  size_t table_size_ = 0;
  size_t work_ = 0;
  std::vector<uint32_t> rows_;
  float unit_ = flat;
  Buffer<Cost> inside_;
  Buffer<Cost> outside_;
  Buffer<Cost> joined_;  ///< Empty if it would be large.

  std::vector<uint32_t> productions_;
  std::vector<Cost> costs_;             ///< For each production of the projection.
  Digraph splits_of_;                   ///< From each head to its productions of two symbols.
  std::vector<MinPlus::Split> splits_;  ///< In the same order.
  Digraph leaves_of_length_;
  std::vector<MinPlus::Body> bodies_;
  std::vector<MinPlus::Link> heads_;
  std::vector<uint32_t> head_productions_;
  std::vector<Chain> chains_;
  Links up_;
  Links down_;
  std::vector<Cost> empty_costs_;
  std::vector<MinPlus::Lengths> lengths_;
  std::vector<uint8_t> is_changed_;
  std::vector<uint8_t> is_admitted_;  ///< For each production.
};

}  // namespace rcg::core
