// What calls have found. Each routine keeps its latest outcome, which serves clauses that begin alike. A hash
// table keeps only those that took long, so a call that is made again costs little either way.
#pragma once

#include "base/support/charged.hpp"
#include "running/descent/view.hpp"

namespace rcg::core {

/// A fact, with its first derivation.
struct Finding {
  uint32_t end = none<uint32_t>;  ///< If it has several outputs, their place among the descent's tuples.
  Shape shape;
  uint32_t list = 0;
  uint32_t member = 0;  ///< Of a family.
};

RCG_HOT Finding by_fields(const Finding& finding) {
  return {alone(finding.end), alone(finding.shape), alone(finding.list), alone(finding.member)};
}

RCG_HOT void assign(Finding& to, const Finding& from) {
  to.end = alone(from.end);
  to.shape = alone(from.shape);
  to.list = alone(from.list);
  to.member = alone(from.member);
}

/// All that a call has found, the longest first.
struct Outcome {
  Finding first;
  uint32_t more = 0;  ///< The others lie from here up to `last` among the descent's findings.
  uint32_t last = 0;
  Position limit = no_limit;  ///< It may lack what ends after this.
  bool is_undefined = false;  ///< The machine has found that some of it is neither true nor false.

  bool is_empty() const { return first.end == none<uint32_t>; }
};

class Memo {
 public:
  /// A routine, or some other number, and its inputs.
  using Key = std::array<uint32_t, 5>;

  explicit Memo(Budget& budget) : kept_(ChargedAllocator<uint32_t>(budget)), charge_(budget) {}

  /// With `is_always_asked`, `may_have` is true throughout.
  void reset(size_t routine_count, bool is_always_asked = false);
  size_t bytes() const { return kept_.size() * (sizeof(Key) + sizeof(Outcome)); }

  // `at` is the moving input of the call.

  /// If not, `find` would give nothing.
  bool may_have(uint32_t routine, Position at) const { return at < routines_[routine].horizon; }
  /// Valid until the next change.
  RCG_HOT const Outcome* find(uint32_t routine, Position at, std::span<const Position> inputs) {
    const PerRoutine& own = routines_[routine];
    if (own.latest_at == at && (inputs.size() <= 1 || own.latest_key == key_of(routine, inputs)))
      return &own.latest;
    return at >= own.kept.start && at < own.kept.end ? find_kept(routine, inputs) : nullptr;
  }
  RCG_HOT void set_latest(uint32_t routine, Position at, std::span<const Position> inputs,
                          const Outcome& outcome) {
    PerRoutine& own = routines_[routine];
    own.horizon = std::max(own.horizon, at + 1);
    own.latest_at = at;
    if (inputs.size() > 1) own.latest_key = key_of(routine, inputs);
    assign(own.latest.first, outcome.first);
    own.latest.more = alone(outcome.more);
    own.latest.last = alone(outcome.last);
    own.latest.limit = alone(outcome.limit);
    own.latest.is_undefined = outcome.is_undefined;
  }
  void keep(uint32_t routine, Position at, std::span<const Position> inputs, const Outcome& outcome);

  RCG_HOT Key key_of(uint32_t routine, std::span<const Position> inputs) {
    if (inputs.size() >= Key().size()) return {routine, number_of(inputs)};
    const auto input = [&](size_t k) { return k < inputs.size() ? inputs[k] : 0; };
    return {routine, input(0), input(1), input(2), input(3)};
  }
  /// The same for equal inputs, and another for any others of their length.
  uint32_t number_of(std::span<const Position> inputs);

 private:
  struct PerRoutine {
    Position horizon = 0;
    Position latest_at = none<Position>;
    Outcome latest;
    Range kept{none<Position>, 0};  ///< The moving input of each kept outcome lies in here.
    Key latest_key{};
  };

  const Outcome* find_kept(uint32_t routine, std::span<const Position> inputs);

  std::vector<PerRoutine> routines_;
  ChargedMap<Key, Outcome> kept_;
  Pool<Position> numbered_;
  Charge charge_;
};

}  // namespace rcg::core
