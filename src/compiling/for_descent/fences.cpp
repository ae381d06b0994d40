#include "compiling/for_descent/fences.hpp"

namespace rcg::core {
namespace {

class FencePlanner {
 public:
  FencePlanner(ClausePlan& plan, const OpenRange& reading)
      : plan_(plan), writer_(plan.writer), context_(writer_.script().context), reading_(reading) {}

  std::optional<Fence> run(Ceiling ceiling) {
    if (has_one_end()) return std::nullopt;
    for (uint32_t index = 0; index < plan_.join.calls.size(); ++index) {
      context_.budget().tick(32);
      if (index != reading_.call && !plan_.is_called[index]) consider(index);
    }
    const bool reader_is_guard = add_product();
    if (fence_.guards.empty()) return std::nullopt;
    fence_.from = plan_.knowledge.operand(reading_.span.start);
    fence_.to = plan_.knowledge.operand(reading_.limit);
    // To search with a reader that recurs would read each level again and again. Its ends come longest first,
    // so all but the first few are spared their tests anyway.
    fence_.ceiling = {ceiling.is_within_limit, reading_.recurs ? 0 : plan_.knowledge.new_registers(1)};
    fence_.run = reading_.run;
    if (reading_.call != none<uint32_t> && !reader_is_guard && !reading_.recurs) {
      fence_.reader = writer_.routine(unit_of(plan_.join.calls[reading_.call].predicate), from_start,
                                      Aim::recognise, {reading_.stop, reading_.stop});
    }
    return std::move(fence_);
  }

 private:
  const Automaton& automaton(uint32_t id) const { return context_.program().automata[id]; }

  bool has_one_end() {
    const Facts& facts = context_.facts();
    if (reading_.call == none<uint32_t> || !facts.has_contents) return false;
    const uint32_t slot = facts.slot(plan_.join.calls[reading_.call].predicate, 0);
    return !overlap(facts.contents[slot], context_.filters().bits(reading_.stop));
  }

  /// A test can be a guard if all that it lacks is the end of its last range, and the reading ends no later.
  void consider(uint32_t index) {
    const CallGoal& call = plan_.join.calls[index];
    if (call.arguments.empty() || context_.grammar().predicates[call.predicate].external) return;
    const size_t last = call.arguments.size() - 1;
    const Span span = call.arguments[last];
    if (mode_of(call, plan_.knowledge) != all_known(size32(call.arguments)) >> 1) return;
    const bool is_direct = span.end.boundary == reading_.span.end.boundary;
    if (!is_direct && !plan_.join.distances.implies(reading_.span.end, span.end)) return;
    const int64_t offset = is_direct ? span.end.offset - reading_.span.end.offset : 0;
    if (std::abs(offset) > INT16_MAX) return;
    Fence::Guard guard{.start = plan_.knowledge.operand(span.start), .offset = static_cast<int32_t>(offset)};
    std::vector<Point> points = points_of(call.arguments, ~Mode{0});
    points.back() = span.start;
    guard.ranges = plan_.operands(points);

    if (const std::optional<uint32_t> own =
            reading_.recurs ? std::nullopt : writer_.rules().automaton(call.predicate)) {
      const PredicateId twin = context_.compiled().for_matching(call.predicate);
      if (context_.facts().lengths[context_.facts().slot(twin, 0)].max != unbounded) return;
      if (span.start == reading_.span.start && span.end == reading_.span.end)
        return same_range_.emplace_back(index, *own), void();
      if (add_automaton(guard, {{{index, *own}}})) fence_.guards.push_back(std::move(guard));
    } else if (writer_.open_ends().fences(call.predicate, call.negated, last)) {
      guard.goal.op = {.code = Code::call,
                       .negated = call.negated,
                       .list = guard.ranges.list,
                       .count = guard.ranges.count};
      if (plan_.passed[index] == 0) plan_.passed[index] = plan_.knowledge.new_registers(1);
      guard.goal.passed = plan_.passed[index];
      aim_test(plan_, index, Aim::recognise, Filter::anything, guard.goal);
      guard.denials.emplace_back(call.predicate, none<uint32_t>);
      fence_.guards.push_back(std::move(guard));
    }
  }

  /// Each call comes with its automaton. False if their product is too large, or never dies.
  bool add_automaton(Fence::Guard& guard, std::span<const std::pair<uint32_t, uint32_t>> calls) {
    std::vector<Condition> conditions;
    for (const auto& [index, own] : calls) {
      const CallGoal& call = plan_.join.calls[index];
      conditions.push_back({&automaton(own), call.negated});
      if (call.negated) guard.denials.emplace_back(call.predicate, own);
    }
    std::optional<Automaton> product = intersection(conditions, context_.budget());
    if (!product) return false;
    bool dies = false;
    for (size_t cell = product->universal + product->width; cell < product->table.size(); ++cell)
      dies = dies || (cell % product->width != 0 && product->table[cell] == Automaton::dead);
    if (dies) guard.automaton = context_.automata().add(std::move(*product));
    return dies;
  }

  /// `Char* - (Char* "]]>" Char*)` dies only as a whole. Returns whether the reader is among the guards.
  bool add_product() {
    if ((same_range_.empty() && fence_.guards.empty()) || reading_.recurs) return false;
    const std::optional<uint32_t> reader =
        reading_.call != none<uint32_t> ? writer_.rules().automaton(plan_.join.calls[reading_.call].predicate)
                                        : std::nullopt;
    if (reader) same_range_.emplace_back(reading_.call, *reader);
    const std::array ends{reading_.span.start, reading_.span.start};
    Fence::Guard guard{.start = plan_.knowledge.operand(reading_.span.start), .ranges = plan_.operands(ends)};
    if (same_range_.empty() || !add_automaton(guard, same_range_)) return false;
    fence_.guards.insert(fence_.guards.begin(), std::move(guard));
    return reader.has_value();
  }

  ClausePlan& plan_;
  ScriptWriter& writer_;
  PlanContext& context_;
  const OpenRange& reading_;
  Fence fence_;
  std::vector<std::pair<uint32_t, uint32_t>> same_range_;  ///< The regular tests of the reading's own range.
};

}  // namespace

std::optional<Fence> plan_fence(ClausePlan& plan, const OpenRange& reading, Ceiling ceiling) {
  return FencePlanner(plan, reading).run(ceiling);
}

std::optional<Choice> fenced_enumeration(ClausePlan& plan) {
  for (const CallGoal& call : plan.join.calls) {
    const uint32_t arity = size32(call.arguments);
    if (!call.negated || arity == 0 || mode_of(call, plan.knowledge) != all_known(arity) >> 1 ||
        !plan.writer.open_ends().fences(call.predicate, true, arity - 1))
      continue;
    Choice choice{.cost = Choice::guessing, .point = call.arguments.back().end};
    choice.from = plan.knowledge.bound(choice.point, Direction::down);
    choice.limit = plan.knowledge.bound(choice.point, Direction::up);
    return choice;
  }
  return std::nullopt;
}

void aim_test(ClausePlan& plan, uint32_t call, Aim aim, Filter stop, Goal& goal) {
  const UnitId unit = unit_of(plan.join.calls[call].predicate);
  const uint32_t arity = plan.writer.rules()[unit].arity;
  goal.op.expects = plan.writer.tests_by_ends(unit, aim);
  goal.bounded = none<uint32_t>;
  goal.routine = plan.writer.routine(unit, all_known(arity) >> (goal.op.expects ? 1 : 0), aim, {stop, stop});
}

}  // namespace rcg::core
