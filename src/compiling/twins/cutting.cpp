#include "compiling/twins/cutting.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t most_nested_items = 4;

class Cutter {
 public:
  explicit Cutter(TwinDraft& draft) : draft_(draft), budget_(draft.budget()) {}

  /// For `L -> L Item`, `L -> Item L`, and `L -> Item` beside `L -> L L`.
  std::optional<Clause> operator()(ClauseId id) {
    const PredicateId list = draft_.grammar().clauses[id].predicate;
    if (const PredicateFacts& own = draft_.facts().predicates[list];
        !own.recursive || own.regular_size > 0 || own.may_loop)
      return std::nullopt;
    if (has_terms(id, 2) && calls_itself(draft_.grammar().clauses[id], Side::first))
      return cut_term(id, 1, 0);
    if (has_terms(id, 2) && calls_itself(draft_.grammar().clauses[id], Side::last)) return cut_term(id, 0, 0);
    const auto joins_two = [&](ClauseId other) {
      budget_.tick();
      return has_terms(other, 2) && is_associative(draft_.grammar().clauses[other]);
    };
    if (!has_terms(id, 1) || std::ranges::none_of(draft_.grammar().predicates[list].clauses, joins_two))
      return std::nullopt;
    return cut_term(id, 0, 0);
  }

 private:
  /// A predicate that is true of fewer texts, of which all the others are rows; or else the same one.
  PredicateId pieces_of(PredicateId item, uint32_t depth) {
    if (draft_.facts().lengths[draft_.facts().slot(item, 0)].max != unbounded || depth == most_nested_items)
      return item;
    const auto [entry, is_new] = pieces_.try_emplace(item, item);
    if (!is_new || !draft_.has_room()) return entry->second;
    const Predicate whole = draft_.grammar().predicates[item];
    if (const Automaton* automaton = draft_.automaton_of(item)) {
      const std::optional<Automaton> pieces = shortest_pieces(*automaton, budget_);
      return entry->second = pieces ? draft_.spell_out(*pieces, item, whole.place) : item;
    }
    std::map<ClauseId, Clause> cuts;
    for (const ClauseId id : whole.clauses) {
      budget_.tick(8);
      if (std::optional<Clause> clause = has_terms(id, 1) ? cut_term(id, 0, depth + 1) : std::nullopt)
        cuts[id] = std::move(*clause);
    }
    if (cuts.empty()) return item;
    entry->second = draft_.add_predicate(whole.name + '~', whole.place);
    for (const ClauseId id : whole.clauses) {
      Clause clause = cuts.contains(id) ? cuts[id] : draft_.grammar().clauses[id];
      clause.predicate = entry->second;
      add_clause(draft_.edit(), std::move(clause));
    }
    return entry->second;
  }

  bool has_terms(ClauseId id, size_t count) const {
    return draft_.facts().is_chain[id] && draft_.grammar().clauses[id].arguments[0].size() == count;
  }

  std::optional<Clause> cut_term(ClauseId id, size_t at, uint32_t depth) {
    Clause clause = draft_.grammar().clauses[id];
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

  TwinDraft& draft_;
  Budget& budget_;
  std::map<PredicateId, PredicateId> pieces_;
};

}  // namespace

void cut_lists(TwinDraft& draft) { draft.rewrite(Cutter(draft)); }

}  // namespace rcg::core
