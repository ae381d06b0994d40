// The head of a simple clause is a row of slots, each filled by one component of one unit: a call, or
// some terminals. A spine takes in one unit at a time, always one that leaves the fewest ranges.
// Terminals with repeats stay together as one unit, because the ways to cut them are not derivations.
// Equal beginnings of spines are shared. The cost is linear, but for the choice among a few units.
#include "results/search/binarised.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace rcg::core {
namespace {

/// How many of the waiting units are tried for each place on a spine.
constexpr size_t choice_width = 16;

bool is_single(const Term& term) { return term.min == 1 && term.max == 1; }

class Binariser {
 public:
  Binariser(const Grammar& grammar, Charge& charge, Budget& budget)
      : grammar_(grammar), charge_(charge), budget_(budget) {}

  std::optional<Binarised> run() && {
    for (const Predicate& predicate : grammar_.predicates)
      add_label(predicate.arity, predicate.gapped, false);
    out_.start = number(grammar_.start);
    for (const PredicateId predicate : reachable_predicates(grammar_, budget_)) {
      for (const ClauseId clause : grammar_.predicates[predicate].clauses) {
        if (!add_clause(clause)) return std::nullopt;
      }
    }
    std::sort(out_.words.begin(), out_.words.end());
    std::vector<Digraph::Arc> uses;
    for (uint32_t rule = 0; rule < out_.rules.size(); ++rule) {
      for (const uint32_t side : {0U, 1U}) {
        const uint32_t child = out_.rules[rule].children[side];
        if (child != no_id) uses.push_back({child, 2 * rule + side});
      }
    }
    out_.uses = Digraph(size32(out_.labels), uses);
    find_anchors();
    return std::move(out_);
  }

 private:
  /// Slots of the head, from `first` up to `end`. One slot is left free between arguments.
  struct Stretch {
    uint32_t first;
    uint32_t end;
  };
  struct Unit {
    uint32_t label;
    uint32_t call;
    std::vector<Stretch> components;
  };

  /// A boundary is loose if it lies within a component of some head, or is a loose boundary of one.
  void find_anchors() {
    std::vector<Digraph::Arc> inherits;
    std::vector<uint32_t> loose;
    for (const Binarised::Rule& rule : out_.rules) {
      const std::span<const Binarised::Part> parts = out_.parts_of(rule);
      uint32_t head = 2 * out_.labels[rule.head].first_component;
      for (size_t k = 0; k < parts.size(); ++k) {
        budget_.tick(2);
        const uint32_t start =
            2 * (out_.labels[rule.children[parts[k].child]].first_component + parts[k].component);
        const bool closes = k + 1 == parts.size() || parts[k + 1].opens;
        parts[k].opens ? inherits.push_back({head++, start}) : loose.push_back(start);
        closes ? inherits.push_back({head++, start + 1}) : loose.push_back(start + 1);
      }
    }
    const Digraph heirs(2 * out_.component_count, inherits);
    out_.is_anchored.assign(heirs.size(), true);
    while (!loose.empty()) {
      const uint32_t boundary = loose.back();
      loose.pop_back();
      if (out_.is_anchored[boundary])
        loose.insert(loose.end(), heirs[boundary].begin(), heirs[boundary].end());
      out_.is_anchored[boundary] = false;
    }
  }

  uint32_t add_label(uint32_t fan_out, bool gapped, bool is_spine) {
    charge_.add(4 * sizeof(Binarised::Label));
    out_.labels.push_back({out_.component_count, fan_out, gapped, is_spine});
    out_.component_count += fan_out;
    return size32(out_.labels) - 1;
  }

  uint32_t add_rule(Binarised::Rule rule, std::span<const Binarised::Part> parts) {
    budget_.tick(64);
    charge_.add(4 * (sizeof(rule) + parts.size_bytes()));
    rule.first_part = size32(out_.parts);
    rule.part_count = size32(parts);
    out_.parts.insert(out_.parts.end(), parts.begin(), parts.end());
    out_.rules.push_back(rule);
    return size32(out_.rules) - 1;
  }

  void add_reading(const Binarised::Rule& rule, std::span<const Term> terms) {
    const uint32_t id = add_rule(rule, {});
    if (terms.size() == 1 && terms[0].kind == Term::Kind::symbol && is_single(terms[0])) {
      out_.words.push_back({terms[0].id, id});
    } else {
      out_.patterns.push_back({{terms.begin(), terms.end()}, id});
    }
  }

  void add_terminals(std::span<const Term> terms, uint32_t& slot) {
    std::vector<uint32_t> key;
    for (const Term& term : terms) key.insert(key.end(), {number(term.kind), term.id, term.min, term.max});
    const auto [entry, is_new] = terminals_.try_emplace(std::move(key));
    if (is_new) {
      entry->second = add_label(1, false, false);
      add_reading({.head = entry->second}, terms);
    }
    units_.push_back({entry->second, no_id, {{slot, slot + 1}}});
    ++slot;
  }

