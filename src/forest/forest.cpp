// Reads the forest off a chart, from the root down. A fact that several tables derived gets one
// vertex, since each of them holds all its derivations. Linear in the part that is reached.
#include "forest/forest.hpp"

#include <cmath>

#include "forest/topological_sort.hpp"
#include "plan/compiled.hpp"
#include "support/charged.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t nothing = Forest::nothing;

template <class T>
void trim(std::vector<T>& items) {
  if (items.size() < items.capacity() / 16) items.shrink_to_fit();
}

bool has_edges(const Chart::Node& node) {
  return node.kind == Chart::Kind::fact || node.kind == Chart::Kind::prefix;
}

/// Hashes and compares chart nodes by their predicate and their ranges.
struct ByFact {
  const Chart* chart;
  const Grammar* grammar;

  std::span<const Position> boundaries(const Chart::Node& node) const {
    return {chart->boundaries.data() + node.boundaries,
            size_t{2} * grammar->predicates[node.predicate].arity};
  }
  size_t operator()(uint32_t index) const {
    const Chart::Node& node = chart->nodes[index];
    uint64_t hash = number(node.predicate);
    for (const Position position : boundaries(node)) hash = hash * 0x9E3779B97F4A7C15 + position;
    return hash;
  }
  bool operator()(uint32_t left, uint32_t right) const {
    return chart->nodes[left].predicate == chart->nodes[right].predicate &&
           std::ranges::equal(boundaries(chart->nodes[left]), boundaries(chart->nodes[right]));
  }
};

class ForestReader {
 public:
  ForestReader(const Derivations& derivations, Forest& forest, Budget& budget)
      : derivations_(derivations),
        chart_(*derivations.chart),
        grammar_(*forest.compiled->grammar),
        forest_(forest),
        budget_(budget),
        charge_(budget),
        vertex_of_(budget),
        sources_(budget),
        facts_(0, ByFact{&chart_, &grammar_}, ByFact{&chart_, &grammar_}, ChargedAllocator<uint32_t>(budget)),
        reduction_of_(budget) {
    vertex_of_.assign(chart_.nodes.size(), nothing);
    reduction_of_.assign(derivations.reductions.size(), nothing);
  }

  void read() {
    // The chart bounds each size, and what is left untouched costs nothing.
    reserve_large(forest_.vertices, chart_.nodes.size());
    reserve_large(forest_.edges, chart_.edges.size());
    reserve_large(forest_.all, chart_.nodes.size());
    reserve_large(forest_.ranges, chart_.boundaries.size() / 2);
    vertex(derivations_.root);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (uint32_t next = 0; next < sources_.size(); ++next) add_vertex(chart_.nodes[sources_[next]]);
    vertex_of_.release();
    sources_.release();
    facts_.clear();
    facts_.rehash(0);
    trim(forest_.edges);
    trim(forest_.all);
    trim(forest_.ranges);
    put_children_first(forest_, budget_);
  }

 private:
  std::span<const Position> boundaries(const Chart::Node& node) const {
    return ByFact{&chart_, &grammar_}.boundaries(node);
  }

  bool may_come_twice(const Chart::Node& node) const {
    return node.kind == Chart::Kind::fact ? derivations_.recorded_modes[number(node.predicate)] > 1
                                          : node.kind != Chart::Kind::prefix;
  }

  /// Numbers the vertices in the order they are met.
  uint32_t vertex(uint32_t source) {
    if (source == Chart::nothing) return nothing;
    uint32_t& known = vertex_of_[source];
    if (known != nothing) return known;
    if (may_come_twice(chart_.nodes[source])) {
      if (const auto [first, is_new] = facts_.insert(source); !is_new) return known = vertex_of_[*first];
    }
    sources_.push_back(source);
    return known = sources_.size() - 1;
  }

  uint32_t reduction(uint32_t source) {
    if (source == Chart::nothing) return nothing;
    uint32_t& known = reduction_of_[source];
    if (known == nothing) {
      const Reduction own = derivations_.reductions[source];
      const Clause& clause = grammar_.clauses[own.clause];
      known = size32(forest_.reductions);
      forest_.reductions.push_back({own.clause, size32(forest_.call_orders), std::log(clause.weight)});
      const uint32_t* order = derivations_.call_orders + own.first_call;
      forest_.call_orders.insert(forest_.call_orders.end(), order, order + clause.calls.size());
    }
    return known;
  }

