// The questions that a descent answers.
#include "running/descent/descent.hpp"

namespace rcg::core {

Descent::Descent(Tape& tape, PluginSession& plugins, DescentHost& host, Budget& own_budget)
    : Calls(tape, plugins, host, own_budget),
      jumps_(*this),
      joins_(*this, jumps_),
      lexing_(view, steps, budget) {}

void Descent::release_work() {
  stack.release();
  answers.release();
  jumps_.release();
  joins_.release();
  memo.reset(0);
  visited.reset();
  watched_.clear();
  watched_.rehash(0);
  question_depth = 0;
}

std::optional<PredicateId> Descent::running_predicate() const {
  if (question_depth == 0) return std::nullopt;
  const ClauseId clause = view.script->origins[running_pc_].site.clause;
  return clause != none<ClauseId> ? view.script->context.grammar().clauses[clause].predicate
                                  : routine_of(stack.top()).predicate;
}

size_t Descent::bytes() const {
  return question_depth == 0
             ? 0
             : stack.bytes() + answers.bytes() + memo.bytes() + visited.bytes() + records.bytes();
}

Outcome Descent::evaluate(uint32_t routine, std::span<const Position> inputs, Position own_limit) {
  RCG_ASSERT(question_depth < deepest_question);
  ++question_depth;
  Cursor caller{.pc = Script::halt};
  Outcome outcome;
  if (const std::optional<Cursor> first = pose(caller, routine, inputs, own_limit, outcome)) {
    run(*first);
    outcome = reply_;
  }
  if (question_depth == 1) pause(Script::halt);
  --question_depth;
  return outcome;
}

// To watch every call for a cycle would slow all grammars for the sake of a few. So only a descent that has
// run into one starts again, and watches.
Outcome Descent::ask_root(Script& script, std::span<const Range> ranges, StepLimits allowance, Range window) {
  const Boundaries boundaries(ranges);
  const Routine& root = script.routines[script.root];
  for (bool watches_cycles = false;; watches_cycles = true) {
    begin(script, allowance, watches_cycles);
    jumps_.reset();
    joins_.reset(window);
    lexing_.reset();
    // Room that is never filled costs no time, and a block that has grown is not in huge pages throughout.
    constexpr size_t least_reserved = size_t{1} << 18;
    constexpr size_t most_reserved = size_t{1} << 23;
    if (builds(root.aim) && view.size > least_reserved)
      records.reserve(
          std::min({2 * size_t{view.size}, most_reserved, budget.memory_left() / sizeof(Record) / 16}));
    try {
      return evaluate(script.root, boundaries.all().first(root.inputs),
                      script.lists_ends && !ranges.empty() ? ranges.back().end : no_limit);
    } catch (const Cycle&) {
      RCG_ASSERT(!watches_cycles);
    }
  }
}

bool Descent::decide(Script& script, std::span<const Range> ranges, StepLimits allowance) {
  view.focus = none<Position>;
  const Outcome outcome = ask_root(script, ranges, allowance);
  const Routine& root = script.routines[script.root];
  const Finding* found = answers.find(outcome, script.lists_ends ? ranges.back().end : 0, root.member);
  if (found != nullptr && builds(root.aim))
    records.root = records.add({found->shape, ranges[0], found->list, 0});
  return found != nullptr;
}

Notes Descent::trace(Script& script, std::span<const Range> ranges) {
  Position last = 0;
  for (const Range range : ranges) last = std::max(last, range.end);
  tracer.notes = Notes(last);
  for (const bool is_second : {false, true}) {
    view.focus = is_second ? tracer.notes.furthest() : none<Position>;
    const Outcome outcome = ask_root(script, ranges, {});
    if (!script.lists_ends || outcome.is_empty()) continue;
    const auto note_end = [&](const Finding& finding) {
      if (finding.member == script.routines[script.root].member) tracer.notes.add(finding.end, {});
    };
    note_end(outcome.first);
    std::for_each(answers.findings.data() + outcome.more, answers.findings.data() + outcome.last, note_end);
  }
  return std::move(tracer.notes);
}

void Descent::search(Script& script, Range window, StepLimits allowance, Buffer<Range>& found) {
  view.focus = none<Position>;
  const Outcome outcome = ask_root(script, {}, allowance, window);
  const auto add = [&](const Finding& finding) {
    found.push_back({answers.tuples[finding.end], answers.tuples[finding.end + 1]});
  };
  if (!outcome.is_empty()) add(outcome.first);
  std::for_each(answers.findings.data() + outcome.more, answers.findings.data() + outcome.last, add);
}

}  // namespace rcg::core
