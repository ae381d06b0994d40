// What calls have found. Each routine keeps its latest outcome, which serves clauses that begin alike. A hash
// table keeps only those that took long, so a call that is made again costs little either way.
#pragma once

#include "base/support/charged.hpp"
#include "compiling/for_descent/script.hpp"

namespace rcg::core {

inline constexpr Position no_limit = none<Position>;

/// A fact, with its first derivation.
struct Finding {
  uint32_t end = none<uint32_t>;  ///< If it has several outputs, their place among the descent's tuples.
  Shape shape;
  uint32_t list = 0;
  uint32_t member = 0;  ///< Of a family.
};

/// All that a call has found, the longest first.
struct Outcome {
  Finding first;
  uint32_t more = 0;  ///< The others lie from here up to `last` among the descent's findings.
  uint32_t last = 0;
  Position limit = no_limit;  ///< It may lack what ends after this.

  bool is_empty() const { return first.end == none<uint32_t>; }
};

class Memo {
 public:
  explicit Memo(Budget& budget) : kept_(ChargedAllocator<uint32_t>(budget)), charge_(budget) {}

  void reset(size_t routine_count);

  /// If not, `find` would give nothing.
  bool may_have(uint32_t routine, Position start) const { return start < routines_[routine].horizon; }
  /// Valid until the next change.
  const Outcome* find(uint32_t routine, Position start) {
    const PerRoutine& own = routines_[routine];
    return own.latest_start == start ? &own.latest : find_kept(routine, {&start, 1});
  }
  const Outcome* find_kept(uint32_t routine, std::span<const Position> inputs);

  void set_latest(uint32_t routine, Position start, const Finding& first, uint32_t more, uint32_t last,
                  Position limit) {
    PerRoutine& own = routines_[routine];
    own.horizon = std::max(own.horizon, start + 1);
    own.latest_start = start;
    own.latest = {{first.end, first.shape, first.list, first.member}, more, last, limit};
  }
  void keep(uint32_t routine, std::span<const Position> inputs, const Outcome& outcome);

 private:
  struct PerRoutine {
    Position horizon = 0;
    Position latest_start = none<Position>;
    Outcome latest;
    Range kept{none<Position>, 0};  ///< The first input of each kept outcome lies in here.
  };
  using Key = std::array<uint32_t, 4>;

  Key key_of(uint32_t routine, std::span<const Position> inputs);

  std::vector<PerRoutine> routines_;
  ChargedMap<Key, Outcome> kept_;
  Pool<Position> long_keys_;
  Charge charge_;
};

}  // namespace rcg::core
