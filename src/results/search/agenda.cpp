// Take an item with components c, and any parse that has it. In the parse's context-free image, put the
// guide's best derivation in the place of each c. What results passes through every c, so the parse costs
// at least
//     cost(item) - sum of inside(c) + max of (inside(c) + outside(c)).
// This bound never falls from a child to its parent, so an item's cost is final when it leaves the heap.
// The first two terms are the item's excess; a partner's excess adds to the bound, and rules most
// partners out before they are looked at. The cost is that of the items under the ceiling and their pairs.
#include "results/search/agenda.hpp"

#include <bit>
#include <limits>

namespace rcg::core {
namespace {

/// A float that is not above a bound of 0 or more.
float at_most(double bound) { return static_cast<float>(std::min(bound, 1e30) * (1 - 0x1p-22)); }

Position boundary_of(const Range* ranges, uint32_t boundary) {
  return boundary % 2 == 0 ? ranges[boundary / 2].start : ranges[boundary / 2].end;
}

/// Among equals the newest goes first, which heads for the goal.
constexpr auto is_later = [](const auto& left, const auto& right) {
  return left.bound != right.bound ? left.bound > right.bound : left.item < right.item;
};

}  // namespace

Agenda::Agenda(const Binarised& binarised, const Leaves& leaves, Budget& budget)
    : binarised_(binarised),
      leaves_(leaves),
      budget_(budget),
      uses_(budget),
      first_use_(budget),
      first_list_(budget),
      items_(budget),
      ranges_(budget),
      slots_(budget),
      heap_(budget),
      lists_(budget),
      entries_(budget),
      edges_(budget) {}

void Agenda::set_rules(std::span<const uint32_t> rules) {
  uses_.clear();
  list_count_ = 0;
  first_list_.assign(2 * size_t{binarised_.component_count}, no_id);
  first_use_.assign(binarised_.labels.size() + 1, 0);
  for (const uint32_t rule : rules) {
    for (const uint32_t child : binarised_.rules[rule].children) {
      if (child != no_id) ++first_use_[child];
    }
  }
  for (size_t label = 1; label < first_use_.size(); ++label) first_use_[label] += first_use_[label - 1];
  uses_.extend(first_use_.back());
  // A count that passes 32 bits is refused when the lists are made.
  const auto new_lists = [&](size_t count) {
    return static_cast<uint32_t>(std::exchange(list_count_, list_count_ + count));
  };
  for (const uint32_t id : rules) {
    budget_.tick(4);
    const Binarised::Rule& rule = binarised_.rules[id];
    const std::span<const Binarised::Part> parts = binarised_.parts_of(rule);
    std::array<uint16_t, 2> touch{};
    bool touches = false;
    for (size_t k = 1; k < parts.size() && !touches; ++k) {
      touches = !parts[k].opens && parts[k].child != parts[k - 1].child;
      touch[parts[k - 1].child] = 2 * parts[k - 1].component + 1;
      touch[parts[k].child] = 2 * parts[k].component;
    }
    // The two lists of a rule are an even number and the next, so each is found from the other.
    if (!touches) new_lists(list_count_ % 2);
    const uint32_t own_lists = touches || rule.children[1] == no_id ? no_id : new_lists(2);
    for (const uint8_t side : {0, 1}) {
      if (rule.children[side] == no_id) continue;
      uint32_t partners = own_lists == no_id ? no_id : own_lists + 1 - side;
      if (touches) {
        uint32_t& first = first_list_[list_at(rule.children[1 - side], touch[1 - side])];
        if (first == no_id) first = new_lists(size_t{leaves_.length} + 1);
        partners = first;
      }
      uses_[--first_use_[rule.children[side]]] = {id, partners, 0, touch[side], side, touches};
    }
  }
}

uint32_t Agenda::list_at(uint32_t label, uint32_t boundary) const {
  return 2 * binarised_.labels[label].first_component + boundary;
}

inline void Agenda::spend(size_t work) {
  work_ += work;
  budget_.tick(work / 4);
}

inline bool Agenda::is_too_dear(double bound) {
  if (bound <= ceiling_) return false;
  is_exhaustive_ &= bound == infinity;
  return true;
}

// A list's room is the power of two that holds it. A full one moves to the end of the entries.
void Agenda::append(uint32_t list, Entry entry) {
  List& own = lists_[list];
  if (own.size == 0 || (own.size >= 4 && std::has_single_bit(own.size))) {
    const uint32_t moved = entries_.size();
    entries_.extend(std::max(size_t{4}, 2 * size_t{own.size}));
    std::copy_n(&entries_[own.first], own.size, &entries_[moved]);
    own.first = moved;
  }
  entries_[own.first + own.size++] = entry;
}

uint32_t& Agenda::slot_of(uint32_t label, std::span<const Range> ranges) {
  constexpr uint64_t multiplier = 0x9E3779B97F4A7C15;
  uint64_t hash = label * multiplier;
  for (const Range range : ranges) hash = (std::rotl(hash, 23) ^ std::bit_cast<uint64_t>(range)) * multiplier;
  for (size_t at = (hash ^ hash >> 32) * multiplier >> 32;; ++at) {
    uint32_t& slot = slots_[at & (slots_.size() - 1)];
    if (slot == no_id) return slot;
    const Item& item = items_[slot];
    if (item.label == label && std::equal(ranges.begin(), ranges.end(), ranges_.data() + item.first_range))
      return slot;
  }
}

void Agenda::grow_slots() {
  slots_.assign(2 * size_t{slots_.size()}, no_id);
  for (uint32_t item = 0; item < items_.size(); ++item) {
    budget_.tick(4);
    slot_of(items_[item].label, ranges_of(item)) = item;
  }
}

// The item's ranges are in `made_`.
void Agenda::offer(uint32_t label, double cost, Making making) {
  const Binarised::Label& own = binarised_.labels[label];
  const std::span<const Range> ranges(made_.data(), own.fan_out);
  float inside = 0;
  auto through = static_cast<float>(estimates_.floor);
  if (const Guide* guide = estimates_.guide) {
    for (uint32_t k = 0; k < own.fan_out; ++k) {
      const size_t cell = guide->cell(own.first_component + k, ranges[k].start, ranges[k].end);
      inside += guide->inside(cell);
      through = std::max(through, guide->through(cell));
    }
    if (through == infinity) return;
  } else {
    for (uint32_t k = 0; k < own.fan_out; ++k) {
      if (ranges[k].start != 0 && binarised_.is_anchored[list_at(label, 2 * k)]) return;
      if (ranges[k].end != leaves_.length && binarised_.is_anchored[list_at(label, 2 * k + 1)]) return;
    }
  }
  if (aim_ == Aim::unweighted) cost = 0;
  const double bound = cost - inside + through;
  if (is_too_dear(bound)) return;
  spend(48);
  if (items_.size() >= slots_.size() / 2) grow_slots();
  uint32_t& slot = slot_of(label, ranges);
  if (slot == no_id) {
    items_.push_back({infinity, inside, through, label, ranges_.size(), making, false});
    std::ranges::copy(ranges, ranges_.extend(ranges.size()));
    slot = items_.size() - 1;
    if (label == binarised_.start && ranges[0] == Range{0, leaves_.length}) goal_ = slot;
  }
  if (aim_ != Aim::best) edges_.push_back({slot, making});
  Item& item = items_[slot];
  if (item.is_done || cost >= item.cost) return;
  item.cost = cost;
  item.best = making;
  if (slot == goal_ && aim_ == Aim::best) ceiling_ = bound;
  heap_.push_back({bound, slot});
  std::push_heap(heap_.begin(), heap_.end(), is_later);
}

bool Agenda::can_lie_together(const Binarised::Label& label) const {
  if (!leaves_.is_acyclic) return true;
  for (uint32_t k = 1; k < label.fan_out; ++k) {
    if (label.gapped || binarised_.is_monotone) {
      if (made_[k - 1].end + (label.gapped ? 1 : 0) > made_[k].start) return false;
      continue;
    }
    for (uint32_t earlier = 0; earlier < k; ++earlier) {
      if (made_[earlier].end > made_[k].start && made_[k].end > made_[earlier].start) return false;
    }
  }
  return true;
}

void Agenda::combine(uint32_t id, uint32_t left, uint32_t right) {
  spend(16);
  const Binarised::Rule& rule = binarised_.rules[id];
  const Item& first = items_[left];
  const Item& second = items_[right == no_id ? left : right];
  const std::array<const Range*, 2> ranges{ranges_.data() + first.first_range,
                                           ranges_.data() + second.first_range};
  size_t count = 0;
  for (const Binarised::Part part : binarised_.parts_of(rule)) {
    const Range range = ranges[part.child][part.component];
    if (part.opens) {
      made_[count++] = range;
    } else if (std::exchange(made_[count - 1].end, range.end) != range.start) {
      return;
    }
  }
  if (!can_lie_together(binarised_.labels[rule.head])) return;
  offer(rule.head, rule.cost + (first.cost + (right == no_id ? 0 : second.cost)), {id, left, right});
}

// Some components of the head are just components of this child, and so can be judged without a partner.
bool Agenda::narrow(const Use& use, const Range* ranges, double& excess, double& bound) {
  const Guide* guide = estimates_.guide;
  const Binarised::Rule& rule = binarised_.rules[use.rule];
  const Binarised::Label& head = binarised_.labels[rule.head];
  if (guide == nullptr || head.fan_out < 2) return true;
  spend(12);
  const std::span<const Binarised::Part> parts = binarised_.parts_of(rule);
  const uint32_t first_own = binarised_.labels[rule.children[use.side]].first_component;
  float through = 0;
  for (uint32_t k = 0, opened = 0; k < parts.size(); ++k) {
    if (!parts[k].opens) continue;
    const uint32_t component = opened++;
    if (parts[k].child != use.side || (k + 1 < parts.size() && !parts[k + 1].opens)) continue;
    const auto [start, end] = ranges[parts[k].component];
    const size_t cell = guide->cell(head.first_component + component, start, end);
    through = std::max(through, guide->through(cell));
    if (through == infinity) return false;
    excess += guide->inside(guide->cell(first_own + parts[k].component, start, end)) +
              estimates_.shares[estimates_.projection->of_rule[use.rule][component]] - guide->inside(cell);
  }
  bound = std::max(bound, excess + use.slack + through);
  return !is_too_dear(bound);
}

void Agenda::expand(uint32_t id) {
  const Item item = items_[id];
  std::array<Range, max_arity> ranges;
  const auto fan_out =
      static_cast<uint32_t>(std::ranges::copy(ranges_of(id), ranges.data()).out - ranges.data());
  const double own_excess = item.cost - item.inside;
  const double own_bound = own_excess + item.through;
  for (uint32_t boundary = 0; boundary < 2 * fan_out; ++boundary) {
    const uint32_t first = first_list_[list_at(item.label, boundary)];
    if (first != no_id)
      append(first + boundary_of(ranges.data(), boundary), {id, at_most(own_excess), at_most(own_bound)});
  }
  const std::span<const Use> uses(uses_.data() + first_use_[item.label],
                                  uses_.data() + first_use_[item.label + 1]);
  spend(100 + 3 * uses.size());
  for (const Use& use : uses) {
    const uint32_t list = use.partners + (use.touches ? boundary_of(ranges.data(), use.boundary) : 0);
    if (use.touches && lists_[list].size == 0) continue;
    double excess = own_excess;
    double bound = own_bound + use.slack;
    if (is_too_dear(bound)) continue;
    if (list == no_id) {
      combine(use.rule, id, no_id);
      continue;
    }
    if (!narrow(use, ranges.data(), excess, bound)) continue;
    if (!use.touches) append(list ^ 1, {id, at_most(excess), at_most(bound)});
    if (use.touches) excess = own_excess + use.slack;
    const List partners = lists_[list];
    spend(4 + 2 * size_t{partners.size});
    for (const Entry& entry : std::span(entries_.data() + partners.first, partners.size)) {
      if (is_too_dear(std::max(bound + entry.excess, entry.bound + excess))) continue;
      if (use.side == 0) {
        combine(use.rule, id, entry.item);
      } else if (entry.item != id || !use.touches) {
        combine(use.rule, entry.item, id);
      }
    }
  }
}

void Agenda::run(const Estimates& estimates, double ceiling, Aim aim) {
  estimates_ = estimates;
  ceiling_ = ceiling;
  aim_ = aim;
  goal_ = no_id;
  is_exhaustive_ = true;
  work_ = 0;
  items_.clear();
  ranges_.clear();
  heap_.clear();
  entries_.clear();
  edges_.clear();
  slots_.assign(1024, no_id);
  lists_.assign(list_count_, {0, 0});
  spend(list_count_ + 4 * size_t{uses_.size()});
  for (Use& use : uses_) {
    double slack = aim == Aim::unweighted ? 0 : binarised_.rules[use.rule].cost;
    if (estimates.guide != nullptr) {
      for (const uint32_t production : estimates.projection->of_rule[use.rule])
        slack -= estimates.shares[production];
    }
    use.slack = at_most(slack);
  }
  for (uint32_t index = 0; index < leaves_.all.size(); ++index) {
    const Leaf& leaf = leaves_.all[index];
    spend(8);
    made_[0] = leaf.range;
    offer(binarised_.rules[leaf.rule].head, leaf.cost, {leaf.rule, no_id, index});
  }
  while (!heap_.empty()) {
    std::pop_heap(heap_.begin(), heap_.end(), is_later);
    const Waiting next = heap_.pop_back();
    if (aim == Aim::best && goal_ != no_id && next.bound >= ceiling_) return;
    if (!std::exchange(items_[next.item].is_done, true)) expand(next.item);
  }
}

}  // namespace rcg::core
