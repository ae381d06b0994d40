// What an Engine holds.
#pragma once

#include "compiling/for_descent/script_writer.hpp"
#include "running/descent/descent.hpp"
#include "running/engine/engine.hpp"
#include "running/machine/machine.hpp"

namespace rcg::core {

/// What a linear descent may take for each symbol.
inline constexpr uint32_t bytes_to_match = 64;
inline constexpr uint32_t bytes_to_build = 512;

struct Engine::State {
  State(std::shared_ptr<const Compiled> shared, Budget& own_budget)
      : compiled(std::move(shared)),
        budget(own_budget),
        plugins(*compiled->grammar, budget),
        tape(compiled->facts.classes, budget),
        machine(*compiled, tape, plugins, budget),
        descent(tape, plugins, budget) {}

  /// Runs `question(planner)` on the machine. Tables are kept from one question to the next while
  /// the input, the root and the purpose stay the same.
  template <class Question>
  auto ask(PredicateId root, Purpose purpose, Question question) {
    try {
      if (!is_loaded) tape.load(*input);
      is_loaded = true;
      Planner& planner =
          planners.try_emplace({root, purpose}, *compiled, root, purpose, budget).first->second;
      if (std::exchange(current, &planner) != &planner) machine.reset(planner);
      return question(planner);
    } catch (...) {
      planners.erase({root, purpose});
      release();
      throw;
    }
  }

  /// Runs `question(may_descend)`. What the machine can answer in the memory allowed, a descent must not
  /// spoil.
  template <class Question>
  auto with_fallback(PredicateId root, Question question) {
    has_descended = false;
    try {
      return question(suits_descent(*compiled, root));
    } catch (const Interruption& interruption) {
      if (interruption.code() != ErrorCode::memory || !has_descended) throw;
    }
    scripts.clear();
    return question(false);
  }

  void release();
  const Script& script(PredicateId root, Aim aim, Purpose purpose);
  /// Gives the machine its turns at the question that `pose` poses. `has_finished` is set when it has the
  /// answer.
  Descent::Rival rival(std::function<void()> pose, uint32_t share, uint32_t bytes_for_a_symbol,
                       bool& has_finished);
  Truth decide(PredicateId predicate, Purpose purpose, std::span<const Range> ranges);
  void pose_derivation(Planner& planner, std::span<const Position> boundaries);
  /// Finishes the derivation that was posed.
  Derivations derivations(Planner& planner);
  /// Does what it can of `find` from anchors, and gives the start from which the rest is still to do: the
  /// end of `starts` or beyond if nothing is.
  Position find_from_anchors(bool longest, Range starts, const std::function<bool(Range, Truth)>& found);
  /// Where the root can end, in order, and whether that is true or undefined.
  void list_ends(Planner& planner, Position start, std::vector<std::pair<Position, Truth>>& ends);

  std::shared_ptr<const Compiled> compiled;
  Budget& budget;
  const Input* input = nullptr;
  bool is_loaded = false;
  PluginSession plugins;
  Tape tape;
  Machine machine;
  std::map<std::pair<PredicateId, Purpose>, Planner> planners;
  Planner* current = nullptr;  ///< The one whose tables the machine holds.
  Descent descent;
  std::map<std::tuple<PredicateId, Aim, Purpose>, std::unique_ptr<Script>> scripts;
  bool has_descended = false;
  bool descent_won_last = false;
};

/// The starts and ends of some ranges, in a row.
class Boundaries {
 public:
  explicit Boundaries(std::span<const Range> ranges) {
    for (const Range range : ranges) {
      positions_[size_++] = range.start;
      positions_[size_++] = range.end;
    }
  }
  std::span<const Position> all() const { return {positions_.data(), size_}; }

 private:
  std::array<Position, size_t{2} * max_arity> positions_;
  size_t size_ = 0;
};

}  // namespace rcg::core
