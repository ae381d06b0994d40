#include "plan/automaton.hpp"

#include <map>

namespace rcg::core {
namespace {

constexpr uint32_t max_classes = 300;
constexpr uint32_t max_regular_size = 4000;
constexpr size_t max_subset_work = 2'000'000;

struct Nfa {
  struct Move {
    uint32_t symbols;  ///< An index into `labels`.
    uint32_t to;
  };
  struct State {
    std::vector<uint32_t> free_moves;
    std::vector<Move> moves;
  };
  static constexpr uint32_t start = 0;
  static constexpr uint32_t accept = 1;

  std::vector<State> states{2};
  std::vector<std::vector<uint32_t>> labels;  ///< Lists of classes.
};

/// No piece has a move into its `from` state or out of its `to` state, so pieces can share them.
class Unfolder {
 public:
  Unfolder(const Grammar& grammar, const Facts& facts)
      : grammar_(grammar), facts_(facts), bits_(1, facts.classes.size()) {}

  Nfa unfold(PredicateId predicate) && {
    pending_.push_back({predicate, Nfa::start, Nfa::accept});
    while (!pending_.empty()) {
      const Piece piece = pending_.back();
      pending_.pop_back();
      add_component(piece);
    }
    return std::move(nfa_);
  }

 private:
  struct Piece {
    PredicateId predicate;
    uint32_t from;
    uint32_t to;
  };

  uint32_t add_state() {
    nfa_.states.emplace_back();
    return size32(nfa_.states) - 1;
  }
  void link(uint32_t from, uint32_t to) { nfa_.states[from].free_moves.push_back(to); }

  const Call* inner_call(const Clause& clause) const {
    for (const Call& call : clause.calls) {
      if (facts_.component(call.predicate) == facts_.component(clause.predicate)) return &call;
    }
    return nullptr;
  }

  bool is_right_linear(std::span<const uint32_t> members) const {
    for (const uint32_t member : members) {
      for (const ClauseId id : grammar_.predicates[PredicateId{member}].clauses) {
        const Call* inner = inner_call(grammar_.clauses[id]);
        if (inner != nullptr && inner->arguments[0][0] != grammar_.clauses[id].arguments[0].back())
          return false;
      }
    }
    return true;
  }

  void add_component(Piece piece) {
    const std::span<const uint32_t> members = facts_.components.members[facts_.component(piece.predicate)];
    const bool right = is_right_linear(members);
    std::map<PredicateId, uint32_t> states;
    for (const uint32_t member : members) states[PredicateId{member}] = add_state();
    right ? link(piece.from, states[piece.predicate]) : link(states[piece.predicate], piece.to);
    for (const auto& [member, state] : states) {
      for (const ClauseId id : grammar_.predicates[member].clauses) {
        const Clause& clause = grammar_.clauses[id];
        std::span<const Term> terms = clause.arguments[0];
        uint32_t other = right ? piece.to : piece.from;
        if (const Call* inner = inner_call(clause)) {
          other = states[inner->predicate];
          terms = terms.subspan(right ? 0 : 1, terms.size() - 1);
        }
        right ? add_terms(clause, terms, state, other) : add_terms(clause, terms, other, state);
      }
    }
  }

  void add_terms(const Clause& clause, std::span<const Term> terms, uint32_t from, uint32_t to) {
    for (const Term& term : terms) {
      const auto call = std::find_if(clause.calls.begin(), clause.calls.end(),
                                     [&](const Call& c) { return c.arguments[0][0] == term; });
      const uint32_t next = add_state();
      if (call != clause.calls.end()) {
        pending_.push_back({call->predicate, from, next});
      } else {
        add_repeats(term, from, next);
      }
      from = next;
    }
    link(from, to);
  }

  /// A variable that no call reads is any text.
  void add_repeats(const Term& term, uint32_t from, uint32_t to) {
    const uint32_t min = term.is_variable() ? 0 : term.min;
    const bool endless = term.is_variable() || term.max == unbounded;
    for (uint32_t repeat = 0; repeat < (endless ? min : term.max); ++repeat) {
      if (repeat >= min) link(from, to);
      from = add_unit(term, from);
    }
    if (endless) {
      const uint32_t loop = add_state();
      link(from, loop);
      link(add_unit(term, loop), loop);
      from = loop;
    }
    link(from, to);
  }