  bool is_true(uint32_t source) const {
    return derivations_.truth.empty() || source == Chart::nothing || derivations_.truth[source] == Truth::yes;
  }

  void add_vertex(const Chart::Node& source) {
    Forest::Vertex added{.first_edge = size32(forest_.edges)};
    for (uint32_t at = has_edges(source) ? source.edge : Chart::nothing; at != Chart::nothing;
         at = chart_.edges[at].next) {
      budget_.tick(2);
      const Chart::Edge& edge = chart_.edges[at];
      if (is_true(edge.left) && is_true(edge.right))
        forest_.edges.push_back({vertex(edge.left), vertex(edge.right), reduction(edge.reduction)});
    }
    // The chart lists the last edge first.
    std::reverse(forest_.edges.begin() + added.first_edge, forest_.edges.end());
    added.edge_count = size32(forest_.edges) - added.first_edge;
    budget_.tick(4);
    charge_.add(sizeof(added) + sizeof(Forest::Edge) * added.edge_count);

    if (source.kind != Chart::Kind::prefix && number(source.predicate) < forest_.grammar->predicates.size()) {
      const NodeKind leaf = source.kind == Chart::Kind::plugin ? NodeKind::plugin : NodeKind::negation;
      added.node = size32(forest_.all);
      forest_.all.push_back({.owner = &forest_,
                             .predicate = source.predicate,
                             .first_range = size32(forest_.ranges),
                             .kind = has_edges(source) ? NodeKind::derived : leaf});
      const std::span<const Position> ends = boundaries(source);
      charge_.add(sizeof(Node) + ends.size_bytes());
      for (size_t k = 0; k < ends.size(); k += 2) forest_.ranges.push_back({ends[k], ends[k + 1]});
    }
    forest_.vertices.push_back(added);
  }

  const Derivations& derivations_;
  const Chart& chart_;
  const Grammar& grammar_;
  Forest& forest_;
  Budget& budget_;
  Charge charge_;
  Buffer<uint32_t> vertex_of_;                  ///< For each node of the chart.
  Buffer<uint32_t> sources_;                    ///< For each vertex, its node in the chart.
  ChargedSet<uint32_t, ByFact, ByFact> facts_;  ///< The first node of each fact that may have several.
  Buffer<uint32_t> reduction_of_;
};

/// Stops at the first node that has a choice, even one that the well-founded model would take away.
bool has_one_tree(const Derivations& derivations, Budget& budget) {
  const Chart& chart = *derivations.chart;
  Buffer<uint8_t> is_met(budget);
  is_met.assign(chart.nodes.size(), 0);
  Buffer<uint32_t> met(budget);
  const auto meet = [&](uint32_t node) {
    if (node != Chart::nothing && std::exchange(is_met[node], 1) == 0) met.push_back(node);
  };
  meet(derivations.root);
  while (!met.empty()) {
    budget.tick(2);
    const Chart::Node& node = chart.nodes[met.back()];
    met.pop_back();
    if (!has_edges(node)) continue;
    const Chart::Edge& edge = chart.edges[node.edge];
    if (edge.next != Chart::nothing) return false;
    meet(edge.left);
    meet(edge.right);
  }
  return true;
}

}  // namespace

std::shared_ptr<const Forest> read_forest(const Derivations& derivations,
                                          std::shared_ptr<const Compiled> compiled,
                                          std::shared_ptr<const Input> input, Budget& budget) {
  auto forest = std::make_shared<Forest>(compiled->written, std::move(input));
  forest->compiled = std::move(compiled);
  forest->answer = derivations.answer;
  if (forest->answer == Truth::yes) ForestReader(derivations, *forest, budget).read();
  return forest;
}

// One tree has no order, so the faster plans are tried first.
std::shared_ptr<const Forest> forest_for_trees(Engine& engine,
                                               const std::shared_ptr<const Compiled>& compiled,
                                               const std::shared_ptr<const Input>& input, Budget& budget) {
  if (const Derivations found = engine.derive(TieOrder::any);
      !found.is_reordered || has_one_tree(found, budget))
    return read_forest(found, compiled, input, budget);
  return read_forest(engine.derive(TieOrder::released), compiled, input, budget);
}

}  // namespace rcg::core
