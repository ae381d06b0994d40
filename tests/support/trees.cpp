// Counts are sums of products from the leaves up; best weights are relaxed as by Bellman and Ford.
#include "support/trees.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <limits>

namespace rcg::testing {
using namespace core;
namespace {

struct Forest {
  std::vector<FactId> facts;  ///< Those on a tree of the root. Without a cycle, children come first.
  bool has_cycle = false;
};

Forest forest_of(const GroundProgram& program, FactId root) {
  enum class Mark : uint8_t { unseen, open, closed };
  struct Visit {
    FactId fact;
    bool is_leaving;
  };
  Forest forest;
  IdVector<FactId, Mark> marks(program.fact_count(), Mark::unseen);
  for (std::vector<Visit> stack{{root, false}}; !stack.empty();) {
    const auto [fact, is_leaving] = stack.back();
    stack.pop_back();
    if (is_leaving) {
      marks[fact] = Mark::closed;
      forest.facts.push_back(fact);
    } else if (marks[fact] == Mark::open) {
      forest.has_cycle = true;
    } else if (marks[fact] == Mark::unseen) {
      marks[fact] = Mark::open;
      stack.push_back({fact, true});
      for (const auto& step : program.steps(fact)) {
        if (!program.holds(step)) continue;
        for (const Literal call : program.calls(step)) {
          if (!call.negated) stack.push_back({call.fact, false});
        }
      }
    }
  }
  return forest;
}

}  // namespace

std::string tree_count(const GroundProgram& program, FactId root) {
  using Count = boost::multiprecision::cpp_int;
  if (program.truth(root) == Truth::undefined) return "undefined";
  const Forest forest = forest_of(program, root);
  if (forest.has_cycle) return "infinite";
  IdVector<FactId, Count> counts(program.fact_count());
  for (const FactId fact : forest.facts) {
    for (const auto& step : program.steps(fact)) {
      if (!program.holds(step)) continue;
      Count product = 1;
      for (const Literal call : program.calls(step)) {
        if (!call.negated) product *= counts[call.fact];
      }
      counts[fact] += product;
    }
  }
  return counts[root].str();
}

std::optional<double> best_log_weight(const Grammar& grammar, const GroundProgram& program, FactId root) {
  if (program.truth(root) != Truth::yes) return std::nullopt;
  constexpr double infinity = std::numeric_limits<double>::infinity();
  // A cycle of weight 1 must not seem to gain by rounding.
  constexpr double least_gain = 1e-10;
  const Forest forest = forest_of(program, root);
  IdVector<FactId, double> best(program.fact_count(), -infinity);
  const auto improve = [&](FactId fact) {
    bool gained = false;
    for (const auto& step : program.steps(fact)) {
      if (!program.holds(step)) continue;
      double sum = step.clause == none<ClauseId> ? 0 : std::log(grammar.clauses[step.clause].weight);
      for (const Literal call : program.calls(step)) sum += call.negated ? 0 : best[call.fact];
      if (sum > best[fact] + least_gain) {
        best[fact] = sum;
        gained = true;
      }
    }
    return gained;
  };
  // A tree with no fact below itself is no higher than the facts are many. So what still gains after
  // that many rounds has no bound, and as many rounds again carry that up to the root.
  for (size_t round = 0, gains = 1; gains > 0; ++round) {
    gains = 0;
    for (const FactId fact : forest.facts) {
      if (!improve(fact)) continue;
      ++gains;
      if (round >= forest.facts.size()) best[fact] = infinity;
    }
  }
  return best[root];
}

}  // namespace rcg::testing
