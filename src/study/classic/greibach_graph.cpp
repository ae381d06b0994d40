// The semi-Dyck recogniser for context-free grammars in Greibach form (Hotz and Pitsch, §3).
//
// Each input symbol t is a column of a graph, with a row of edges X⁻¹ Xk … X1 for each rule
// X -> t X1 … Xk. The input is accepted when the marks on some path, after a first S, cancel like
// parentheses. A short cut stands for a stretch that cancels. New ones come from one between an X and an
// X⁻¹, and from two in a row. The rows of a column share their ends here, where the paper joins each to
// each; and since only there can an X⁻¹ follow, two short cuts are joined only if they lead to such an
// end. O(|P|²·n³).
#include <set>

#include "grammar/model/lcfrs.hpp"
#include "study/classic/recognisers.hpp"

namespace rcg::core {
namespace {

class GreibachGraph {
 public:
  GreibachGraph(const Grammar& grammar, const Input& input, Budget& budget)
      : budget_(budget), charge_(budget) {
    const std::vector<lcfrs::Rule> rules = lcfrs::rules_of(grammar);
    begin_ = add_node();
    end_ = add_node();
    nodes_[end_].opened_from.push_back({grammar.start, begin_});
    for (Position at = 0; at < input.size(); ++at) {
      const uint32_t before = std::exchange(end_, add_node());
      budget_.tick(rules.size());
      for (const lcfrs::Rule& rule : rules) {
        const lcfrs::Component& parts = rule.components[0];
        if (parts.empty() || !unit_admits(grammar, parts[0].terminal, 0, input[at])) continue;
        // The row is built from its end, where X1 is.
        uint32_t node = end_;
        for (const lcfrs::Part& part : std::span(parts).subspan(1)) {
          const uint32_t earlier = add_node();
          nodes_[node].opened_from.push_back({rule.callees[part.call], earlier});
          node = earlier;
        }
        nodes_[before].closed_to.push_back({rule.head, node});
      }
    }
  }

  bool cancels() {
    for (uint32_t node = 0; node < nodes_.size(); ++node) enclose(node, node);
    while (!pending_.empty()) {
      const auto [from, to] = pending_.back();
      pending_.pop_back();
      nodes_[to].cuts_from.push_back(from);
      for (const uint32_t end : nodes_[to].cuts_to_ends) add_short_cut(from, end);
      if (to != end_ && nodes_[to].closed_to.empty()) continue;
      nodes_[from].cuts_to_ends.push_back(to);
      for (const uint32_t earlier : nodes_[from].cuts_from) add_short_cut(earlier, to);
      enclose(from, to);
    }
    return short_cuts_.contains({begin_, end_});
  }

 private:
  struct Edge {
    PredicateId mark;
    uint32_t node;
  };
  struct Vertex {
    std::vector<Edge> opened_from;  ///< The edges X that end here.
    std::vector<Edge> closed_to;    ///< The edges X⁻¹ that start here.
    std::vector<uint32_t> cuts_from;
    std::vector<uint32_t> cuts_to_ends;
  };

  uint32_t add_node() {
    charge_.add(3 * sizeof(Vertex));
    nodes_.emplace_back();
    return size32(nodes_) - 1;
  }

  void add_short_cut(uint32_t from, uint32_t to) {
    budget_.tick(16);
    if (!short_cuts_.emplace(from, to).second) return;
    charge_.add(80);
    pending_.emplace_back(from, to);
  }

  void enclose(uint32_t from, uint32_t to) {
    for (const Edge& open : nodes_[from].opened_from) {
      budget_.tick(1 + nodes_[to].closed_to.size());
      for (const Edge& close : nodes_[to].closed_to) {
        if (open.mark == close.mark) add_short_cut(open.node, close.node);
      }
    }
  }

  Budget& budget_;
  Charge charge_;
  std::vector<Vertex> nodes_;
  uint32_t begin_ = 0;
  uint32_t end_ = 0;
  std::set<std::pair<uint32_t, uint32_t>> short_cuts_;
  std::vector<std::pair<uint32_t, uint32_t>> pending_;
};

}  // namespace

Truth match_by_greibach_graph(const Grammar& greibach, const Input& input, Budget& budget) {
  return truth_of(input.size() == 0 ? has_empty_start(greibach)
                                    : GreibachGraph(greibach, input, budget).cancels());
}

}  // namespace rcg::core
