#include "compiling/for_descent/anchors.hpp"

namespace rcg::core {
namespace {

/// A guess at the share of positions that pass, which is right for four letters.
double share_of(const Grammar& grammar, const Term& term) {
  if (term.kind == Term::Kind::symbol || term.kind == Term::Kind::string) return 0.25;
  uint64_t size = 0;
  for (const SymbolSet::Interval interval : grammar.sets[term.id].intervals())
    size += uint64_t{interval.last} - interval.first + 1;
  return size <= 1 ? 0.25 : size <= 16 ? 0.5 : 1;
}

/// The most by which `span.end` can lie past `span.start`, if the distances bound that.
std::optional<int64_t> longest(Join& join, Span span) {
  if (span.start.boundary == span.end.boundary) return span.end.offset - span.start.offset;
  IdVector<Boundary, bool> stops(join.visible.size());
  stops[span.start.boundary] = true;
  const std::vector<Point> highs = join.distances.bounds(span.end.boundary, Direction::up, stops);
  if (highs.empty()) return std::nullopt;
  return highs[0].offset + span.end.offset - span.start.offset;
}

bool has_equal_lengths(const Row& equation) {
  return equation.size() == 3 && equation[0] != 0 && equation[0] == -equation[1] && equation[2] == 0;
}

Spots narrowest_spots(const Anchor& anchor) {
  std::vector<Spot> all;
  for (uint32_t offset = 0; offset < anchor.width; ++offset) {
    const auto may_stand = [&](uint64_t places) { return (places >> offset & 1) != 0; };
    const auto low = std::ranges::find_if(anchor.places, may_stand);
    if (low == anchor.places.end()) continue;
    const auto high = std::find_if(anchor.places.rbegin(), anchor.places.rend(), may_stand).base() - 1;
    all.push_back({static_cast<uint16_t>(offset), static_cast<uint16_t>(low - anchor.places.begin()),
                   static_cast<uint16_t>(high - low)});
  }
  std::ranges::stable_sort(all, {}, &Spot::span);
  Spots spots;
  std::copy_n(all.begin(), std::min(all.size(), spots.size()), spots.begin());
  return spots;
}

}  // namespace

void share_lengths(const Facts& facts, Join& join) {
  for (const CallGoal& call : join.calls) {
    if (call.negated || std::ranges::none_of(facts.predicates[call.predicate].equations, has_equal_lengths))
      continue;
    for (size_t k = 0; k < 2; ++k) {
      const Span other = call.arguments[1 - k];
      if (const std::optional<int64_t> most = longest(join, call.arguments[k])) {
        join.distances.add(other.end, other.start + *most);
      }
      if (const std::optional<int64_t> least =
              longest(join, {call.arguments[k].end, call.arguments[k].start})) {
        join.distances.add(other.start + -*least, other.end);
      }
    }
  }
}

std::optional<Boundary> nearest_known(Join& join, const IdVector<Boundary, bool>& known, Boundary unknown) {
  std::optional<Boundary> nearest;
  int64_t narrowest = INT64_MAX;
  const std::vector<Point> highs = join.distances.bounds(unknown, Direction::up, known);
  for (const Point low : join.distances.bounds(unknown, Direction::down, known)) {
    for (const Point high : highs) {
      if (low.boundary != high.boundary || high.offset - low.offset >= narrowest) continue;
      narrowest = high.offset - low.offset;
      nearest = low.boundary;
    }
  }
  return nearest;
}

std::optional<Boundary> add_anchor(Script& script, Join& join) {
  constexpr double commonest = 0.13;
  constexpr size_t most_weighed = 1024;
  std::vector<const SymbolGoal*> goals;
  for (const SymbolGoal& goal : join.symbols) {
    if (goal.source == SymbolGoal::Source::term && share_of(script.context.grammar(), goal.term) < 1 &&
        goals.size() < most_weighed && join.distances.implies(join.head[0].start, goal.at) &&
        join.distances.implies(goal.at, join.head[0].end))
      goals.push_back(&goal);
  }
  const auto is_near = [](const SymbolGoal* first, const SymbolGoal* other) {
    return other->at.boundary == first->at.boundary && other->at.offset >= first->at.offset &&
           other->at.offset < first->at.offset + Anchor::widest;
  };
  const auto share_from = [&](const SymbolGoal* first) {
    script.context.budget().tick(goals.size());
    double share = 1;
    for (const SymbolGoal* other : goals)
      share *= is_near(first, other) ? share_of(script.context.grammar(), other->term) : 1;
    return share;
  };
  const auto rarest = std::ranges::min_element(goals, {}, share_from);
  if (rarest == goals.end() || share_from(*rarest) > commonest || std::abs((*rarest)->at.offset) > INT16_MAX)
    return std::nullopt;

  Anchor& anchor = script.anchors.emplace_back(Anchor{.offset = static_cast<int32_t>((*rarest)->at.offset)});
  anchor.places.assign(script.context.facts().classes.size(), ~uint64_t{0});
  for (const SymbolGoal* goal : goals) {
    if (!is_near(*rarest, goal)) continue;
    const auto place = static_cast<uint32_t>(goal->at.offset - anchor.offset);
    anchor.width = std::max(anchor.width, place + 1);
    for (uint32_t column = 0; column < anchor.places.size(); ++column) {
      if (!script.context.program().admits(goal->filter, column))
        anchor.places[column] &= ~(uint64_t{1} << place);
    }
  }
  anchor.spots = narrowest_spots(anchor);
  return (*rarest)->at.boundary;
}

}  // namespace rcg::core
