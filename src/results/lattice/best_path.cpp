// A range is a pair of states, and a leaf is an arc. The search needs costs that are not negative: on an
// acyclic graph each arc is charged only for what it loses against the best way to the end. Where costs
// stay negative, every item is made, and the best derivation is read off their graph.
#include "results/lattice/best_path.hpp"

#include "results/search/derivations.hpp"

namespace rcg::core {
namespace {

class PathFinder {
 public:
  PathFinder(const PathGraph& graph, std::span<const Symbol> symbols, Budget& budget)
      : graph_(graph),
        symbols_(symbols),
        budget_(budget),
        to_end_(budget),
        leaves_(budget),
        letters_(budget) {
    leaves_.length = graph.last;
    leaves_.is_acyclic = graph.is_acyclic;
    to_end_.assign(size_t{graph.last} + 1, graph.is_acyclic ? infinity : 0);
    to_end_[graph.last] = 0;
    for (uint32_t index = graph.arcs.size(); graph.is_acyclic && index-- > 0;) {
      const PathGraph::Arc& arc = graph.arcs[index];
      to_end_[arc.from] = std::min(to_end_[arc.from], arc.cost + to_end_[arc.to]);
    }
  }

  std::optional<BestPath> search(const Searchable& grammar, bool guided) {
    read_leaves(*grammar.written, grammar.binarised, true);
    Search search(grammar.binarised, grammar.projection, leaves_, {.guided = guided}, budget_);
    if (!search.find_best()) return std::nullopt;
    Buffer<RuleUse> uses(budget_);
    best_derivation(search.agenda(), uses, budget_);
    return BestPath{yield(grammar.binarised, uses),
                    search.agenda().items()[search.agenda().goal()].cost + to_end_[0]};
  }

  std::optional<BestPath> exhaust(const Grammar& grammar, const Binarised& binarised) {
    read_leaves(grammar, binarised, false);
    Agenda agenda(binarised, leaves_, budget_);
    agenda.set_rules(live_rules(binarised, leaves_, budget_));
    agenda.run({}, infinity, Agenda::Aim::unweighted);
    if (agenda.goal() == no_id) return std::nullopt;
    RankedDerivations ranked(binarised, leaves_, agenda, budget_);
    const double cost = ranked.next_cost().value_or(infinity);
    Buffer<RuleUse> uses(budget_);
    ranked.take(uses);
    return BestPath{yield(binarised, uses), cost + to_end_[0]};
  }

 private:
  void read_leaves(const Grammar& grammar, const Binarised& binarised, bool clamps) {
    leaves_.all.clear();
    letters_.clear();
    const auto add = [&](uint32_t rule, Range range, uint32_t letter, double cost) {
      budget_.tick(2);
      leaves_.all.push_back(
          {rule, range, binarised.rules[rule].cost + (clamps ? std::max(0.0, cost) : cost)});
      letters_.push_back(letter);
    };
    for (const Binarised::Pattern& pattern : binarised.patterns) {
      for (uint32_t state = 0; pattern.terms.empty() && state <= graph_.last; ++state)
        add(pattern.rule, {state, state}, no_id, 0);
    }
    for (const PathGraph::Arc& arc : graph_.arcs) {
      budget_.tick(4 + binarised.patterns.size());
      const double cost = arc.cost + to_end_[arc.to] - to_end_[arc.from];
      const Symbol symbol = symbols_[arc.letter];
      for (const Binarised::Word& word :
           std::ranges::equal_range(binarised.words, symbol, {}, &Binarised::Word::symbol))
        add(word.rule, {arc.from, arc.to}, arc.letter, cost);
      for (const Binarised::Pattern& pattern : binarised.patterns) {
        if (!pattern.terms.empty() && unit_admits(grammar, pattern.terms[0], 0, symbol))
          add(pattern.rule, {arc.from, arc.to}, arc.letter, cost);
      }
    }
  }

  std::vector<uint32_t> yield(const Binarised& binarised, const Buffer<RuleUse>& uses) const {
    std::vector<uint32_t> letters;
    // Components of uses, with the leftmost on top.
    std::vector<std::pair<uint32_t, uint32_t>> pending{{0, 0}};
    while (!pending.empty()) {
      const auto [use, component] = pending.back();
      pending.pop_back();
      const Making& making = uses[use].making;
      if (making.left == no_id && letters_[making.right] != no_id) letters.push_back(letters_[making.right]);
      const Binarised::Rule& rule = binarised.rules[making.rule];
      budget_.tick(2 + rule.part_count);
      uint32_t opened = binarised.labels[rule.head].fan_out;
      for (uint32_t k = rule.part_count; k-- > 0;) {
        const Binarised::Part part = binarised.parts_of(rule)[k];
        if (opened == component + 1)
          pending.emplace_back(part.child == 0 ? making.left : making.right, part.component);
        opened -= part.opens ? 1 : 0;
      }
    }
    return letters;
  }

  const PathGraph& graph_;
  std::span<const Symbol> symbols_;
  Budget& budget_;
  Buffer<double> to_end_;
  Leaves leaves_;
  Buffer<uint32_t> letters_;  ///< Of each leaf.
};

}  // namespace

std::optional<BestPath> best_path(const Relaxation& relaxation, const PathGraph& graph,
                                  std::span<const Symbol> symbols, bool weighs, Budget& budget) {
  PathFinder finder(graph, symbols, budget);
  const Searchable& first = relaxation.grammars[0];
  if (weighs && relaxation.unclamped) return finder.exhaust(*first.written, *relaxation.unclamped);
  const bool stays_negative =
      !graph.is_acyclic &&
      std::ranges::any_of(graph.arcs, [](const PathGraph::Arc& arc) { return arc.cost < 0; });
  std::optional<BestPath> dearest;
  for (const Searchable& grammar : relaxation.grammars) {
    std::optional<BestPath> path = weighs && stays_negative
                                       ? finder.exhaust(*grammar.written, grammar.binarised)
                                       : finder.search(grammar, relaxation.wants_guide);
    if (!path) return std::nullopt;
    if (!dearest || path->bound > dearest->bound) dearest = std::move(path);
  }
  if (weighs && !relaxation.bounds_weights && dearest) dearest->bound = -infinity;
  return dearest;
}

}  // namespace rcg::core
