#include "base/support/graph.hpp"

#include "base/support/ids.hpp"

namespace rcg::core {

Digraph::Digraph(uint32_t vertex_count, std::span<const Arc> arcs)
    : starts_(size_t{vertex_count} + 2), targets_(arcs.size()) {
  for (const Arc arc : arcs) ++starts_[arc.from + 2];
  for (size_t i = 2; i < starts_.size(); ++i) starts_[i] += starts_[i - 1];
  for (const Arc arc : arcs) targets_[starts_[arc.from + 1]++] = arc.to;
  starts_.pop_back();
}

Components strong_components(const Digraph& graph, Budget& budget) {
  constexpr uint32_t unset = none<uint32_t>;
  struct Visit {
    uint32_t vertex;
    uint32_t next;
  };
  std::vector<uint32_t> component(graph.size(), unset);
  std::vector<uint32_t> depth(graph.size(), unset);
  std::vector<uint32_t> path;
  std::vector<uint32_t> roots;
  std::vector<Visit> visits;
  std::vector<Digraph::Arc> members;
  members.reserve(graph.size());
  uint32_t count = 0;

  const auto enter = [&](uint32_t vertex) {
    depth[vertex] = size32(path);
    roots.push_back(size32(path));
    path.push_back(vertex);
    visits.push_back({vertex, 0});
  };
  for (uint32_t first = 0; first < graph.size(); ++first) {
    if (depth[first] == unset) enter(first);
    while (!visits.empty()) {
      budget.tick();
      const uint32_t vertex = visits.back().vertex;
      if (visits.back().next < graph[vertex].size()) {
        const uint32_t successor = graph[vertex][visits.back().next++];
        if (depth[successor] == unset) {
          enter(successor);
        } else if (component[successor] == unset) {
          while (roots.back() > depth[successor]) roots.pop_back();
        }
        continue;
      }
      visits.pop_back();
      if (roots.back() != depth[vertex]) continue;
      roots.pop_back();
      for (; path.size() > depth[vertex]; path.pop_back()) {
        component[path.back()] = count;
        members.push_back({count, path.back()});
      }
      ++count;
    }
  }
  return {std::move(component), Digraph(count, members)};
}

}  // namespace rcg::core
