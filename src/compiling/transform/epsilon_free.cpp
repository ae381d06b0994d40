// No argument is empty (Boullier 1998, Algorithms 1 and 2). A predicate gets a variant for each
// pattern of empty components that it can derive, without those components, and a rule gets a copy for
// each choice of patterns for its calls. That is exponential in the calls that have a choice, so a
// rule with many is split first, as Lange and Leiß advise for context-free grammars.
#include <algorithm>
#include <bit>

#include "base/support/horn.hpp"
#include "compiling/transform/forms.hpp"
#include "compiling/transform/simple.hpp"

namespace rcg::core {
namespace {

/// Bit k is set if component k is not empty.
using Pattern = uint64_t;

constexpr ptrdiff_t max_calls_with_a_choice = 3;

/// Splits the rules with many calls that may have an empty component, each component judged alone.
void split_long_rules(Draft& draft) {
  std::vector<uint32_t> first_slot{0};
  for (const Predicate& predicate : draft.grammar().predicates)
    first_slot.push_back(first_slot.back() + predicate.arity);
  HornClauses program(first_slot.back());
  for (const lcfrs::Rule& rule : draft.rules()) {
    for (uint32_t k = 0; k < rule.components.size(); ++k) {
      if (std::ranges::any_of(rule.components[k], &lcfrs::Part::is_terminal)) continue;
      program.add_head(first_slot[number(rule.head)] + k);
      for (const lcfrs::Part& part : rule.components[k])
        program.add_condition(first_slot[number(rule.callees[part.call])] + part.component);
    }
  }
  const std::vector<bool> nullable = std::move(program).least_model(draft.budget());
  const auto has_a_choice = [&](PredicateId callee) {
    const auto end = nullable.begin() + first_slot[number(callee) + 1];
    return std::find(nullable.begin() + first_slot[number(callee)], end, true) != end;
  };
  for (lcfrs::Rule& rule : draft.take_rules()) {
    if (std::ranges::count_if(rule.callees, has_a_choice) > max_calls_with_a_choice) {
      split_rule(draft, std::move(rule), Split::to_two_calls);
    } else {
      draft.add(std::move(rule));
    }
  }
}

class Restrictor {
 public:
  explicit Restrictor(Draft& draft)
      : draft_(draft), rules_(draft.take_rules()), patterns_(draft.predicate_count()) {}

  IdVector<PredicateId, std::vector<Pattern>> patterns() && {
    find_patterns();
    return std::move(patterns_);
  }

  void run() {
    find_patterns();
    for (const lcfrs::Rule& rule : rules_)
      each_choice(rule, [&](const std::vector<Pattern>& choice) { add_restriction(rule, choice); });
    const PredicateId start = draft_.grammar().start;
    if (!variants_.contains({start, 0})) return;
    draft_.isolate_start();
    draft_.add(lcfrs::Rule{.head = draft_.grammar().start,
                           .components = {{}},
                           .place = draft_.grammar().predicates[start].place});
  }

 private:
  /// Patterns that are found meanwhile may be visited too.
  template <class Visit>
  void each_choice(const lcfrs::Rule& rule, Visit visit) {
    if (std::ranges::any_of(rule.callees, [&](PredicateId callee) { return patterns_[callee].empty(); }))
      return;
    std::vector<size_t> digits(rule.callees.size());
    std::vector<Pattern> choice(rule.callees.size());
    for (bool is_last = false; !is_last;) {
      draft_.budget().tick(16 + 8 * choice.size());
      for (size_t call = 0; call < choice.size(); ++call)
        choice[call] = patterns_[rule.callees[call]][digits[call]];
      visit(choice);
      size_t call = 0;
      while (call < digits.size() && ++digits[call] == patterns_[rule.callees[call]].size())
        digits[call++] = 0;
      is_last = call == digits.size();
    }
  }

  static bool is_kept(const lcfrs::Part& part, const std::vector<Pattern>& choice) {
    return part.is_terminal() || (choice[part.call] >> part.component & 1) != 0;
  }

