// Words are spelt out as letters, what lies on no path is dropped, and each state takes over the arcs
// that its empty arcs lead to. That last step is quadratic if empty arcs form long chains.
#include "results/lattice/word_graph.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <cmath>
#include <deque>

#include "base/support/graph.hpp"

namespace rcg::core {
namespace {

class GraphMaker {
 public:
  GraphMaker(const Grammar& grammar, const Lattice& lattice, Charge& charge, Budget& budget)
      : grammar_(grammar), lattice_(lattice), kept_(charge), charge_(budget), budget_(budget) {}

  Result<WordGraph> run() && {
    if (Result<void> spelt = spell_words(); !spelt) return tl::unexpected(std::move(spelt.error()));
    state_for(lattice_.start);
    for (uint32_t origin = 0; origin < lattice_.arcs.size(); ++origin) add_arc(origin);
    for (const Lattice::Final& final : lattice_.finals) {
      const uint32_t state = state_for(final.state);
      final_costs_[state] = std::min(final_costs_[state], -final.score);
    }
    if (keep_paths()) {
      remove_empty_arcs();
      sort_states();
    }
    return std::move(graph_);
  }

 private:
  Result<void> spell_words() {
    Input input;
    for (uint32_t word = 0; word < lattice_.words.size(); ++word) {
      const std::string_view text = lattice_.words[word];
      kept_.add(96 + 8 * text.size());
      budget_.tick(16);
      graph_.words.intern(text);
      spellings_.add_vertex();
      if (text.empty()) continue;
      Result<void> read = grammar_.alphabet == Alphabet::tokens
                              ? input.assign_tokens(grammar_, {&text, 1}, budget_)
                              : input.assign_text(grammar_, text, budget_);
      if (!read) return failure(read.error()[0].code, "in a word of the lattice: " + read.error()[0].message);
      for (Position at = 0; at < input.size(); ++at) {
        budget_.tick(4);
        const uint32_t letter = graph_.letters.intern(input.text({at, at + 1}));
        if (letter == graph_.symbols.size()) graph_.symbols.push_back(input[at]);
        spellings_.add_successor(letter);
      }
    }
    return {};
  }

  uint32_t add_state() {
    charge_.add(160);
    final_costs_.push_back(infinity);
    return size32(final_costs_) - 1;
  }

  uint32_t state_for(uint64_t given) {
    budget_.tick(8);
    const auto [entry, is_new] = numbers_.try_emplace(given, size32(final_costs_));
    if (is_new) add_state();
    return entry->second;
  }

  void add_arc(uint32_t origin) {
    const Lattice::Arc& arc = lattice_.arcs[origin];
    kept_.add(2 * sizeof(uint32_t));
    graph_.word_of_origin.push_back(arc.word);
    if (-arc.score == infinity) return;
    uint32_t from = state_for(arc.from);
    const std::span<const uint32_t> letters = spellings_[arc.word];
    for (size_t k = 0; k == 0 || k < letters.size(); ++k) {
      budget_.tick(4);
      charge_.add(4 * sizeof(WordGraph::Arc));
      const uint32_t to = k + 1 < letters.size() ? add_state() : state_for(arc.to);
      sources_.push_back({std::exchange(from, to), size32(arcs_)});
      arcs_.push_back(
          {to, letters.empty() ? no_id : letters[k], k == 0 ? origin : no_id, k == 0 ? -arc.score : 0});
    }
  }

  /// False if the start leads to no end.
  bool keep_paths() {
    std::vector<Digraph::Arc> reversed;
    reversed.reserve(sources_.size());
    for (const auto [from, arc] : sources_) reversed.push_back({arcs_[arc].to, from});
    const Digraph predecessors(size32(final_costs_), reversed);
    std::vector<bool> can_end(final_costs_.size());
    std::vector<uint32_t> pending;
    for (uint32_t state = 0; state < can_end.size(); ++state) {
      if (final_costs_[state] != infinity) pending.push_back(state);
    }
    while (!pending.empty()) {
      budget_.tick(2);
      const uint32_t state = pending.back();
      pending.pop_back();
      if (!can_end[state])
        pending.insert(pending.end(), predecessors[state].begin(), predecessors[state].end());
      can_end[state] = true;
    }
    std::erase_if(sources_, [&](Digraph::Arc source) { return !can_end[arcs_[source.to].to]; });
    arcs_of_ = Digraph(size32(final_costs_), sources_);
    return can_end[0];
  }

  /// Bellman and Ford, since a score may have either sign. Sets `reached_` and their `ways_`.
  void follow_empty_arcs(uint32_t from) {
    for (const uint32_t state : reached_) ways_[state] = {};
    reached_.assign(1, from);
    ways_[from].cost = 0;
    for (queue_.push_back(from); !queue_.empty(); queue_.pop_front()) {
      ways_[queue_.front()].is_queued = false;
      const Way way = ways_[queue_.front()];
      if (way.arcs >= reached_.size())
        throw Interruption(ErrorCode::input,
                           "the lattice has a cycle of empty arcs that gains score at each turn");
      for (const uint32_t index : arcs_of_[queue_.front()]) {
        budget_.tick(2);
        const WordGraph::Arc& arc = arcs_[index];
        const double cost = way.cost + arc.cost;
        Way& known = ways_[arc.to];
        if (arc.letter != no_id || cost + 1e-12 * (1 + std::abs(cost)) >= known.cost) continue;
        if (known.cost == infinity) reached_.push_back(arc.to);
        if (!known.is_queued) queue_.push_back(arc.to);
        known = {cost, way.arcs + 1, true};
      }
    }
  }

