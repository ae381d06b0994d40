// Engine::trace: runs one false fact again, with notes.
#include "engine/engine_state.hpp"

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
  return state.ask(state.compiled->grammar->start, Purpose::explaining, TieOrder::any, [&](Planner& planner) {
    const bool reads_on = reads_from_start(*state.compiled, predicate);
    // A finished table gives no notes. But a descent through a long list needs the tables of its tail.
    if (reads_on) state.machine.reset(planner);
    Notes& notes = state.machine.notes() = Notes(limit);
    const Boundaries boundaries(ranges);
    const uint32_t procedure = planner.traced(predicate, reads_on ? from_start : all_known(size32(ranges)));
    const std::optional<Machine::Answers> answers =
        state.machine.solve(procedure, reads_on ? boundaries.all().first(1) : boundaries.all());
    if (!answers) state.current = nullptr;
    for (uint32_t k = 0; reads_on && answers && k < answers->count; ++k) notes.add(answers->words[k], {});
    return std::move(notes);
  });
}

}  // namespace rcg::core
