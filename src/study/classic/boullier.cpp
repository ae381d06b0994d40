// Grounds a grammar from the goals down. The list of facts is its own worklist.
#include "study/classic/boullier.hpp"

#include <algorithm>
#include <memory>
#include <numeric>

#include "grammar/plugin/session.hpp"
#include "study/classic/instances.hpp"
#include "study/classic/well_founded.hpp"

namespace rcg::core::boullier {
namespace {

bool has_gaps(std::span<const Range> ranges) {
  return std::ranges::adjacent_find(ranges, [](Range a, Range b) { return a.end >= b.start; }) ==
         ranges.end();
}

class Grounder {
 public:
  Grounder(const Grammar& grammar, const Input& input, GroundProgram& program, Budget& budget)
      : grammar_(grammar),
        input_(input),
        program_(program),
        budget_(budget),
        plugins_(grammar, budget),
        instances_(grammar.clauses.size()),
        bodies_(budget),
        order_(budget) {
    plugins_.begin(input);
  }

  void add_steps(FactId fact) {
    budget_.tick();
    const PredicateId id = program_.predicate(fact);
    const Predicate& predicate = grammar_.predicates[id];
    if (predicate.gapped && !has_gaps(program_.ranges(fact))) return;
    if (predicate.external && plugins_.test(id, program_.ranges(fact)))
      program_.add_step(fact, none<ClauseId>, {});
    for (const ClauseId clause : predicate.clauses) add_steps(fact, clause);
  }

 private:
  void add_steps(FactId fact, ClauseId id) {
    const Clause& clause = grammar_.clauses[id];
    if (!instances_[id]) instances_[id] = std::make_unique<Instances>(grammar_, clause, input_, budget_);
    Instances& instances = *instances_[id];
    instances.begin(program_.ranges(fact));
    if (clause.calls.empty()) {
      if (instances.next()) program_.add_step(fact, id, {});
      return;
    }
    bodies_.clear();
    while (instances.next()) {
      if (!plugins_allow(clause, instances)) continue;
      for (size_t k = 0; k < clause.calls.size(); ++k) {
        const Call& call = clause.calls[k];
        bodies_.push_back({program_.intern(call.predicate, instances.call_ranges(k)), call.negated});
      }
    }
    add_distinct_bodies(fact, id, clause.calls.size());
  }

  bool plugins_allow(const Clause& clause, Instances& instances) {
    for (size_t k = 0; k < clause.calls.size(); ++k) {
      const Call& call = clause.calls[k];
      if (!grammar_.predicates[call.predicate].external) continue;
      if (plugins_.test(call.predicate, instances.call_ranges(k)) == call.negated) return false;
    }
    return true;
  }

  /// Instances that differ only in what no argument shows are one step.
  void add_distinct_bodies(FactId fact, ClauseId clause, size_t width) {
    const auto body = [&](uint32_t index) { return std::span(bodies_.data() + index * width, width); };
    order_.assign(bodies_.size() / width, 0);
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::sort(order_, [&](uint32_t a, uint32_t b) {
      budget_.tick();
      return std::ranges::lexicographical_compare(body(a), body(b));
    });
    for (uint32_t k = 0; k < order_.size(); ++k) {
      if (k > 0 && std::ranges::equal(body(order_[k - 1]), body(order_[k]))) continue;
      program_.add_step(fact, clause, body(order_[k]));
    }
  }

  const Grammar& grammar_;
  const Input& input_;
  GroundProgram& program_;
  Budget& budget_;
  PluginSession plugins_;
  IdVector<ClauseId, std::unique_ptr<Instances>> instances_;  ///< Each is made when first needed.
  Buffer<Literal> bodies_;  ///< The calls of each instance of the current clause, end to end.
  Buffer<uint32_t> order_;
};

}  // namespace

Goal start_goal(const Grammar& grammar, const Input& input) { return {grammar.start, {{0, input.size()}}}; }

GroundProgram solve(const Grammar& grammar, const Input& input, std::span<const Goal> goals, Budget& budget) {
  GroundProgram program(budget);
  for (const Goal& goal : goals) program.intern(goal.predicate, goal.ranges);
  Grounder grounder(grammar, input, program, budget);
  for (uint32_t fact = 0; fact < program.fact_count(); ++fact) grounder.add_steps(FactId{fact});
  assign_well_founded_model(program, budget);
  return program;
}

Truth match(const Grammar& grammar, const Input& input, Budget& budget) {
  const Goal goal = start_goal(grammar, input);
  return solve(grammar, input, {&goal, 1}, budget).truth(FactId{0});
}

}  // namespace rcg::core::boullier
