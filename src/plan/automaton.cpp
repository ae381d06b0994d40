#include "plan/automaton.hpp"

#include "plan/stack_sets.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t max_classes = 300;
constexpr uint32_t max_regular_size = 4000;
constexpr size_t max_subset_work = 500'000;

/// Rows by number, with the start in row 0.
std::optional<std::vector<uint32_t>> all_subsets(Network network, uint32_t width, Budget& budget) {
  StackSets sets(std::move(network), budget);
  sets.allow(max_subset_work);
  std::vector<Stacks> subsets{sets.start()};
  std::unordered_map<Stacks, uint32_t> numbers{{subsets[0], 0}};
  std::vector<uint32_t> rows;
  for (size_t row = 0; row < subsets.size(); ++row) {
    if (subsets[row] == Stacks::too_many || sets.is_spent()) return std::nullopt;
    budget.tick(size_t{16} * width);
    rows.push_back(sets.accepts(subsets[row]) ? 1 : 0);
    for (uint32_t symbol_class = 1; symbol_class < width; ++symbol_class) {
      const auto [entry, is_new] =
          numbers.try_emplace(sets.step(subsets[row], symbol_class), size32(subsets));
      if (is_new) subsets.push_back(entry->first);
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
Automaton lay_out(PredicateId predicate, const std::vector<uint32_t>& rows, uint32_t width) {
  const uint32_t count = size32(rows) / width;
  std::vector<Digraph::Arc> arcs;
  for (uint32_t cell = 0; cell < rows.size(); ++cell) {
    if (cell % width != 0) arcs.push_back({rows[cell], cell / width});
  }
  const Digraph sources(count, arcs);
  const std::vector<bool> can_accept = rows_reaching(rows, sources, 1);
  const std::vector<bool> can_reject = rows_reaching(rows, sources, 0);

  Automaton automaton{
      .predicate = predicate, .table = std::vector<uint32_t>(size_t{2} * width), .universal = width};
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

}  // namespace

std::optional<Automaton> build_automaton(const Grammar& grammar, const Facts& facts, PredicateId predicate,
                                         Budget& budget) {
  const uint32_t size = facts.predicates[predicate].regular_size;
  const uint32_t width = facts.classes.size();
  if (size == 0 || size > max_regular_size || width > max_classes || !facts.classes.exact())
    return std::nullopt;
  std::optional<Network> network = build_network(grammar, facts, predicate, budget);
  const auto rows = network ? all_subsets(std::move(*network), width, budget) : std::nullopt;
  return rows ? std::optional(lay_out(predicate, *rows, width)) : std::nullopt;
}

}  // namespace rcg::core
