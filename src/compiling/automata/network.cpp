#include "compiling/automata/network.hpp"

#include <unordered_map>

namespace rcg::core {
namespace {

class NetworkBuilder {
 public:
  NetworkBuilder(const Grammar& grammar, const Facts& facts, Budget& budget, std::optional<Side> lexer_side)
      : grammar_(grammar),
        facts_(facts),
        budget_(budget),
        is_for_a_lexer_(lexer_side.has_value()),
        is_mirrored_(lexer_side == Side::last),
        label_(1, facts.classes.size()) {}

  std::optional<Network> build(PredicateId root) && {
    if (!find_left_corners(root)) return std::nullopt;
    const uint32_t start = start_of(root);
    network_.states[Network::start].descents.push_back({start, Network::accept});
    while (!pending_.empty() && has_room()) {
      const PredicateId goal = pending_.back();
      pending_.pop_back();
      add_goal(goal);
    }
    return has_room() ? std::optional(std::move(network_)) : std::nullopt;
  }

 private:
  static const Call* call_for(const Clause& clause, const Term& term) {
    const std::optional<uint32_t> call = call_of(clause, term);
    return call ? &clause.calls[*call] : nullptr;
  }
  const Call* left_corner(const Clause& clause) const {
    const Argument& terms = clause.arguments[0];
    return terms.empty() ? nullptr : call_for(clause, is_mirrored_ ? terms.back() : terms.front());
  }
  bool is_look_around(PredicateId predicate) const {
    const auto written = grammar_.shorthands.find(predicate);
    return is_for_a_lexer_ && written != grammar_.shorthands.end() && written->second.is_look_around();
  }