  static Pattern pattern_of(const lcfrs::Rule& rule, const std::vector<Pattern>& choice) {
    Pattern pattern = 0;
    for (size_t k = 0; k < rule.components.size(); ++k) {
      if (std::ranges::any_of(rule.components[k],
                              [&](const lcfrs::Part& part) { return is_kept(part, choice); }))
        pattern |= Pattern{1} << k;
    }
    return pattern;
  }

  void find_patterns() {
    IdVector<PredicateId, std::vector<uint32_t>> users(patterns_.size());
    std::vector<uint32_t> round;
    for (uint32_t index = 0; index < rules_.size(); ++index) {
      for (const PredicateId callee : rules_[index].callees) users[callee].push_back(index);
      round.push_back(index);
    }
    std::vector<bool> queued(rules_.size(), true);
    while (!round.empty()) {
      for (const uint32_t index : std::exchange(round, {})) {
        const lcfrs::Rule& rule = rules_[index];
        queued[index] = false;
        const size_t known = patterns_[rule.head].size();
        each_choice(rule, [&](const std::vector<Pattern>& choice) {
          add_variant(rule.head, pattern_of(rule, choice));
        });
        if (patterns_[rule.head].size() == known) continue;
        for (const uint32_t user : users[rule.head]) {
          if (!queued[user]) round.push_back(user);
          queued[user] = true;
        }
      }
    }
  }

  void add_variant(PredicateId original, Pattern pattern) {
    const auto [entry, is_new] = variants_.try_emplace({original, pattern}, original);
    if (!is_new) return;
    patterns_[original].push_back(pattern);
    const auto arity = static_cast<uint32_t>(std::popcount(pattern));
    if (arity == 0 || arity == draft_.arity(original)) return;
    std::string name = draft_.name(original) + '_';
    for (uint32_t k = 0; k < draft_.arity(original); ++k) name += (pattern >> k & 1) != 0 ? '1' : '0';
    entry->second = draft_.add_predicate(name, arity, draft_.grammar().predicates[original].place);
  }

  void add_restriction(const lcfrs::Rule& old, const std::vector<Pattern>& choice) {
    const Pattern pattern = pattern_of(old, choice);
    if (pattern == 0) return;
    lcfrs::Rule rule{.head = variants_.at({old.head, pattern}), .place = old.place};
    for (size_t call = 0; call < choice.size(); ++call)
      rule.add_call(variants_.at({old.callees[call], choice[call]}));
    for (const lcfrs::Component& parts : old.components) {
      lcfrs::Component kept;
      for (lcfrs::Part part : parts) {
        if (!is_kept(part, choice)) continue;
        if (!part.is_terminal())
          part.component = std::popcount(choice[part.call] & ((Pattern{1} << part.component) - 1));
        kept.push_back(part);
      }
      if (!kept.empty()) rule.components.push_back(std::move(kept));
    }
    lcfrs::renumber_calls(rule);
    draft_.add(std::move(rule));
  }

  Draft& draft_;
  std::vector<lcfrs::Rule> rules_;
  IdVector<PredicateId, std::vector<Pattern>> patterns_;
  std::map<std::pair<PredicateId, Pattern>, PredicateId> variants_;
};

}  // namespace

void drop_empty_components(Draft& draft) {
  drop_useless(draft);
  split_long_rules(draft);
  Restrictor(draft).run();
  drop_useless(draft);
}

IdVector<PredicateId, std::vector<uint64_t>> exact_empty_patterns(const Grammar& simple, Budget& budget) {
  Draft draft(simple, budget);
  if (!require_simple(draft, {})) return {};
  split_long_rules(draft);
  return Restrictor(draft).patterns();
}

Result<void> make_epsilon_free(Draft& draft, std::string_view purpose) {
  return require_simple(draft, purpose).map([&] { drop_empty_components(draft); });
}

}  // namespace rcg::core
