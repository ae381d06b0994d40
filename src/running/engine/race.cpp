// A descent and the machine work on one question by turns, and the first to finish answers it. So the time is
// at most a constant times the machine's, whose bound is a polynomial, and mostly just the better of the two.
#include "running/engine/engine_state.hpp"

namespace rcg::core {
namespace {

/// A descent that is linear takes fewer steps than this for each symbol, and so runs alone.
constexpr uint64_t head_start = 96;
/// A task of the machine takes about as long as so many steps.
constexpr uint64_t steps_in_a_task = 6;
/// The machine is nearly always the better for matching a context-free grammar that a descent finds hard, and
/// wherever a descent takes more bytes for each symbol than a linear one would.
constexpr uint32_t larger_share = 16;

/// On a short input a descent can afford to be quadratic, so its memory is no reason to doubt it.
size_t spare_bytes(Position size) { return size_t{size < 1 << 16 ? 256U : 1U} << 20; }

/// The machine opens, since an automaton may settle the question in one task. A script is written only once
/// the machine has spent what that costs.
uint64_t opening_tasks(const Compiled& compiled, bool has_script) {
  return 2000 + (has_script ? 0 : 50 * compiled.written->clauses.size());
}

/// While it needs next to no tables, the machine is jumping, peeling, counting or making long scans, and a
/// descent would do no better. So it goes on, for some calls for each symbol. Returns whether it has
/// finished.
bool run_opening(Machine& machine, uint64_t tasks, Position size) {
  constexpr uint64_t calls_for_a_table = 64;
  constexpr uint64_t symbols_for_a_table = 512;
  constexpr uint64_t calls_for_a_symbol = 8;
  for (uint64_t done = tasks; !machine.work(tasks); done += tasks) {
    const uint64_t calls = done + machine.peeled_calls();
    if (machine.table_count() > calls / calls_for_a_table + size / symbols_for_a_table ||
        calls > calls_for_a_symbol * size)
      return false;
  }
  return true;
}

/// A descent that matches in one pass takes a few steps for each symbol. Past that, and before the head start
/// is over, the machine may try whether long scans settle the question.
Descent::Rival with_early_turn(Descent::Rival rival, std::function<bool(uint64_t tasks)> work,
                               Position size) {
  constexpr uint64_t steps_in_one_pass = 4;
  constexpr Position symbols_in_a_scan = 32;
  return [=, rival = std::move(rival), work = std::move(work), is_due = true](uint64_t steps) mutable {
    return (steps > steps_in_one_pass * size && std::exchange(is_due, false) &&
            work(size / symbols_in_a_scan)) ||
           rival(steps);
  };
}

/// The machine matches `S -> S S` from the left alone, where a descent would find every way to group it.
bool is_for_the_machine(const Compiled& compiled, Position size) {
  constexpr Position short_input = 1000;
  if (size <= short_input || !compiled.tuning.association || compiled.tuning.descent == Use::always)
    return false;
  for (const ClauseId id : compiled.grammar->clauses.ids()) {
    const Clause& clause = compiled.grammar->clauses[id];
    if (compiled.facts.is_chain[id] && clause.calls.size() == 2 && clause.arguments[0].size() == 2 &&
        std::ranges::count(clause.calls, clause.predicate, &Call::predicate) == 2)
      return true;
  }
  return false;
}

}  // namespace

const Script& Engine::State::script(PredicateId root, Aim aim, Purpose purpose) {
  has_descended = true;
  std::unique_ptr<Script>& known = scripts[{root, aim, purpose}];
  if (!known) known = write_script(*compiled, root, aim, purpose == Purpose::whole_input, budget);
  return *known;
}

Descent::Rival Engine::State::rival(std::function<void()> pose, uint32_t share, uint32_t bytes_for_a_symbol,
                                    bool& has_finished) {
  if (compiled->tuning.descent == Use::always) return [](uint64_t) { return false; };
  const size_t roomy =
      budget.memory_used() + size_t{bytes_for_a_symbol} * tape.size() + spare_bytes(tape.size());
  return [=, this, pose = std::move(pose), &has_finished, served = uint64_t{0},
          machine_bytes = size_t{0}](uint64_t steps) mutable {
    const bool is_costly = budget.memory_used() - machine_bytes > roomy;
    const uint64_t owed = steps - std::exchange(served, steps);
    if (steps <= head_start * tape.size() && !is_costly) return false;
    const size_t before = budget.memory_used();
    pose();
    has_finished = machine.work(owed * (is_costly ? larger_share : share) / steps_in_a_task);
    machine_bytes += budget.memory_used() - before;
    return has_finished;
  };
}

Truth Engine::State::decide(PredicateId predicate, Purpose purpose, std::span<const Range> ranges) {
  const Boundaries boundaries(ranges);
  const auto race = [&](Planner& planner, bool may_descend) {
    bool is_posed = false;
    bool has_finished = false;
    const auto pose = [&] {
      if (!std::exchange(is_posed, true))
        machine.pose(planner.entrance(all_known(size32(ranges)), false), boundaries.all());
    };
    if (may_descend && !descent_won_last && compiled->tuning.descent != Use::always) {
      pose();
      has_finished = run_opening(
          machine, opening_tasks(*compiled, scripts.contains({predicate, Aim::recognise, purpose})),
          tape.size());
    }
    if (may_descend && !has_finished && !is_for_the_machine(*compiled, tape.size())) {
      const bool is_context_free = compiled->facts.predicates[planner.root()].context_free;
      Descent::Rival turns =
          rival([&] { pose(); }, is_context_free ? larger_share : 1, bytes_to_match, has_finished);
      if (is_posed) {
        turns = with_early_turn(
            std::move(turns), [&](uint64_t tasks) { return has_finished = machine.work(tasks); },
            tape.size());
      }
      const std::optional<bool> found =
          descent.decide(script(predicate, Aim::recognise, purpose), ranges, turns);
      descent_won_last = found.has_value() && !is_context_free;
      if (found && is_posed) current = nullptr;
      if (found) return *found ? Truth::yes : Truth::no;
      descent.release_work();
    }
    pose();
    if (!has_finished) machine.work();
    if (const std::optional<Machine::Answers> answers = machine.answers())
      return answers->count > 0 ? Truth::yes : Truth::no;
    pose_derivation(planner, boundaries.all());
    return derivations(planner).answer;
  };
  return with_fallback(predicate, [&](bool may_descend) {
    return ask(compiled->for_matching(predicate), purpose,
               [&](Planner& planner) { return race(planner, may_descend); });
  });
}

bool Engine::is_quickly_rejected() {
  State& state = *state_;
  const PredicateId start = state.compiled->for_matching(state.compiled->grammar->start);
  return state.compiled->facts.predicates[start].context_free &&
         state.ask(start, Purpose::whole_input, [&](Planner& planner) {
           state.machine.pose(planner.entrance(all_known(1), false),
                              std::array{Position{0}, state.tape.size()});
           state.current = nullptr;
           return state.machine.work(opening_tasks(*state.compiled, true)) &&
                  state.machine.answers()->count == 0;
         });
}

Parsing Engine::parse(Aim aim) {
  State& state = *state_;
  const PredicateId start = state.compiled->grammar->start;
  const Range whole{0, state.input->size()};
  const auto race = [&](Planner& planner, bool may_descend) {
    bool is_posed = false;
    bool has_finished = false;
    const auto pose = [&] {
      if (!std::exchange(is_posed, true)) state.pose_derivation(planner, std::array{whole.start, whole.end});
    };
    if (may_descend) {
      const Script& script = state.script(start, aim, Purpose::whole_input);
      const std::optional<bool> found = state.descent.decide(
          script, {&whole, 1}, state.rival([&] { pose(); }, 1, bytes_to_build, has_finished));
      if (!found || whole.end > kept_work) state.descent.release_work();
      if (found && is_posed) state.machine.release();
      if (found)
        return Parsing{.script = &script,
                       .records = &state.descent.records(),
                       .classes = state.tape.spell_classes(),
                       .derivations = {.answer = *found ? Truth::yes : Truth::no}};
      state.descent.records().release();
    }
    pose();
    return Parsing{.derivations = state.derivations(planner)};
  };
  return state.with_fallback(start, [&](bool may_descend) {
    return state.ask(start, Purpose::whole_input,
                     [&](Planner& planner) { return race(planner, may_descend); });
  });
}

}  // namespace rcg::core