  /// Only counted repeats, and large families of left-recursive rules, can outgrow the grammar.
  bool has_room() const { return size_ <= 40'000 + 32 * grammar_.clauses.size(); }
  void spend(size_t size) {
    size_ += size;
    budget_.tick(8 * size);
  }

  uint32_t vertex(PredicateId predicate) {
    const auto [entry, is_new] = vertices_.try_emplace(predicate, size32(reached_));
    if (is_new) reached_.push_back(predicate);
    return entry->second;
  }

  bool find_left_corners(PredicateId root) {
    Digraph graph;
    for (uint32_t next = vertex(root); next < reached_.size(); ++next) {
      graph.add_vertex();
      for (const ClauseId id : grammar_.predicates[reached_[next]].clauses) {
        if (!facts_.is_chain[id]) continue;
        const Clause& clause = grammar_.clauses[id];
        // Finding the call of each term is quadratic in one clause, and is paid for here.
        spend(1 + clause.calls.size() * clause.arguments[0].size() / 64);
        if (!has_room()) return false;
        for (const Call& call : clause.calls) vertex(call.predicate);
        if (const Call* corner = left_corner(clause)) graph.add_successor(vertex(corner->predicate));
      }
    }
    corners_ = strong_components(graph, budget_);
    starts_.assign(reached_.size(), none<uint32_t>);
    return true;
  }

  uint32_t add_state() {
    spend(1);
    network_.states.emplace_back();
    return size32(network_.states) - 1;
  }
  void jump(uint32_t from, uint32_t to) { network_.states[from].jumps.push_back(to); }

  uint32_t start_of(PredicateId predicate) {
    uint32_t& start = starts_[vertex(predicate)];
    if (start == none<uint32_t>) {
      start = add_state();
      pending_.push_back(predicate);
    }
    return start;
  }

  /// Where the clauses of one goal lead.
  struct Goal {
    PredicateId predicate;
    std::unordered_map<PredicateId, uint32_t> done;
    bool is_left_recursive = false;
  };

  void add_goal(PredicateId predicate) {
    const std::span<const uint32_t> members = corners_.members[corners_.of[vertex(predicate)]];
    Goal goal{predicate};
    for (const uint32_t member : members) goal.done[reached_[member]] = add_state();
    network_.states[goal.done[predicate]].is_final = true;
    const auto continued = [&](ClauseId id) {
      const Call* corner = facts_.is_chain[id] ? left_corner(grammar_.clauses[id]) : nullptr;
      return corner == nullptr ? goal.done.end() : goal.done.find(corner->predicate);
    };
    for (const ClauseId id : grammar_.predicates[predicate].clauses)
      goal.is_left_recursive |= continued(id) != goal.done.end();

    for (const uint32_t member : members) {
      for (const ClauseId id : grammar_.predicates[reached_[member]].clauses) {
        const Clause& clause = grammar_.clauses[id];
        Argument terms = clause.arguments[0];
        if (is_mirrored_) std::ranges::reverse(terms);
        if (!facts_.is_chain[id]) {
          add_foreign(clause.predicate, start_of(predicate), goal.done[clause.predicate]);
        } else if (const auto after = continued(id); after != goal.done.end()) {
          add_terms(goal, clause, std::span(terms).subspan(1), after->second);
        } else {
          add_terms(goal, clause, terms, start_of(predicate));
        }
        spend(1);
        if (!has_room()) return;
      }
    }
  }

  /// For a clause that is no chain. An input that cannot start its predicate never meets it.
  void add_foreign(PredicateId predicate, uint32_t from, uint32_t done) {
    const uint32_t state = add_state();
    const uint32_t slot = facts_.slot(predicate, 0);
    if (is_look_around(predicate)) {
      clear_bits(label_[0]);
      network_.states[state].reads.push_back({network_.labels.intern(label_[0]), done});
      network_.states[state].look_around = size32(network_.look_arounds);
      network_.look_arounds.push_back(predicate);
      return jump(from, state);
    }
    network_.states[state].is_foreign = true;
    if (facts_.lengths[slot].min == 0) return jump(from, state);
    network_.states[from].reads.push_back({network_.labels.intern(facts_.first[slot]), state});
  }

  bool must_read(const Clause& clause, std::span<const Term> terms) const {
    return std::ranges::any_of(terms, [&](const Term& term) {
      if (!term.is_variable()) return term.min > 0;
      const Call* call = call_for(clause, term);
      return call != nullptr && facts_.lengths[facts_.slot(call->predicate, 0)].min > 0;
    });
  }

  void add_terms(const Goal& goal, const Clause& clause, std::span<const Term> terms, uint32_t from) {
    const uint32_t done = goal.done.at(clause.predicate);
    const bool ends_goal = clause.predicate == goal.predicate;
    for (size_t at = 0; at < terms.size() && has_room(); ++at) {
      const Call* call = call_for(clause, terms[at]);
      if (call == nullptr) {
        from = add_repeats(terms[at], from);
        continue;
      }
      const uint32_t start = start_of(call->predicate);
      const bool is_last = at + 1 == terms.size();
      // A goal that ends with itself would return to the very state at which it is done. That makes
      // a plain loop even of `E -> E "+" E`.
      if (is_last && ends_goal && (!goal.is_left_recursive || call->predicate == goal.predicate))
        return jump(from, start);
      const uint32_t then = is_last ? done : add_state();
      network_.states[from].descents.push_back({start, then});
      if (facts_.component(call->predicate) == facts_.component(clause.predicate))
        network_.states[then].is_barrier |= !ends_goal || must_read(clause, terms.subspan(at + 1));
      from = then;
    }
    if (from != done) jump(from, done);
  }

  /// A variable that no call reads is any text.
  uint32_t add_repeats(const Term& term, uint32_t from) {
    const uint32_t min = term.is_variable() ? 0 : term.min;
    const bool endless = term.is_variable() || term.max == unbounded;
    for (uint32_t repeat = 0; repeat < min && has_room(); ++repeat) from = add_unit(term, from);
    if (!endless && term.max == min) return from;
    const uint32_t end = add_state();
    jump(from, end);
    if (endless) jump(add_unit(term, end), end);
    for (uint32_t repeat = min; !endless && repeat < term.max && has_room(); ++repeat) {
      from = add_unit(term, from);
      jump(from, end);
    }
    return end;
  }

  uint32_t add_unit(const Term& term, uint32_t from) {
    const uint32_t length = unit_length(grammar_, term);
    for (uint32_t offset = 0; offset < length && has_room(); ++offset) {
      clear_bits(label_[0]);
      if (term.is_variable()) {
        unite(label_[0], facts_.classes.any_symbol());
      } else {
        facts_.classes.add_unit(grammar_, term, is_mirrored_ ? length - 1 - offset : offset, label_[0]);
      }
      const uint32_t next = add_state();
      network_.states[from].reads.push_back({network_.labels.intern(label_[0]), next});
      from = next;
    }
    return from;
  }

  const Grammar& grammar_;
  const Facts& facts_;
  Budget& budget_;
  const bool is_for_a_lexer_;
  const bool is_mirrored_;
  BitSets label_;
  Network network_;
  size_t size_ = 0;
  std::vector<PredicateId> reached_;
  std::unordered_map<PredicateId, uint32_t> vertices_;  ///< Places in `reached_`.
  Components corners_;
  std::vector<uint32_t> starts_;
  std::vector<PredicateId> pending_;
};

}  // namespace

std::optional<Network> build_network(const Grammar& grammar, const Facts& facts, PredicateId predicate,
                                     Budget& budget, std::optional<Side> lexer_side) {
  return NetworkBuilder(grammar, facts, budget, lexer_side).build(predicate);
}

}  // namespace rcg::core
