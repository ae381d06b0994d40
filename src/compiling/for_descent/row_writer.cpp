// The part of a ScriptWriter that writes rows and loops.
#include "compiling/for_descent/script_writer.hpp"
#include "compiling/plan/join.hpp"

namespace rcg::core {

void ScriptWriter::write_terminal(const Item& item, Filter stop, Merge merge, ClauseId clause) {
  Filters& filters = context_.filters();
  const uint32_t id = filters.run(item.term);
  const Run run = context_.program().runs[id];
  Site site{.kind = Site::Kind::symbol, .clause = clause, .run = id, .term = item.place};
  if (is_spelt_out(context_.grammar(), item.term) && context_.facts().classes.exact()) {
    for (uint32_t k = 0; k < run.unit * run.term.min; ++k) {
      site.offset = k % run.unit;
      emit({.action = Action::symbol, .filter = filters.unit(item.term, site.offset)}, {site});
    }
    return;
  }
  site.kind = Site::Kind::run;
  const bool has_one_end = run.by_class && core::has_one_end(context_, item, stop);
  emit({.action = has_one_end ? Action::span : Action::run,
        .merge = merge,
        .may_be_empty = run.term.min == 0,
        .subject = id,
        .filter = has_one_end ? run.symbols : stop},
       {site});
}

void ScriptWriter::write_lexeme(const Unit& unit, Keep keep, Aim aim, ClauseId clause, Label label) {
  const Shorthand& written = *unit.lexeme;
  if (written.kind == Shorthand::Kind::peek) {
    const Site site{.kind = Site::Kind::negation, .clause = clause, .predicate = unit.predicate};
    emit({.action = Action::peek,
          .subject = number(rules_.side_of(written, written.before)),
          .filter = rules_.side_of(written, written.after)},
         {site});
    return;
  }
  const Grammar& grammar = rules_.grammar();
  const bool is_behind = written.kind == Shorthand::Kind::behind;
  const bool is_longest = written.kind == Shorthand::Kind::longest;
  const bool is_skip = grammar.predicates[unit.predicate].view == View::skipped;
  const Unit& item = rules_[unit_of(written.item)];
  Lexeme lexeme{.kind = is_longest          ? Lexeme::Kind::longest
                        : written.is_denial ? Lexeme::Kind::absent
                                            : Lexeme::Kind::present,
                .start = (item.may_be_empty && !is_skip) || is_behind ? Filter::anything : item.first,
                .has_empty = is_skip,
                .lexer = rules_.lexer(written).value_or(none<uint32_t>),
                .shape = Shape::leaf(grammar, Shape::Kind::fact, unit.predicate)};
  if (!is_behind)
    lexeme.routine =
        routine(unit_of(written.item), from_start, Aim::recognise, outlook_.after_lexeme(written.item));
  if (aim == Aim::trace && !is_skip && !is_behind && !written.is_denial)
    lexeme.traced =
        routine(unit_of(written.item), from_start, Aim::trace, outlook_.after_lexeme(written.item));
  const Site site{.kind = is_longest ? Site::Kind::token : Site::Kind::negation,
                  .clause = clause,
                  .predicate = is_longest ? unit.predicate : written.item};
  emit({.action = Action::lexeme,
        .keep = keep,
        .may_be_empty = is_skip,
        .label = label,
        .subject = size32(script_.lexemes),
        .filter = lexeme.start},
       {site});
  script_.lexemes.push_back(lexeme);
}

/// Gives the instruction, if it is a call.
uint32_t ScriptWriter::write_call(const Item& item, Next next, Merge merge, Aim aim, ClauseId clause,
                                  uint32_t owner, bool is_base) {
  const Label label = builds(aim) ? item.label : Label::absent;
  uint32_t call = failed;
  if (rules_[item.unit].lexeme && item.denials.empty()) {
    write_lexeme(rules_[item.unit], keep(item.unit, aim, label), aim, clause, label);
  } else {
    call = emit({.action = Action::call,
                 .keep = keep(item.unit, aim, item.label),
                 .merge = merge,
                 .may_be_empty = rules_[item.unit].may_be_empty,
                 .has_denials = !item.denials.empty(),
                 .label = label,
                 .subject = routine(item.unit, from_start, aim_of(item.unit, aim), next, owner, is_base),
                 .filter = next.any},
                {{.clause = clause}});
  }
  for (const Denial& denial : item.denials) {
    emit({.action = Action::deny,
          .keep = builds(aim) ? Keep::children : Keep::nothing,
          .subject = size32(script_.denials)},
         {{.kind = Site::Kind::negation, .clause = clause, .predicate = denial.predicate}});
    script_.denials.push_back(denial);
  }
  return call;
}

/// As `Sum -> Sum "+" Term | Term`: one level of a table of operators. A level takes a copy of those below it
/// into its own family, so that an operand opens one frame, and not one for each level.
bool ScriptWriter::is_level(UnitId id) const {
  const std::vector<Alternative>& all = rules_[id].alternatives;
  if (all.size() < 2 ||
      !std::ranges::all_of(all, [](const Alternative& each) { return each.items && !each.items->empty(); }))
    return false;
  const Alternative& rest = all.back().items->size() == 1 ? all.back() : all.front();
  if (rest.items->size() != 1 || rest.items->front().unit == none<UnitId>) return false;
  return (rest.clause != nullptr && rest.clause->is_spliced) ||
         std::ranges::any_of(all, [&](const Alternative& each) {
           return &each != &rest &&
                  (each.items->front().unit == id || each.items->front().unit == rest.items->front().unit);
         });
}

/// As `Comparison -> Sum ("<" Sum)*`: all of it can be its first item. Below a level, it is taken in too. So
/// are the operands of a table of operators, with which several levels can start.
bool ScriptWriter::is_wrapper(UnitId id) const {
  const std::vector<Alternative>& all = rules_[id].alternatives;
  const Predicate& predicate = rules_.grammar().predicates[rules_[id].predicate];
  if (predicate.shown_as != none<PredicateId> && id == unit_of(rules_[id].predicate) && !all.empty())
    return std::ranges::all_of(all, [](const Alternative& each) { return each.items.has_value(); });
  if (all.size() != 1 || !all[0].items || all[0].items->empty() || is_lexical_[id]) return false;
  const auto may_be_empty = [&](const Item& item) {
    return item.unit != none<UnitId> && rules_[item.unit].may_be_empty;
  };
  return !may_be_empty(all[0].items->front()) && all[0].items->front().unit != none<UnitId> &&
         std::all_of(all[0].items->begin() + 1, all[0].items->end(), may_be_empty);
}

void ScriptWriter::set_branch(uint32_t pc, std::span<const Way> ways, uint32_t otherwise) {
  const uint32_t class_count = context_.facts().classes.size();
  script_.code[pc].table = size32(script_.tables);
  context_.budget().tick(class_count * (1 + ways.size()));
  script_.charge.add(2 * sizeof(uint32_t) * class_count);
  for (uint32_t column = 0; column < class_count; ++column) {
    const auto way = std::ranges::find_if(
        ways, [&](const Way& each) { return context_.program().admits(each.start, column); });
    script_.tables.push_back(way != ways.end() ? way->entry : otherwise);
  }
}

void ScriptWriter::write_part(Item item, Next next, Label outer, const Row& row) {
  if (item.unit == none<UnitId>) return write_terminal(item, next.any, Merge::never, row.clause);
  if (outer != Label::absent) item.label = outer;
  if (!write_in_place(item, next, row))
    write_call(item, next, Merge::never, row.aim, row.clause, none<uint32_t>);
}

/// For an item of a row that has one way. False if it is better called.
bool ScriptWriter::write_in_place(const Item& item, Next next, const Row& row) {
  constexpr size_t most_instructions = 96;
  constexpr size_t most_table_entries = size_t{1} << 20;
  if (item.unit == none<UnitId> || !item.denials.empty() || script_.has_weights ||
      script_.code.size() - row.start > most_instructions || script_.tables.size() > most_table_entries ||
      std::ranges::count(in_place_, item.unit) > 0)
    return false;
  const Unit& unit = rules_[item.unit];
  const auto is_spliced = [&](const Alternative& each) {
    return each.shape.kind() == Shape::Kind::splice &&
           std::ranges::all_of(*each.items, [](const Item& own) { return own.denials.empty(); });
  };
  // A loop reads items of one symbol faster than branches would.
  const bool suits = unit.loop
                         ? unit.loop->min <= 1 && (unit.loop->max == 1 || unit.loop->max == unbounded) &&
                               (unit.loop->max == 1 || !is_lexical_[unit.loop->item])
                         : !unit.lexeme && std::ranges::all_of(unit.alternatives, is_spliced);
  if (!suits || context_.grammar().predicates[unit.predicate].view != View::plain ||
      !one_way_.holds_of(unit, next))
    return false;
  in_place_.push_back(item.unit);
  unit.loop ? write_loop_in_place(*unit.loop, next, item.label, row)
            : write_group_in_place(unit, next, item.label, row);
  in_place_.pop_back();
  return true;
}

void ScriptWriter::write_loop_in_place(const Unit::Loop& loop, Next next, Label label, const Row& row) {
  const uint32_t before = loop.min == 0 ? emit({.action = Action::branch}) : failed;
  const Way again{.entry = size32(script_.code), .start = rules_[loop.item].first};
  write_part({Term::variable(0), loop.item}, outlook_.after_item_of(loop, next), label, row);
  const uint32_t after = loop.max == unbounded ? emit({.action = Action::branch}) : failed;
  for (const uint32_t pc : {before, after}) {
    if (pc != failed) set_branch(pc, {&again, 1}, size32(script_.code));
  }
}

void ScriptWriter::write_group_in_place(const Unit& unit, Next next, Label label, const Row& row) {
  const uint32_t choice = unit.alternatives.size() != 1 ? emit({.action = Action::branch}) : failed;
  std::vector<Way> ways;
  for (const Alternative& alternative : unit.alternatives) {
    const std::vector<Next> places = outlook_.along(*alternative.items, next);
    Way way{.entry = size32(script_.code), .start = places[0].any};
    for (size_t k = 0; k < alternative.items->size(); ++k)
      write_part((*alternative.items)[k], places[k + 1], label, row);
    if (&alternative != &unit.alternatives.back()) way.last = emit({.action = Action::branch});
    ways.push_back(way);
  }
  for (const Way& way : ways) {
    if (way.last != failed) set_branch(way.last, {}, size32(script_.code));
  }
  if (choice != failed) set_branch(choice, ways, failed);
}

Way ScriptWriter::write_row(uint32_t id, const Alternative& alternative) {
  constexpr size_t most_adopted = 4000;
  const Sketch& sketch = sketches_[id];
  const std::span<const Item> items = *alternative.items;
  const std::vector<Next> places = outlook_.along(items, sketch.next);
  Way way{.entry = size32(script_.code), .start = places[0].any};
  const bool has_one_way = aim_ != Aim::trace && one_way_.holds_of(items, sketch.next);
  size_t varying = 0;
  for (size_t k = 0; k < items.size(); ++k) {
    const Item& item = items[k];
    // A row of one item is left as it is, since it may need no frame at all.
    if (has_one_way && items.size() > 1 && (k > 0 || !is_lexical_[sketch.unit]) &&
        write_in_place(item, places[k + 1], {sketch.aim, alternative.id, size32(script_.code)}))
      continue;
    varying += item.varies() ? 1 : 0;
    const bool may_meet =
        !has_one_way && item.varies() && varying > 1 &&
        (sketch.aim != Aim::only_tree || std::ranges::any_of(items.subspan(k + 1), &Item::varies));
    const Merge merge = may_meet ? Merge::by_position : Merge::never;
    if (item.unit == none<UnitId>) {
      write_terminal(item, places[k + 1].any, merge, alternative.id);
      continue;
    }
    const bool adopts = k == 0 && aim_of(item.unit, sketch.aim) == sketch.aim &&
                        (is_level_[sketch.unit] || sketch.owner != none<uint32_t>)&&(is_level_[item.unit] ||
                                                                                     is_wrapper(item.unit)) &&
                        (item.unit == sketch.unit || adopted_ < most_adopted);
    const uint32_t owner = !adopts ? none<uint32_t> : sketch.owner != none<uint32_t> ? sketch.owner : id;
    // `S -> S "+" S` accepts no more than it would if its last S could not begin with an S.
    const bool associates = k > 0 && k + 1 == items.size() && item.unit == sketch.unit &&
                            items[0].unit == sketch.unit && alternative.is_context_free &&
                            !builds(sketch.aim) && context_.tuning().association &&
                            !context_.facts().predicates[rules_[item.unit].predicate].may_loop;
    const uint32_t call =
        write_call(item, places[k + 1], merge, sketch.aim, alternative.id, owner, associates);
    if (k + 1 == items.size() && item.denials.empty() && script_.code[call].label == Label::absent)
      way.tail = call;
    if (k > 0) continue;
    way.lead = call;
    way.after_lead = places[1].any;
    way.may_end_with_lead = std::ranges::all_of(items.subspan(1), [&](const Item& each) {
      return each.unit != none<UnitId> ? rules_[each.unit].may_be_empty
                                       : each.term.is_variable() || each.term.min == 0;
    });
  }
  way.last = emit({.action = Action::answer,
                   .keep = builds(sketch.aim) ? Keep::record : Keep::nothing,
                   .subject = alternative.shape.word()},
                  {{.clause = alternative.id}});
  return way;
}

Way ScriptWriter::write_loop(const Sketch& sketch) {
  const Unit::Loop loop = *rules_[sketch.unit].loop;
  const Unit& item = rules_[loop.item];
  const Next after_item = outlook_.after_item_of(loop, sketch.next);
  const Instruction between{.action = Action::loop,
                            .merge = Merge::by_cursor,
                            .subject = size32(script_.loops),
                            .filter = sketch.next.any};
  const bool may_be_empty = loop.min == 0 || item.may_be_empty;
  Way way{.entry = emit(between),
          .start = may_be_empty ? context_.filters().either(item.first, sketch.next.any) : item.first};
  const bool may_meet = sketch.aim != Aim::only_tree && loop.max > 1 && one_way_.has_several(loop.item);
  const uint32_t call =
      emit({.action = Action::call,
            .keep = keep(loop.item, sketch.aim),
            .merge = !may_meet               ? Merge::never
                     : loop.max == unbounded ? Merge::by_count
                                             : Merge::by_cursor,
            .must_advance = item.may_be_empty,
            .may_be_empty = item.may_be_empty,
            .subject = routine(loop.item, from_start, aim_of(loop.item, sketch.aim), after_item),
            .filter = after_item.any});
  way.last = emit(between);
  script_.loops.push_back({.min = loop.min,
                           .max = loop.max,
                           .call = call,
                           .is_tied = sketch.aim == Aim::only_tree && item.may_be_empty});
  return way;
}

}  // namespace rcg::core