  /// In the order of their first slots.
  void find_units(const Clause& clause) {
    units_.clear();
    std::vector<uint32_t> slot_of(clause.variable_count);
    uint32_t slot = 0;
    for (const Argument& argument : clause.arguments) {
      if (argument.empty()) add_terminals({}, slot);
      for (auto at = argument.begin(); at != argument.end();) {
        const auto end =
            std::find_if(at, argument.end(), [](const Term& term) { return term.is_variable(); });
        if (end == at) {
          slot_of[(at++)->id] = slot++;
        } else if (std::all_of(at, end, is_single)) {
          for (; at != end; ++at) add_terminals({at, 1}, slot);
        } else {
          add_terminals({std::exchange(at, end), end}, slot);
        }
      }
      ++slot;
    }
    for (uint32_t call = 0; call < clause.calls.size(); ++call) {
      Unit& unit = units_.emplace_back(Unit{number(clause.calls[call].predicate), call, {}});
      for (const Argument& argument : clause.calls[call].arguments)
        unit.components.push_back({slot_of[argument[0].id], slot_of[argument[0].id] + 1});
      out_.is_monotone &= std::ranges::is_sorted(unit.components, {}, &Stretch::first);
    }
    std::ranges::stable_sort(units_, {}, [](const Unit& unit) {
      return unit.components.empty() ? no_id : unit.components[0].first;
    });
  }

  /// The components of the two together; `parts_` says how they are made.
  std::vector<Stretch> join(const Unit& left, const Unit& right) {
    std::vector<std::pair<Stretch, Binarised::Part>> pieces;
    for (const uint8_t child : {0, 1}) {
      uint16_t component = 0;
      for (const Stretch stretch : (child == 0 ? left : right).components)
        pieces.push_back({stretch, {component++, child, false}});
    }
    budget_.tick(16 + 8 * pieces.size());
    std::ranges::sort(pieces, {}, [](const auto& piece) { return piece.first.first; });
    std::vector<Stretch> joined;
    parts_.clear();
    for (auto [stretch, part] : pieces) {
      part.opens = joined.empty() || joined.back().end != stretch.first;
      if (part.opens) joined.push_back(stretch);
      joined.back().end = stretch.end;
      parts_.push_back(part);
    }
    return joined;
  }

  /// Puts the best of the next few units at `next`.
  void choose(const Unit& spine, size_t next) {
    const auto first = units_.begin() + static_cast<ptrdiff_t>(next);
    const auto end = first + static_cast<ptrdiff_t>(std::min(choice_width, units_.size() - next));
    const auto best =
        std::ranges::min_element(first, end, {}, [&](const Unit& unit) { return join(spine, unit).size(); });
    std::rotate(first, best, best + 1);
  }

  bool add_clause(ClauseId id) {
    const Clause& clause = grammar_.clauses[id];
    Binarised::Rule top{.head = number(clause.predicate),
                        .cost = 0 - std::log(clause.weight),
                        .clause = id,
                        .first_call = size32(out_.calls)};
    if (clause.calls.empty() && clause.arguments.size() == 1 && clause.arguments[0].size() <= 1) {
      add_reading(top, clause.arguments[0]);
      return true;
    }
    find_units(clause);
    if (units_.empty()) return false;
    Unit spine = units_[0];
    for (size_t next = 1; next + 1 < units_.size(); ++next) {
      choose(spine, next);
      spine.components = join(spine, units_[next]);
      if (spine.components.size() > max_arity) return false;
      const auto [entry, is_new] = spines_.try_emplace({spine.label, units_[next].label, parts_});
      if (is_new) {
        entry->second = add_label(size32(spine.components), false, true);
        add_rule({.head = entry->second, .children = {spine.label, units_[next].label}}, parts_);
      }
      spine.label = entry->second;
    }
    const Unit last = units_.size() > 1 ? units_.back() : Unit{no_id, no_id, {}};
    join(spine, last);
    top.children = {spine.label, last.label};
    add_rule(top, parts_);
    for (size_t unit = units_.size(); unit-- > 0;) out_.calls.push_back(units_[unit].call);
    return true;
  }

  const Grammar& grammar_;
  Charge& charge_;
  Budget& budget_;
  Binarised out_;
  std::vector<Unit> units_;
  std::vector<Binarised::Part> parts_;
  std::map<std::vector<uint32_t>, uint32_t> terminals_;
  std::map<std::tuple<uint32_t, uint32_t, std::vector<Binarised::Part>>, uint32_t> spines_;
};

}  // namespace

std::vector<PredicateId> reachable_predicates(const Grammar& grammar, Budget& budget) {
  std::vector<PredicateId> reached{grammar.start};
  std::vector<bool> is_reached(grammar.predicates.size());
  is_reached[number(grammar.start)] = true;
  for (size_t next = 0; next < reached.size(); ++next) {
    for (const ClauseId clause : grammar.predicates[reached[next]].clauses) {
      budget.tick(4);
      for (const Call& call : grammar.clauses[clause].calls) {
        if (is_reached[number(call.predicate)]) continue;
        is_reached[number(call.predicate)] = true;
        reached.push_back(call.predicate);
      }
    }
  }
  return reached;
}

std::optional<Binarised> binarise(const Grammar& grammar, Charge& charge, Budget& budget) {
  return Binariser(grammar, charge, budget).run();
}

}  // namespace rcg::core
