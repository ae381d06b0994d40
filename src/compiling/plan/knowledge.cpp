#include "compiling/plan/knowledge.hpp"

namespace rcg::core {
namespace {

constexpr Point input_start{Boundary::input_start, 0};
constexpr Point input_end{Boundary::input_end, 0};

// No two positions are further apart than this, so cutting an offset down changes no comparison.
int32_t narrow(int64_t offset) {
  return static_cast<int32_t>(std::clamp<int64_t>(offset, -INT32_MAX, INT32_MAX));
}

}  // namespace

Knowledge::Knowledge(PlanContext& context, Join& join, const Procedure& procedure, std::vector<Op>& ops)
    : context_(context),
      join_(join),
      head_(procedure.predicate),
      ops_(ops),
      known_(join.visible.size()),
      locations_(join.visible.size()),
      next_register_(procedure.first_input()),
      established_(join.visible.size(), context.budget()),
      symbol_done_(join.symbols.size()),
      run_done_(join.runs.size()),
      call_done_(join.calls.size()),
      same_as_(join.same_symbols.size()) {
  locate(input_start, zero_register);
  locate(input_end, end_register);
  for (size_t k = 0; k < join.head.size(); ++k) {
    const Mode own = procedure.mode >> 2 * k & 3;
    if ((own & 1) != 0) locate(join.head[k].start, next_register_++);
    if ((own & 2) != 0) locate(join.head[k].end, next_register_++);
    if (own == 3) assume(join.head[k].start, join.head[k].end);
  }
  for (const CallGoal& call : join.calls)
    open_equations_.insert(open_equations_.end(), call.equations.begin(), call.equations.end());
}

Operand Knowledge::operand(Point point) const {
  RCG_ASSERT(knows(point));
  const Location location = locations_[point.boundary];
  return {location.reg, narrow(location.offset + point.offset)};
}

void Knowledge::locate(Point point, uint32_t reg) {
  assume(input_start, point);
  assume(point, input_end);
  if (knows(point)) return ops_.push_back({.code = Code::equal, .a = operand(point), .b = {reg, 0}});
  known_[point.boundary] = true;
  locations_[point.boundary] = {reg, -point.offset};
  fresh_.push_back(point.boundary);
}

void Knowledge::alias(Boundary boundary, Point value) {
  known_[boundary] = true;
  locations_[boundary] = {locations_[value.boundary].reg, locations_[value.boundary].offset + value.offset};
  assume({boundary, 0}, value);
  assume(value, {boundary, 0});
  fresh_.push_back(boundary);
}

void Knowledge::generate(Op op, std::span<const Point> points) {
  op.target = next_register_;
  op.outputs = size32(points);
  op.is_inner = points.size() == 1 && !join_.visible[points[0].boundary];
  ops_.push_back(op);
  for (const Point point : points) locate(point, next_register_++);
  has_branched_ = has_branched_ ||
                  (is_generator(op.code) && op.code != Code::skip_forward && op.code != Code::skip_backward);
}

void Knowledge::assume_call(uint32_t call) {
  const CallGoal& goal = join_.calls[call];
  call_done_[call] = true;
  // What a plugin declares is not taken on trust where a position would depend on it.
  if (goal.negated || context_.grammar().predicates[goal.predicate].external) return;
  add_distances_of_fact(context_, goal, established_);
  met_equations_.insert(met_equations_.end(), goal.equations.begin(), goal.equations.end());
}

void Knowledge::settle() {
  do {
    test_symbols();
    test_distances();
  } while (solve_equations());
  std::erase_if(join_.inequalities, [&](const Row& row) {
    if (knows_all(row)) test_sum(Code::sum_at_most_zero, row);
    return knows_all(row);
  });
  test_same_symbols();
  test_pairs();
  test_runs();
}

void Knowledge::test_symbols() {
  const Facts& facts = context_.facts();
  context_.budget().tick(join_.symbols.size());
  for (size_t i = 0; i < join_.symbols.size(); ++i) {
    const SymbolGoal& goal = join_.symbols[i];
    if (symbol_done_[i] || !knows(goal.at) || (goal.unless_empty && !knows(*goal.unless_empty))) continue;
    symbol_done_[i] = true;
    if (goal.source == SymbolGoal::Source::term)
      context_.add_symbol_test(goal.term, goal.index, operand(goal.at), ops_);
    if (goal.source != SymbolGoal::Source::call || call_done_[goal.index]) continue;
    // A recursive call with no choice before it is likely a jump, and makes these tests itself.
    if (!has_branched_ && facts.component(join_.calls[goal.index].predicate) == facts.component(head_))
      continue;
    if (goal.unless_empty) {
      Op op{.code = Code::filter_unless_empty, .a = operand(goal.at), .stop = goal.filter};
      context_.set_list(op, std::array{operand(goal.unless_empty->start), operand(goal.unless_empty->end)});
      ops_.push_back(op);
    } else {
      ops_.push_back({.code = Code::filter, .a = operand(goal.at), .guard = goal.filter});
    }
  }
}

void Knowledge::test_distances() {
  std::vector<std::pair<Point, Point>> tests;
  for (const Boundary boundary : std::exchange(fresh_, {})) {
    for (const Point high : join_.distances.bounds(boundary, Direction::up, known_))
      tests.emplace_back(Point{boundary, 0}, high);
    for (const Point low : join_.distances.bounds(boundary, Direction::down, known_))
      tests.emplace_back(low, Point{boundary, 0});
  }
  // The others tend to imply those against the ends of the input.
  std::stable_partition(tests.begin(), tests.end(), [](const std::pair<Point, Point>& test) {
    return test.first.boundary != Boundary::input_start && test.second.boundary != Boundary::input_end;
  });
  for (const auto& [low, high] : tests) test_at_most(low, high);
}

void Knowledge::test_at_most(Point low, Point high) {
  if (established_.implies(low, high)) return;
  assume(low, high);
  const Location left = locations_[low.boundary];
  const Location right = locations_[high.boundary];
  ops_.push_back({.code = Code::at_most,
                  .a = {left.reg, narrow(left.offset + low.offset - right.offset - high.offset)},
                  .b = {right.reg, 0}});
}

bool Knowledge::knows_all(const Row& row) const {
  for (const Boundary boundary : known_.ids()) {
    if (row[number(boundary)] != 0 && !knows(boundary)) return false;
  }
  return true;
}

/// Over the known boundaries of the row.
Op Knowledge::sum(Code code, const Row& row) {
  std::vector<Operand> terms;
  int64_t constant = row.back();
  for (const Boundary boundary : known_.ids()) {
    const int64_t coefficient = row[number(boundary)];
    if (coefficient == 0 || !knows(boundary)) continue;
    const Operand at = operand({boundary, 0});
    terms.push_back({at.reg, static_cast<int32_t>(coefficient)});
    constant += coefficient * at.offset;
  }
  Op op{.code = code, .subject = Subject::constant(context_.constant(constant))};
  context_.set_list(op, terms);
  return op;
}

void Knowledge::test_sum(Code code, const Row& row) {
  if (code == Code::sum_is_zero) {
    if (has_branched_ && implies(met_equations_, row)) return;
    met_equations_.push_back(row);
  }
  ops_.push_back(sum(code, row));
}

void Knowledge::solve(const Row& row, Boundary unknown) {
  met_equations_.push_back(row);
  const int64_t coefficient = row[number(unknown)];
  const auto other = std::find(row.begin(), row.end() - 1, -coefficient);
  const auto used = std::count_if(row.begin(), row.end() - 1, [](int64_t value) { return value != 0; });
  if (used == 2 && other != row.end() - 1 && row.back() % coefficient == 0) {
    return alias(unknown,
                 {Boundary{static_cast<uint32_t>(other - row.begin())}, narrow(-row.back() / coefficient)});
  }
  Op op = sum(Code::solve, row);
  op.subject = Subject::constant(op.constant(), static_cast<int32_t>(coefficient));
  generate(op, std::array{Point{unknown, 0}});
}

/// Returns whether a boundary became known.
bool Knowledge::solve_equations() {
  std::vector<bool> unknown = known_;
  unknown.flip();
  context_.budget().tick(open_equations_.size() * (open_equations_.size() + known_.size()));
  lost_an_equation_ = !eliminate(open_equations_, unknown) || lost_an_equation_;
  std::erase_if(open_equations_, [&](const Row& row) {
    std::vector<Boundary> missing;
    for (const Boundary boundary : known_.ids()) {
      if (row[number(boundary)] != 0 && !knows(boundary)) missing.push_back(boundary);
    }
    if (missing.empty()) test_sum(Code::sum_is_zero, row);
    if (missing.size() == 1) solve(row, missing[0]);
    return missing.size() <= 1;
  });
  // A plugin that lengths decide is never asked, so its equations must not go untested.
  for (const CallGoal& call : lost_an_equation_ ? std::span(join_.calls) : std::span<CallGoal>()) {
    for (const Row& row : call.equations) {
      if (knows_all(row)) test_sum(Code::sum_is_zero, row);
    }
  }
  return !fresh_.empty();
}

void Knowledge::test_same_symbols() {
  for (size_t group = 0; group < same_as_.size(); ++group) {
    std::erase_if(join_.same_symbols[group], [&](Point point) {
      if (!knows(point)) return false;
      if (same_as_[group])
        ops_.push_back({.code = Code::same_symbol, .a = operand(*same_as_[group]), .b = operand(point)});
      same_as_[group] = point;
      return true;
    });
  }
}

void Knowledge::test_pairs() {
  std::erase_if(join_.pairs, [&](const PairGoal& goal) {
    if (!knows(goal.start) || !knows(goal.end)) return false;
    // With no choice before it, the call is made once, and finds out as soon.
    if (has_branched_ && !call_done_[goal.call]) {
      ops_.push_back({.code = Code::paired,
                      .a = operand(goal.start),
                      .b = operand(goal.end),
                      .subject = Subject::pairing(goal.rows, goal.count)});
    }
    return true;
  });
}

void Knowledge::test_runs() {
  for (size_t i = 0; i < join_.runs.size(); ++i) {
    const RunGoal& goal = join_.runs[i];
    if (run_done_[i] || goal.is_optional || !knows(goal.span)) continue;
    run_done_[i] = true;
    ops_.push_back({.code = Code::run_test,
                    .a = operand(goal.span.start),
                    .b = operand(goal.span.end),
                    .subject = Subject::run(goal.run)});
  }
}

Point Knowledge::bound(Point point, Direction direction, std::optional<Boundary> near) {
  const std::vector<Point> candidates = join_.distances.bounds(point.boundary, direction, known_);
  Point best = candidates.at(0);
  for (const Point candidate : candidates) {
    if (candidate.boundary == near) return candidate + point.offset;
    if (direction == Direction::up ? established_.implies(candidate, best)
                                   : established_.implies(best, candidate))
      best = candidate;
  }
  return best + point.offset;
}

bool Knowledge::is_in_a_sum(Boundary boundary) const {
  const auto has_it = [boundary](const Row& row) { return row[number(boundary)] != 0; };
  return std::any_of(open_equations_.begin(), open_equations_.end(), has_it) ||
         std::any_of(join_.inequalities.begin(), join_.inequalities.end(), has_it);
}

}  // namespace rcg::core
