#include "compiling/for_machine/clause_planner.hpp"

#include "compiling/plan/scheduler.hpp"

namespace rcg::core {
namespace {

class ClausePlanner : public Scheduler {
 public:
  ClausePlanner(Planner& planner, Join& join, const Procedure& procedure, std::vector<Op>& ops)
      : Scheduler(planner.context(), join, procedure, ops),
        planner_(planner),
        facts_(planner.context().facts()),
        ops_(ops),
        same_symbols_(join.same_symbols) {}

  void run(ClauseId id) {
    schedule();
    add_answer(id);
  }

 private:
  /// The unknown boundaries that some constraint ties to a known one that no argument shows.
  std::vector<Boundary> urgent_boundaries() override {
    std::vector<Boundary> found;
    if (!procedure_.recorded) return found;
    const auto is_inner = [&](Point point) {
      return knowledge_.knows(point) && !join_.visible[point.boundary];
    };
    const auto add = [&](Point point) {
      if (!knowledge_.knows(point) && std::find(found.begin(), found.end(), point.boundary) == found.end())
        found.push_back(point.boundary);
    };
    for (const Boundary boundary : needed_.ids()) {
      if (!is_inner({boundary, 0})) continue;
      for (const Direction direction : {Direction::up, Direction::down}) {
        for (const Point point : join_.distances.bounds(boundary, direction, needed_)) add(point);
      }
    }
    for (const std::vector<Point>& group : same_symbols_) {
      if (std::any_of(group.begin(), group.end(), is_inner)) std::for_each(group.begin(), group.end(), add);
    }
    return found;
  }

  void emit_scan(Op op, const Choice& choice) override { knowledge_.generate(op, {&choice.point, 1}); }

  void emit_solver(Op op, const Choice& choice, std::span<const Point>) override {
    const uint32_t index = choice.index;
    knowledge_.generate(op, points_of(join_.calls[index].arguments, every_boundary));
    add_leaf(join_.calls[index]);
  }

  // A predicate's calls of itself come only after its automaton has given up.
  bool may_try_pushdown(const CallGoal& goal) const {
    const bool from_outside =
        procedure_.is_entrance || facts_.component(goal.predicate) != facts_.component(procedure_.predicate);
    return from_outside && facts_.predicates[goal.predicate].context_free && facts_.classes.exact() &&
           (goal.negated || !goal.recorded) && context_.tuning().pushdown != Use::never;
  }

  /// A call that peels would go on for as long as the text allows, so it is told how much the clause
  /// can use. Each such length is a procedure of its own, and so only short ones are told.
  uint32_t reach_of(const CallGoal& goal) {
    constexpr int64_t longest_reach = 100;
    if (facts_.predicates[goal.predicate].peeled == 0 || knowledge_.knows(goal.arguments[0]))
      return unbounded;
    const auto [start, end] = goal.arguments[0];
    IdVector<Boundary, bool> stops(needed_.size());
    stops[start.boundary] = true;
    for (const Point limit : join_.distances.bounds(end.boundary, Direction::up, stops)) {
      const int64_t reach = limit.offset + end.offset - start.offset;
      if (reach <= longest_reach && reach < facts_.lengths[facts_.slot(goal.predicate, 0)].max)
        return static_cast<uint32_t>(reach);
    }
    return unbounded;
  }

  void emit_call(uint32_t index) override {
    const CallGoal& goal = join_.calls[index];
    Op op{.code = Code::call, .negated = goal.negated};
    Mode mode = mode_of(goal, knowledge_);
    const std::vector<Point> outputs = points_of(goal.arguments, ~mode);
    if (outputs.empty() && may_try_pushdown(goal)) {
      op.tries_pushdown = true;
      op.a = knowledge_.operand(goal.arguments[0].start);
      op.b = knowledge_.operand(goal.arguments[0].end);
    }
    if (outputs.empty() && facts_.predicates[goal.predicate].left_to_right) {
      op.expects = true;
      op.b = knowledge_.operand(goal.arguments[0].end);
      mode = from_start;
    }
    const uint32_t reach = reach_of(goal);
    op.subject =
        Subject::procedure(planner_.procedure(goal.predicate, mode, goal.recorded && !goal.negated, reach));
    set_list(op, points_of(goal.arguments, mode));
    outputs.empty() ? ops_.push_back(op) : knowledge_.generate(op, outputs);
    if (reach != unbounded) knowledge_.assume(goal.arguments[0].end, goal.arguments[0].start + reach);
    if (goal.negated) add_leaf(goal);
  }

