// What an Engine holds.
#pragma once

#include "engine/engine.hpp"
#include "engine/machine.hpp"

namespace rcg::core {

struct Engine::State {
  State(std::shared_ptr<const Compiled> shared, Budget& own_budget)
      : compiled(std::move(shared)),
        budget(own_budget),
        plugins(*compiled->grammar, budget),
        tape(compiled->facts.classes, budget),
        machine(*compiled, tape, plugins, budget) {}

  /// Runs `question(planner)` on the machine. Tables are kept from one question to the next while
  /// the input, the root, the purpose and the order stay the same.
  template <class Question>
  auto ask(PredicateId root, Purpose purpose, TieOrder order, Question question) {
    try {
      if (!is_loaded) tape.load(*input);
      is_loaded = true;
      Planner& planner =
          planners.try_emplace({root, purpose, order}, *compiled, root, purpose, budget, order).first->second;
      if (std::exchange(current, &planner) != &planner) machine.reset(planner);
      return question(planner);
    } catch (...) {
      planners.erase({root, purpose, order});
      release();
      throw;
    }
  }

  void release();
  Truth truth(Planner& planner, std::span<const Position> boundaries);
  Derivations derive(Planner& planner, std::span<const Position> boundaries);
  /// Where the root can end, in order, and whether that is true or undefined.
  void list_ends(Planner& planner, Position start, std::vector<std::pair<Position, Truth>>& ends);

  std::shared_ptr<const Compiled> compiled;
  Budget& budget;
  const Input* input = nullptr;
  bool is_loaded = false;
  PluginSession plugins;
  Tape tape;
  Machine machine;
  std::map<std::tuple<PredicateId, Purpose, TieOrder>, Planner> planners;
  Planner* current = nullptr;  ///< The one whose tables the machine holds.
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
