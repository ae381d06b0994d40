// Reads the forest off a chart, from the root down. A fact that several tables derived gets one
// vertex, since each of them holds all its derivations. Linear in the part that is reached.
#include "results/forest/forest.hpp"

#include <cmath>

#include "base/support/charged.hpp"
#include "compiling/plan/compiled.hpp"
#include "results/forest/topological_sort.hpp"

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
        nodes_(budget),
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
    vertex(derivations_.root);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (uint32_t next = 0; next < sources_.size(); ++next) add_vertex(chart_.nodes[sources_[next]]);
    vertex_of_.release();
    sources_.release();
    facts_.clear();
    facts_.rehash(0);
    trim(forest_.edges);
    std::move(nodes_).finish(forest_, 0);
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
    const bool is_sealed =
        source.kind == Chart::Kind::fact && grammar_.predicates[source.predicate].is_sealed;
    for (uint32_t at = has_edges(source) && !is_sealed ? source.edge : Chart::nothing; at != Chart::nothing;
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
    charge_.add(sizeof(added) + sizeof(uint32_t) + sizeof(Forest::Edge) * added.edge_count);

    if (source.kind != Chart::Kind::prefix && number(source.predicate) < forest_.grammar->predicates.size()) {
      const Shape::Kind leaf =
          source.kind == Chart::Kind::plugin ? Shape::Kind::plugin : Shape::Kind::negation;
      const std::span<const Position> ends = boundaries(source);
      ranges_.clear();
      for (size_t k = 0; k < ends.size(); k += 2) ranges_.push_back({ends[k], ends[k + 1]});
      added.node = nodes_.size();
      nodes_.add(Shape::of(has_edges(source) ? Shape::Kind::fact : leaf, source.predicate),
                 nodes_.keep(ranges_));
    }
    forest_.vertices.push_back(added);
  }

  const Derivations& derivations_;
  const Chart& chart_;
  const Grammar& grammar_;
  Forest& forest_;
  Budget& budget_;
  Charge charge_;
  NodeWriter nodes_;
  std::vector<Range> ranges_;
  Buffer<uint32_t> vertex_of_;                  ///< For each node of the chart.
  Buffer<uint32_t> sources_;                    ///< For each vertex, its node in the chart.
  ChargedSet<uint32_t, ByFact, ByFact> facts_;  ///< The first node of each fact that may have several.
  Buffer<uint32_t> reduction_of_;
};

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

}  // namespace rcg::core
