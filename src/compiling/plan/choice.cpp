// The costs put reading from left to right first, since only that has Follow to help it, and since
// most grammars are written for it.
#include "compiling/plan/choice.hpp"

#include <bit>
#include <cmath>
#include <set>

namespace rcg::core {
namespace {

constexpr int skip_cost = 2;
constexpr int peeling_cost = 25;
constexpr int call_cost = 30;
constexpr int run_cost = 40;
constexpr int optional_run_cost = Choice::guessing;
constexpr int backward_surcharge = 15;
constexpr int further_range_surcharge = 12;
constexpr int search_cost = 60;
constexpr int tested_enumeration_cost = 70;
constexpr int widest_window_cost = 85;
constexpr int blind_enumeration_cost = 100;
constexpr std::array<int, 3> solver_costs{1, 20, 80};

int cost_of_width(int64_t width) {
  return width <= 0 ? 0 : std::min(widest_window_cost, 12 + static_cast<int>(10 * std::log2(width + 1)));
}

class Search {
 public:
  Search(const Chooser& chooser, const std::vector<Boundary>& wanted)
      : context_(chooser.context), join_(chooser.join), knowledge_(chooser.knowledge), wanted_(wanted) {}

  const std::optional<Choice>& best() const { return best_; }

  void consider_run(uint32_t index) {
    const RunGoal& goal = join_.runs[index];
    if (knowledge_.knows(goal.span.start) == knowledge_.knows(goal.span.end)) return;
    Choice choice = scan(Choice::Kind::scan_run, index, goal.span);
    if (std::find(wanted_.begin(), wanted_.end(), choice.point.boundary) == wanted_.end()) return;
    const Code code = context_.filters().scan_code(goal.run, choice.stop, choice.side);
    const int surcharge = choice.side == Side::first ? 0 : backward_surcharge;
    if (code == Code::skip_forward || code == Code::skip_backward) {
      choice.cost = skip_cost + (surcharge > 0 ? 1 : 0);
    } else if (goal.is_optional && goal.lengths.max != unbounded) {
      return;
    } else {
      const bool bounded = goal.lengths.max != unbounded;
      choice.cost = std::min((goal.is_optional ? optional_run_cost : run_cost) + surcharge,
                             bounded ? cost_of_width(goal.lengths.max - goal.lengths.min) : INT32_MAX);
    }
    offer(choice);
  }

  void consider_call(uint32_t index) {
    context_.budget().tick(8);
    const CallGoal& call = join_.calls[index];
    const Mode mode = mode_of(call, knowledge_);
    if (call.negated || mode == all_known(size32(call.arguments))) return;
    if (const auto& external = context_.grammar().predicates[call.predicate].external) {
      for (uint32_t solver = 0; solver < external->solvers.size(); ++solver) {
        const DeclaredSolver& declared = external->solvers[solver];
        if ((declared.known & ~mode) != 0) continue;
        // A solver that finds again what is known already gives more results than are needed.
        int cost = solver_costs[number(declared.yield)] + (declared.known == mode ? 0 : 5);
        if (declared.yield != Yield::one) cost = std::max(cost, cost_of_search(call));
        offer({.cost = cost, .kind = Choice::Kind::solve, .index = index, .solver = solver});
      }
      return;
    }
    if (captures_anything(context_.grammar(), call.predicate)) return;
    const std::optional<int> cost = cost_of_call(call);
    if (!cost || (best_ && best_->cost <= *cost)) return;
    Choice choice{.kind = Choice::Kind::call, .index = index};
    if (!call.recorded && mode == from_start && context_.automaton(call.predicate)) {
      choice = scan(Choice::Kind::scan_automaton, index, call.arguments[0]);
    }
    choice.cost = *cost;
    offer(choice);
  }

  void consider_enumeration(Boundary boundary) {
    context_.budget().tick(join_.symbols.size() + 4 * join_.calls.size());
    Choice choice{.point = {boundary, 0}};
    choice.from = knowledge_.bound(choice.point, Direction::down);
    choice.limit = knowledge_.bound(choice.point, Direction::up);
    choice.cost = is_tested(boundary) ? tested_enumeration_cost
                                      : blind_enumeration_cost - (starts_a_call(boundary) ? 1 : 0);
    Choice window = narrowest_window(boundary);
    if (window.cost > 0 && window.cost < widest_window_cost)
      window.cost = cost_of_opening(boundary, window.cost);
    offer(window.cost < choice.cost ? window : choice);
  }

 private:
  void offer(const Choice& choice) {
    if (!best_ || choice.cost < best_->cost) best_ = choice;
  }

  /// A solver has to search for a range that is loose at both ends, however few it finds.
  int cost_of_search(const CallGoal& call) const {
    int cost = 0;
    for (const Span span : call.arguments) {
      if (knowledge_.knows(span.start) || knowledge_.knows(span.end)) continue;
      cost = std::max(cost, std::min(search_cost, narrowest_window(span.start.boundary).cost) - 1);
    }
    return cost;
  }

  /// A short enumeration comes before all others if it lets a call read its ranges in one pass: that
  /// call then finds the other ends, which would each have multiplied the cost.
  int cost_of_opening(Boundary boundary, int window_cost) const {
    int cost = std::max(window_cost, call_cost - 1);
    for (const CallGoal& call : join_.calls) {
      const Mode missing = context_.facts().predicates[call.predicate].peeled & ~mode_of(call, knowledge_);
      for (Mode rest = call.negated ? 0 : missing; rest != 0; rest &= rest - 1) {
        const Span span = call.arguments[std::countr_zero(rest) / 2];
        if ((std::countr_zero(rest) % 2 == 0 ? span.start : span.end).boundary == boundary)
          cost = std::min(cost, peeling_cost + std::min(3, std::popcount(missing)));
      }
    }
    return cost;
  }

