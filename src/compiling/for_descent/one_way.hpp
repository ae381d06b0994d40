// Finds the rows in which the next symbol settles every choice, as in an LL(1) grammar. Such a row has at
// most one derivation from any start, so its groups and repeats need no frames: they are written out in it,
// with branches.
//
// It speeds up:  List -> "[" (Item ("," Item)*)? "]".   Item -> List | [a-z]+.
// But not:       List -> "[" (Item ("," Item)* ","?)? "]".
#pragma once

#include "compiling/for_descent/outlook.hpp"

namespace rcg::core {

/// Whether a terminal or a gap, before one of these symbols, can end in only one place.
bool has_one_end(PlanContext& context, const Item& item, Filter stop);

class OneWay {
 public:
  OneWay(PlanContext& context, const Rules& rules, Outlook& outlook);

  bool has_several(UnitId unit) const { return has_several_[unit]; }
  /// `next` comes after the row, and is no more than the outlook allows after its unit.
  bool holds_of(std::span<const Item> items, Next next);
  bool holds_of(const Unit& unit, Next next);

 private:
  PlanContext& context_;
  const Rules& rules_;
  Outlook& outlook_;
  IdVector<UnitId, bool> has_several_;
};

}  // namespace rcg::core
