// What an Engine holds.
#pragma once

#include "compiling/for_descent/script_writer.hpp"
#include "running/descent/descent.hpp"
#include "running/engine/engine.hpp"
#include "running/machine/machine.hpp"

namespace rcg::core {

struct Engine::State final : DescentHost {
  State(std::shared_ptr<const Compiled> shared, Budget& own_budget)
      : compiled(std::move(shared)),
        budget(own_budget),
        plugins(*compiled->grammar, budget),
        tape(compiled->facts.classes, budget),
        machine(*compiled, tape, plugins, budget),
        descent(tape, plugins, *this, budget) {}

  /// Runs one question of the host, with the input loaded and the profile sampled.
  template <class Question>
  auto answer(Question question) {
    const Sampling sampling(*this);
    try {
      if (!std::exchange(is_loaded, true)) tape.load(*input);
      return question();
    } catch (const Interruption& interruption) {
      const Interruption named = name_the_costliest(interruption);
      recover();
      throw Interruption(named);
    } catch (...) {
      recover();
      throw;
    }
  }

  /// The one fallback: gives `by_descent()`, or if that gives up or runs out of memory, `by_machine()`.
  template <class ByDescent, class ByMachine>
  auto with_fallback(ByDescent by_descent, ByMachine by_machine) {
    try {
      return by_descent();
    } catch (const Fallback& fallback) {
      profile.fallback = fallback;
    } catch (const Interruption& interruption) {
      if (interruption.code() != ErrorCode::memory) throw;
      profile.fallback = {Fallback::Reason::memory, descent.running_predicate().value_or(none<PredicateId>)};
      recover();
      is_loaded = true;
      tape.load(*input);
    }
    descent.release_work();
    descent.records.release();
    return by_machine();
  }

  // engine.cpp
  void release();
  /// After an exception, which may have left a plan half made.
  void recover();
  void sample();
  Interruption name_the_costliest(const Interruption& interruption);
  bool counts_calls() const override { return budget.interval() == 1; }
  void note_call(PredicateId predicate, Position at, bool is_repeat) override;

  // questions.cpp
  /// Its tables are kept from one question to the next while the input and the planner stay the same.
  Planner& use_machine(PredicateId root, Purpose purpose);
  Script& script(PredicateId root, Aim aim, Purpose purpose);
  StepLimits allowance(Aim aim) const;
  Truth decide(PredicateId predicate, Purpose purpose, std::span<const Range> ranges);
  Derivations derive(PredicateId predicate, Purpose purpose, std::span<const Range> ranges);
  /// Those facts that are true or undefined. `truths` has an entry for each, unless all are true.
  Reply solve(Planner& planner, PredicateId predicate, Mode mode, std::span<const Position> inputs);
  Reply consult(PredicateId predicate, Mode mode, std::span<const Position> inputs, bool is_tracing) override;

  // find.cpp
  /// Does what it can of `find` from anchors, and gives the start from which the rest is still to do: the
  /// end of `starts` or beyond if nothing is.
  Position find_from_anchors(bool longest, Range starts, const std::function<bool(Range, Truth)>& found);

  /// Has the budget call `sample` for as long as it lives.
  class Sampling {
   public:
    explicit Sampling(State& state) : state_(state), outer_(state.budget.set_sampler(&state.sampler)) {
      state.sampled_steps = state.budget.steps();
    }
    Sampling(const Sampling&) = delete;
    Sampling& operator=(const Sampling&) = delete;
    ~Sampling() { state_.budget.set_sampler(outer_); }

   private:
    State& state_;
    const std::function<void()>* outer_;
  };

  std::shared_ptr<const Compiled> compiled;
  Budget& budget;
  const Input* input = nullptr;
  bool is_loaded = false;
  PluginSession plugins;
  Tape tape;
  Machine machine;
  std::map<std::pair<PredicateId, Purpose>, Planner> planners;
  Planner* current = nullptr;     ///< The one whose tables the machine holds.
  std::vector<Position> outputs;  ///< Of the last `solve` that needed a chart.
  std::vector<Truth> truths;
  Descent descent;
  std::map<std::tuple<PredicateId, Aim, Purpose>, std::unique_ptr<Script>> scripts;

  Profile profile;
  const std::function<void()> sampler = [this] { sample(); };
  uint64_t sampled_steps = 0;
  size_t sampled_bytes = 0;  ///< The peak.
};

}  // namespace rcg::core
