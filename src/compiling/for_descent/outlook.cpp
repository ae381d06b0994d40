#include "compiling/for_descent/outlook.hpp"

namespace rcg::core {

Outlook::Outlook(PlanContext& context, Rules& rules, const OpenEnds& open_ends, PredicateId root,
                 Filter after_root, bool is_greedy)
    : context_(context),
      filters_(context.filters()),
      rules_(rules),
      open_ends_(open_ends),
      is_greedy_(is_greedy),
      nothing_(filters_.nothing()),
      follow_(rules.slot_count(), {nothing_, nothing_}),
      is_pending_(rules.size()),
      is_met_(rules.size()) {
  find_edges();
  const uint32_t arity = rules[unit_of(root)].arity;
  for (size_t k = 0; k < std::max(arity, 1U); ++k) add(unit_of(root), k, {after_root, after_root});
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
  for (size_t next = 0; next < pending_.size(); ++next) {
    is_pending_[pending_[next]] = false;
    pass_on(rules[pending_[next]]);
  }
}

Outlook::Edges Outlook::edges_of(const Item& item) {
  if (item.unit != none<UnitId>) {
    const std::optional<Shorthand>& lexeme = rules_[item.unit].lexeme;
    const bool peeks = lexeme && lexeme->kind == Shorthand::Kind::peek && lexeme->before == none<uint32_t>;
    const Edges& own = edges_[item.unit];
    if (item.denials.empty() && !peeks) return own;
    Filter denied = peeks ? rules_.side_of(*lexeme, lexeme->after) : nothing_;
    for (const Denial& denial : item.denials)
      denied = filters_.either(denied, denial.automaton == none<uint32_t> ? denial.filter : nothing_);
    return {own.first, own.first, own.first, nothing_, nothing_, own.may_be_empty, false, denied, true};
  }
  const Run run = context_.program().runs[filters_.run(item.term)];
  const bool is_single = run.unit == 1;
  return {.first = run.symbols,
          .firm = is_single && run.term.min == 0 ? nothing_ : run.symbols,
          .firm_in_longer = is_single && run.term.min <= 1 ? nothing_ : run.symbols,
          .alone = is_single && run.term.min <= 1 ? run.symbols : nothing_,
          .absorbed = is_single && run.term.max == unbounded ? run.symbols : nothing_,
          .may_be_empty = run.term.min == 0,
          .is_surely_empty = run.term.min == 0};
}

Outlook::Edges Outlook::edges_of(std::span<const Item> items) {
  if (items.empty()) return {nothing_, nothing_, nothing_, nothing_, nothing_, true, true};
  context_.budget().tick(16 * items.size());
  Edges row = edges_of(items.back());
  for (size_t k = items.size() - 1; k-- > 0;) {
    const Edges item = edges_of(items[k]);
    const Next start = before(item, {row.first, row.firm});
    row.firm_in_longer = before(item, {row.first, row.firm_in_longer}).firm;
    row.first = start.any;
    row.firm = start.firm;
    row.alone = filters_.either(row.is_surely_empty ? item.alone : nothing_,
                                item.is_surely_empty ? row.alone : nothing_);
    row.may_be_empty = row.may_be_empty && item.may_be_empty;
    row.is_surely_empty = row.is_surely_empty && item.is_surely_empty;
  }
  row.denies = false;
  return row;
}

Outlook::Edges Outlook::edges_of(const Unit::Loop& loop) {
  Edges edges = edges_[loop.item];
  if (edges.may_be_empty && !edges.is_surely_empty) edges.firm = edges.firm_in_longer = edges.first;
  if (loop.min == 0) edges.absorbed = nothing_;
  if (loop.max == unbounded) edges.absorbed = filters_.either(edges.absorbed, edges.alone);
  if (loop.min > 1) {
    edges.firm_in_longer = edges.firm;
    edges.alone = nothing_;
  }
  edges.is_surely_empty = edges.is_surely_empty || loop.min == 0;
  return edges;
}

Outlook::Edges Outlook::edges_of(UnitId id) {
  const Unit& unit = rules_[id];
  if (unit.lexeme) return {unit.first, unit.first, unit.first, nothing_, nothing_, unit.may_be_empty};
  Edges all = unit.loop ? edges_of(*unit.loop)
                        : Edges{unit.first, nothing_, nothing_, nothing_, filters_.any_symbol()};
  Filter appended = nothing_;
  for (const Alternative& alternative : unit.alternatives) {
    const Edges own = alternative.items ? edges_of(*alternative.items)
                                        : Edges{unit.first, unit.first, unit.first, nothing_, nothing_};
    const std::span<const Item> items = alternative.items ? *alternative.items : std::span<const Item>();
    all.firm = filters_.either(all.firm, own.firm);
    all.firm_in_longer = filters_.either(all.firm_in_longer, own.firm_in_longer);
    all.alone = filters_.either(all.alone, own.alone);
    all.absorbed =
        filters_.both(all.absorbed, alternative.items && items.empty() ? edges_[id].alone : own.absorbed);
    all.is_surely_empty = all.is_surely_empty || own.is_surely_empty;
    if (!items.empty() && items[0].unit == id)
      appended = filters_.either(appended, edges_of(items.subspan(1)).alone);
  }
  all.absorbed = filters_.either(all.absorbed, appended);
  if (all.is_surely_empty) all.firm = all.firm_in_longer;
  all.first = unit.first;
  all.may_be_empty = unit.may_be_empty;
  return all;
}

// What is sure grows from nothing. Given that, the firm symbols grow from nothing and the absorbed ones
// shrink from all, since both hold by induction on a derivation.
void Outlook::find_edges() {
  edges_.assign(rules_.size(), {nothing_, nothing_, nothing_, nothing_, filters_.any_symbol()});
  for (const UnitId id : rules_.reached()) {
    edges_[id].first = rules_[id].first;
    edges_[id].may_be_empty = rules_[id].may_be_empty;
  }
  for (const bool finds_the_sure : {true, false}) {
    for (bool changed = is_greedy_; std::exchange(changed, false);) {
      for (const UnitId id : rules_.reached()) {
        const Edges found = edges_of(id);
        Edges kept = finds_the_sure ? edges_[id] : found;
        kept.alone = found.alone;
        kept.is_surely_empty = found.is_surely_empty;
        changed = std::exchange(edges_[id], kept) != kept || changed;
      }
    }
  }
}

Next Outlook::before(const Edges& item, Next next) {
  if (!item.may_be_empty) return {item.first, item.firm};
  return {filters_.either(item.first, next.any),
          filters_.either(item.firm, item.is_surely_empty ? next.firm : next.any)};
}

Next Outlook::ending(const Edges& item, Next next) {
  if (item.denies) next.any = filters_.without(next.any, item.denied);
  if (!is_greedy_ || item.denies) return {next.any, next.any};
  return {filters_.without(next.any, filters_.without(item.absorbed, next.firm)), next.firm};
}

std::vector<Next> Outlook::along(std::span<const Item> items, Next next) {
  context_.budget().tick(16 * items.size());
  std::vector<Next> places(items.size() + 1);
  for (size_t k = items.size(); k-- > 0;) {
    const Edges item = edges_of(items[k]);
    places[k + 1] = ending(item, next);
    next = before(item, places[k + 1]);
  }
  places[0] = next;
  return places;
}

Next Outlook::after_item_of(const Unit::Loop& loop, Next next) {
  const Edges item = edges_[loop.item];
  // An item that loses its one symbol is dropped, which only the least count forbids.
  const Filter firm = edges_of(loop).firm_in_longer;
  return ending(item, {filters_.either(item.first, next.any), filters_.either(firm, next.firm)});
}

Filter Outlook::after_call(const Unit& unit, const Clause& clause, const Call& call, size_t argument) {
  const Argument& terms = call.arguments[argument];
  // A search for the fence tries ends that the clause could not use.
  if (terms.empty() || !terms.back().is_variable() ||
      open_ends_.fences(call.predicate, call.negated, argument))
    return Filter::anything;
  Filter next = Filter::anything;
  for (size_t k = 0; k < clause.arguments.size(); ++k) {
    const auto place = std::ranges::find(clause.arguments[k], terms.back());
    if (place == clause.arguments[k].end()) continue;
    BitSets rest(1, context_.facts().classes.size());
    const bool may_be_empty =
        context_.view().add_symbols(Side::first, {place + 1, clause.arguments[k].end()}, rest[0]);
    next = filters_.either(filters_.of(rest[0]), may_be_empty ? after(unit, k).any : nothing_);
  }
  for (const Call& other : clause.calls) {
    const bool ends_alike = other.negated && other.arguments.size() == 1 && !other.arguments[0].empty() &&
                            other.arguments[0].back() == terms.back();
    if (const std::optional<Filter> denied = ends_alike ? rules_.peek(other) : std::nullopt)
      next = filters_.without(next, *denied);
  }
  return next;
}

void Outlook::pass_on(const Unit& unit) {
  if (unit.lexeme && unit.lexeme->item != none<PredicateId> && unit.lexeme->kind != Shorthand::Kind::behind)
    add(unit_of(unit.lexeme->item), 0, after_lexeme(unit.lexeme->item));
  if (unit.loop) add(unit.loop->item, 0, after_item_of(*unit.loop, after(unit)));
  for (const Alternative& alternative : unit.alternatives) {
    if (alternative.items) {
      const std::vector<Next> places = along(*alternative.items, after(unit));
      for (size_t k = 0; k < alternative.items->size(); ++k) {
        if (const UnitId callee = (*alternative.items)[k].unit; callee != none<UnitId>)
          add(callee, 0, places[k + 1]);
      }
      continue;
    }
    const Clause& clause = *alternative.clause;
    context_.view().read(clause);
    for (const Call& call : clause.calls) {
      context_.budget().tick(16 + clause.calls.size() + clause.variable_count);
      if (call.negated && rules_.peek(call)) continue;
      for (size_t k = 0; k < std::max<size_t>(call.arguments.size(), 1); ++k) {
        const Filter next = k < call.arguments.size() ? after_call(unit, clause, call, k) : nothing_;
        add(unit_of(call.predicate), k, {next, next});
      }
    }
  }
}

/// A unit with no argument is only met.
void Outlook::add(UnitId id, size_t argument, Next next) {
  bool changed = !is_met_[id];
  if (argument < rules_[id].arity) {
    Next& known = follow_[rules_[id].first_slot + argument];
    const Next more{filters_.either(known.any, next.any), filters_.either(known.firm, next.firm)};
    changed = std::exchange(known, more) != more || changed;
  }
  if (changed && !is_pending_[id]) pending_.push_back(id);
  is_pending_[id] = is_pending_[id] || changed;
  is_met_[id] = true;
}

}  // namespace rcg::core