  /// The enumeration between two known points at a fixed distance, if there are such.
  Choice narrowest_window(Boundary boundary) const {
    Choice choice{.cost = blind_enumeration_cost, .point = {boundary, 0}};
    const std::vector<Point> highs = join_.distances.bounds(boundary, Direction::up, knowledge_.known());
    for (const Point low : join_.distances.bounds(boundary, Direction::down, knowledge_.known())) {
      for (const Point high : highs) {
        if (low.boundary != high.boundary || cost_of_width(high.offset - low.offset) >= choice.cost) continue;
        choice.cost = cost_of_width(high.offset - low.offset);
        choice.from = low;
        choice.limit = high;
      }
    }
    return choice;
  }

  bool is_tested(Boundary boundary) const {
    return std::any_of(join_.symbols.begin(), join_.symbols.end(), [&](const SymbolGoal& goal) {
      return goal.source == SymbolGoal::Source::term && goal.at.boundary == boundary;
    });
  }

  bool starts_a_call(Boundary boundary) const {
    return std::any_of(join_.calls.begin(), join_.calls.end(), [&](const CallGoal& call) {
      return std::any_of(call.arguments.begin(), call.arguments.end(),
                         [&](Span span) { return span.start.boundary == boundary; });
    });
  }

  /// Nothing if a range is loose at both ends, or if two unknown ends are one: the callee would then
  /// find far more than the clause can use, and trying each position first is the safer way.
  std::optional<int> cost_of_call(const CallGoal& call) const {
    std::set<Boundary> unknowns;
    int cost = call_cost;
    bool reads_backward = false;
    for (const Span span : call.arguments) {
      if (knowledge_.knows(span)) continue;
      const bool from_left = knowledge_.knows(span.start);
      if (!from_left && !knowledge_.knows(span.end)) return std::nullopt;
      if (!unknowns.insert((from_left ? span.end : span.start).boundary).second) return std::nullopt;
      reads_backward = reads_backward || !from_left;
    }
    const Mode peeled = context_.facts().predicates[call.predicate].peeled;
    if (peeled != 0 && (peeled & ~mode_of(call, knowledge_)) == 0) return peeling_cost;
    const size_t tied = std::min(call.equations.size(), unknowns.size() - 1);
    cost += static_cast<int>(unknowns.size() - 1 - tied) * further_range_surcharge +
            (reads_backward ? backward_surcharge : 0);
    return std::min(cost, blind_enumeration_cost - 5);
  }

  Choice scan(Choice::Kind kind, uint32_t index, Span span) {
    context_.budget().tick(join_.symbols.size());
    const bool forward = knowledge_.knows(span.start);
    Choice choice{.kind = kind,
                  .index = index,
                  .point = forward ? span.end : span.start,
                  .from = forward ? span.start : span.end,
                  .side = forward ? Side::first : Side::last};
    // A scan may always stop at its limit, so a goal that an empty range meets is of use only if the
    // limit is where that range would be empty.
    std::optional<Point> limit;
    for (const SymbolGoal& goal : join_.symbols) {
      if (goal.at != (forward ? choice.point : choice.point + -1)) continue;
      if (goal.unless_empty) {
        const auto [near, far] =
            forward ? *goal.unless_empty : Span{goal.unless_empty->end, goal.unless_empty->start};
        if (near != choice.point || !knowledge_.knows(far) || (limit && *limit != far)) continue;
        limit = far;
      }
      choice.stop = context_.filters().both(choice.stop, goal.filter);
    }
    choice.limit = limit ? *limit : knowledge_.bound(choice.point, forward ? Direction::up : Direction::down);
    return choice;
  }

  PlanContext& context_;
  Join& join_;
  Knowledge& knowledge_;
  const std::vector<Boundary>& wanted_;
  std::optional<Choice> best_;
};

}  // namespace

Mode mode_of(const CallGoal& call, const Knowledge& knowledge) {
  Mode mode = 0;
  for (size_t k = 0; k < call.arguments.size(); ++k) {
    if (knowledge.knows(call.arguments[k].start)) mode |= Mode{1} << 2 * k;
    if (knowledge.knows(call.arguments[k].end)) mode |= Mode{2} << 2 * k;
  }
  return mode;
}

Choice Chooser::best(const std::vector<Boundary>& wanted, bool allow_calls) {
  // Weighing an enumeration takes a search of the clause, so a huge clause gets only a few weighed.
  constexpr size_t most_enumerations = 24;
  Search search(*this, wanted);
  context.budget().tick(join.runs.size());
  for (uint32_t run = 0; run < join.runs.size(); ++run) search.consider_run(run);
  for (uint32_t call = 0; allow_calls && call < join.calls.size(); ++call) search.consider_call(call);
  if (wanted.size() <= most_enumerations || !search.best() || search.best()->cost > call_cost) {
    for (size_t k = 0; k < std::min(wanted.size(), most_enumerations); ++k)
      search.consider_enumeration(wanted[k]);
  }
  return *search.best();
}

bool captures_anything(const Grammar& grammar, PredicateId id) {
  const Predicate& predicate = grammar.predicates[id];
  if (predicate.view != View::capture || predicate.clauses.size() != 1) return false;
  const Clause& clause = grammar.clauses[predicate.clauses[0]];
  return clause.calls.empty() && clause.arguments[0] == Argument{Term::variable(0)};
}

}  // namespace rcg::core
