// The life of an Engine: its input, its memory and its profile.
#include "running/engine/engine_state.hpp"

namespace rcg::core {

Engine::Engine(std::shared_ptr<const Compiled> compiled, Budget& budget)
    : state_(std::make_unique<State>(std::move(compiled), budget)) {}

Engine::~Engine() = default;

void Engine::begin(const Input& input) {
  state_->input = &input;
  state_->is_loaded = false;
  state_->current = nullptr;
  state_->plugins.begin(input);
  state_->descent.forget_input();
  state_->machine.pushdowns().reset();
  state_->profile = {};
  state_->sampled_bytes = 0;
  // What a large input left behind must not make the next one pass the memory limit.
  if (state_->budget.memory_used() > state_->budget.memory_left() / 4) state_->release();
}

uint64_t Engine::table_count() const {
  return state_->current != nullptr ? state_->machine.table_count() : 0;
}

Profile& Engine::profile() { return state_->profile; }

void Engine::State::release() {
  current = nullptr;
  is_loaded = false;
  machine.release();
  descent.release_work();
  descent.records.release();
  descent.forget_input();
  tape.release();
}

void Engine::State::recover() {
  release();
  planners.clear();
  scripts.clear();
}

// What is spent with no predicate at work, as on writing a script, is nobody's.
void Engine::State::sample() {
  const uint64_t steps = budget.steps() - std::exchange(sampled_steps, budget.steps());
  const std::optional<PredicateId> in_machine = machine.running_predicate();
  const std::optional<PredicateId> running = in_machine ? in_machine : descent.running_predicate();
  if (!running) return;
  const size_t peak = std::max(sampled_bytes, descent.bytes() + (current != nullptr ? machine.bytes() : 0));
  profile.costs[*running] += {steps, in_machine ? steps : 0, peak - std::exchange(sampled_bytes, peak)};
}

void Engine::State::note_call(PredicateId predicate, Position at, bool is_repeat) {
  profile.costs[predicate] += {.calls = 1, .repeats = is_repeat ? 1U : 0U};
  profile.furthest = std::max(profile.furthest, at);
}

Interruption Engine::State::name_the_costliest(const Interruption& interruption) {
  const bool is_memory = interruption.code() == ErrorCode::memory;
  if (!is_memory && interruption.code() != ErrorCode::timeout && interruption.code() != ErrorCode::cancelled)
    return interruption;
  sample();
  const Grammar& grammar = *compiled->grammar;
  const std::map<PredicateId, Profile::Cost> costs = profile.by_rule(grammar);
  const auto costliest = std::ranges::max_element(costs, {}, [&](const auto& entry) {
    return std::pair(is_memory ? entry.second.bytes : 0, entry.second.steps);
  });
  if (costliest == costs.end()) return interruption;
  return {interruption.code(), concat(interruption.what(), "; the costliest rule was ",
                                      rule_and_place(grammar, costliest->first))};
}

}  // namespace rcg::core
