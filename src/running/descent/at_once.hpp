// The calls that a descent answers with no frame: see compiling/for_descent/frameless.hpp. Rows and joins
// both inline this.
#pragma once

#include "running/descent/descent.hpp"

namespace rcg::core {

/// The first position from `at` on whose symbol is not in the filter, or `last`.
RCG_HOT Position Descent::read_while(Filter filter, Position at, Position last) const {
  const uint16_t* classes = classes_;
  for (const uint8_t* admitted = filters_ + size_t{64} * number(filter);
       at < last && admitted[classes[at]] != 0;)
    ++at;
  return at;
}

/// Whether an entry of a routine's table gives its one answer with no frame. If not, it leaves in `entry` the
/// instruction to go to.
RCG_HOT bool Descent::answers_at_once(uint32_t& entry, Position start, Finding& finding) {
  if (entry < Sweep::is_sweep) return false;
  if ((entry & Instant::is_instant) != 0) {
    const Instant& node = instants_[Instant::place(entry)];
    finding = {start + Instant::length(entry), node.shape, node.child};
    return true;
  }
  const Sweep& sweep = sweeps_[entry - Sweep::is_sweep];
  const Range range{start, read_while(sweep.symbols, start, start + std::min(sweep.max, Sweep::longest))};
  if (range.length() < sweep.max && admits(sweep.open, range.end)) return entry = sweep.entry, false;
  ++work_;
  if (range.length() < sweep.min) return entry = failed, false;
  const Instant& node = instants_[sweep.nodes];
  uint32_t list = node.child;
  if (sweep.items != none<uint32_t>) {
    list = records_.add({Shape::of(Shape::Kind::symbols), range, sweep.items, 0});
    if (node.child != 0) list = records_.add({Shape::chain(Instant::place(node.child)), range, list, 0});
  }
  finding = {range.end, node.shape, list};
  return true;
}

}  // namespace rcg::core
