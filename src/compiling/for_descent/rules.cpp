#include "compiling/for_descent/rules.hpp"

namespace rcg::core {

Rules::Rules(Script& script, PredicateId root, Aim aim)
    : context_(script.context),
      lexers_(script.lexers),
      grammar_(builds(aim) ? *context_.compiled().written : context_.grammar()),
      units_(grammar_.predicates.size()),
      slot_count_(size32(context_.facts().lengths)) {
  IdVector<PredicateId, bool> is_met(grammar_.predicates.size());
  std::vector<PredicateId> met{root};
  is_met[root] = true;
  for (size_t next = 0; next < met.size(); ++next) {
    for (const ClauseId clause : grammar_.predicates[met[next]].clauses) {
      for (const Call& call : grammar_.clauses[clause].calls) {
        if (!is_met[call.predicate]) met.push_back(call.predicate);
        is_met[call.predicate] = true;
      }
    }
  }
  std::ranges::stable_sort(met, {},
                           [&](PredicateId predicate) { return context_.facts().component(predicate); });
  for (const PredicateId predicate : met) read(predicate);
}

void Rules::read(PredicateId id) {
  const Facts& facts = context_.facts();
  const Predicate& predicate = grammar_.predicates[id];
  Unit unit{.predicate = id, .first_slot = facts.slot(id, 0), .arity = predicate.arity};
  if (predicate.arity > 0) {
    unit.first = context_.filters().of(facts.first[unit.first_slot]);
    unit.may_be_empty = facts.lengths[unit.first_slot].min == 0;
  }
  const auto shorthand = grammar_.shorthands.find(id);
  const Shorthand written = shorthand != grammar_.shorthands.end() ? shorthand->second : Shorthand{};
  // Without a short way to read it, a look-around is its clauses.
  const bool is_plain = written.kind == Shorthand::Kind::group ||
                        (written.kind == Shorthand::Kind::behind && !lexer(written)) ||
                        (written.kind == Shorthand::Kind::peek && !facts.classes.exact());
  if (written.kind == Shorthand::Kind::repeat) {
    unit.loop = {unit_of(written.item), written.min, written.max};
  } else if (written.kind == Shorthand::Kind::repeated_group) {
    unit.loop = {add_group(id), 0, unbounded};
  } else if (!is_plain) {
    unit.lexeme = written;
  } else {
    for (const ClauseId clause : predicate.clauses) {
      if (std::optional<Alternative> usable = alternative(clause))
        unit.alternatives.push_back(std::move(*usable));
      unit.has_weights = unit.has_weights || grammar_.clauses[clause].weight != 1;
    }
  }
  units_[unit_of(id)] = std::move(unit);
  reached_.push_back(unit_of(id));
}

std::optional<Alternative> Rules::alternative(ClauseId id) {
  const Clause& clause = grammar_.clauses[id];
  context_.budget().tick(size_t{16} * (1 + clause.variable_count));
  if (!context_.view().read(clause)) return std::nullopt;
  Alternative result{id, Shape::of(grammar_, id), &clause};
  const std::optional<std::vector<ClauseItem>> items = items_of(grammar_, clause);
  if (!items) return result;

  std::vector<uint32_t> order;
  for (const ClauseItem& item : *items) order.insert(order.end(), item.calls.begin(), item.calls.end());
  const bool is_plain = std::ranges::all_of(*items, &ClauseItem::is_plain);
  const auto has_callee = [](const ClauseItem& item) { return item.callee != none<PredicateId>; };
  const auto is_read = [&](const ClauseItem& item) { return has_callee(item) || denials_of(clause, item); };
  if (!is_plain && std::ranges::none_of(*items, is_read)) return result;
  if (!std::ranges::is_sorted(order)) {
    // The children are put in order when the tree is laid out, which takes one node for each call.
    const auto is_one_node = [&](PredicateId predicate) { return !grammar_.predicates[predicate].hidden; };
    if (!is_plain || grammar_.has_views || !grammar_.keeps_released_order || !is_one_node(clause.predicate) ||
        !std::ranges::all_of(clause.calls, is_one_node, &Call::predicate))
      return result;
    permuted_rows_[id] = order;
  }
  result.is_context_free = is_plain;
  result.items.emplace();
  for (const ClauseItem& item : *items) {
    Item added{item.term, unit_of(item.callee), size32(*result.items)};
    if (has_callee(item)) {
      added.label = clause.calls[item.calls[0]].label;
    } else if (std::optional<std::vector<Denial>> denials = denials_of(clause, item)) {
      added.unit = unit_of(clause.calls[item.calls[0]].predicate);
      added.denials = std::move(*denials);
    } else if (!item.is_plain()) {
      added.unit = add_part(id, item.term, item.calls);
    }
    result.items->push_back(std::move(added));
  }
  return result;
}

/// For an item whose first call reads it, and whose others are all denials.
std::optional<std::vector<Denial>> Rules::denials_of(const Clause& clause, const ClauseItem& item) {
  if (item.calls.size() < 2) return std::nullopt;
  std::vector<Denial> denials;
  for (const uint32_t index : item.calls) {
    const Call& call = clause.calls[index];
    const Predicate& callee = grammar_.predicates[call.predicate];
    if (call.arguments != std::vector<Argument>{{item.term}} || callee.external ||
        call.label != Label::absent || call.negated != (index != item.calls[0]))
      return std::nullopt;
    if (!call.negated) continue;
    Denial denial{.predicate = call.predicate,
                  .shape = Shape::leaf(grammar_, Shape::Kind::negation, call.predicate)};
    // A denial of any length may be a fence, which only a join has.
    const bool is_short = context_.facts().lengths[context_.facts().slot(call.predicate, 0)].max != unbounded;
    if (const std::optional<Filter> denied = peek(call)) {
      denial.filter = *denied;
    } else if (const std::optional<uint32_t> own = is_short ? automaton(call.predicate) : std::nullopt) {
      denial.automaton = *own;
    } else {
      return std::nullopt;
    }
    denials.push_back(denial);
  }
  return denials;
}

std::optional<uint32_t> Rules::automaton(PredicateId predicate) {
  const PredicateId twin = context_.compiled().for_matching(predicate);
  return context_.facts().predicates[twin].regular_size > 0 ? context_.automata().of(twin) : std::nullopt;
}

std::optional<uint32_t> Rules::lexer(const Shorthand& lexeme) {
  if (context_.tuning().automata == Use::never) return std::nullopt;
  const PredicateId twin = context_.compiled().for_matching(lexeme.item);
  return lexeme.kind == Shorthand::Kind::behind ? lexers_.whole(twin, Side::last)
                                                : lexers_.of(twin, Side::first);
}

Filter Rules::side_of(const Shorthand& peek, uint32_t set) {
  if (set == none<uint32_t>) return Filter::anything;
  const Filter symbols = context_.filters().unit({.kind = Term::Kind::set, .id = set}, 0);
  return peek.is_denial ? symbols : context_.filters().without(Filter::anything, symbols);
}

UnitId Rules::add_unit(Unit unit) {
  unit.first_slot = slot_count_++;
  reached_.push_back(units_.add(std::move(unit)));
  return reached_.back();
}

/// The view has read the clause that the terms are from.
void Rules::add_start(Unit& unit, std::span<const Term> terms) {
  Filters& filters = context_.filters();
  BitSets symbols(1, context_.facts().classes.size());
  unit.may_be_empty = context_.view().add_symbols(Side::first, terms, symbols[0]) || unit.may_be_empty;
  unit.first = filters.either(unit.first, filters.of(symbols[0]));
}

UnitId Rules::add_part(ClauseId id, const Term& variable, std::span<const uint32_t> calls) {
  const Clause& whole = grammar_.clauses[id];
  Clause& part = parts_.emplace_back(Clause{
      .predicate = whole.predicate, .arguments = {{variable}}, .variable_count = whole.variable_count});
  for (const uint32_t call : calls) part.calls.push_back(whole.calls[call]);
  Unit unit{.predicate = whole.predicate,
            .alternatives = {{id, Shape::splice(), &part}},
            .first = context_.filters().nothing()};
  add_start(unit, part.arguments[0]);
  return add_unit(std::move(unit));
}

UnitId Rules::add_group(PredicateId predicate) {
  Unit unit{.predicate = predicate, .first = context_.filters().nothing()};
  for (const ClauseId id : std::span(grammar_.predicates[predicate].clauses).subspan(1)) {
    std::optional<Alternative> usable = alternative(id);
    if (!usable) continue;
    add_start(unit, std::span(usable->clause->arguments[0]).subspan(1));
    unit.has_weights = unit.has_weights || usable->clause->weight != 1;
    usable->clause = nullptr;
    usable->items->erase(usable->items->begin());
    unit.alternatives.push_back(std::move(*usable));
  }
  return add_unit(std::move(unit));
}

bool Rules::is_always_true(const Call& call) const {
  const auto takes_anything = [&](ClauseId id) {
    const Clause& clause = grammar_.clauses[id];
    if (!clause.calls.empty() || clause.arguments[0].size() != 1) return false;
    const Term& term = clause.arguments[0][0];
    return term.is_variable() || (term.kind == Term::Kind::set && term.min == 0 && term.max == unbounded &&
                                  grammar_.sets[term.id].is_all());
  };
  return !call.negated && call.arguments.size() == 1 &&
         std::ranges::any_of(grammar_.predicates[call.predicate].clauses, takes_anything);
}

// `Before(X) -> Any(X [a-z])`, or `Before(X) -> Any(X Y), Letter(Y)`.
std::optional<Filter> Rules::peek(const Call& call) {
  const Predicate& predicate = grammar_.predicates[call.predicate];
  if (predicate.arity != 1 || predicate.clauses.size() != 1 || !context_.facts().classes.exact())
    return std::nullopt;
  const Clause& clause = grammar_.clauses[predicate.clauses[0]];
  const auto any = std::ranges::find_if(clause.calls, [&](const Call& each) { return is_always_true(each); });
  if (any == clause.calls.end() || clause.calls.size() > 2 || any->arguments[0].size() != 2)
    return std::nullopt;
  const Term& own = any->arguments[0][0];
  const Term& next = any->arguments[0][1];
  if (!own.is_variable() || clause.arguments[0] != Argument{own} || next == own) return std::nullopt;
  if (clause.calls.size() == 1) {
    const bool is_one_symbol =
        (next.kind == Term::Kind::symbol || next.kind == Term::Kind::set) && next.min == 1;
    return is_one_symbol ? std::optional(context_.filters().unit(next, 0)) : std::nullopt;
  }
  const Call& test = clause.calls[any == clause.calls.begin() ? 1 : 0];
  if (test.negated || !next.is_variable() || test.arguments != std::vector<Argument>{{next}})
    return std::nullopt;
  const Facts& facts = context_.facts();
  const uint32_t slot = facts.slot(test.predicate, 0);
  if (!facts.predicates[test.predicate].context_free || facts.lengths[slot] != Bounds{1, 1})
    return std::nullopt;
  return context_.filters().of(facts.first[slot]);
}

}  // namespace rcg::core
