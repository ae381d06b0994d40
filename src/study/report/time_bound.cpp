// Bounds how often each operation can run: once for each table of its procedure and each result of the
// generators before it, or of the last merge. Both are counted in free positions, each a factor of n.
#include "study/report/time_bound.hpp"

#include <bit>
#include <set>

#include "compiling/for_machine/planner.hpp"

namespace rcg::core {
namespace {

/// How many tables a procedure can have.
struct Demand {
  bool is_called = false;
  uint64_t free_inputs = 0;  ///< The others have only a fixed number of values.
  uint32_t degree = 0;

  bool operator==(const Demand&) const = default;
};

/// A way through a procedure, as far as `op`.
struct Path {
  uint32_t op;
  uint64_t free_inputs;  ///< Less those that were found equal to another.
  uint32_t generated = 0;
  bool has_branched = false;
};

class Counter {
 public:
  Counter(const Compiled& compiled, Budget& budget)
      : compiled_(compiled),
        planner_(compiled, compiled.for_matching(compiled.grammar->start), Purpose::whole_input, budget),
        program_(planner_.program()) {}

  TimeBound count() && {
    pending_.insert(planner_.plan_all(planner_.root(), all_known(1)));
    demands_.resize(program_.procedures.size());
    while (!pending_.empty()) visit(pending_.extract(pending_.begin()).value());
    return bound_;
  }

 private:
  uint32_t free_results(const Op& op) const {
    switch (op.code) {
      case Code::enumerate: return op.a.reg == op.b.reg ? 0 : 1;
      case Code::run_forward:
      case Code::run_backward: return program_.runs[op.run()].term.max == unbounded ? 1 : 0;
      case Code::automaton_scan: return is_short(program_.automata[op.automaton()].predicate, 0) ? 0 : 1;
      case Code::call: {
        const Procedure& callee = program_.procedures[op.procedure()];
        uint32_t count = op.outputs;
        for (uint32_t k = 0; count > 0 && 2 * k < callee.inputs + callee.outputs; ++k)
          count -= (callee.mode >> 2 * k & 3) != 3 &&
                           (is_short(callee.predicate, k) || (k == 0 && callee.reach != unbounded))
                       ? 1
                       : 0;
        return count;
      }
      case Code::plugin_solve: {
        const DeclaredSolver& solver =
            compiled_.grammar->predicates[op.predicate()].external->solvers[op.solver()];
        return solver.yield == Yield::one ? 0 : op.outputs - std::popcount(solver.known);
      }
      default: return 0;
    }
  }

  bool is_short(PredicateId predicate, uint32_t argument) const {
    return compiled_.facts.lengths[compiled_.facts.slot(predicate, argument)].max != unbounded;
  }

  /// A recursive call can move any position that it does not hand on untouched.
  void demand(const Procedure& caller, const Demand& own, const Op& call, const Path& path, uint32_t degree) {
    const Procedure& callee = program_.procedures[call.procedure()];
    const Facts& facts = compiled_.facts;
    const bool recurs =
        !caller.is_entrance && facts.component(callee.predicate) == facts.component(caller.predicate);
    Demand wider = demands_[call.procedure()];
    wider.is_called = true;
    for (uint32_t k = 0; k < call.count; ++k) {
      const Operand operand = program_.list(call)[k];
      if (operand.reg < first_register) continue;
      const uint32_t input = operand.reg - first_register;
      const bool is_free = input < caller.inputs
                               ? (own.free_inputs >> input & 1) != 0 || (recurs && operand.offset != 0)
                               : recurs || path.has_branched || own.free_inputs != 0;
      if (is_free) wider.free_inputs |= uint64_t{1} << k;
    }
    wider.degree = std::max(wider.degree, recurs ? call.count : degree);
    if (std::exchange(demands_[call.procedure()], wider) != wider) pending_.insert(call.procedure());
  }

  void visit(uint32_t id) {
    const Procedure& procedure = program_.procedures[id];
    const Demand own = demands_[id];
    for (std::vector<Path> paths{{procedure.entry, own.free_inputs}}; !paths.empty();) {
      Path path = paths.back();
      paths.pop_back();
      planner_.context().budget().tick(8);
      const Op& op = program_.ops[path.op];
      if (op.code == Code::fail) continue;
      const uint32_t before =
          std::min<uint32_t>(own.degree, std::popcount(path.free_inputs)) + path.generated;
      if (op.code == Code::call) demand(procedure, own, op, path, before);
      if (before + free_results(op) > bound_.exponent && op.code != Code::fork)
        bound_ = {before + free_results(op), program_.clauses[path.op]};

      path.generated += free_results(op);
      path.has_branched |= free_results(op) > 0;
      if (op.code == Code::merge) path.generated = std::min(path.generated, op.count);
      if (op.code == Code::equal && op.b.reg - first_register < procedure.inputs)
        path.free_inputs &= ~(uint64_t{1} << (op.b.reg - first_register));
      for (uint32_t k = 0; k < (op.code == Code::fork ? op.count : 1); ++k) {
        path.op = op.code == Code::fork ? program_.branches[op.list + k].op : op.next;
        paths.push_back(path);
      }
    }
  }

  const Compiled& compiled_;
  Planner planner_;
  const Program& program_;
  std::vector<Demand> demands_;
  std::set<uint32_t> pending_;
  TimeBound bound_;
};

}  // namespace

TimeBound time_bound(const Compiled& compiled, Budget& budget) {
  TimeBound bound = Counter(compiled, budget).count();
  if (bound.clause == none<ClauseId> || number(bound.clause) < compiled.written->clauses.size()) return bound;
  // A twin, or a part of a factored clause, has the place of the written one.
  const Place part = compiled.grammar->clauses[bound.clause].place;
  for (const ClauseId id : compiled.written->clauses.ids()) {
    const Place whole = compiled.written->clauses[id].place;
    const bool has_parts = !compiled.twins.empty() || !compiled.written_order[id].empty();
    if (has_parts && whole.source == part.source && whole.offset == part.offset) return {bound.exponent, id};
  }
  return {bound.exponent};
}

}  // namespace rcg::core
