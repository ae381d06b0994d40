#include "compiling/automata/automaton.hpp"

#include <map>

#include "compiling/automata/stack_sets.hpp"

namespace rcg::core {
namespace {

/// Characters have as many classes as the grammar has ranges, but each word is one, and few are regular.
constexpr uint32_t max_word_classes = 300;
constexpr uint32_t max_regular_size = 4000;
constexpr size_t max_subset_work = 500'000;
constexpr size_t max_derived_states = 4000;
constexpr size_t max_derived_cells = 400'000;

/// The rows of all states that `step(state, symbol class)` reaches, by number, with the start in row 0.
/// Nothing once `gives_up(state, how many there are)`.
template <class State, class Step, class Accepts, class GivesUp>
std::optional<std::vector<uint32_t>> explore(const State& start, uint32_t width, Step step, Accepts accepts,
                                             GivesUp gives_up, Budget& budget) {
  std::vector<State> states{start};
  std::map<State, uint32_t> numbers{{start, 0}};
  std::vector<uint32_t> rows;
  for (size_t row = 0; row < states.size(); ++row) {
    if (gives_up(states[row], states.size())) return std::nullopt;
    budget.tick(size_t{32} * width);
    rows.push_back(accepts(states[row]) ? 1 : 0);
    for (uint32_t symbol_class = 1; symbol_class < width; ++symbol_class) {
      const auto [entry, is_new] = numbers.try_emplace(step(states[row], symbol_class), size32(states));
      if (is_new) states.push_back(entry->first);
      rows.push_back(entry->second);
    }
  }
  return rows;
}

/// The rows from which one with `accepts` in column 0 can be reached.
std::vector<bool> rows_reaching(const std::vector<uint32_t>& rows, const Digraph& sources, uint32_t accepts) {
  const size_t width = rows.size() / sources.size();
  std::vector<bool> reaches(sources.size());
  std::vector<uint32_t> pending;
  for (uint32_t row = 0; row < sources.size(); ++row) {
    if (rows[row * width] == accepts) pending.push_back(row);
  }
  while (!pending.empty()) {
    const uint32_t row = pending.back();
    pending.pop_back();
    if (!reaches[row]) pending.insert(pending.end(), sources[row].begin(), sources[row].end());
    reaches[row] = true;
  }
  return reaches;
}

/// Folds the rows whose outcome is settled into the two special states.
Automaton lay_out(const std::vector<uint32_t>& rows, uint32_t width) {
  const uint32_t count = size32(rows) / width;
  std::vector<Digraph::Arc> arcs;
  for (uint32_t cell = 0; cell < rows.size(); ++cell) {
    if (cell % width != 0) arcs.push_back({rows[cell], cell / width});
  }
  const Digraph sources(count, arcs);
  const std::vector<bool> can_accept = rows_reaching(rows, sources, 1);
  const std::vector<bool> can_reject = rows_reaching(rows, sources, 0);

  Automaton automaton{.width = width, .table = std::vector<uint32_t>(size_t{2} * width), .universal = width};
  std::fill(automaton.table.begin() + width, automaton.table.end(), automaton.universal);
  std::vector<uint32_t> states(count);
  uint32_t next = automaton.universal;
  for (uint32_t row = 0; row < count; ++row) {
    states[row] = !can_accept[row] ? Automaton::dead : !can_reject[row] ? automaton.universal : next += width;
  }
  for (uint32_t cell = 0; cell < rows.size(); ++cell) {
    if (states[cell / width] > automaton.universal)
      automaton.table.push_back(cell % width == 0 ? rows[cell] : states[rows[cell]]);
  }
  automaton.start = states[0];
  return automaton;
}

/// States of other automata.
using States = std::vector<uint32_t>;

template <class Step, class Accepts>
std::optional<Automaton> derive(const States& start, uint32_t width, Step step, Accepts accepts,
                                Budget& budget) {
  const auto gives_up = [&](const States& states, size_t count) {
    budget.tick(states.size() * width);
    return count > max_derived_states || count * width > max_derived_cells;
  };
  const auto rows = explore(start, width, step, accepts, gives_up, budget);
  return rows ? std::optional(lay_out(*rows, width)) : std::nullopt;
}

}  // namespace

std::optional<Automaton> build_automaton(const Grammar& grammar, const Facts& facts, PredicateId predicate,
                                         Budget& budget) {
  const uint32_t size = facts.predicates[predicate].regular_size;
  const uint32_t width = facts.classes.size();
  if (size == 0 || size > max_regular_size || !facts.classes.exact() ||
      (grammar.alphabet == Alphabet::tokens && width > max_word_classes))
    return std::nullopt;
  std::optional<Network> network = build_network(grammar, facts, predicate, budget);
  if (!network) return std::nullopt;
  StackSets sets(std::move(*network), budget);
  sets.allow(max_subset_work);
  const auto rows = explore(
      sets.start(), width, [&](Stacks set, uint32_t symbol_class) { return sets.step(set, symbol_class); },
      [&](Stacks set) { return sets.accepts(set); },
      [&](Stacks set, size_t) { return set == Stacks::too_many || sets.is_spent(); }, budget);
  if (!rows) return std::nullopt;
  Automaton automaton = lay_out(*rows, width);
  automaton.predicate = predicate;
  automaton.strides = Strides(automaton.table, width);
  return automaton;
}

std::optional<Automaton> intersection(std::span<const Condition> conditions, Budget& budget) {
  States start;
  for (const Condition condition : conditions) start.push_back(condition.automaton->start);
  // No states at all stand for every way to have failed for good.
  const auto step = [&](States states, uint32_t symbol_class) {
    for (size_t k = 0; k < states.size(); ++k) {
      const auto [automaton, negated] = conditions[k];
      states[k] = automaton->table[states[k] + symbol_class];
      if (states[k] == (negated ? automaton->universal : Automaton::dead)) states.clear();
    }
    return states;
  };
  const auto accepts = [&](const States& states) {
    for (size_t k = 0; k < states.size(); ++k) {
      if (conditions[k].automaton->accepts(states[k]) == conditions[k].negated) return false;
    }
    return !states.empty();
  };
  return derive(start, conditions[0].automaton->width, step, accepts, budget);
}

// A state is that of the whole text, and then those of each second half. The start has none.
std::optional<Automaton> shortest_pieces(const Automaton& whole, Budget& budget) {
  const auto accepts = [&](uint32_t state) { return whole.accepts(state); };
  const auto step = [&](States states, uint32_t symbol_class) {
    if (states.empty() || accepts(states[0])) states.push_back(whole.start);
    for (uint32_t& state : states) state = whole.table[state + symbol_class];
    if (states[0] == Automaton::dead) return States{Automaton::dead};
    std::sort(states.begin() + 1, states.end());
    states.erase(std::unique(states.begin() + 1, states.end()), states.end());
    std::erase(states, Automaton::dead);
    return states;
  };
  bool has_dropped = false;
  const auto is_a_piece = [&](const States& states) {
    if (states.empty()) return accepts(whole.start);
    const bool has_halves = accepts(states[0]) && std::any_of(states.begin() + 1, states.end(), accepts);
    has_dropped = has_dropped || has_halves;
    return accepts(states[0]) && !has_halves;
  };
  std::optional<Automaton> pieces = derive({}, whole.width, step, is_a_piece, budget);
  return has_dropped ? pieces : std::nullopt;
}

}  // namespace rcg::core