  void remove_empty_arcs() {
    ways_.resize(final_costs_.size());
    std::vector<uint32_t> kept{0};
    std::vector<uint32_t> number_of(final_costs_.size(), no_id);
    number_of[0] = 0;
    std::vector<WordGraph::Arc> found;
    for (size_t next = 0; next < kept.size(); ++next) {
      follow_empty_arcs(kept[next]);
      double final_cost = infinity;
      found.clear();
      for (const uint32_t state : reached_) {
        final_cost = std::min(final_cost, ways_[state].cost + final_costs_[state]);
        for (const uint32_t index : arcs_of_[state]) {
          if (arcs_[index].letter != no_id) found.emplace_back(arcs_[index]).cost += ways_[state].cost;
        }
      }
      std::ranges::sort(found, [&](const WordGraph::Arc& left, const WordGraph::Arc& right) {
        budget_.tick();
        return std::tie(left.to, left.letter, left.cost, left.origin) <
               std::tie(right.to, right.letter, right.cost, right.origin);
      });
      const auto dearer =
          std::ranges::unique(found, {}, [](const auto& arc) { return std::pair(arc.to, arc.letter); });
      found.erase(dearer.begin(), dearer.end());
      kept_.add(2 * (sizeof(WordGraph::State) + found.size() * sizeof(WordGraph::Arc)));
      if (graph_.arcs.size() + found.size() > max_input_length)
        throw Interruption(ErrorCode::limit,
                           concat("the limit on the arcs of a lattice is ", max_input_length));
      graph_.states.push_back({size32(graph_.arcs), size32(graph_.arcs) + size32(found), final_cost, 0});
      for (WordGraph::Arc arc : found) {
        if (number_of[arc.to] == no_id) {
          number_of[arc.to] = size32(kept);
          kept.push_back(arc.to);
        }
        arc.to = number_of[arc.to];
        graph_.arcs.push_back(arc);
      }
    }
  }

  void sort_states() {
    Digraph successors;
    bool gains = false;
    for (uint32_t state = 0; state < graph_.states.size(); ++state) {
      successors.add_vertex();
      gains |= graph_.states[state].final_cost < 0;
      for (const WordGraph::Arc& arc : graph_.arcs_of(state)) {
        budget_.tick();
        successors.add_successor(arc.to);
        graph_.is_acyclic &= arc.to != state;
        gains |= arc.cost < 0;
      }
    }
    const Components components = strong_components(successors, budget_);
    graph_.is_acyclic &= components.members.size() == successors.size();
    if (!graph_.is_acyclic) {
      for (WordGraph::State& state : graph_.states) state.least_to_end = gains ? -infinity : 0;
      return;
    }
    const auto rank = [&](uint32_t state) { return successors.size() - 1 - components.of[state]; };
    std::vector<WordGraph::State> sorted(graph_.states.size());
    for (uint32_t state = 0; state < sorted.size(); ++state) sorted[rank(state)] = graph_.states[state];
    for (WordGraph::Arc& arc : graph_.arcs) arc.to = rank(arc.to);
    graph_.states = std::move(sorted);
    for (uint32_t state = size32(graph_.states); state-- > 0;) {
      double& least = graph_.states[state].least_to_end = graph_.states[state].final_cost;
      for (const WordGraph::Arc& arc : graph_.arcs_of(state))
        least = std::min(least, arc.cost + graph_.states[arc.to].least_to_end);
    }
  }

  struct Way {
    double cost = infinity;
    uint32_t arcs = 0;
    bool is_queued = false;
  };

  const Grammar& grammar_;
  const Lattice& lattice_;
  Charge& kept_;
  Charge charge_;
  Budget& budget_;
  WordGraph graph_;
  Digraph spellings_;  ///< From each word to its letters.

  // The graph with its empty arcs. The start is state 0.
  boost::unordered_flat_map<uint64_t, uint32_t> numbers_;
  std::vector<double> final_costs_;
  std::vector<WordGraph::Arc> arcs_;
  std::vector<Digraph::Arc> sources_;  ///< From a state to the number of an arc.
  Digraph arcs_of_;
  std::vector<Way> ways_;
  std::vector<uint32_t> reached_;
  std::deque<uint32_t> queue_;
};

}  // namespace

Result<WordGraph> make_word_graph(const Grammar& grammar, const Lattice& lattice, Charge& charge,
                                  Budget& budget) {
  return GraphMaker(grammar, lattice, charge, budget).run();
}

}  // namespace rcg::core
