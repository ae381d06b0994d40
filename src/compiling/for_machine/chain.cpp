#include "compiling/for_machine/chain.hpp"

#include "compiling/plan/join.hpp"

namespace rcg::core {
namespace {

class ChainPlan {
 public:
  ChainPlan(Planner& planner, const Clause& clause, const Procedure& procedure, std::vector<Op>& ops)
      : planner_(planner),
        context_(planner.context()),
        clause_(clause),
        terms_(clause.arguments[0]),
        slot_(planner.context().facts().slot(clause.predicate, 0)),
        recorded_(procedure.recorded),
        cursor_register_(procedure.first_input() + 1),
        cursor_{procedure.first_input(), 0},
        ops_(ops) {}

  void add_all(ClauseId id) {
    std::vector<uint32_t> order;
    for (size_t at = 0; at < terms_.size(); ++at) {
      const Term& term = terms_[at];
      context_.budget().tick(4);
      if (const std::optional<uint32_t> call = call_for(term)) {
        add_call(clause_.calls[*call].predicate, at);
        next_call_ = *call + 1;
        if (recorded_) order.push_back(*call);
      } else if (is_spelt_out(context_.grammar(), term)) {
        const uint32_t unit = unit_length(context_.grammar(), term);
        for (uint32_t k = 0; k < unit * term.min; ++k, ++cursor_.offset)
          context_.add_symbol_test(term, k % unit, cursor_, ops_);
      } else {
        add_run(at);
      }
    }
    Op answer{.code = Code::answer,
              .a = cursor_,
              .subject = Subject::reduction(recorded_ ? planner_.reduction(id, order) : 0),
              .guard = context_.filters().follow(slot_)};
    context_.set_list(answer, {&cursor_, 1});
    ops_.push_back(answer);
  }

 private:
  // The calls are nearly always in the order of the head, so the search starts at the next one.
  std::optional<uint32_t> call_for(const Term& term) const {
    const std::optional<uint32_t> call = call_of(clause_, term, next_call_);
    if (term.is_variable() && call != next_call_) context_.budget().tick(clause_.calls.size());
    return call;
  }

  Filter stop_after(size_t at) {
    return context_.filters().terms(Side::first, terms_.subspan(at + 1), slot_);
  }

  void advance(Op op) {
    op.a = cursor_;
    op.target = cursor_register_;
    op.outputs = 1;
    ops_.push_back(op);
    cursor_ = {cursor_register_, 0};
  }

  // `S -> S "+" S` accepts no more than it would if its last S could not begin with an S.
  uint32_t callee(PredicateId predicate, size_t at) {
    const bool associates = at + 1 == terms_.size() && is_associative(clause_) && !recorded_ &&
                            !context_.facts().predicates[predicate].may_loop && context_.tuning().association;
    return associates ? planner_.base(predicate) : planner_.procedure(predicate, from_start, recorded_);
  }

  void add_call(PredicateId predicate, size_t at) {
    const Filter guard = context_.filters().start(context_.facts().slot(predicate, 0));
    if (const std::optional<uint32_t> automaton = recorded_ ? std::nullopt : context_.automaton(predicate)) {
      return advance({.code = Code::automaton_scan,
                      .b = {end_register, 0},
                      .subject = Subject::automaton(*automaton),
                      .guard = guard,
                      .stop = stop_after(at)});
    }
    Op call{.code = Code::call, .subject = Subject::procedure(callee(predicate, at)), .guard = guard};
    context_.set_list(call, {&cursor_, 1});
    advance(call);
  }

  /// Whether the end of the term lies at a fixed distance from a boundary of some argument.
  bool ends_visibly(size_t at) const {
    for (const Term& term : terms_.subspan(at + 1)) {
      if (call_for(term)) return true;
      if (!is_spelt_out(context_.grammar(), term)) return false;
    }
    return true;
  }

  void add_run(size_t at) {
    const Term& term = terms_[at];
    const uint32_t run = context_.filters().run(term);
    const Filter stop = stop_after(at);
    advance({.code = context_.filters().scan_code(run, stop, Side::first),
             .is_inner = recorded_ && !ends_visibly(at),
             .b = {end_register, 0},
             .subject = Subject::run(run),
             .guard = !term.is_variable() && term.min > 0 && context_.filters().looks_ahead()
                          ? context_.filters().unit(term, 0)
                          : Filter::anything,
             .stop = stop});
  }

  Planner& planner_;
  PlanContext& context_;
  const Clause& clause_;
  std::span<const Term> terms_;
  uint32_t slot_;
  bool recorded_;
  uint32_t cursor_register_;
  Operand cursor_;
  uint32_t next_call_ = 0;
  std::vector<Op>& ops_;
};

}  // namespace

void plan_chain(Planner& planner, ClauseId clause, const Procedure& procedure, std::vector<Op>& ops) {
  ChainPlan(planner, planner.context().grammar().clauses[clause], procedure, ops).add_all(clause);
}

}  // namespace rcg::core
