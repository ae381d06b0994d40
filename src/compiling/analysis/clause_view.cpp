#include "compiling/analysis/clause_view.hpp"

namespace rcg::core {
namespace {

// A minimum that is cut down is still a lower bound, and no input is longer than this.
Bounds saturate(uint64_t min, uint64_t max) {
  return {static_cast<uint32_t>(std::min<uint64_t>(min, max_input_length)),
          max >= max_input_length ? unbounded : static_cast<uint32_t>(max)};
}

}  // namespace

void ClauseView::add_use(Side side, const Term& term, uint32_t slot) {
  if (!term.is_variable()) return;
  uint32_t& head = variables_[term.id].uses[number(side)];
  uses_.push_back({slot, head});
  head = size32(uses_) - 1;
}

bool ClauseView::read(const Clause& clause) {
  variables_.assign(clause.variable_count, {});
  uses_.clear();
  for (const Call& call : clause.calls) {
    if (call.negated) continue;
    if (!facts_.predicates[call.predicate].productive) return false;
    uint32_t slot = facts_.slot(call.predicate, 0);
    for (const Argument& argument : call.arguments) {
      const Bounds known = facts_.lengths[slot];
      for (const Term& term : argument) {
        if (!term.is_variable()) continue;
        Bounds& own = variables_[term.id].bounds;
        if (argument.size() == 1) own.min = std::max(own.min, known.min);
        own.max = std::min(own.max, known.max);
        if (own.min > own.max) return false;
      }
      if (!argument.empty()) {
        add_use(Side::first, argument.front(), slot);
        add_use(Side::last, argument.back(), slot);
      }
      ++slot;
    }
  }
  return true;
}

Bounds ClauseView::bounds(const Term& term) const {
  if (term.is_variable()) return variables_[term.id].bounds;
  const uint64_t unit = unit_length(grammar_, term);
  return saturate(unit * term.min, unit * term.max);
}

Bounds ClauseView::bounds(std::span<const Term> terms) const {
  uint64_t min = 0;
  uint64_t max = 0;
  for (const Term& term : terms) {
    const Bounds part = bounds(term);
    min += part.min;
    max += part.max;
  }
  return saturate(min, max);
}

void ClauseView::add_variable_symbols(Side side, uint32_t variable, Bits to) {
  uint32_t use = variables_[variable].uses[number(side)];
  if (use != none<uint32_t> && uses_[use].next == none<uint32_t>) {
    unite(to, facts_.symbols(side, uses_[use].slot));
    return;
  }
  copy_bits(scratch_[0], facts_.classes.any_symbol());
  for (; use != none<uint32_t>; use = uses_[use].next)
    intersect(scratch_[0], facts_.symbols(side, uses_[use].slot));
  unite(to, scratch_[0]);
}

bool ClauseView::add_symbols(Side side, std::span<const Term> terms, Bits to) {
  for (size_t i = 0; i < terms.size(); ++i) {
    const Term& term = terms[side == Side::first ? i : terms.size() - 1 - i];
    const Bounds length = bounds(term);
    if (!term.is_variable()) {
      facts_.classes.add_unit(grammar_, term, side == Side::first ? 0 : unit_length(grammar_, term) - 1, to);
    } else if (length.max > 0) {
      add_variable_symbols(side, term.id, to);
    }
    if (length.min > 0) return false;
  }
  return true;
}

}  // namespace rcg::core
