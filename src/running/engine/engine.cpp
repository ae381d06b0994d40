#include "running/engine/engine_state.hpp"
#include "running/machine/well_founded.hpp"

namespace rcg::core {

void Engine::State::release() {
  current = nullptr;
  is_loaded = false;
  machine.release();
  descent.release_work();
  descent.records().release();
  tape.release();
}

void Engine::State::pose_derivation(Planner& planner, std::span<const Position> boundaries) {
  machine.reset(planner);
  current = nullptr;
  machine.pose(planner.entrance(all_known(size32(boundaries) / 2), true), boundaries);
}

Derivations Engine::State::derivations(Planner& planner) {
  machine.work();
  const Machine::Answers answers = *machine.answers();
  Derivations found{.chart = &machine.chart()};
  if (answers.count == 0) return found;
  found.root = answers.words[0];
  found.answer = Truth::yes;
  if (compiled->facts.predicates[planner.root()].may_loop) {
    machine.settle_assumptions();
    found.truth = well_founded_model(machine.chart(), budget);
    found.answer = found.truth[found.root];
  }
  found.recorded_modes = planner.recorded_modes();
  found.reductions = planner.program().reductions;
  found.call_orders = planner.program().call_orders.data();
  return found;
}

Engine::Engine(std::shared_ptr<const Compiled> compiled, Budget& budget)
    : state_(std::make_unique<State>(std::move(compiled), budget)) {}

Engine::~Engine() = default;

void Engine::begin(const Input& input) {
  state_->input = &input;
  state_->is_loaded = false;
  state_->current = nullptr;
  state_->plugins.begin(input);
  // What a large input left behind must not make the next one pass the memory limit.
  if (state_->budget.memory_used() > state_->budget.memory_left() / 4) state_->release();
}

Truth Engine::match() {
  const Range whole{0, state_->input->size()};
  return state_->decide(state_->compiled->grammar->start, Purpose::whole_input, {&whole, 1});
}

Truth Engine::query(PredicateId predicate, std::span<const Range> ranges) {
  return state_->decide(predicate, Purpose::any_range, ranges);
}

Derivations Engine::derive() {
  state_->descent.records().release();
  return state_->ask(state_->compiled->grammar->start, Purpose::whole_input, [&](Planner& planner) {
    state_->pose_derivation(planner, std::array<Position, 2>{0, state_->input->size()});
    return state_->derivations(planner);
  });
}

Derivations Engine::derive(PredicateId predicate, std::span<const Range> ranges) {
  return state_->ask(predicate, Purpose::any_range, [&](Planner& planner) {
    state_->pose_derivation(planner, Boundaries(ranges).all());
    return state_->derivations(planner);
  });
}

uint64_t Engine::table_count() const { return state_->is_loaded ? state_->machine.table_count() : 0; }

}  // namespace rcg::core
