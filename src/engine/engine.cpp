#include "engine/engine.hpp"

#include "engine/machine.hpp"
#include "engine/well_founded.hpp"

namespace rcg::core {

struct Engine::State {
  State(std::shared_ptr<const Compiled> shared, Budget& own_budget)
      : compiled(std::move(shared)),
        budget(own_budget),
        plugins(*compiled->grammar, budget),
        tape(compiled->facts.classes, budget),
        machine(*compiled, tape, plugins, budget) {}

  /// Runs `question` on the machine, with the plans for that root. Tables are kept from one question
  /// to the next while the input and the root stay the same.
  template <class Question>
  auto ask(PredicateId root, bool whole_input, Question question) {
    try {
      if (!is_loaded) tape.load(*input);
      is_loaded = true;
      Planner& planner =
          planners.try_emplace({root, whole_input}, *compiled, root, whole_input, budget).first->second;
      if (std::exchange(current, &planner) != &planner) machine.reset(planner);
      return question(planner);
    } catch (...) {
      planners.erase({root, whole_input});
      release();
      throw;
    }
  }

  void release() {
    current = nullptr;
    is_loaded = false;
    machine.release();
    tape.release();
  }

  Truth truth(Planner& planner, std::span<const Position> boundaries) {
    const Mode mode = all_known(size32(boundaries) / 2);
    if (const std::optional<Machine::Answers> answers =
            machine.solve(planner.entrance(mode, false), boundaries)) {
      return answers->count > 0 ? Truth::yes : Truth::no;
    }
    return derive(planner, boundaries).answer;
  }

  Derivations derive(Planner& planner, std::span<const Position> boundaries) {
    machine.reset(planner);
    current = nullptr;
    const uint32_t entrance = planner.entrance(all_known(size32(boundaries) / 2), true);
    const Machine::Answers answers = *machine.solve(entrance, boundaries);
    Derivations found{.chart = &machine.chart()};
    if (answers.count == 0) return found;
    found.root = answers.words[0];
    found.answer = Truth::yes;
    if (compiled->facts.predicates[planner.program().procedures[entrance].predicate].may_loop) {
      machine.settle_assumptions();
      found.truth = well_founded_model(machine.chart(), budget);
      found.answer = found.truth[found.root];
    }
    found.rules = planner.program().rules;
    found.call_orders = planner.program().call_orders.data();
    return found;
  }

  std::shared_ptr<const Compiled> compiled;
  Budget& budget;
  const Input* input = nullptr;
  bool is_loaded = false;
  PluginSession plugins;
  Tape tape;
  Machine machine;
  std::map<std::pair<PredicateId, bool>, Planner> planners;
  Planner* current = nullptr;  ///< The one whose tables the machine holds.
};

namespace {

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

}  // namespace

Engine::Engine(std::shared_ptr<const Compiled> compiled, Budget& budget)
    : state_(std::make_unique<State>(std::move(compiled), budget)) {}

Engine::~Engine() = default;

void Engine::begin(const Input& input) {
  state_->input = &input;
  state_->is_loaded = false;
  state_->current = nullptr;
  state_->plugins.begin(input);
  // What a large input left behind must not make the next one pass the memory limit.
  if (state_->budget.memory_used() / 2 > state_->budget.memory_left() / 8) state_->release();
}

Truth Engine::match() {
  const std::array<Position, 2> whole{0, state_->input->size()};
  return state_->ask(state_->compiled->grammar->start, true,
                     [&](Planner& planner) { return state_->truth(planner, whole); });
}

Truth Engine::query(PredicateId predicate, std::span<const Range> ranges) {
  return state_->ask(predicate, false,
                     [&](Planner& planner) { return state_->truth(planner, Boundaries(ranges).all()); });
}

Derivations Engine::derive() {
  const std::array<Position, 2> whole{0, state_->input->size()};
  return state_->ask(state_->compiled->grammar->start, true,
                     [&](Planner& planner) { return state_->derive(planner, whole); });
}

Derivations Engine::derive(PredicateId predicate, std::span<const Range> ranges) {
  return state_->ask(predicate, false,
                     [&](Planner& planner) { return state_->derive(planner, Boundaries(ranges).all()); });
}

uint64_t Engine::table_count() const { return state_->is_loaded ? state_->machine.table_count() : 0; }

}  // namespace rcg::core
