#include "compiling/plan/differences.hpp"

namespace rcg::core {

Differences::Differences(size_t boundary_count, Budget& budget)
    : up_(boundary_count),
      down_(boundary_count),
      gaps_(boundary_count),
      queued_(boundary_count),
      budget_(&budget) {}

void Differences::add(Point low, Point high) {
  const int64_t gap = low.offset - high.offset;
  if (low.boundary == high.boundary && gap <= 0) return;
  up_[low.boundary].push_back({high.boundary, gap});
  down_[high.boundary].push_back({low.boundary, gap});
}

bool Differences::search(Boundary from, Direction direction, const IdVector<Boundary, bool>* stops) {
  for (const Boundary boundary : reached_) {
    gaps_[boundary].reset();
    queued_[boundary] = false;
  }
  reached_.assign(1, from);
  round_.assign(1, from);
  gaps_[from] = 0;
  for (size_t rounds = 0; !round_.empty(); ++rounds) {
    if (rounds > gaps_.size()) return false;
    next_round_.clear();
    for (const Boundary boundary : round_) {
      queued_[boundary] = false;
      if (stops != nullptr && boundary != from && (*stops)[boundary]) continue;
      const std::vector<Arc>& arcs = (direction == Direction::up ? up_ : down_)[boundary];
      budget_->tick(1 + arcs.size());
      for (const Arc arc : arcs) {
        const int64_t gap = *gaps_[boundary] + arc.gap;
        if (gaps_[arc.to] && *gaps_[arc.to] >= gap) continue;
        if (!gaps_[arc.to]) reached_.push_back(arc.to);
        gaps_[arc.to] = gap;
        if (!queued_[arc.to]) next_round_.push_back(arc.to);
        queued_[arc.to] = true;
      }
    }
    round_.swap(next_round_);
  }
  return true;
}

bool Differences::is_satisfiable() { return search(Boundary::input_start, Direction::up, nullptr); }

// Constraints that cannot be met imply anything.
bool Differences::implies(Point low, Point high) {
  if (!search(low.boundary, Direction::up, nullptr)) return true;
  return gaps_[high.boundary] && *gaps_[high.boundary] >= low.offset - high.offset;
}

std::vector<Point> Differences::bounds(Boundary from, Direction direction,
                                       const IdVector<Boundary, bool>& stops) {
  search(from, direction, &stops);
  std::vector<Point> points;
  for (const Boundary boundary : reached_) {
    if (boundary != from && stops[boundary])
      points.push_back({boundary, direction == Direction::up ? -*gaps_[boundary] : *gaps_[boundary]});
  }
  return points;
}

}  // namespace rcg::core
