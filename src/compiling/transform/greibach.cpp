// Greibach form: each context-free rule is one terminal and then nonterminals.
//
// Substituting leftmost nonterminals is exponential, so this goes by left corners instead
// (Rosenkrantz's construction). `A/B` derives what is left of an A once a B has been read at its left
// edge. With no empty or unit rule, and with C a left corner of A:
//
//   C -> t rest   gives   A -> t rest A/C
//   C -> B rest   gives   A/B -> rest A/C
//
// each also without `A/C` when C is A. The first symbol of the second kind is then replaced by its
// rules of the first kind. At most O(|N|·|P|²) rules, of which only the reachable ones are made.
#include <algorithm>

#include "compiling/transform/forms.hpp"
#include "compiling/transform/simple.hpp"

namespace rcg::core {
namespace {

class LeftCorners {
 public:
  explicit LeftCorners(Draft& draft)
      : draft_(draft), rules_(draft.predicate_count()), charge_(draft.budget()) {}

  void run() {
    for (lcfrs::Rule& rule : draft_.take_rules()) {
      lcfrs::renumber_calls(rule);
      if (rule.components[0].empty()) {
        draft_.add(std::move(rule));
      } else {
        rules_[rule.head].push_back(std::move(rule));
      }
    }
    whole(draft_.grammar().start);
    while (!pending_.empty()) {
      const Goal goal = pending_.back();
      pending_.pop_back();
      goal.corner == none<PredicateId> ? add_whole(goal.top, goal.top, {}) : add_remainder(goal);
    }
  }

 private:
  struct Goal {
    PredicateId top;
    PredicateId corner;  ///< `none` for the whole of `top`.
    PredicateId head;
  };
  /// The rules of a nonterminal's left corners, by their first symbol; `none` for a terminal.
  using Corners = std::map<PredicateId, std::vector<const lcfrs::Rule*>>;
  using Symbols = std::vector<PredicateId>;

  static PredicateId first_of(const lcfrs::Rule& rule) {
    return rule.components[0][0].is_terminal() ? none<PredicateId> : rule.callees[0];
  }

  const Corners& corners_of(PredicateId top) {
    const auto [entry, is_new] = corners_.try_emplace(top);
    if (!is_new) return entry->second;
    entry->second[none<PredicateId>];
    for (std::vector<PredicateId> pending{top}; !pending.empty();) {
      const PredicateId corner = pending.back();
      pending.pop_back();
      for (const lcfrs::Rule& rule : rules_[corner]) {
        draft_.budget().tick(16);
        charge_.add(32);
        const auto [users, is_first] = entry->second.try_emplace(first_of(rule));
        users->second.push_back(&rule);
        if (is_first && first_of(rule) != top) pending.push_back(first_of(rule));
      }
    }
    return entry->second;
  }

  PredicateId whole(PredicateId top) {
    if (goals_.try_emplace({top, none<PredicateId>}, top).second)
      pending_.push_back({top, none<PredicateId>, top});
    return top;
  }

  PredicateId remainder(PredicateId top, PredicateId corner) {
    const auto [entry, is_new] = goals_.try_emplace({top, corner});
    if (!is_new) return entry->second;
    entry->second = draft_.add_predicate(concat(draft_.name(top), '/', draft_.name(corner)), 1,
                                         draft_.grammar().predicates[top].place);
    pending_.push_back({top, corner, entry->second});
    return entry->second;
  }

  /// The ways to finish a `top` after the first symbol of a rule of one of its left corners.
  std::vector<Symbols> endings(PredicateId top, const lcfrs::Rule& rule) {
    Symbols rest(rule.callees.begin() + (first_of(rule) == none<PredicateId> ? 0 : 1), rule.callees.end());
    std::vector<Symbols> all;
    if (rule.head == top) all.push_back(rest);
    if (corners_of(top).contains(rule.head)) {
      rest.push_back(remainder(top, rule.head));
      all.push_back(std::move(rest));
    }
    return all;
  }

  /// Adds `head -> top after`, with each rule of the first kind in the place of `top`.
  void add_whole(PredicateId head, PredicateId top, std::span<const PredicateId> after) {
    for (const lcfrs::Rule* first : corners_of(top).at(none<PredicateId>)) {
      for (Symbols& callees : endings(top, *first)) {
        callees.insert(callees.end(), after.begin(), after.end());
        lcfrs::Rule rule{.head = head, .components = {{first->components[0][0]}}, .place = first->place};
        for (const PredicateId callee : callees)
          rule.components[0].push_back(
              lcfrs::Part::of(rule.add_call(number(callee) < rules_.size() ? whole(callee) : callee)));
        draft_.add(std::move(rule));
      }
    }
  }

  void add_remainder(const Goal& goal) {
    for (const lcfrs::Rule* rule : corners_of(goal.top).at(goal.corner)) {
      for (const Symbols& symbols : endings(goal.top, *rule))
        add_whole(goal.head, symbols[0], std::span(symbols).subspan(1));
    }
  }

  Draft& draft_;
  IdVector<PredicateId, std::vector<lcfrs::Rule>> rules_;
  Charge charge_;
  std::map<PredicateId, Corners> corners_;
  std::map<std::pair<PredicateId, PredicateId>, PredicateId> goals_;
  std::vector<Goal> pending_;
};

}  // namespace

Result<void> make_greibach(Draft& draft, std::string_view purpose) {
  if (Result<void> fits = require_context_free(draft, purpose); !fits) return fits;
  drop_empty_components(draft);
  drop_unit_rules(draft);
  call_terminals(draft, [](const lcfrs::Rule&, const lcfrs::Component&, size_t index) { return index > 0; });
  LeftCorners(draft).run();
  return {};
}

}  // namespace rcg::core
