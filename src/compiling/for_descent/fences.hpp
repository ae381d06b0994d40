// "Any text up to the first closer." A test that fails for good as its range grows is a fence, and a range
// need not be read past it.
//
// It speeds up:  Comment("/*" X "*/") -> Text(X), !Has(X).   Has(_ "*/" _).
// But not:       Comment("/*" X "*/") -> Text(X), !Prime(X).
#pragma once

#include "compiling/for_descent/clause_writer.hpp"

namespace rcg::core {

/// A range whose start is known, and what is about to find its ends.
struct OpenRange {
  Span span;
  Point limit;
  uint32_t call = none<uint32_t>;
  uint32_t run = none<uint32_t>;
  Filter stop = Filter::anything;
  bool recurs = false;  ///< The call may come back to this clause.
};

/// Nothing if no test that is still to come would bound the reading.
std::optional<Fence> plan_fence(ClausePlan& plan, const OpenRange& reading, Ceiling ceiling);

/// The enumeration of the end of a range that some denied call would fence. It reads only up to the first
/// closer, where a plugin's search for the closer would read all the rest of the input.
std::optional<Choice> fenced_enumeration(ClausePlan& plan);

/// Gives a goal that tests a call the routine for that.
void aim_test(ClausePlan& plan, uint32_t call, Aim aim, Filter stop, Goal& goal);

}  // namespace rcg::core
