#include "running/machine/well_founded.hpp"

#include "base/support/graph.hpp"

namespace rcg::core {
namespace {

class Model {
 public:
  Model(const Chart& chart, Budget& budget)
      : chart_(chart),
        budget_(budget),
        charge_(budget),
        owners_(chart.edges.size()),
        surely_(chart.nodes.size()),
        possibly_(chart.nodes.size()) {
    charge_.add(size_t{48} * chart.edges.size() + size_t{48} * chart.nodes.size());
    std::vector<Digraph::Arc> needs;
    std::vector<Digraph::Arc> uses;
    for (uint32_t node = 0; node < chart.nodes.size(); ++node) {
      const Chart::Node& own = chart.nodes[node];
      if (own.kind == Chart::Kind::assumption) {
        if (own.edge != Chart::nothing) needs.push_back({node, own.edge});
        continue;
      }
      for (uint32_t edge = own.edge; edge != Chart::nothing; edge = chart.edges[edge].next) {
        budget.tick();
        owners_[edge] = node;
        for (const uint32_t child : {chart.edges[edge].left, chart.edges[edge].right}) {
          if (child == Chart::nothing) continue;
          needs.push_back({node, child});
          uses.push_back({child, edge});
        }
      }
    }
    components_ = strong_components(Digraph(chart.nodes.size(), needs), budget);
    uses_ = Digraph(chart.nodes.size(), uses);
  }

  std::vector<Truth> solve() {
    for (uint32_t component = 0; component < components_.members.size(); ++component) {
      for (size_t sure = 0;;) {
        derive(component, possibly_, surely_);
        const size_t now = derive(component, surely_, possibly_);
        if (std::exchange(sure, now) == now) break;
      }
    }
    std::vector<Truth> truth(chart_.nodes.size());
    for (size_t node = 0; node < truth.size(); ++node)
      truth[node] = surely_[node] ? Truth::yes : possibly_[node] ? Truth::undefined : Truth::no;
    return truth;
  }

 private:
  bool holds(uint32_t edge, const std::vector<bool>& facts) const {
    const Chart::Edge& own = chart_.edges[edge];
    return (own.left == Chart::nothing || facts[own.left]) &&
           (own.right == Chart::nothing || facts[own.right]);
  }

  bool holds_at_once(uint32_t node, const std::vector<bool>& facts, const std::vector<bool>& denied) const {
    const Chart::Node& own = chart_.nodes[node];
    if (own.kind == Chart::Kind::plugin || own.kind == Chart::Kind::negation) return true;
    if (own.kind == Chart::Kind::assumption) return own.edge == Chart::nothing || !denied[own.edge];
    for (uint32_t edge = own.edge; edge != Chart::nothing; edge = chart_.edges[edge].next) {
      budget_.tick();
      if (holds(edge, facts)) return true;
    }
    return false;
  }

  /// The least fixpoint of the component, where a negation holds unless its fact is in `denied`.
  /// Returns its size.
  size_t derive(uint32_t component, std::vector<bool>& facts, const std::vector<bool>& denied) {
    const std::span<const uint32_t> members = components_.members[component];
    for (const uint32_t node : members) facts[node] = false;
    derived_.clear();
    for (const uint32_t node : members) {
      budget_.tick();
      if (holds_at_once(node, facts, denied)) derived_.push_back(node);
    }
    for (const uint32_t node : derived_) facts[node] = true;
    for (size_t next = 0; members.size() > 1 && next < derived_.size(); ++next) {
      for (const uint32_t edge : uses_[derived_[next]]) {
        budget_.tick();
        const uint32_t owner = owners_[edge];
        if (components_.of[owner] != component || facts[owner] || !holds(edge, facts)) continue;
        facts[owner] = true;
        derived_.push_back(owner);
      }
    }
    return derived_.size();
  }

  const Chart& chart_;
  Budget& budget_;
  Charge charge_;
  std::vector<uint32_t> owners_;  ///< The node of each edge.
  Digraph uses_;                  ///< From each node to the edges that have it as a child.
  Components components_;
  std::vector<bool> surely_;
  std::vector<bool> possibly_;
  std::vector<uint32_t> derived_;
};

}  // namespace

std::vector<Truth> well_founded_model(const Chart& chart, Budget& budget) {
  return Model(chart, budget).solve();
}

}  // namespace rcg::core
