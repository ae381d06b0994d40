// Engine::trace: runs one false fact again, with notes.
#include "running/engine/engine_state.hpp"

namespace rcg::core {
namespace {

/// Reading on from the start shows how far a text was right, which working in from both ends cannot.
bool reads_from_start(const Compiled& compiled, PredicateId predicate) {
  const PredicateFacts& facts = compiled.facts.predicates[predicate];
  const auto is_chain = [&](ClauseId clause) { return compiled.facts.is_chain[clause]; };
  return facts.context_free ||
         (facts.recursive && std::ranges::all_of(compiled.grammar->predicates[predicate].clauses, is_chain));
}

}  // namespace

Notes Engine::trace(PredicateId predicate, std::span<const Range> ranges) {
  State& state = *state_;
  Position limit = 0;
  for (const Range range : ranges) limit = std::max(limit, range.end);
  const bool reads_on = reads_from_start(*state.compiled, predicate);
  const Boundaries boundaries(ranges);
  const auto race = [&](Planner& planner, bool may_descend) {
    bool is_posed = false;
    bool has_finished = false;
    const auto pose = [&] {
      if (std::exchange(is_posed, true)) return;
      // A finished table gives no notes. But the way down a long list needs the tables of its tail.
      if (reads_on) state.machine.reset(planner);
      state.machine.notes() = Notes(limit);
      state.machine.pose(planner.traced(predicate, reads_on ? from_start : all_known(size32(ranges))),
                         reads_on ? boundaries.all().first(1) : boundaries.all());
    };
    const bool is_whole = ranges.size() == 1 && limit == state.tape.size();
    const Script* script = may_descend ? &state.script(predicate, Aim::trace,
                                                       is_whole ? Purpose::whole_input : Purpose::any_range)
                                       : nullptr;
    // A recursion that only tests is traced level by level, which needs the machine's tables too.
    if (script != nullptr && !script->guesses &&
        (script->lists_ends || !state.compiled->facts.predicates[predicate].recursive)) {
      std::optional<Notes> notes =
          state.descent.trace(*script, ranges, state.rival([&] { pose(); }, 1, bytes_to_build, has_finished));
      if (notes && is_posed) state.current = nullptr;
      if (notes) return std::move(*notes);
    }
    pose();
    if (!has_finished) state.machine.work();
    Notes& notes = state.machine.notes();
    const std::optional<Machine::Answers> answers = state.machine.answers();
    if (!answers) state.current = nullptr;
    for (uint32_t k = 0; reads_on && answers && k < answers->count; ++k) notes.add(answers->words[k], {});
    return std::move(notes);
  };
  return state.with_fallback(predicate, [&](bool may_descend) {
    return state.ask(state.compiled->grammar->start, Purpose::explaining,
                     [&](Planner& planner) { return race(planner, may_descend); });
  });
}

}  // namespace rcg::core
