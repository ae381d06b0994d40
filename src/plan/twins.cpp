#include "plan/twins.hpp"

#include <map>

#include "plan/automaton.hpp"
#include "support/horn.hpp"

namespace rcg::core {
namespace {

constexpr size_t most_clauses = 4000;
constexpr size_t most_automata = 100;
constexpr uint32_t most_rounds = 6;
constexpr uint32_t most_nested_items = 4;

/// Edits a copy of the grammar, which is made at the first change.
class Rewriter {
 public:
  Rewriter(const Grammar& given, const Facts& facts, const Tuning& tuning, Budget& budget)
      : given_(given), given_facts_(facts), tuning_(tuning), budget_(budget), charge_(budget) {}

  std::optional<Twins> run() && {
    // What one round makes regular, the next can fold.
    for (uint32_t round = 0; tuning_.folding && round < most_rounds; ++round) {
      const auto fold = [this](ClauseId id) {
        std::optional<Clause> clause = folded(id);
        return clause ? clause : with_simpler_calls(id);
      };
      if (!rewrite(fold)) break;
      facts_ = analyse(*copy_, tuning_.lengths, budget_);
    }
    // A pushdown automaton has no trouble with runs.
    if (tuning_.cutting && !facts().predicates[given_.start].context_free)
      rewrite([this](ClauseId id) { return cut_list(id); });
    return changed_.empty() ? std::nullopt : std::optional(merge());
  }

 private:
  const Grammar& grammar() const { return copy_ ? *copy_ : given_; }
  /// They lack what the present round has added.
  const Facts& facts() const { return facts_ ? *facts_ : given_facts_; }
  Grammar& edit() { return copy_ ? *copy_ : copy_.emplace(given_); }
  bool has_room() const {
    return grammar().clauses.size() < given_.clauses.size() + most_clauses &&
           grammar().sets.size() < given_.sets.size() + most_clauses;
  }

  /// `better(clause)` may give a clause to take its place. Returns whether it gave any.
  template <class Better>
  bool rewrite(Better better) {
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

  /// Null if it has none.
  const Automaton* automaton_of(PredicateId predicate) {
    if (facts().predicates[predicate].regular_size == 0) return nullptr;
    const auto [entry, is_new] = automata_.try_emplace(predicate);
    if (is_new && automata_.size() <= most_automata) {
      entry->second = build_automaton(grammar(), facts(), predicate, budget_);
      if (entry->second)
        charge_.add(entry->second->table.size() * sizeof(uint32_t) + entry->second->leaps.bytes());
    }
    return entry->second ? &*entry->second : nullptr;
  }

  PredicateId add_predicate(std::string name, Place place) {
    return edit().predicates.add({.name = std::move(name), .hidden = true, .place = place});
  }

  /// One right-linear predicate for each state. Gives that of the start.
  PredicateId spell_out(const Automaton& automaton, const std::string& name, Place place) {
    std::map<uint32_t, PredicateId> predicates;
    std::vector<uint32_t> pending;
    const auto predicate_of = [&](uint32_t state) {
      if (!predicates.contains(state)) {
        predicates[state] = add_predicate(concat(name, '~', state / automaton.width), place);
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
      std::map<uint32_t, std::vector<SymbolSet::Interval>> ways;
      for (uint32_t symbol_class = 1; symbol_class < automaton.width; ++symbol_class)
        ways[automaton.table[state + symbol_class]].push_back(given_facts_.classes.symbols(symbol_class));
      ways.erase(Automaton::dead);
      for (auto& [next, symbols] : ways) {
        Clause step = empty;
        step.arguments[0] = {{.kind = Term::Kind::set, .id = size32(edit().sets)}, Term::variable(0)};
        step.calls.push_back(
            {.predicate = predicate_of(next), .arguments = {{Term::variable(0)}}, .place = place});
        step.variable_count = 1;
        edit().sets.emplace_back(std::move(symbols));
        add_clause(edit(), std::move(step));
      }
    }
    return start;
  }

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
      if (grammar().predicates[call.predicate].external || call.arguments.size() != 1 ||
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
      return facts().predicates[call.predicate].regular_size > 0;
    };
    if (!std::ranges::all_of(calls, is_regular)) return std::nullopt;
    std::vector<Condition> conditions;
    for (const Call& call : calls) {
      conditions.push_back({automaton_of(call.predicate), call.negated});
      if (conditions.back().automaton == nullptr) return std::nullopt;
    }
    return ++products_ <= most_automata ? intersection(conditions, budget_) : std::nullopt;
  }

  std::optional<Clause> folded(ClauseId id) {
    const auto groups = facts().is_chain[id] ? std::nullopt : calls_by_variable(grammar().clauses[id]);
    if (!groups) return std::nullopt;
    Clause clause = grammar().clauses[id];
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
      clause.calls[call].predicate =
          spell_out(product, given_.predicates[clause.predicate].name, clause.place);
      clause.calls[call].negated = false;
    }
    return clause;
  }

