#include "compiling/for_descent/one_way.hpp"

namespace rcg::core {

bool has_one_end(PlanContext& context, const Item& item, Filter stop) {
  Filters& filters = context.filters();
  const uint32_t id = filters.run(item.term);
  const Run run = context.program().runs[id];
  return (!item.term.is_variable() && item.term.min == item.term.max) ||
         (run.unit == 1 && filters.both(run.symbols, stop) == filters.nothing());
}

// A unit has one way until it is shown not to, which lets a recursion have one. Callees come first, so most
// grammars take two rounds and a third to see that nothing has changed.
OneWay::OneWay(PlanContext& context, const Rules& rules, Outlook& outlook)
    : context_(context), rules_(rules), outlook_(outlook), has_several_(rules.size()) {
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const UnitId id : rules.reached()) {
      context.budget().tick();
      if (has_several_[id] || (rules[id].arity == 1 && holds_of(rules[id], outlook.after(rules[id]))))
        continue;
      has_several_[id] = true;
      has_changed = true;
    }
  }
}

bool OneWay::holds_of(std::span<const Item> items, Next next) {
  const auto has_several = [&](const Item& item) {
    return item.unit != none<UnitId> && has_several_[item.unit];
  };
  if (std::ranges::any_of(items, has_several)) return false;
  const std::vector<Next> places = outlook_.along(items, next);
  for (size_t k = 0; k < items.size(); ++k) {
    if (items[k].unit == none<UnitId> && !has_one_end(context_, items[k], places[k + 1].any)) return false;
  }
  return true;
}

bool OneWay::holds_of(const Unit& unit, Next next) {
  if (unit.lexeme) return true;
  if (context_.grammar().predicates[unit.predicate].external) return false;
  Filters& filters = context_.filters();
  if (unit.loop) {
    const Unit& item = rules_[unit.loop->item];
    return !has_several_[unit.loop->item] && !item.may_be_empty &&
           (unit.loop->min == unit.loop->max || filters.both(item.first, next.any) == filters.nothing());
  }
  Filter taken = filters.nothing();
  for (const Alternative& alternative : unit.alternatives) {
    if (!alternative.items || !holds_of(*alternative.items, next)) return false;
    const Filter start = outlook_.along(*alternative.items, next)[0].any;
    if (filters.both(start, taken) != filters.nothing()) return false;
    taken = filters.either(taken, start);
  }
  return true;
}

}  // namespace rcg::core
