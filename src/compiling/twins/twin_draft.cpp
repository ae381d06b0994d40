#include "compiling/twins/twin_draft.hpp"

#include "base/support/horn.hpp"

namespace rcg::core {

bool TwinDraft::has_room() const {
  return grammar().clauses.size() < given_.clauses.size() + most_clauses &&
         grammar().sets.size() < given_.sets.size() + most_clauses;
}

bool TwinDraft::rewrite(const std::function<std::optional<Clause>(ClauseId)>& better) {
  std::vector<std::pair<ClauseId, Clause>> edits;
  for (const ClauseId id : given_.clauses.ids()) {
    budget_.tick(8 + given_.clauses[id].variable_count);
    if (std::optional<Clause> clause = has_room() ? better(id) : std::nullopt)
      edits.emplace_back(id, std::move(*clause));
  }
  for (auto& [id, clause] : edits) {
    changed_.push_back(clause.predicate);
    edit().clauses[id] = std::move(clause);
  }
  return !edits.empty();
}

const Automaton* TwinDraft::automaton_of(PredicateId predicate) {
  if (facts().predicates[predicate].regular_size == 0) return nullptr;
  const auto [entry, is_new] = automata_.try_emplace(predicate);
  if (is_new && automata_.size() <= most_automata) {
    entry->second = build_automaton(grammar(), facts(), predicate, budget_);
    if (entry->second)
      charge_.add(entry->second->table.size() * sizeof(uint32_t) + entry->second->strides.bytes());
  }
  return entry->second ? &*entry->second : nullptr;
}

PredicateId TwinDraft::add_predicate(std::string name, Place place) {
  return edit().predicates.add({.name = std::move(name), .hidden = true, .place = place});
}

PredicateId TwinDraft::spell_out(const Automaton& automaton, PredicateId namesake, Place place) {
  const std::string name = grammar().predicates[namesake].name + '~';
  std::map<uint32_t, PredicateId> predicates;
  std::vector<uint32_t> pending;
  const auto predicate_of = [&](uint32_t state) {
    if (!predicates.contains(state)) {
      predicates[state] = add_predicate(concat(name, state / automaton.width), place);
      pending.push_back(state);
    }
    return predicates[state];
  };
  const PredicateId start = predicate_of(automaton.start);
  while (!pending.empty()) {
    const uint32_t state = pending.back();
    pending.pop_back();
    budget_.tick(size_t{16} * automaton.width);
    const Clause empty{.predicate = predicates[state], .arguments = {{}}, .place = place};
    if (automaton.accepts(state)) add_clause(edit(), empty);
    std::map<uint32_t, BitSets> ways;
    for (uint32_t symbol_class = 1; symbol_class < automaton.width; ++symbol_class)
      set_bit(ways.try_emplace(automaton.table[state + symbol_class], 1, automaton.width).first->second[0],
              symbol_class);
    ways.erase(Automaton::dead);
    for (const auto& [next, classes] : ways) {
      Clause step = empty;
      step.arguments[0] = {{.kind = Term::Kind::set, .id = size32(edit().sets)}, Term::variable(0)};
      step.calls.push_back(
          {.predicate = predicate_of(next), .arguments = {{Term::variable(0)}}, .place = place});
      step.variable_count = 1;
      edit().sets.push_back(facts().classes.symbols(classes[0]));
      add_clause(edit(), std::move(step));
    }
  }
  return start;
}

std::optional<Twins> TwinDraft::finish() && {
  if (changed_.empty()) return std::nullopt;
  HornClauses reach(size32(copy_->predicates));
  for (const PredicateId predicate : changed_) reach.add_head(number(predicate));
  for (const Clause& clause : copy_->clauses) {
    for (const Call& call : clause.calls) {
      reach.add_head(number(clause.predicate));
      reach.add_condition(number(call.predicate));
    }
  }
  const std::vector<bool> reaches_a_change = std::move(reach).least_model(budget_);

  Twins twins{given_};
  twins.grammar.sets = std::move(copy_->sets);
  for (const PredicateId id : copy_->predicates.ids()) {
    const bool is_new = number(id) >= given_.predicates.size() || reaches_a_change[number(id)];
    twins.of.push_back(is_new ? twins.grammar.predicates.add(copy_->predicates[id]) : id);
    if (is_new) twins.grammar.predicates.back().clauses.clear();
  }
  for (Clause& clause : copy_->clauses) {
    clause.predicate = twins.of[clause.predicate];
    if (number(clause.predicate) < given_.predicates.size()) continue;
    for (Call& call : clause.calls) call.predicate = twins.of[call.predicate];
    add_clause(twins.grammar, std::move(clause));
  }
  for (auto [id, written] : given_.shorthands) {
    if (written.item != none<PredicateId>) written.item = twins.of[written.item];
    if (written.is_look_around()) twins.grammar.shorthands.try_emplace(twins.of[id], written);
  }
  twins.of.resize(given_.predicates.size());
  return twins;
}

}  // namespace rcg::core