  /// Narrows the class of a `$t` to what the call allows, if that is regular and `$t` is in the head.
  bool absorb(const Call& call, Clause& clause) {
    if (call.arguments.size() != 1 || call.arguments[0].size() != 1) return false;
    const Term tested = call.arguments[0][0];
    const Automaton* automaton = tested.kind == Term::Kind::shared ? automaton_of(call.predicate) : nullptr;
    if (automaton == nullptr) return false;
    bool is_in_head = false;
    for (Argument& argument : clause.arguments) {
      for (Term& term : argument) {
        budget_.tick();
        if (term.kind != Term::Kind::shared || term.tag != tested.tag) continue;
        budget_.tick(automaton->width);
        std::vector<SymbolSet::Interval> allowed;
        for (uint32_t symbol_class = 1; symbol_class < automaton->width; ++symbol_class) {
          const SymbolSet::Interval symbols = given_facts_.classes.symbols(symbol_class);
          if (automaton->accepts(automaton->table[automaton->start + symbol_class]) != call.negated &&
              grammar().sets[term.id].contains(symbols.first) &&
              grammar().sets[tested.id].contains(symbols.first))
            allowed.push_back(symbols);
        }
        term.id = size32(edit().sets);
        edit().sets.emplace_back(std::move(allowed));
        is_in_head = true;
      }
    }
    return is_in_head;
  }

  /// Makes a denied regular call a call of its complement, if that tells where the range must have ended.
  bool affirm(Call& call) {
    const Automaton* denied = call.negated ? automaton_of(call.predicate) : nullptr;
    if (denied == nullptr) return false;
    const auto [entry, is_new] = complements_.try_emplace(call.predicate, none<PredicateId>);
    if (is_new && has_room() && denied->can_accept_for_good()) {
      if (const std::optional<Automaton> complement = intersection({{{denied, true}}}, budget_))
        entry->second = spell_out(*complement, '!' + grammar().predicates[call.predicate].name, call.place);
    }
    if (entry->second == none<PredicateId>) return false;
    call.predicate = entry->second;
    call.negated = false;
    return true;
  }

  std::optional<Clause> with_simpler_calls(ClauseId id) {
    if (facts().is_chain[id]) return std::nullopt;
    Clause clause = grammar().clauses[id];
    bool changed = false;
    for (Call& call : std::exchange(clause.calls, {})) {
      const bool is_absorbed = has_room() && absorb(call, clause);
      changed = is_absorbed || affirm(call) || changed;
      if (!is_absorbed) clause.calls.push_back(std::move(call));
    }
    return changed ? std::optional(std::move(clause)) : std::nullopt;
  }

