#include "compiling/for_machine/schedule.hpp"

#include "compiling/plan/choice.hpp"

namespace rcg::core {
namespace {

class Scheduler {
 public:
  Scheduler(Planner& planner, Join& join, const Procedure& procedure, std::vector<Op>& ops)
      : planner_(planner),
        context_(planner.context()),
        facts_(planner.context().facts()),
        join_(join),
        procedure_(procedure),
        ops_(ops),
        same_symbols_(join.same_symbols),
        knowledge_(context_, join, procedure, ops),
        needed_(needed_boundaries(join)),
        called_(join.calls.size()) {}

  int run(ClauseId id) {
    int highest_cost = 0;
    Chooser chooser{context_, join_, knowledge_};
    for (knowledge_.settle();; knowledge_.settle()) {
      if (const std::vector<Boundary> block = beside_inner(); !block.empty()) {
        apply(chooser.best(block, false));
        continue;
      }
      std::vector<Boundary> wanted;
      for (const Boundary boundary : needed_.ids()) {
        if (needed_[boundary] && !knowledge_.knows(boundary)) wanted.push_back(boundary);
      }
      if (wanted.empty()) break;
      const Choice choice = chooser.best(wanted, true);
      highest_cost = std::max(highest_cost, choice.cost);
      if (!choice.is_nearly_free()) make_ready_calls();
      apply(choice);
    }
    make_ready_calls();
    add_answer(id);
    return highest_cost;
  }

