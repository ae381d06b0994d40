// Constraints of the form a + gap <= b between boundaries. What they imply of two boundaries is the
// longest path between them, which a queue-based Bellman-Ford search finds.
#pragma once

#include <optional>
#include <vector>

#include "base/support/budget.hpp"
#include "base/support/ids.hpp"

namespace rcg::core {

/// A position that a clause leaves open. Positions at a fixed distance share one.
enum class Boundary : uint32_t { input_start, input_end };

struct Point {
  Boundary boundary{};
  int64_t offset = 0;

  Point operator+(int64_t distance) const { return {boundary, offset + distance}; }
  bool operator==(const Point&) const = default;
};

struct Span {
  Point start;
  Point end;
};

enum class Direction : uint8_t { up, down };

class Differences {
 public:
  Differences(size_t boundary_count, Budget& budget);

  /// low <= high
  void add(Point low, Point high);

  /// Whether some positions meet all the constraints. Every boundary must lie above `input_start`.
  bool is_satisfiable();
  bool implies(Point low, Point high);

  /// The tightest points that lie above, or below, `from`, one for each boundary in `stops` that a
  /// path reaches without passing another.
  std::vector<Point> bounds(Boundary from, Direction direction, const IdVector<Boundary, bool>& stops);

 private:
  struct Arc {
    Boundary to;
    int64_t gap;
  };

  /// Fills `gaps_` and `reached_`. False when it meets a cycle that cannot be.
  bool search(Boundary from, Direction direction, const IdVector<Boundary, bool>* stops);

  IdVector<Boundary, std::vector<Arc>> up_;
  IdVector<Boundary, std::vector<Arc>> down_;
  IdVector<Boundary, std::optional<int64_t>> gaps_;
  IdVector<Boundary, bool> queued_;
  std::vector<Boundary> reached_;
  std::vector<Boundary> round_;
  std::vector<Boundary> next_round_;
  Budget* budget_;
};

}  // namespace rcg::core
