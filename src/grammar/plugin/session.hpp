// Calls plugin predicates on one input at a time, and keeps their per-input state.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/support/buffer.hpp"
#include "grammar/input/input.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// One for each parser. A plugin that fails, or that yields a range out of bounds or at odds with
/// the known boundaries, is an Interruption with ErrorCode::plugin that names the predicate.
class PluginSession {
 public:
  PluginSession(const Grammar& grammar, Budget& budget);
  PluginSession(const PluginSession&) = delete;
  PluginSession& operator=(const PluginSession&) = delete;
  ~PluginSession();

  /// Drops the state of the last input. A predicate prepares its own when it is first called.
  /// It costs next to nothing, and allocates nothing, when no predicate was called.
  void begin(const Input& input);

  bool test(PredicateId predicate, std::span<const Range> ranges);

  /// Runs External::solvers[solver], and appends the ranges of each fact that it finds to `found`.
  /// An unknown start in `ranges` holds the lowest position of interest, an unknown end the highest;
  /// facts beyond those may still be appended.
  void solve(PredicateId predicate, uint32_t solver, std::span<const Range> ranges, Buffer<Range>& found);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace rcg::core
