// Reads the forest off a chart, from the root down. A fact that several tables derived gets one
// vertex, since each of them holds all its derivations. Linear in the part that is reached.
#include "forest/forest.hpp"

#include <cmath>

#include "plan/compiled.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t nothing = Forest::nothing;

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
        facts_(budget),
        rule_of_(budget) {
    vertex_of_.assign(chart_.nodes.size(), nothing);
    rule_of_.assign(derivations.rules.size(), nothing);
  }

  void read() {
    vertex(derivations_.root);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (uint32_t next = 0; next < sources_.size(); ++next) add_vertex(chart_.nodes[sources_[next]]);
    sort_vertices();
  }

 private:
  std::span<const Position> boundaries(const Chart::Node& node) const {
    return {chart_.boundaries.data() + node.boundaries,
            size_t{2} * grammar_.predicates[node.predicate].arity};
  }

  uint32_t& fact_slot(const Chart::Node& node) {
    const std::span<const Position> own = boundaries(node);
    uint64_t hash = (uint64_t{number(node.predicate)} + 1) * 0x9E3779B97F4A7C15;
    for (const Position position : own) hash = (hash + position) * 0x9E3779B97F4A7C15;
    const size_t mask = facts_.size() - 1;
    for (size_t slot = hash >> 32 & mask;; slot = (slot + 1) & mask) {
      if (facts_[slot] == nothing) return facts_[slot];
      const Chart::Node& other = chart_.nodes[sources_[facts_[slot]]];
      if (other.predicate == node.predicate && std::ranges::equal(boundaries(other), own))
        return facts_[slot];
    }
  }

  void grow_facts() {
    facts_.assign(std::max<size_t>(256, size_t{4} * facts_.size()), nothing);
    for (uint32_t known = 0; known < sources_.size(); ++known) {
      budget_.tick();
      if (const Chart::Node& node = chart_.nodes[sources_[known]]; node.kind != Chart::Kind::prefix)
        fact_slot(node) = known;
    }
  }

  /// Numbers the vertices in the order they are met.
  uint32_t vertex(uint32_t source) {
    if (source == Chart::nothing) return nothing;
    uint32_t& known = vertex_of_[source];
    if (known != nothing) return known;
    known = sources_.size();
    if (const Chart::Node& node = chart_.nodes[source]; node.kind != Chart::Kind::prefix) {
      if (sources_.size() >= facts_.size() / 2) grow_facts();
      uint32_t& slot = fact_slot(node);
      if (slot != nothing) return known = slot;
      slot = known;
    }
    sources_.push_back(source);
    return known;
  }

  uint32_t rule(uint32_t source) {
    if (source == Chart::nothing) return nothing;
    uint32_t& known = rule_of_[source];
    if (known == nothing) {
      const Rule own = derivations_.rules[source];
      const Clause& clause = grammar_.clauses[own.clause];
      known = size32(forest_.rules);
      forest_.rules.push_back({own.clause, size32(forest_.call_orders), std::log(clause.weight)});
      const uint32_t* order = derivations_.call_orders + own.order;
      forest_.call_orders.insert(forest_.call_orders.end(), order, order + clause.calls.size());
    }
    return known;
  }

  bool is_true(uint32_t source) const {
    return derivations_.truth.empty() || source == Chart::nothing || derivations_.truth[source] == Truth::yes;
  }

  void add_vertex(const Chart::Node& source) {
    Forest::Vertex added{.first_edge = size32(forest_.edges)};
    const bool has_edges = source.kind == Chart::Kind::fact || source.kind == Chart::Kind::prefix;
    for (uint32_t at = has_edges ? source.edge : Chart::nothing; at != Chart::nothing;
         at = chart_.edges[at].next) {
      const Chart::Edge& edge = chart_.edges[at];
      if (is_true(edge.left) && is_true(edge.right))
        forest_.edges.push_back({vertex(edge.left), vertex(edge.right), rule(edge.rule)});
    }
    // The chart lists the last edge first.
    std::reverse(forest_.edges.begin() + added.first_edge, forest_.edges.end());
    added.edge_count = size32(forest_.edges) - added.first_edge;
    budget_.tick(4 + added.edge_count);
    charge_.add(96 + size_t{32} * added.edge_count);

    if (source.kind != Chart::Kind::prefix && number(source.predicate) < forest_.grammar->predicates.size()) {
      const NodeKind leaf = source.kind == Chart::Kind::plugin ? NodeKind::plugin : NodeKind::negation;
      added.node = size32(forest_.all);
      forest_.all.push_back({.owner = &forest_,
                             .predicate = source.predicate,
                             .first_range = size32(forest_.ranges),
                             .kind = has_edges ? NodeKind::derived : leaf});
      const std::span<const Position> ends = boundaries(source);
      for (size_t k = 0; k < ends.size(); k += 2) forest_.ranges.push_back({ends[k], ends[k + 1]});
    }
    forest_.vertices.push_back(added);
  }

  Components components() const {
    Digraph children;
    children.reserve(forest_.vertices.size(), 2 * forest_.edges.size());
    for (uint32_t parent = 0; parent < forest_.vertices.size(); ++parent) {
      children.add_vertex();
      for (const Forest::Edge& edge : forest_.edges_of(parent)) {
        if (edge.left != nothing) children.add_successor(edge.left);
        if (edge.right != nothing) children.add_successor(edge.right);
      }
    }
    return strong_components(children, budget_);
  }

  void sort_vertices() {
    const Components found = components();
    std::vector<Forest::Vertex> sorted;
    sorted.reserve(forest_.vertices.size());
    forest_.vertex_of_node.resize(forest_.all.size());
    Buffer<uint32_t>& place_of = sources_;
    for (uint32_t component = 0; component < found.members.size(); ++component) {
      budget_.tick();
      const std::span<const uint32_t> members = found.members[component];
      const auto is_loop = [&](const Forest::Edge& edge) {
        return edge.left == members[0] || edge.right == members[0];
      };
      if (members.size() > 1 || std::ranges::any_of(forest_.edges_of(members[0]), is_loop)) {
        forest_.cycles.push_back({size32(sorted), size32(sorted) + size32(members)});
      }
      for (const uint32_t member : members) {
        const Forest::Vertex& own = forest_.vertices[member];
        place_of[member] = size32(sorted);
        if (own.node != nothing) forest_.vertex_of_node[own.node] = size32(sorted);
        sorted.push_back(own);
      }
    }
    forest_.vertices = std::move(sorted);
    for (Forest::Edge& edge : forest_.edges) {
      if (edge.left != nothing) edge.left = place_of[edge.left];
      if (edge.right != nothing) edge.right = place_of[edge.right];
    }
  }

  const Derivations& derivations_;
  const Chart& chart_;
  const Grammar& grammar_;
  Forest& forest_;
  Budget& budget_;
  Charge charge_;
  Buffer<uint32_t> vertex_of_;  ///< For each node of the chart.
  Buffer<uint32_t> sources_;    ///< For each vertex, its node in the chart.
  Buffer<uint32_t> facts_;      ///< The vertices by predicate and ranges, with open addressing.
  Buffer<uint32_t> rule_of_;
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
