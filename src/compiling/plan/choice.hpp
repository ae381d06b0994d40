// The ways to find an unknown boundary, each with a guess at how many results it gives.
#pragma once

#include "compiling/plan/knowledge.hpp"

namespace rcg::core {

struct Choice {
  enum class Kind : uint8_t { enumerate, scan_run, scan_automaton, solve, call };

  /// From this cost on, a choice tries positions that no call has found.
  static constexpr int guessing = 50;

  /// On a logarithmic scale, on which 0 is one result and 100 is one for each position.
  int cost = 0;
  Kind kind = Kind::enumerate;
  uint32_t index = 0;  ///< Of the run or the call.
  /// For an enumeration or a scan: the point that it finds, from where, and how far it may go.
  Point point;
  Point from;
  Point limit;
  /// For a scan: the side of the range that is known, and where it may stop.
  Side side = Side::first;
  Filter stop = Filter::anything;
  uint32_t solver = 0;
  /// For a solver: the range of which only the start is taken. The plugin is then still to be tested.
  uint32_t start_only = none<uint32_t>;

  /// It does not branch, or hardly.
  bool is_nearly_free() const { return cost < 10; }
};

/// Whether it is only there to give a variable a node, and so is of no use in finding its range.
bool captures_anything(const Grammar& grammar, PredicateId predicate);

struct Chooser {
  PlanContext& context;
  Join& join;
  Knowledge& knowledge;

  /// The cheapest way to find one of the `wanted` boundaries, all of them unknown; with
  /// `allow_calls`, a call may find several.
  Choice best(const std::vector<Boundary>& wanted, bool allow_calls);
};

/// The boundaries of the call that are known.
Mode mode_of(const CallGoal& call, const Knowledge& knowledge);

}  // namespace rcg::core
