// Reads the forest off a chart, from the root down. A fact that several tables derived gets one
// vertex, since each of them holds all its derivations. Linear in the part that is reached.
#include "forest/forest.hpp"

#include <cmath>

#include "forest/order.hpp"
#include "plan/compiled.hpp"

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
    facts_.release();
    trim(forest_.edges);
    trim(forest_.all);
    trim(forest_.ranges);
    put_children_first(forest_, budget_);
  }

 private:
  std::span<const Position> boundaries(const Chart::Node& node) const {
    return {chart_.boundaries.data() + node.boundaries,
            size_t{2} * grammar_.predicates[node.predicate].arity};
  }

  bool may_come_twice(const Chart::Node& node) const {
    return node.kind == Chart::Kind::fact ? derivations_.recorded_modes[number(node.predicate)] > 1
                                          : node.kind != Chart::Kind::prefix;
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
      budget_.tick(4);
      if (const Chart::Node& node = chart_.nodes[sources_[known]]; may_come_twice(node))
        fact_slot(node) = known;
    }
  }

  /// Numbers the vertices in the order they are met.
  uint32_t vertex(uint32_t source) {
    if (source == Chart::nothing) return nothing;
    uint32_t& known = vertex_of_[source];
    if (known != nothing) return known;
    known = sources_.size();
    if (const Chart::Node& node = chart_.nodes[source]; may_come_twice(node)) {
      if (fact_count_ >= facts_.size() / 2) grow_facts();
      uint32_t& slot = fact_slot(node);
      if (slot != nothing) return known = slot;
      slot = known;
      ++fact_count_;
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
    for (uint32_t at = has_edges(source) ? source.edge : Chart::nothing; at != Chart::nothing;
         at = chart_.edges[at].next) {
      budget_.tick(2);
      const Chart::Edge& edge = chart_.edges[at];
      if (is_true(edge.left) && is_true(edge.right))
        forest_.edges.push_back({vertex(edge.left), vertex(edge.right), rule(edge.rule)});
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
  Buffer<uint32_t> vertex_of_;  ///< For each node of the chart.
  Buffer<uint32_t> sources_;    ///< For each vertex, its node in the chart.
  Buffer<uint32_t> facts_;      ///< Those that may come twice, by predicate and ranges, with open addressing.
  uint32_t fact_count_ = 0;
  Buffer<uint32_t> rule_of_;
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
  if (const Derivations found = engine.derive(Order::any); !found.is_reordered || has_one_tree(found, budget))
    return read_forest(found, compiled, input, budget);
  return read_forest(engine.derive(Order::stable), compiled, input, budget);
}

}  // namespace rcg::core