  void add_leaf(const CallGoal& goal) {
    if (!goal.recorded) return;
    Op op{.code = Code::leaf, .negated = goal.negated, .subject = Subject::predicate(goal.predicate)};
    set_list(op, points_of(goal.arguments, every_boundary));
    ops_.push_back(op);
  }

  void note_call(uint32_t index) override {
    if (join_.calls[index].recorded) call_order_.push_back(index);
  }

  /// Tests which of its ranges are empty.
  void prepare_test(uint32_t index) override {
    const CallGoal& goal = join_.calls[index];
    const uint32_t arity = size32(goal.arguments);
    if (goal.negated || !knowledge_.has_branched() || arity < 2 || arity > max_pattern_arity ||
        !goal.equations.empty())
      return;
    const uint64_t patterns = facts_.predicates[goal.predicate].empty_patterns;
    if ((patterns_within_bounds(facts_, goal.predicate, arity) & ~patterns) == 0) return;
    Op op{.code = Code::empty_pattern,
          .subject = Subject::constant(context_.constant(static_cast<int64_t>(patterns)))};
    set_list(op, points_of(goal.arguments, every_boundary));
    ops_.push_back(op);
  }

  void emit_test(uint32_t index) override {
    const CallGoal& goal = join_.calls[index];
    const bool needs_node = goal.recorded && !goal.negated;
    if (context_.grammar().predicates[goal.predicate].external) {
      Op op{
          .code = Code::plugin_test, .negated = goal.negated, .subject = Subject::predicate(goal.predicate)};
      set_list(op, points_of(goal.arguments, every_boundary));
      if (must_ask_plugin(goal)) ops_.push_back(op);
    } else if (const std::optional<uint32_t> automaton =
                   needs_node ? std::nullopt : context_.automaton(goal.predicate)) {
      ops_.push_back({.code = Code::automaton_test,
                      .negated = goal.negated,
                      .a = knowledge_.operand(goal.arguments[0].start),
                      .b = knowledge_.operand(goal.arguments[0].end),
                      .subject = Subject::automaton(*automaton)});
    } else if (!(goal.recorded && goal.negated && facts_.predicates[goal.predicate].may_loop)) {
      return emit_call(index);
    }
    // A negation that may loop is only a leaf here: the well-founded model of the chart decides it.
    add_leaf(goal);
  }

  void add_answer(ClauseId id) {
    Op answer{.code = Code::answer,
              .subject = Subject::reduction(procedure_.recorded ? planner_.reduction(id, call_order_) : 0)};
    const bool follows_a_call = !ops_.empty() && ops_.back().code == Code::call;
    for (size_t k = 0; k < join_.head.size(); ++k) {
      if ((procedure_.mode >> (2 * k + 1) & 1) != 0) continue;
      const Filter follow = context_.filters().follow(facts_.slot(procedure_.predicate, k));
      const Operand end = knowledge_.operand(join_.head[k].end);
      if (answer.guard == Filter::anything) {
        answer.a = end;
        answer.guard = follow;
      } else if (!follows_a_call && follow != Filter::anything) {
        ops_.push_back({.code = Code::filter, .a = end, .guard = follow});
      }
    }
    set_list(answer, points_of(join_.head, ~procedure_.mode));
    ops_.push_back(answer);
  }

  Planner& planner_;
  const Facts& facts_;
  std::vector<Op>& ops_;
  std::vector<std::vector<Point>> same_symbols_;
  std::vector<uint32_t> call_order_;
};

}  // namespace

std::optional<int> plan_join(Planner& planner, const Clause& clause, ClauseId id, const Procedure& procedure,
                             std::vector<Op>& ops) {
  std::optional<Join> join = make_join(planner.context(), clause, procedure);
  if (!join) return std::nullopt;
  ClausePlanner own(planner, *join, procedure, ops);
  own.run(id);
  return own.highest_cost();
}

}  // namespace rcg::core