 private:
  /// The unknown boundaries that some constraint ties to a known one that no argument shows.
  std::vector<Boundary> beside_inner() {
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

  void set_list(Op& op, const std::vector<Point>& points) {
    std::vector<Operand> operands;
    operands.reserve(points.size());
    for (const Point point : points) operands.push_back(knowledge_.operand(point));
    context_.set_list(op, operands);
  }

  void apply(const Choice& choice) {
    switch (choice.kind) {
      case Choice::Kind::enumerate: return scan(Code::enumerate, {}, choice);
      case Choice::Kind::scan_run: {
        const RunGoal& goal = join_.runs[choice.index];
        scan(context_.filters().scan_code(goal.run, choice.stop, choice.side), Subject::run(goal.run),
             choice);
        knowledge_.assume(goal.span.start + goal.lengths.min, goal.span.end);
        return knowledge_.assume_run(choice.index);
      }
      case Choice::Kind::scan_automaton:
        scan(Code::automaton_scan,
             Subject::automaton(*context_.automaton(join_.calls[choice.index].predicate)), choice);
        return finish_call(choice.index);
      case Choice::Kind::solve: return solve(choice);
      case Choice::Kind::call: return call(choice.index);
    }
  }

  void scan(Code code, Subject subject, const Choice& choice) {
    knowledge_.generate({.code = code,
                         .a = knowledge_.operand(choice.from),
                         .b = knowledge_.operand(choice.limit),
                         .subject = subject,
                         .stop = choice.stop},
                        {&choice.point, 1});
    const auto [low, high] =
        choice.side == Side::first ? Span{choice.from, choice.limit} : Span{choice.limit, choice.from};
    knowledge_.assume(low, choice.point);
    knowledge_.assume(choice.point, high);
  }

  void solve(const Choice& choice) {
    const CallGoal& goal = join_.calls[choice.index];
    const std::vector<Point> points = points_of(goal.arguments, ~Mode{0});
    std::vector<Point> given = points;
    for (size_t k = 0; k < given.size(); ++k) {
      if (!knowledge_.knows(given[k]))
        given[k] = knowledge_.bound(given[k], k % 2 == 0 ? Direction::down : Direction::up);
    }
    Op op{.code = Code::plugin_solve, .subject = Subject::predicate(goal.predicate, choice.solver)};
    set_list(op, given);
    knowledge_.generate(op, points);
    add_leaf(goal);
    finish_call(choice.index);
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
    if (facts_.predicates[goal.predicate].peeled == 0 || procedure_.traced ||
        knowledge_.knows(goal.arguments[0]))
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

  void call(uint32_t index) {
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
    op.subject = Subject::procedure(
        procedure_.traced && !outputs.empty()
            ? planner_.traced(goal.predicate, mode)
            : planner_.procedure(goal.predicate, mode, goal.recorded && !goal.negated, reach));
    set_list(op, points_of(goal.arguments, mode));
    outputs.empty() ? ops_.push_back(op) : knowledge_.generate(op, outputs);
    if (reach != unbounded) knowledge_.assume(goal.arguments[0].end, goal.arguments[0].start + reach);
    if (goal.negated) add_leaf(goal);
    finish_call(index);
  }

  void add_leaf(const CallGoal& goal) {
    if (!goal.recorded) return;
    Op op{.code = Code::leaf, .negated = goal.negated, .subject = Subject::predicate(goal.predicate)};
    set_list(op, points_of(goal.arguments, ~Mode{0}));
    ops_.push_back(op);
  }

  void finish_call(uint32_t index) {
    context_.budget().tick(32);
    called_[index] = true;
    if (join_.calls[index].recorded) call_order_.push_back(index);
    knowledge_.assume_call(index);
  }

  /// Lower goes first: what needs no table, then what ends, and last what may become a jump.
  int rank(const CallGoal& goal) {
    if (context_.grammar().predicates[goal.predicate].external) return 0;
    if (facts_.predicates[goal.predicate].regular_size > 0) return 1;
    if (facts_.component(goal.predicate) != facts_.component(procedure_.predicate)) return 2;
    return goal.negated ? 3 : 4;
  }

  void make_ready_calls() {
    std::vector<std::pair<int, uint32_t>> ready;
    for (uint32_t index = 0; index < join_.calls.size(); ++index) {
      const CallGoal& goal = join_.calls[index];
      if (!called_[index] && mode_of(goal, knowledge_) == all_known(size32(goal.arguments)))
        ready.emplace_back(rank(goal), index);
    }
    std::sort(ready.begin(), ready.end());
    for (const auto& entry : ready) test_empty_pattern(join_.calls[entry.second]);
    for (const auto& entry : ready) test(entry.second);
  }

  void test_empty_pattern(const CallGoal& goal) {
    const uint32_t arity = size32(goal.arguments);
    if (goal.negated || procedure_.traced || !knowledge_.has_branched() || arity < 2 ||
        arity > max_pattern_arity || !goal.equations.empty())
      return;
    const uint64_t patterns = facts_.predicates[goal.predicate].empty_patterns;
    if ((patterns_within_bounds(facts_, goal.predicate, arity) & ~patterns) == 0) return;
    Op op{.code = Code::empty_pattern,
          .subject = Subject::constant(context_.constant(static_cast<int64_t>(patterns)))};
    set_list(op, points_of(goal.arguments, ~Mode{0}));
    ops_.push_back(op);
  }

  void test(uint32_t index) {
    const CallGoal& goal = join_.calls[index];
    const bool needs_node = goal.recorded && !goal.negated;
    if (const auto& external = context_.grammar().predicates[goal.predicate].external) {
      Op op{
          .code = Code::plugin_test, .negated = goal.negated, .subject = Subject::predicate(goal.predicate)};
      set_list(op, points_of(goal.arguments, ~Mode{0}));
      if (goal.negated || !external->lengths_decide || !context_.tuning().lengths || procedure_.traced)
        ops_.push_back(op);
    } else if (const std::optional<uint32_t> automaton =
                   needs_node ? std::nullopt : context_.automaton(goal.predicate)) {
      ops_.push_back({.code = Code::automaton_test,
                      .negated = goal.negated,
                      .a = knowledge_.operand(goal.arguments[0].start),
                      .b = knowledge_.operand(goal.arguments[0].end),
                      .subject = Subject::automaton(*automaton)});
    } else if (!(goal.recorded && goal.negated && facts_.predicates[goal.predicate].may_loop)) {
      return call(index);
    }
    // A negation that may loop is only a leaf here: the well-founded model of the chart decides it.
    add_leaf(goal);
    finish_call(index);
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
  PlanContext& context_;
  const Facts& facts_;
  Join& join_;
  const Procedure& procedure_;
  std::vector<Op>& ops_;
  std::vector<std::vector<Point>> same_symbols_;
  Knowledge knowledge_;
  IdVector<Boundary, bool> needed_;
  std::vector<bool> called_;
  std::vector<uint32_t> call_order_;
};

}  // namespace

std::optional<int> schedule(Planner& planner, const Clause& clause, ClauseId id, const Procedure& procedure,
                            std::vector<Op>& ops) {
  std::optional<Join> join = make_join(planner.context(), clause, procedure);
  return join ? std::optional(Scheduler(planner, *join, procedure, ops).run(id)) : std::nullopt;
}

}  // namespace rcg::core
