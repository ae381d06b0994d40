#include "results/forest/ranking.hpp"

#include <tuple>

namespace rcg::core {
namespace {

bool is_worse(const Ranking::Derivation& left, const Ranking::Derivation& right) {
  return std::tie(left.weight, right.edge, right.left_rank, right.right_rank) <
         std::tie(right.weight, left.edge, left.left_rank, left.right_rank);
}

[[noreturn]] void refuse(const Forest& forest, Forest::Cycle cycle) {
  if (forest.all.empty())
    throw Interruption(ErrorCode::unsupported, "there is no best tree: a cycle has a weight above 1");
  // Every cycle passes through a written predicate.
  uint32_t vertex = cycle.first;
  while (forest.vertices[vertex].node == Forest::nothing) ++vertex;
  const Node& node = forest.all[forest.vertices[vertex].node];
  std::string fact = concat('`', forest.grammar->predicates[node.predicate()].name, '`');
  for (const Range range : forest.ranges_of(node)) fact += concat(' ', range.start, "..", range.end);
  throw Interruption(ErrorCode::unsupported,
                     concat("there is no best tree: a cycle through ", fact,
                            " has a weight above 1, so each turn round it gives a heavier one"));
}

}  // namespace

Ranking::Ranking(const Forest& forest, bool by_size, Budget& budget)
    : forest_(forest), budget_(budget), charge_(budget), best_(forest, by_size, budget) {
  best_.walk_up([&](uint32_t vertex) { best_.settle(vertex); },
                [&](Forest::Cycle cycle) {
                  if (!best_.settle(cycle)) refuse(forest, cycle);
                });
}

bool Ranking::has(uint32_t vertex, uint32_t rank) const {
  const auto list = lists_.find(vertex);
  return rank == 0 || (list != lists_.end() && rank < list->second.found.size());
}

bool Ranking::is_decided(uint32_t vertex, uint32_t rank) const {
  if (vertex == Forest::nothing || forest_.vertices[vertex].edge_count == 0 || has(vertex, rank)) return true;
  const auto list = lists_.find(vertex);
  return list != lists_.end() && list->second.is_exhausted;
}

void Ranking::offer(List& list, uint32_t index, uint32_t left_rank, uint32_t right_rank) {
  const Forest::Edge& edge = forest_.edges[index];
  if (!has(edge.left, left_rank) || !has(edge.right, right_rank)) return;
  const auto weight = [&](uint32_t vertex, uint32_t rank) {
    return rank == 0 ? best_.weight_of(vertex) : get(vertex, rank).weight;
  };
  budget_.tick(4);
  charge_.add(3 * sizeof(Derivation));
  list.candidates.push_back(
      {best_.own_weight(edge) + (weight(edge.left, left_rank) + weight(edge.right, right_rank)), index,
       left_rank, right_rank});
  std::push_heap(list.candidates.begin(), list.candidates.end(), is_worse);
}

Ranking::List& Ranking::list_of(uint32_t vertex) {
  List& list = lists_[vertex];
  if (!list.found.empty()) return list;
  charge_.add(3 * sizeof(List));
  list.found.push_back(get(vertex, 0));
  const Forest::Vertex& own = forest_.vertices[vertex];
  for (uint32_t edge = own.first_edge; edge < own.first_edge + own.edge_count; ++edge) {
    if (edge != best_.choices[vertex]) offer(list, edge, 0, 0);
  }
  return list;
}

bool Ranking::find(uint32_t vertex, uint32_t rank) {
  std::vector<uint32_t> wanted;  // Each needs its next derivation.
  if (!is_decided(vertex, rank)) wanted.push_back(vertex);
  while (!wanted.empty()) {
    budget_.tick(8);
    List& list = list_of(wanted.back());
    const Derivation last = list.found.back();
    const Forest::Edge& edge = forest_.edges[last.edge];
    // The left rank moves only while the right one is 0, so each pair of ranks is offered once.
    if (last.right_rank == 0 && !is_decided(edge.left, last.left_rank + 1)) {
      wanted.push_back(edge.left);
    } else if (!is_decided(edge.right, last.right_rank + 1)) {
      wanted.push_back(edge.right);
    } else {
      if (last.right_rank == 0) offer(list, last.edge, last.left_rank + 1, 0);
      offer(list, last.edge, last.left_rank, last.right_rank + 1);
      list.is_exhausted = list.candidates.empty();
      if (!list.is_exhausted) {
        std::pop_heap(list.candidates.begin(), list.candidates.end(), is_worse);
        list.found.push_back(list.candidates.back());
        list.candidates.pop_back();
      }
      wanted.pop_back();
    }
  }
  return has(vertex, rank);
}

}  // namespace rcg::core
