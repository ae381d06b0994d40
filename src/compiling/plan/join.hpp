// A clause as a join: boundaries, constraints between them, tests of symbols, and calls. The facts
// about the callees are among the constraints, so they narrow the search before any call is made.
#pragma once

#include "compiling/plan/context.hpp"
#include "compiling/plan/differences.hpp"

namespace rcg::core {

/// Whether the term is short and of one length, so that each of its symbols gets a test of its own.
bool is_spelt_out(const Grammar& grammar, const Term& term);

/// The symbol at a point must be in a filter.
struct SymbolGoal {
  enum class Source : uint8_t {
    term,  ///< The clause says so.
    call,  ///< First or Last of a call: worth a test before the call is made.
    hint,  ///< Only tells a scan where to stop.
  };

  Source source = Source::term;
  Point at;
  Filter filter = Filter::anything;
  /// If there is one, the goal is met too when this range is empty.
  std::optional<Span> unless_empty;
  Term term;
  uint32_t index = 0;  ///< The offset within `term`, or the number of the call.
};

struct RunGoal {
  Span span;
  uint32_t run = 0;
  Bounds lengths;
  /// It only restates what a call will check, and is there to be scanned.
  bool is_optional = false;
};

struct CallGoal {
  PredicateId predicate{};
  bool negated = false;
  bool recorded = false;  ///< It is a child in the chart.
  std::vector<Span> arguments;
  std::vector<Row> equations;  ///< The callee's, over the boundaries.
};

/// The first `count` pairs of a call's ranges, from their outer ends or their inner ones: see pairing.hpp.
struct PairGoal {
  Point start;  ///< Of the symbols in the first range.
  Point end;    ///< Of those in the second.
  uint32_t rows;
  uint32_t count;
  uint32_t call;
};

struct Join {
  /// Whether some argument starts or ends at a fixed distance from the boundary.
  IdVector<Boundary, bool> visible;
  std::vector<Span> head;
  std::vector<Point> term_ends;  ///< Of the head's terms, in order.
  Differences distances;
  std::vector<Row> inequalities;
  std::vector<SymbolGoal> symbols;
  std::vector<RunGoal> runs;
  std::vector<std::vector<Point>> same_symbols;
  std::vector<PairGoal> pairs;
  std::vector<CallGoal> calls;
};

/// Nothing when the clause can have no true instance.
std::optional<Join> make_join(PlanContext& context, const Clause& clause, const Procedure& procedure);

/// The starts and ends that are in `which`, in order.
std::vector<Point> points_of(const std::vector<Span>& spans, Mode which);
/// Those that a plan must find. The order among the others holds for some value of each, so they need none.
IdVector<Boundary, bool> needed_boundaries(const Join& join);

/// Adds what a true fact of the predicate shows about the order of its boundaries.
void add_distances_of_fact(const PlanContext& context, const CallGoal& call, Differences& distances);

}  // namespace rcg::core
