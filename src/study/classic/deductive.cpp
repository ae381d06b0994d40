// Deductive recognition of a multiple context-free grammar in normal form (Götzmann, §5).
//
// An item is a nonterminal with a range for each component. The axioms are the terminating rules that
// fit an input symbol. Any other rule deduces an item from one for each of its calls, when the ranges
// that it concatenates lie side by side. An item leaves the agenda for the chart once, and is then tried
// in each place of each rule, with the chart in the others. O(n^d) items are tried for degree d.
#include <algorithm>
#include <map>
#include <set>

#include "grammar/model/lcfrs.hpp"
#include "study/classic/recognisers.hpp"

namespace rcg::core {
namespace {

/// A predicate, and the start and end of each component.
using Item = std::pair<PredicateId, std::vector<Position>>;

/// The boundary `own` of one call's item is the boundary `other` of the item of `other_call`.
struct Contact {
  uint32_t own;
  uint32_t other_call;
  uint32_t other;
};

class Deduction {
 public:
  Deduction(const Grammar& grammar, Budget& budget)
      : grammar_(grammar),
        budget_(budget),
        charge_(budget),
        rules_(lcfrs::rules_of(grammar)),
        uses_(grammar.predicates.size()) {
    for (uint32_t index = 0; index < rules_.size(); ++index) {
      const lcfrs::Rule& rule = rules_[index];
      auto& contacts = contacts_.emplace_back(rule.callees.size());
      for (uint32_t call = 0; call < rule.callees.size(); ++call)
        uses_[rule.callees[call]].emplace_back(index, call);
      for (const lcfrs::Component& parts : rule.components) {
        for (size_t at = 1; at < parts.size(); ++at) {
          const uint32_t end = 2 * parts[at - 1].component + 1;
          const uint32_t start = 2 * parts[at].component;
          contacts[parts[at - 1].call].push_back({end, parts[at].call, start});
          contacts[parts[at].call].push_back({start, parts[at - 1].call, end});
        }
      }
    }
  }

  bool proves_goal(const Input& input) {
    for (const lcfrs::Rule& rule : rules_) {
      if (!rule.callees.empty() || rule.components[0].empty()) continue;
      budget_.tick(input.size());
      for (Position at = 0; at < input.size(); ++at) {
        if (unit_admits(grammar_, rule.components[0][0].terminal, 0, input[at]))
          deduce({rule.head, {at, at + 1}});
      }
    }
    const Item goal{grammar_.start, {0, input.size()}};
    while (!agenda_.empty() && !known_.contains(goal)) {
      const Item* item = agenda_.back();
      agenda_.pop_back();
      chart_[{item->first, any_boundary, 0}].push_back(item);
      for (uint32_t k = 0; k < item->second.size(); ++k)
        chart_[{item->first, k, item->second[k]}].push_back(item);
      for (const auto& [rule, call] : uses_[item->first]) combine(rule, call, item);
    }
    return known_.contains(goal);
  }

 private:
  static constexpr uint32_t any_boundary = none<uint32_t>;
  using Premises = std::vector<const Item*>;

  struct Choice {
    uint32_t call;
    std::span<const Item* const> untried;
  };

  void deduce(Item item) {
    const auto [entry, is_new] = known_.insert(std::move(item));
    if (!is_new) return;
    charge_.add(160 + 128 * entry->second.size());
    agenda_.push_back(&*entry);
  }

  /// A call with no premise yet, if possible one that touches a premise, and the items that it can have.
  Choice next_choice(uint32_t rule, const Premises& premises) const {
    const auto lookup = [&](uint32_t call, uint32_t boundary, Position at) {
      const auto found = chart_.find({rules_[rule].callees[call], boundary, at});
      return found == chart_.end() ? Choice{call, {}} : Choice{call, found->second};
    };
    for (uint32_t call = 0; call < premises.size(); ++call) {
      if (premises[call] != nullptr) continue;
      for (const auto [own, other_call, other] : contacts_[rule][call]) {
        if (premises[other_call] != nullptr) return lookup(call, own, premises[other_call]->second[other]);
      }
    }
    return lookup(static_cast<uint32_t>(std::ranges::find(premises, nullptr) - premises.begin()),
                  any_boundary, 0);
  }

  void combine(uint32_t rule, uint32_t first_call, const Item* const& item) {
    Premises premises(rules_[rule].callees.size());
    for (std::vector<Choice> choices{{first_call, {&item, 1}}}; !choices.empty();) {
      budget_.tick(16 + premises.size());
      auto& [call, untried] = choices.back();
      if (untried.empty()) {
        premises[call] = nullptr;
        choices.pop_back();
        continue;
      }
      const Item* tried = premises[call] = untried.front();
      untried = untried.subspan(1);
      const bool fits = std::ranges::all_of(contacts_[rule][call], [&](const Contact& contact) {
        const Item* other = premises[contact.other_call];
        return other == nullptr || other->second[contact.other] == tried->second[contact.own];
      });
      if (!fits) continue;
      choices.size() < premises.size() ? choices.push_back(next_choice(rule, premises))
                                       : conclude(rules_[rule], premises);
    }
  }

  void conclude(const lcfrs::Rule& rule, const Premises& premises) {
    Item item{rule.head, {}};
    for (const lcfrs::Component& parts : rule.components) {
      item.second.push_back(premises[parts.front().call]->second[size_t{2} * parts.front().component]);
      item.second.push_back(premises[parts.back().call]->second[size_t{2} * parts.back().component + 1]);
    }
    deduce(std::move(item));
  }

  const Grammar& grammar_;
  Budget& budget_;
  Charge charge_;
  std::vector<lcfrs::Rule> rules_;
  std::vector<std::vector<std::vector<Contact>>> contacts_;  ///< By rule, then by call.
  IdVector<PredicateId, std::vector<std::pair<uint32_t, uint32_t>>> uses_;
  std::set<Item> known_;
  std::vector<const Item*> agenda_;
  /// By predicate, boundary and its position.
  std::map<std::tuple<PredicateId, uint32_t, Position>, std::vector<const Item*>> chart_;
};

}  // namespace

Truth match_by_deduction(const Grammar& mcfg_normal, const Input& input, Budget& budget) {
  return truth_of(input.size() == 0 ? has_empty_start(mcfg_normal)
                                    : Deduction(mcfg_normal, budget).proves_goal(input));
}

}  // namespace rcg::core
