#include "compiling/twins/cutting.hpp"
#include "compiling/twins/twin_draft.hpp"

namespace rcg::core {
namespace {

class Folder {
 public:
  explicit Folder(TwinDraft& draft) : draft_(draft), budget_(draft.budget()) {}

  std::optional<Clause> operator()(ClauseId id) {
    std::optional<Clause> clause = folded(id);
    return clause ? clause : with_simpler_calls(id);
  }

 private:
  /// The calls of each variable, if the clause would be a chain with one positive call for each.
  std::optional<std::vector<std::vector<Call>>> calls_by_variable(const Clause& clause) const {
    if (clause.arguments.size() != 1) return std::nullopt;
    std::vector<bool> in_head(clause.variable_count);
    for (const Term& term : clause.arguments[0]) {
      if (term.kind == Term::Kind::shared || (term.is_variable() && in_head[term.id])) return std::nullopt;
      if (term.is_variable()) in_head[term.id] = true;
    }
    std::vector<std::vector<Call>> calls(clause.variable_count);
    for (const Call& call : clause.calls) {
      if (draft_.grammar().predicates[call.predicate].external || call.arguments.size() != 1 ||
          call.arguments[0].size() != 1)
        return std::nullopt;
      const Term& term = call.arguments[0][0];
      if (!term.is_variable() || !in_head[term.id]) return std::nullopt;
      calls[term.id].push_back(call);
    }
    return calls;
  }

  std::optional<Automaton> product_of(const std::vector<Call>& calls) {
    const auto is_regular = [&](const Call& call) {
      return draft_.facts().predicates[call.predicate].regular_size > 0;
    };
    if (!std::ranges::all_of(calls, is_regular)) return std::nullopt;
    std::vector<Condition> conditions;
    for (const Call& call : calls) {
      conditions.push_back({draft_.automaton_of(call.predicate), call.negated});
      if (conditions.back().automaton == nullptr) return std::nullopt;
    }
    return ++products_ <= TwinDraft::most_automata ? intersection(conditions, budget_) : std::nullopt;
  }

  std::optional<Clause> folded(ClauseId id) {
    const auto groups =
        draft_.facts().is_chain[id] ? std::nullopt : calls_by_variable(draft_.grammar().clauses[id]);
    if (!groups) return std::nullopt;
    Clause clause = draft_.grammar().clauses[id];
    clause.calls.clear();
    std::vector<std::pair<size_t, Automaton>> products;
    for (const std::vector<Call>& calls : *groups) {
      if (calls.empty()) continue;
      clause.calls.push_back(calls[0]);
      if (calls.size() == 1 && !calls[0].negated) continue;
      std::optional<Automaton> product = product_of(calls);
      if (!product) return std::nullopt;
      products.emplace_back(clause.calls.size() - 1, std::move(*product));
    }
    for (const auto& [call, product] : products) {
      clause.calls[call].predicate = draft_.spell_out(product, clause.predicate, clause.place);
      clause.calls[call].negated = false;
    }
    return clause;
  }

  /// Narrows the class of a `$t` to what the call allows, if that is regular and `$t` is in the head.
  bool absorb(const Call& call, Clause& clause) {
    if (call.arguments.size() != 1 || call.arguments[0].size() != 1) return false;
    const Term tested = call.arguments[0][0];
    const Automaton* automaton =
        tested.kind == Term::Kind::shared ? draft_.automaton_of(call.predicate) : nullptr;
    if (automaton == nullptr) return false;
    bool is_in_head = false;
    for (Argument& argument : clause.arguments) {
      for (Term& term : argument) {
        budget_.tick();
        if (term.kind != Term::Kind::shared || term.tag != tested.tag) continue;
        budget_.tick(automaton->width);
        const SymbolClasses& classes = draft_.facts().classes;
        BitSets allowed(2, automaton->width);
        classes.add(draft_.grammar().sets[term.id], allowed[0]);
        classes.add(draft_.grammar().sets[tested.id], allowed[1]);
        intersect(allowed[0], allowed[1]);
        for (uint32_t symbol_class = 1; symbol_class < automaton->width; ++symbol_class) {
          if (automaton->accepts(automaton->table[automaton->start + symbol_class]) == call.negated)
            clear_bit(allowed[0], symbol_class);
        }
        term.id = size32(draft_.edit().sets);
        draft_.edit().sets.push_back(classes.symbols(allowed[0]));
        is_in_head = true;
      }
    }
    return is_in_head;
  }

  /// Makes a denied regular call a call of its complement, if that tells where the range must have ended.
  bool affirm(Call& call) {
    const Automaton* denied = call.negated ? draft_.automaton_of(call.predicate) : nullptr;
    if (denied == nullptr) return false;
    const auto [entry, is_new] = complements_.try_emplace(call.predicate, none<PredicateId>);
    if (is_new && draft_.has_room() && denied->can_accept_for_good()) {
      if (const std::optional<Automaton> complement = intersection({{{denied, true}}}, budget_))
        entry->second = draft_.spell_out(*complement, call.predicate, call.place);
    }
    if (entry->second == none<PredicateId>) return false;
    call.predicate = entry->second;
    call.negated = false;
    return true;
  }

  std::optional<Clause> with_simpler_calls(ClauseId id) {
    const auto has_one_range = [](const Call& call) { return call.arguments.size() == 1; };
    if (draft_.facts().is_chain[id] ||
        std::ranges::none_of(draft_.grammar().clauses[id].calls, has_one_range))
      return std::nullopt;
    Clause clause = draft_.grammar().clauses[id];
    bool changed = false;
    for (Call& call : std::exchange(clause.calls, {})) {
      const bool is_absorbed = draft_.has_room() && absorb(call, clause);
      changed = is_absorbed || affirm(call) || changed;
      if (!is_absorbed) clause.calls.push_back(std::move(call));
    }
    return changed ? std::optional(std::move(clause)) : std::nullopt;
  }

  TwinDraft& draft_;
  Budget& budget_;
  std::map<PredicateId, PredicateId> complements_;
  size_t products_ = 0;
};

}  // namespace

// What one round makes regular, the next can fold.
std::optional<Twins> add_twins(const Grammar& grammar, const Facts& facts, const Tuning& tuning,
                               Budget& budget) {
  constexpr uint32_t most_rounds = 6;
  if (!facts.classes.exact()) return std::nullopt;
  TwinDraft draft(grammar, facts, budget);
  Folder folder(draft);
  for (uint32_t round = 0; tuning.folding && round < most_rounds && draft.rewrite(std::ref(folder)); ++round)
    draft.analyse_again(tuning.lengths);
  // A pushdown automaton has no trouble with runs.
  if (tuning.cutting && !draft.facts().predicates[grammar.start].context_free) cut_lists(draft);
  return std::move(draft).finish();
}

}  // namespace rcg::core