  uint32_t add_unit(const Term& term, uint32_t from) {
    for (uint32_t offset = 0; offset < unit_length(grammar_, term); ++offset) {
      clear_bits(bits_[0]);
      if (term.is_variable()) {
        unite(bits_[0], facts_.classes.any_symbol());
      } else {
        facts_.classes.add_unit(grammar_, term, offset, bits_[0]);
      }
      std::vector<uint32_t>& label = nfa_.labels.emplace_back();
      for (uint32_t symbol = 0; symbol < facts_.classes.size(); ++symbol) {
        if (has_bit(bits_[0], symbol)) label.push_back(symbol);
      }
      const uint32_t next = add_state();
      nfa_.states[from].moves.push_back({size32(nfa_.labels) - 1, next});
      from = next;
    }
    return from;
  }

  const Grammar& grammar_;
  const Facts& facts_;
  BitSets bits_;
  Nfa nfa_;
  std::vector<Piece> pending_;
};

/// Rows by number, with the start in row 0.
class Subsets {
 public:
  Subsets(const Nfa& nfa, uint32_t width) : nfa_(nfa), width_(width), seen_(nfa.states.size()) {}

  std::optional<std::vector<uint32_t>> build(Budget& budget) && {
    row_of({Nfa::start});
    std::vector<std::vector<uint32_t>> targets(width_);
    for (size_t row = 0; row < subsets_.size(); ++row) {
      for (std::vector<uint32_t>& list : targets) list.clear();
      for (const uint32_t state : *subsets_[row]) {
        for (const Nfa::Move move : nfa_.states[state].moves) {
          for (const uint32_t symbol : nfa_.labels[move.symbols]) targets[symbol].push_back(move.to);
          work_ += nfa_.labels[move.symbols].size();
        }
      }
      table_.push_back(std::binary_search(subsets_[row]->begin(), subsets_[row]->end(), Nfa::accept) ? 1 : 0);
      for (uint32_t symbol = 1; symbol < width_; ++symbol) {
        table_.push_back(symbol > 1 && targets[symbol] == targets[symbol - 1] ? table_.back()
                                                                              : row_of(targets[symbol]));
      }
      work_ += size_t{8} * width_;
      budget.tick(size_t{64} * width_);
      if (work_ > max_subset_work) return std::nullopt;
    }
    return std::move(table_);
  }

 private:
  uint32_t row_of(std::vector<uint32_t> pending) {
    std::vector<uint32_t> subset;
    ++visit_;
    while (!pending.empty()) {
      const uint32_t state = pending.back();
      pending.pop_back();
      if (std::exchange(seen_[state], visit_) == visit_) continue;
      ++work_;
      const Nfa::State& own = nfa_.states[state];
      if (state == Nfa::accept || !own.moves.empty()) subset.push_back(state);
      pending.insert(pending.end(), own.free_moves.begin(), own.free_moves.end());
    }
    std::sort(subset.begin(), subset.end());
    const auto [entry, is_new] = rows_.try_emplace(std::move(subset), size32(subsets_));
    if (is_new) subsets_.push_back(&entry->first);
    return entry->second;
  }

  const Nfa& nfa_;
  uint32_t width_;
  std::map<std::vector<uint32_t>, uint32_t> rows_;
  std::vector<const std::vector<uint32_t>*> subsets_;
  std::vector<uint32_t> table_;
  std::vector<uint32_t> seen_;
  uint32_t visit_ = 0;
  size_t work_ = 0;
};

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

  Automaton automaton{.table = std::vector<uint32_t>(size_t{2} * width), .universal = width};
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
  const Nfa nfa = Unfolder(grammar, facts).unfold(predicate);
  const std::optional<std::vector<uint32_t>> rows = Subsets(nfa, width).build(budget);
  return rows ? std::optional(lay_out(*rows, width)) : std::nullopt;
}

}  // namespace rcg::core
