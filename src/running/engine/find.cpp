// Engine::find. A pattern of bounded length is sought from its anchors, one window of the input at a time.
// Otherwise the machine is asked where it ends, from each position in turn.
#include "compiling/analysis/reach.hpp"
#include "running/engine/engine_state.hpp"

namespace rcg::core {

Position Engine::State::find_from_anchors(bool longest, Range starts,
                                          const std::function<bool(Range, Truth)>& found) {
  constexpr Position longest_pattern = 1 << 14;
  constexpr Position least_input = 1 << 10;
  constexpr uint64_t most_steps_for_a_symbol = 2000;
  const PredicateId start = compiled->grammar->start;
  const bool is_forced = compiled->tuning.descent == Use::always;
  Position next = starts.start;
  if (!descends(*compiled, start, tape.size()) || (starts.length() < least_input && !is_forced)) return next;
  const Position reach = longest_match(*compiled->grammar, compiled->facts, start, budget);
  if (reach > longest_pattern) return next;
  Script& plan = script(start, Aim::search, Purpose::any_range);
  if (plan.lacks_an_anchor) return next;
  const Position width = is_forced ? 3 : 1 << 16;
  const StepLimits for_a_window{most_steps_for_a_symbol * std::min(width, tape.size())};
  Buffer<Range> ranges(budget);
  const Position last = std::min(tape.size(), starts.end + reach);
  for (Position from = starts.start; from < last; from += width) {
    const Position to = std::min(last, from + width);
    budget.tick(to - from);
    const auto by_descent = [&] {
      descent.search(plan, {from, to}, for_a_window, ranges);
      return true;
    };
    if (!with_fallback(by_descent, [] { return false; })) return next;
    std::ranges::sort(ranges, {}, [](Range range) { return std::pair(range.start, range.end); });
    ranges.truncate(std::unique(ranges.begin(), ranges.end()) - ranges.begin());
    // A later anchor can belong to no range that starts before this.
    const Position settled = to == last ? starts.end : to - std::min(to, reach);
    const Range* range = ranges.begin();
    for (; range != ranges.end() && range->start < settled; ++range) {
      const bool has_longer = range + 1 != ranges.end() && range[1].start == range->start;
      if (range->start < next || (longest && has_longer)) continue;
      if (!found(*range, Truth::yes)) return starts.end;
      if (longest) next = range->end;
    }
    next = std::max(next, settled);
    ranges.truncate(std::copy(range, std::as_const(ranges).end(), ranges.begin()) - ranges.begin());
  }
  return starts.end;
}

void Engine::find(bool longest, Range starts, const std::function<bool(Range, Truth)>& found) {
  State& state = *state_;
  const PredicateId root = state.compiled->for_matching(state.compiled->grammar->start);
  const ConstBits first = state.compiled->facts.first[state.compiled->facts.slot(root, 0)];
  state.answer([&] {
    // Tables are dropped now and then, so that a short pattern needs little memory however long the
    // input is. A pattern that makes many from one start is likely to use them again, and keeps them.
    uint32_t table_allowance = 1 << 13;
    std::vector<std::pair<Position, Truth>> ends;
    const Position first_start = state.find_from_anchors(longest, starts, found);
    Planner& planner = state.use_machine(root, Purpose::any_range);
    for (Position start = first_start, next = start + 1; start < starts.end; start = next++) {
      state.budget.tick();
      if (!has_bit(first, state.tape.class_at(start))) continue;
      if (state.machine.table_count() > table_allowance) state.machine.reset(planner);
      const uint32_t before = state.machine.table_count();
      const DescentHost::Reply reply = state.solve(planner, root, from_start, {&start, 1});
      ends.clear();
      for (uint32_t k = 0; k < reply.count; ++k)
        ends.emplace_back(reply.outputs[k], state.truths.empty() ? Truth::yes : state.truths[k]);
      std::ranges::sort(ends);
      table_allowance =
          std::max(table_allowance, 4 * (std::max(state.machine.table_count(), before) - before));

      // An undefined range that is longer than the longest true one is reported too.
      size_t from = 0;
      for (size_t k = 0; longest && k < ends.size(); ++k) from = ends[k].second == Truth::yes ? k : from;
      for (const auto& [end, truth] : std::span(ends).subspan(from)) {
        state.budget.tick(1 + (end - start) / 16);
        if (end > start && !found({start, end}, truth)) return;
        if (longest && truth == Truth::yes) next = std::max(next, end);
      }
    }
  });
}

}  // namespace rcg::core
