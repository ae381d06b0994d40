// One pass of A* over items, from the leaves up, that keeps to a ceiling on the cost of a parse.
#pragma once

#include "results/search/guide.hpp"

namespace rcg::core {

/// How an item is made. A leaf has no `left`, and its number among the leaves as `right`.
struct Making {
  uint32_t rule;
  uint32_t left;
  uint32_t right;
};

/// What a pass may count on. With no guide, it knows only that no cost is negative.
struct Estimates {
  const Guide* guide = nullptr;
  const Projection* projection = nullptr;
  std::span<const float> shares;
  double floor = 0;  ///< No parse costs less.
};

class Agenda {
 public:
  /// A label on some ranges.
  struct Item {
    double cost;
    float inside;   ///< The guide's cost for all its components.
    float through;  ///< The guide's cost for a parse that has the dearest of them.
    uint32_t label;
    uint32_t first_range;
    Making best;
    bool is_done;
  };
  struct Edge {
    uint32_t head;
    Making making;
  };
  enum class Aim : uint8_t {
    best,       ///< Stop at the best parse.
    all,        ///< Keep the edges of every parse that is under the ceiling.
    unweighted  ///< The same, with every cost taken as 0.
  };

  Agenda(const Binarised& binarised, const Leaves& leaves, Budget& budget);

  /// The rules with children that the next passes may use.
  void set_rules(std::span<const uint32_t> rules);

  void run(const Estimates& estimates, double ceiling, Aim aim);

  /// The start on the whole input, or nothing.
  uint32_t goal() const { return goal_; }
  /// The ceiling kept nothing out, so a higher one would find no more.
  bool is_exhaustive() const { return is_exhaustive_; }
  /// About the nanoseconds that the pass took, counted so as to be the same on every run.
  size_t work() const { return work_; }
  const Buffer<Item>& items() const { return items_; }
  const Buffer<Edge>& edges() const { return edges_; }
  std::span<const Range> ranges_of(uint32_t item) const {
    return {ranges_.data() + items_[item].first_range, binarised_.labels[items_[item].label].fan_out};
  }

 private:
  /// A finished item that waits for partners.
  struct Entry {
    uint32_t item;
    float excess;  ///< Of its cost over the guide's: any parse that has it pays this on top.
    float bound;   ///< On a parse that has it.
  };
  struct List {
    uint32_t first;
    uint32_t size;
  };
  struct Waiting {
    double bound;
    uint32_t item;
  };
  /// A place for a label in a rule. If the children touch, the partners are listed by label, boundary
  /// and position. If not, each of the two places has one list of the items that suit the rule.
  struct Use {
    uint32_t rule;
    uint32_t partners;  ///< The list, or that of position 0. Nothing if there is no other child.
    float slack;        ///< Of the rule's cost over its productions' shares.
    uint16_t boundary;  ///< Where it touches the partner.
    uint8_t side;
    bool touches;
  };

  uint32_t list_at(uint32_t label, uint32_t boundary) const;
  void append(uint32_t list, Entry entry);
  void expand(uint32_t item);
  bool narrow(const Use& use, const Range* ranges, double& excess, double& bound);
  void combine(uint32_t rule, uint32_t left, uint32_t right);
  bool can_lie_together(const Binarised::Label& label) const;
  void offer(uint32_t label, double cost, Making making);
  uint32_t& slot_of(uint32_t label, std::span<const Range> ranges);
  void grow_slots();
  bool is_too_dear(double bound);
  void spend(size_t work);

  const Binarised& binarised_;
  const Leaves& leaves_;
  Budget& budget_;
  Buffer<Use> uses_;
  Buffer<uint32_t> first_use_;   ///< For each label.
  Buffer<uint32_t> first_list_;  ///< For each boundary of each component; nothing if no rule looks there.
  size_t list_count_ = 0;

  Estimates estimates_;
  double ceiling_ = 0;
  Aim aim_ = Aim::best;
  uint32_t goal_ = no_id;
  bool is_exhaustive_ = true;
  size_t work_ = 0;
  Buffer<Item> items_;
  Buffer<Range> ranges_;
  Buffer<uint32_t> slots_;  ///< Open addressing: an item, or no_id.
  Buffer<Waiting> heap_;
  Buffer<List> lists_;
  Buffer<Entry> entries_;
  Buffer<Edge> edges_;
  std::array<Range, max_arity> made_;
};

}  // namespace rcg::core
