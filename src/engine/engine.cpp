#include "engine/engine_state.hpp"
#include "engine/well_founded.hpp"

namespace rcg::core {

void Engine::State::release() {
  current = nullptr;
  is_loaded = false;
  machine.release();
  tape.release();
}

Truth Engine::State::truth(Planner& planner, std::span<const Position> boundaries) {
  const uint32_t entrance = planner.entrance(all_known(size32(boundaries) / 2), false);
  const std::optional<Machine::Answers> answers = machine.solve(entrance, boundaries);
  if (!answers) return derive(planner, boundaries).answer;
  return answers->count > 0 ? Truth::yes : Truth::no;
}

Derivations Engine::State::derive(Planner& planner, std::span<const Position> boundaries) {
  machine.reset(planner);
  current = nullptr;
  const Machine::Answers answers =
      *machine.solve(planner.entrance(all_known(size32(boundaries) / 2), true), boundaries);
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
  found.is_reordered = planner.has_reordered();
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
  const std::array<Position, 2> whole{0, state_->input->size()};
  return state_->ask(state_->compiled->for_matching(state_->compiled->grammar->start), Purpose::whole_input,
                     TieOrder::any, [&](Planner& planner) { return state_->truth(planner, whole); });
}

Truth Engine::query(PredicateId predicate, std::span<const Range> ranges) {
  return state_->ask(state_->compiled->for_matching(predicate), Purpose::any_range, TieOrder::any,
                     [&](Planner& planner) { return state_->truth(planner, Boundaries(ranges).all()); });
}

Derivations Engine::derive(TieOrder order) {
  const std::array<Position, 2> whole{0, state_->input->size()};
  return state_->ask(state_->compiled->grammar->start, Purpose::whole_input, order,
                     [&](Planner& planner) { return state_->derive(planner, whole); });
}

Derivations Engine::derive(PredicateId predicate, std::span<const Range> ranges) {
  return state_->ask(predicate, Purpose::any_range, TieOrder::released,
                     [&](Planner& planner) { return state_->derive(planner, Boundaries(ranges).all()); });
}

uint64_t Engine::table_count() const { return state_->is_loaded ? state_->machine.table_count() : 0; }

}  // namespace rcg::core
