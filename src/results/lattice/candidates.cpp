// Lawler's method. The strings not yet given are held as disjoint parts, each a prefix and some letters
// that may not follow it. A part is a lattice, so one relaxed parse finds its best string or rules it all
// out. Giving that string splits the rest of the part by where they first differ from it.
// A part is parsed only when its bound is the least, so each string costs at most one parse per letter.
#include "results/lattice/candidates.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t end = no_id;

/// Among equals, what needs no more parsing goes first, and then what was made last.
constexpr auto is_later = [](const auto& left, const auto& right) {
  return std::tie(right.bound, left.is_parsed, left.bans) < std::tie(left.bound, right.is_parsed, right.bans);
};

}  // namespace

Candidates::Candidates(const Relaxation& relaxation, const WordGraph& graph, bool weighs, Budget& budget)
    : relaxation_(relaxation),
      graph_(graph),
      weighs_(weighs),
      budget_(budget),
      charge_(budget),
      strings_(1),
      bans_(budget),
      heap_(budget),
      ways_(budget),
      way_to_(budget) {
  if (graph.states.empty()) return;
  way_to_.assign(graph.states.size(), no_id);
  // A relaxed parse reads at least one arc, so the empty string is split off first.
  push({-infinity, 0, 0, no_id, graph.states[0].final_cost != infinity});
}

void Candidates::push(Part part) {
  heap_.push_back(part);
  std::push_heap(heap_.begin(), heap_.end(), is_later);
}

bool Candidates::is_banned(uint32_t bans, uint32_t letter) const {
  for (; bans != no_id; bans = bans_[bans].next) {
    budget_.tick();
    if (bans_[bans].letter == letter) return true;
  }
  return false;
}

void Candidates::restart() {
  ways_.assign(1, {0, no_id, no_id, 0});
  front_ = 0;
}

void Candidates::read(uint32_t letter) {
  const uint32_t first = std::exchange(front_, ways_.size());
  for (uint32_t from = first; from < front_; ++from) {
    for (const WordGraph::Arc& arc : graph_.arcs_of(ways_[from].state)) {
      budget_.tick();
      if (arc.letter != letter) continue;
      const Way way{arc.to, from, arc.origin, ways_[from].cost + arc.cost};
      uint32_t& known = way_to_[arc.to];
      if (known < front_ || known >= ways_.size() || ways_[known].state != arc.to) {
        known = ways_.size();
        ways_.push_back(way);
      } else if (way.cost < ways_[known].cost) {
        ways_[known] = way;
      }
    }
  }
}

// Of the paths that go on from the front, whatever the grammar says. Nothing if there are none.
std::optional<double> Candidates::least_cost(uint32_t bans) const {
  double least = infinity;
  for (const Way& way : front()) {
    if (!is_banned(bans, end)) least = std::min(least, way.cost + graph_.states[way.state].final_cost);
    for (const WordGraph::Arc& arc : graph_.arcs_of(way.state)) {
      if (!is_banned(bans, arc.letter))
        least = std::min(least, way.cost + arc.cost + graph_.states[arc.to].least_to_end);
    }
  }
  return least != infinity ? std::optional(least) : std::nullopt;
}

