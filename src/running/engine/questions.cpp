// Which evaluator answers each question. The grammar and the length of the input decide, and nothing that
// happened before: see `way_to_match` and `descends`.
#include "running/engine/engine_state.hpp"
#include "running/machine/well_founded.hpp"

namespace rcg::core {

// A sentence is short and its grammar is large. The machine plans only the rules that it reaches, and a
// script would have them all.
bool descends(const Compiled& compiled, PredicateId root, Position size) {
  const Grammar& grammar = *compiled.grammar;
  if (compiled.tuning.descent == Use::never || grammar.predicates[root].external) return false;
  return compiled.tuning.descent == Use::always || grammar.alphabet != Alphabet::tokens ||
         size > longest_sentence;
}

WayToMatch way_to_match(const Compiled& compiled, PredicateId root, Position size) {
  const PredicateId twin = compiled.for_matching(root);
  const Predicate& predicate = compiled.grammar->predicates[twin];
  if (!descends(compiled, root, size) || compiled.is_for_the_machine(root, all_known(predicate.arity)))
    return WayToMatch::machine;
  if (compiled.tuning.descent == Use::always) return WayToMatch::descent;
  if (compiled.facts.predicates[twin].regular_size > 0) return WayToMatch::machine;
  const bool has_a_chain =
      std::ranges::any_of(predicate.clauses, [&](ClauseId id) { return compiled.facts.is_chain[id]; });
  return has_a_chain && compiled.facts.classes.exact() && compiled.tuning.pushdown != Use::never &&
                 !compiled.grammar->has_skips
             ? WayToMatch::pushdown_then_descent
             : WayToMatch::descent;
}

// A match, and an input with several trees, are the machine's work once a descent is not linear. For one tree
// the chart is never the cheaper, so there the allowance only keeps the bound of a context-free grammar.
StepLimits Engine::State::allowance(Aim aim) const {
  constexpr uint64_t steps_for_a_symbol = 128;
  constexpr uint64_t short_input = 256;
  constexpr uint64_t longest_cubed = 100'000;
  if (compiled->tuning.descent == Use::always) return {};
  const uint64_t size = tape.size() + short_input;
  const uint64_t linear = steps_for_a_symbol * size;
  return {!builds(aim) ? linear : size > longest_cubed ? UINT64_MAX : size * size * size, linear};
}

Planner& Engine::State::use_machine(PredicateId root, Purpose purpose) {
  Planner& planner = planners.try_emplace({root, purpose}, *compiled, root, purpose, budget).first->second;
  if (std::exchange(current, &planner) != &planner) machine.reset(planner);
  return planner;
}

Script& Engine::State::script(PredicateId root, Aim aim, Purpose purpose) {
  std::unique_ptr<Script>& known = scripts[{root, aim, purpose}];
  if (!known) known = write_script(*compiled, root, aim, purpose == Purpose::whole_input, budget);
  return *known;
}

// If a negation meets itself, the question is run again with a chart, whose well-founded model decides.
DescentHost::Reply Engine::State::solve(Planner& planner, PredicateId predicate, Mode mode,
                                        std::span<const Position> inputs) {
  truths.clear();
  if (const std::optional<Machine::Answers> plain =
          machine.solve(planner.entrance(predicate, mode, false), inputs))
    return {plain->count, plain->words};
  machine.reset(planner);
  const uint32_t procedure = planner.entrance(predicate, mode, true);
  const Machine::Answers recorded = *machine.solve(procedure, inputs);
  const size_t stride = planner.program().procedures[procedure].stride();
  const std::vector<uint32_t> words(recorded.words, recorded.words + stride * recorded.count);
  machine.settle_assumptions();
  const std::vector<Truth> model = well_founded_model(machine.chart(), budget);
  outputs.clear();
  for (size_t k = 0; k < words.size(); k += stride) {
    const Truth truth = model[words[k + stride - 1]];
    if (truth == Truth::no) continue;
    outputs.insert(outputs.end(), &words[k], &words[k + stride - 1]);
    truths.push_back(truth);
  }
  return {size32(truths), outputs.data(), std::ranges::count(truths, Truth::undefined) > 0};
}

DescentHost::Reply Engine::State::consult(PredicateId predicate, Mode mode, std::span<const Position> inputs,
                                          bool is_tracing) {
  Planner& planner = use_machine(compiled->grammar->start, is_tracing ? Purpose::tracing : Purpose::any_call);
  return solve(planner, compiled->for_matching(predicate), mode, inputs);
}

Truth Engine::State::decide(PredicateId predicate, Purpose purpose, std::span<const Range> ranges) {
  const PredicateId twin = compiled->for_matching(predicate);
  const auto truth = [](bool holds) { return holds ? Truth::yes : Truth::no; };
  const auto by_machine = [&] {
    const Reply reply =
        solve(use_machine(twin, purpose), twin, all_known(size32(ranges)), Boundaries(ranges).all());
    return reply.has_undefined ? Truth::undefined : truth(reply.count > 0);
  };
  const WayToMatch way = way_to_match(*compiled, predicate, tape.size());
  if (way == WayToMatch::machine) return by_machine();
  if (way == WayToMatch::pushdown_then_descent) {
    if (const std::optional<bool> holds = machine.pushdowns().accepts(twin, ranges[0])) return truth(*holds);
  }
  return with_fallback(
      [&] {
        return truth(
            descent.decide(script(predicate, Aim::recognise, purpose), ranges, allowance(Aim::recognise)));
      },
      by_machine);
}

Derivations Engine::State::derive(PredicateId predicate, Purpose purpose, std::span<const Range> ranges) {
  descent.records.release();
  current = nullptr;
  Planner& planner = use_machine(predicate, purpose);
  const Machine::Answers answers =
      *machine.solve(planner.entrance(predicate, all_known(size32(ranges)), true), Boundaries(ranges).all());
  Derivations found{.chart = &machine.chart()};
  if (answers.count == 0) return found;
  found.root = answers.words[0];
  found.answer = Truth::yes;
  if (compiled->facts.predicates[predicate].may_loop) {
    machine.settle_assumptions();
    found.truth = well_founded_model(machine.chart(), budget);
    found.answer = found.truth[found.root];
  }
  found.recorded_modes = planner.recorded_modes();
  found.reductions = planner.program().reductions;
  found.call_orders = planner.program().call_orders.data();
  return found;
}

Truth Engine::match() {
  State& state = *state_;
  const Range whole{0, state.input->size()};
  return state.answer([&] {
    return state.decide(state.compiled->grammar->start, Purpose::whole_input, {&whole, 1});
  });
}

Truth Engine::query(PredicateId predicate, std::span<const Range> ranges) {
  return state_->answer([&] { return state_->decide(predicate, Purpose::any_range, ranges); });
}

Derivations Engine::derive() {
  State& state = *state_;
  const Range whole{0, state.input->size()};
  return state.answer([&] {
    return state.derive(state.compiled->grammar->start, Purpose::whole_input, {&whole, 1});
  });
}

Derivations Engine::derive(PredicateId predicate, std::span<const Range> ranges) {
  return state_->answer([&] { return state_->derive(predicate, Purpose::any_range, ranges); });
}

bool Engine::is_quickly_rejected() {
  const Compiled& compiled = *state_->compiled;
  const PredicateId twin = compiled.for_matching(compiled.grammar->start);
  if (!compiled.facts.predicates[twin].context_free || !compiled.facts.classes.exact()) return false;
  return state_->answer([&] {
    return state_->machine.pushdowns().accepts(twin, {0, state_->tape.size()}) == false;
  });
}

Parsing Engine::parse(Aim aim) {
  State& state = *state_;
  const PredicateId start = state.compiled->grammar->start;
  const Range whole{0, state.input->size()};
  const auto by_descent = [&] {
    Script& script = state.script(start, aim, Purpose::whole_input);
    const bool holds = state.descent.decide(script, {&whole, 1}, state.allowance(aim));
    if (whole.end > kept_work) state.descent.release_work();
    return Parsing{.script = &script,
                   .records = &state.descent.records,
                   .classes = state.tape.spell_classes(),
                   .derivations = {.answer = holds ? Truth::yes : Truth::no}};
  };
  const auto by_machine = [&] {
    return Parsing{.derivations = state.derive(start, Purpose::whole_input, {&whole, 1})};
  };
  return state.answer([&] {
    return descends(*state.compiled, start, whole.end) ? state.with_fallback(by_descent, by_machine)
                                                       : by_machine();
  });
}

Notes Engine::trace(PredicateId predicate, std::span<const Range> ranges) {
  State& state = *state_;
  const bool is_whole = ranges.size() == 1 && ranges[0].end == state.input->size();
  return state.answer([&] {
    return state.descent.trace(
        state.script(predicate, Aim::trace, is_whole ? Purpose::whole_input : Purpose::any_range), ranges);
  });
}

}  // namespace rcg::core
