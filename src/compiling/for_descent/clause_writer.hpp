// The Scheduler's emitter for a descent: a clause that is no row, or that is asked in another mode than from
// its start.
#pragma once

#include "compiling/for_descent/script_writer.hpp"
#include "compiling/plan/scheduler.hpp"

namespace rcg::core {

/// Nothing if the clause can have no true instance.
std::optional<Way> write_clause(ScriptWriter& writer, Sketch& sketch, const Alternative& alternative);

/// How far the plan of a clause has come.
struct ClausePlan {
  ScriptWriter& writer;
  Join& join;
  Knowledge& knowledge;
  const std::vector<bool>& is_called;  ///< For each call.
  std::vector<uint32_t> passed;        ///< For each call: see Goal::passed.

  Operands operands(std::span<const Point> points) const {
    std::vector<Operand> list(points.size());
    std::ranges::transform(points, list.begin(), [&](Point point) { return knowledge.operand(point); });
    return writer.operands(list);
  }
};

}  // namespace rcg::core
