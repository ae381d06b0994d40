#include "compiling/for_machine/tracing.hpp"

namespace rcg::core {
namespace {

/// The note for an operation that is no call, if it needs one.
std::optional<Op> note_before(Planner& planner, ClauseId clause, const Procedure& procedure, const Op& op) {
  const auto note = [&](Site::Kind kind, Operand at, Operand limit = {}) {
    const bool reads_a_run = kind == Site::Kind::symbol || kind == Site::Kind::run;
    const Site site{.kind = kind,
                    .clause = clause,
                    .run = reads_a_run ? op.run() : 0,
                    .offset = kind == Site::Kind::symbol ? op.offset_in_run() : 0};
    return Op{.code = Code::note, .a = at, .b = limit, .subject = Subject::site(planner.site(site))};
  };
  const Operand head_start{procedure.inputs > 0 ? procedure.first_input() : zero_register, 0};
  switch (op.code) {
    case Code::admits: return note(Site::Kind::symbol, op.a);
    case Code::same_symbol: return note(Site::Kind::same_symbol, op.b, op.a);
    case Code::run_test:
    case Code::run_forward:
    case Code::skip_forward: return note(Site::Kind::run, op.a, op.b);
    case Code::at_most: return note(Site::Kind::fit, {op.a.reg == end_register ? op.b.reg : op.a.reg, 0});
    case Code::equal:
    case Code::sum_is_zero:
    case Code::sum_at_most_zero: return note(Site::Kind::fit, head_start);
    default: return std::nullopt;
  }
}

/// The note that follows the opposite of a call which only tests, or of a plugin's solver.
std::optional<Op> note_after_opposite(Planner& planner, ClauseId clause, const Op& op) {
  if (op.code != Code::plugin_test && op.code != Code::plugin_solve &&
      (op.code != Code::call || op.outputs > 0))
    return std::nullopt;
  const Site::Kind kind = op.code == Code::plugin_solve ? Site::Kind::solver
                          : op.negated                  ? Site::Kind::negation
                                                        : Site::Kind::call;
  const PredicateId predicate =
      op.code == Code::call ? planner.program().procedures[op.procedure()].predicate : op.predicate();
  Op note{.code = Code::note,
          .subject = Subject::site(planner.site({.kind = kind, .clause = clause, .predicate = predicate}))};
  const std::span<const Operand> list = planner.program().list(op);
  std::vector<Operand> ends(list.begin(), list.end());
  if (op.expects) ends.push_back(op.b);
  if (op.code == Code::plugin_solve) {
    // An unknown end holds only a bound, so it is shown where its range starts, and the same for a start.
    const Mode known = planner.context().grammar().predicates[predicate].external->solvers[op.solver()].known;
    for (size_t k = 0; k < ends.size(); ++k) {
      if ((known >> k & 1) == 0) ends[k] = ends[k ^ 1];
    }
  }
  planner.context().set_list(note, ends);
  return note;
}

}  // namespace

std::vector<std::vector<Op>> add_notes(Planner& planner, ClauseId clause, const Procedure& procedure,
                                       const std::vector<Op>& plan) {
  std::vector<std::vector<Op>> plans;
  std::vector<Op> main;
  Charge charge(planner.context().budget());
  for (const Op& op : plan) {
    planner.context().budget().tick(4);
    charge.add(4 * sizeof(Op));
    if (const std::optional<Op> note = note_before(planner, clause, procedure, op)) main.push_back(*note);
    if (const std::optional<Op> note = note_after_opposite(planner, clause, op)) {
      planner.context().budget().tick(main.size());
      charge.add(2 * main.size() * sizeof(Op));
      Op opposite = op;
      opposite.negated = !op.negated;
      plans.push_back(main);
      plans.back().insert(plans.back().end(), {opposite, *note});
    }
    main.push_back(op);
  }
  plans.push_back(std::move(main));
  return plans;
}

}  // namespace rcg::core