  /// A predicate that is true of fewer texts, of which all the others are rows; or else the same one.
  PredicateId pieces_of(PredicateId item, uint32_t depth) {
    if (facts().lengths[facts().slot(item, 0)].max != unbounded || depth == most_nested_items) return item;
    const auto [entry, is_new] = pieces_.try_emplace(item, item);
    if (!is_new || !has_room()) return entry->second;
    const Predicate whole = grammar().predicates[item];
    if (const Automaton* automaton = automaton_of(item)) {
      const std::optional<Automaton> pieces = shortest_pieces(*automaton, budget_);
      return entry->second = pieces ? spell_out(*pieces, whole.name, whole.place) : item;
    }
    std::map<ClauseId, Clause> cuts;
    for (const ClauseId id : whole.clauses) {
      budget_.tick(8);
      if (std::optional<Clause> clause = has_terms(id, 1) ? cut_term(id, 0, depth + 1) : std::nullopt)
        cuts[id] = std::move(*clause);
    }
    if (cuts.empty()) return item;
    entry->second = add_predicate(whole.name + '~', whole.place);
    for (const ClauseId id : whole.clauses) {
      Clause clause = cuts.contains(id) ? cuts[id] : grammar().clauses[id];
      clause.predicate = entry->second;
      add_clause(edit(), std::move(clause));
    }
    return entry->second;
  }

  bool has_terms(ClauseId id, size_t count) const {
    return facts().is_chain[id] && grammar().clauses[id].arguments[0].size() == count;
  }

  std::optional<Clause> cut_term(ClauseId id, size_t at, uint32_t depth) {
    Clause clause = grammar().clauses[id];
    Term& term = clause.arguments[0][at];
    if (const std::optional<uint32_t> call = call_of(clause, term)) {
      PredicateId& item = clause.calls[*call].predicate;
      const PredicateId pieces = item == clause.predicate ? item : pieces_of(item, depth);
      if (std::exchange(item, pieces) == pieces) return std::nullopt;
    } else if (term.min > 1 || std::exchange(term.max, 1) == 1) {
      return std::nullopt;
    }
    return clause;
  }

  /// For `L -> L Item`, `L -> Item L`, and `L -> Item` beside `L -> L L`.
  std::optional<Clause> cut_list(ClauseId id) {
    const PredicateId list = given_.clauses[id].predicate;
    if (const PredicateFacts& own = facts().predicates[list];
        !own.recursive || own.regular_size > 0 || own.may_loop)
      return std::nullopt;
    if (has_terms(id, 2) && calls_itself(grammar().clauses[id], Side::first)) return cut_term(id, 1, 0);
    if (has_terms(id, 2) && calls_itself(grammar().clauses[id], Side::last)) return cut_term(id, 0, 0);
    const auto joins_two = [&](ClauseId other) {
      budget_.tick();
      return has_terms(other, 2) && is_associative(grammar().clauses[other]);
    };
    if (!has_terms(id, 1) || std::ranges::none_of(given_.predicates[list].clauses, joins_two))
      return std::nullopt;
    return cut_term(id, 0, 0);
  }

  Twins merge() {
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
    twins.of.resize(given_.predicates.size());
    return twins;
  }

  const Grammar& given_;
  const Facts& given_facts_;
  const Tuning& tuning_;
  Budget& budget_;
  Charge charge_;
  std::optional<Grammar> copy_;
  std::optional<Facts> facts_;
  std::vector<PredicateId> changed_;
  std::map<PredicateId, std::optional<Automaton>> automata_;
  std::map<PredicateId, PredicateId> complements_;
  std::map<PredicateId, PredicateId> pieces_;
  size_t products_ = 0;
};

}  // namespace

std::optional<Twins> add_twins(const Grammar& grammar, const Facts& facts, const Tuning& tuning,
                               Budget& budget) {
  if (grammar.clauses.size() > most_clauses) return std::nullopt;
  return Rewriter(grammar, facts, tuning, budget).run();
}

}  // namespace rcg::core