// The prefix as a chain, then the states that can follow it, and then one state for every end.
PathGraph Candidates::graph_of(const Part& part) {
  const std::span<const uint32_t> prefix(strings_[part.string].data(), part.prefix);
  restart();
  for (const uint32_t letter : prefix) read(letter);
  Buffer<WordGraph::Arc> first_arcs(budget_);
  double end_cost = infinity;
  for (const Way& way : front()) {
    if (!is_banned(part.bans, end))
      end_cost = std::min(end_cost, way.cost + graph_.states[way.state].final_cost);
    for (const WordGraph::Arc& arc : graph_.arcs_of(way.state)) {
      if (!is_banned(part.bans, arc.letter))
        first_arcs.push_back({arc.to, arc.letter, no_id, way.cost + arc.cost});
    }
  }

  Buffer<uint32_t> number_of(budget_);
  number_of.assign(graph_.states.size(), no_id);
  Buffer<uint32_t> pending(budget_);
  const auto reach = [&](std::span<const WordGraph::Arc> arcs) {
    budget_.tick(arcs.size());
    for (const WordGraph::Arc& arc : arcs) {
      if (!graph_.arcs_of(arc.to).empty() && std::exchange(number_of[arc.to], 0) == no_id)
        pending.push_back(arc.to);
    }
  };
  for (reach(first_arcs); !pending.empty();) reach(graph_.arcs_of(pending.pop_back()));
  PathGraph paths(budget_);
  paths.is_acyclic = graph_.is_acyclic;
  // With nothing after it, the prefix leads only to the end.
  const uint32_t chain = first_arcs.empty() && part.prefix > 0 ? part.prefix - 1 : part.prefix;
  paths.last = chain + 1;
  for (uint32_t& number : number_of) {
    if (number != no_id) number = paths.last++;
  }

  for (uint32_t k = 0; k < chain; ++k) paths.arcs.push_back({k, k + 1, prefix[k], 0});
  if (end_cost != infinity) paths.arcs.push_back({part.prefix - 1, paths.last, prefix.back(), end_cost});
  const auto add = [&](uint32_t from, std::span<const WordGraph::Arc> arcs) {
    budget_.tick(1 + arcs.size());
    for (const WordGraph::Arc& arc : arcs) {
      if (number_of[arc.to] != no_id) paths.arcs.push_back({from, number_of[arc.to], arc.letter, arc.cost});
      const double final_cost = graph_.states[arc.to].final_cost;
      if (final_cost != infinity) paths.arcs.push_back({from, paths.last, arc.letter, arc.cost + final_cost});
    }
  };
  add(part.prefix, first_arcs);
  for (uint32_t state = 0; state < number_of.size(); ++state) {
    if (number_of[state] != no_id) add(number_of[state], graph_.arcs_of(state));
  }
  return paths;
}

Candidate Candidates::split(const Part& part) {
  Candidate candidate{.letters = strings_[part.string], .cost = infinity};
  restart();
  for (uint32_t k = 0; k <= candidate.letters.size(); ++k) {
    const uint32_t letter = k < candidate.letters.size() ? candidate.letters[k] : end;
    if (k >= part.prefix) {
      bans_.push_back({letter, k == part.prefix ? part.bans : no_id});
      const uint32_t bans = bans_.size() - 1;
      if (const std::optional<double> least = least_cost(bans))
        push({relaxation_.bounds_weights ? std::max(part.bound, *least) : part.bound, part.string, k, bans,
              false});
    }
    if (letter != end) read(letter);
  }
  const Way& best = *std::ranges::min_element(
      front(), {}, [&](const Way& way) { return way.cost + graph_.states[way.state].final_cost; });
  candidate.cost = best.cost + graph_.states[best.state].final_cost;
  for (const Way* way = &best; way->previous != no_id; way = &ways_[way->previous]) {
    if (way->origin != no_id) candidate.origins.push_back(way->origin);
  }
  std::ranges::reverse(candidate.origins);
  return candidate;
}

std::optional<Candidate> Candidates::step() {
  budget_.tick(64);
  std::pop_heap(heap_.begin(), heap_.end(), is_later);
  const Part part = heap_.pop_back();
  if (part.is_parsed) return split(part);
  if (std::optional<BestPath> path =
          best_path(relaxation_, graph_of(part), graph_.symbols, weighs_, budget_)) {
    charge_.add(64 + path->letters.capacity() * sizeof(uint32_t));
    strings_.push_back(std::move(path->letters));
    push({std::max(part.bound, path->bound), size32(strings_) - 1, part.prefix, part.bans, true});
  }
  return std::nullopt;
}

}  // namespace rcg::core
