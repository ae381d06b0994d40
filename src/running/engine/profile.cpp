#include "running/engine/profile.hpp"

#include "base/support/error.hpp"

namespace rcg::core {
namespace {

/// A helper of `Rule` is named `Rule_12`, and a state of its automaton `Rule~3`.
std::string_view without_suffix(std::string_view name) {
  const size_t mark = name.find_last_not_of("0123456789");
  const bool has_suffix =
      mark != name.npos && mark + 1 < name.size() && (name[mark] == '_' || name[mark] == '~');
  return has_suffix ? name.substr(0, mark) : name;
}

class RuleFinder {
 public:
  explicit RuleFinder(const Grammar& grammar) : grammar_(grammar) {
    for (const PredicateId id : grammar.predicates.ids()) {
      if (!is_helper(id))
        rules_.try_emplace({grammar.predicates[id].place.source, grammar.predicates[id].name},
                           grammar.written_form(id));
    }
  }

  PredicateId operator()(PredicateId id) const {
    const Predicate& predicate = grammar_.predicates[id];
    for (std::string_view name = predicate.name;; name = without_suffix(name)) {
      if (const auto rule = rules_.find({predicate.place.source, name}); rule != rules_.end())
        return rule->second;
      if (without_suffix(name) == name) return id;
    }
  }

 private:
  bool is_helper(PredicateId id) const {
    const Predicate& predicate = grammar_.predicates[id];
    return predicate.hidden && without_suffix(predicate.name) != predicate.name;
  }

  const Grammar& grammar_;
  std::map<std::pair<SourceId, std::string_view>, PredicateId> rules_;
};

}  // namespace

Profile::Cost& Profile::Cost::operator+=(const Cost& other) {
  steps += other.steps;
  machine_steps += other.machine_steps;
  bytes += other.bytes;
  calls += other.calls;
  repeats += other.repeats;
  return *this;
}

Profile::Cost Profile::total() const {
  Cost sum;
  for (const auto& [predicate, cost] : costs) sum += cost;
  return sum;
}

void Profile::add(const Profile& other) {
  for (const auto& [predicate, cost] : other.costs) {
    Cost& own = costs[predicate];
    const uint64_t most_bytes = std::max(own.bytes, cost.bytes);
    (own += cost).bytes = most_bytes;
  }
}

std::map<PredicateId, Profile::Cost> Profile::by_rule(const Grammar& grammar) const {
  const RuleFinder rule_of(grammar);
  std::map<PredicateId, Cost> merged;
  for (const auto& [predicate, cost] : costs) merged[rule_of(predicate)] += cost;
  return merged;
}

PredicateId written_rule(const Grammar& grammar, PredicateId predicate) {
  return RuleFinder(grammar)(predicate);
}

std::string rule_and_place(const Grammar& grammar, PredicateId rule) {
  const Place place = grammar.predicates[rule].place;
  return concat('`', grammar.predicates[rule].name, '`',
                place.source == none<SourceId> ? ""
                                               : concat(" (", grammar.sources.name(place.source), ':',
                                                        grammar.sources.line(place), ')'));
}

}  // namespace rcg::core
