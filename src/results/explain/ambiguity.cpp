#include "results/explain/ambiguity.hpp"

#include "results/explain/phrases.hpp"
#include "results/forest/steps.hpp"

namespace rcg::core {
namespace {

constexpr size_t most_nodes = 10;
constexpr size_t most_steps = 4;
constexpr size_t most_children = 6;

std::vector<uint32_t> lowest_choices(const Forest& forest, Budget& budget) {
  struct Marks {
    bool has_choice = false;
    bool is_above_one = false;
  };
  Buffer<Marks> marks(budget);
  marks.assign(forest.vertices.size(), {});
  std::vector<uint32_t> found;
  for (uint32_t vertex = 0; vertex < forest.vertices.size(); ++vertex) {
    Marks own{forest.edges_of(vertex).size() > 1};
    for (const Forest::Edge& edge : forest.edges_of(vertex)) {
      budget.tick(2);
      for (const uint32_t child : {edge.left, edge.right}) {
        if (child == Forest::nothing) continue;
        // A vertex that is no node holds a part of its parent's steps.
        (forest.vertices[child].node == Forest::nothing ? own.has_choice : own.is_above_one) |=
            marks[child].has_choice;
        own.is_above_one |= marks[child].is_above_one;
      }
    }
    marks[vertex] = own;
    if (own.has_choice && !own.is_above_one && forest.vertices[vertex].node != Forest::nothing)
      found.push_back(forest.vertices[vertex].node);
  }
  return found;
}

}  // namespace

std::vector<Reason> find_ambiguities(const Forest& forest, Budget& budget) {
  const Grammar& grammar = *forest.grammar;
  const Phrases words{grammar, *forest.input};
  const auto call_of = [&](uint32_t node) {
    return words.call(forest.all[node].predicate(), forest.ranges_of(forest.all[node]));
  };
  const auto range_of = [&](uint32_t node) { return hull(forest.ranges_of(forest.all[node])); };
  std::vector<uint32_t> nodes = lowest_choices(forest, budget);
  std::ranges::stable_sort(
      nodes, {}, [&](uint32_t node) { return std::pair(range_of(node).length(), range_of(node).start); });
  nodes.resize(std::min(nodes.size(), most_nodes));
  std::vector<Reason> reasons;
  for (const uint32_t node : nodes) {
    const Range range = range_of(node);
    const PredicateId predicate = grammar.written_form(forest.all[node].predicate());
    reasons.push_back(
        {ReasonKind::ambiguity, range,
         concat("at ", words.place(range.start), ": ", call_of(node), " can be read in more than one way"),
         predicate});
    Steps steps(forest, node);
    for (size_t shown = 0; shown < most_steps && steps.next(); ++shown) {
      std::string message = concat("  by the clause", words.source(steps.clause()));
      size_t listed = 0;
      for (const uint32_t child : steps.children()) {
        const Predicate& callee = grammar.predicates[forest.all[child].predicate()];
        if ((callee.hidden && range_of(child).length() == 0) || callee.view == View::skipped) continue;
        if (++listed <= most_children) message += concat(listed == 1 ? ", with " : ", ", call_of(child));
      }
      reasons.push_back({ReasonKind::step, range, listed > most_children ? message + ", …" : message,
                         predicate, steps.clause()});
    }
  }
  return reasons;
}

}  // namespace rcg::core
