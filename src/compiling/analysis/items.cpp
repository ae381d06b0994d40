#include "compiling/analysis/items.hpp"

namespace rcg::core {

std::optional<std::vector<ClauseItem>> items_of(const Grammar& grammar, const Clause& clause) {
  if (clause.arguments.size() != 1) return std::nullopt;
  std::vector<ClauseItem> items;
  std::vector<uint32_t> places(clause.variable_count, none<uint32_t>);
  for (const Term& term : clause.arguments[0]) {
    if (term.kind == Term::Kind::shared) return std::nullopt;
    if (term.is_variable() && std::exchange(places[term.id], size32(items)) != none<uint32_t>)
      return std::nullopt;
    items.push_back({term});
  }
  for (uint32_t index = 0; index < clause.calls.size(); ++index) {
    const Call& call = clause.calls[index];
    uint32_t place = none<uint32_t>;
    for (const Argument& argument : call.arguments) {
      for (const Term& term : argument) {
        if (term.kind == Term::Kind::shared) return std::nullopt;
        if (!term.is_variable()) continue;
        if (places[term.id] == none<uint32_t> || (place != none<uint32_t> && place != places[term.id]))
          return std::nullopt;
        place = places[term.id];
      }
    }
    if (place == none<uint32_t>) return std::nullopt;
    ClauseItem& item = items[place];
    const bool is_plain = item.calls.empty() && !call.negated &&
                          !grammar.predicates[call.predicate].external && call.arguments.size() == 1 &&
                          call.arguments[0].size() == 1;
    item.callee = is_plain ? call.predicate : none<PredicateId>;
    item.calls.push_back(index);
  }
  return items;
}

}  // namespace rcg::core
