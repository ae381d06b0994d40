#include "compiling/for_descent/script_writer.hpp"

#include <bit>

#include "compiling/for_descent/clause_writer.hpp"
#include "compiling/for_descent/linker.hpp"

namespace rcg::core {
namespace {

Filter only_the_edge(Filters& filters) { return filters.without(Filter::anything, filters.any_symbol()); }

}  // namespace

std::unique_ptr<Script> write_script(const Compiled& compiled, PredicateId root, Aim aim, bool whole_input,
                                     Budget& budget) {
  auto script = std::make_unique<Script>(compiled, budget);
  if (ScriptWriter(*script, root, aim, whole_input).write_all(true)) return script;
  script = std::make_unique<Script>(compiled, budget);
  ScriptWriter(*script, root, aim, whole_input).write_all(false);
  return script;
}

ScriptWriter::ScriptWriter(Script& script, PredicateId root, Aim aim, bool whole_input)
    : script_(script),
      context_(script.context),
      root_(root),
      aim_(aim),
      after_root_(whole_input ? only_the_edge(context_.filters()) : Filter::anything),
      rules_(script, root, aim),
      open_ends_(rules_.grammar(), context_.facts(), context_.budget()),
      outlook_(context_, rules_, open_ends_, root, after_root_,
               aim != Aim::only_tree && context_.facts().classes.exact()),
      one_way_(context_, rules_, outlook_),
      routines_(rules_.size()),
      is_lexical_(rules_.size()),
      is_level_(rules_.size()) {
  context_.filters().set_follow(BitSets(context_.facts().lengths.size(), context_.facts().classes.size()));
  find_lexical_units();
  for (const UnitId id : rules_.reached()) is_level_[id] = is_level(id);
}

void ScriptWriter::find_lexical_units() {
  constexpr uint32_t most_units = 48;
  // 0 is for one that is not lexical, or has not been seen yet, as in a recursion.
  IdVector<UnitId, uint32_t> sizes(rules_.size());
  const auto size_of = [&](UnitId id) {
    return id == none<UnitId> ? 0 : sizes[id] != 0 ? sizes[id] : most_units;
  };
  for (const UnitId id : rules_.reached()) {
    const Unit& unit = rules_[id];
    uint64_t size = 1 + (unit.loop ? size_of(unit.loop->item) : 0);
    for (const Alternative& alternative : unit.alternatives) {
      if (!alternative.is_context_free) size += most_units;
      for (const Item& item : alternative.items ? *alternative.items : std::span<const Item>())
        size += size_of(item.unit);
    }
    is_lexical_[id] = size <= most_units && unit.arity == 1;
    sizes[id] = is_lexical_[id] ? static_cast<uint32_t>(size) : 0;
  }
}

/// Whether it ends with a run that could go on over much of the input, so that its ends are many.
bool ScriptWriter::has_open_end(const Unit& unit, uint32_t depth) const {
  constexpr size_t many_symbols = 128;
  constexpr uint32_t deepest = 3;
  if (depth > deepest) return false;
  if (const auto known = open_ended_.find({&unit, depth}); known != open_ended_.end()) return known->second;
  const bool is_open = std::ranges::any_of(unit.alternatives, [&](const Alternative& each) {
    if (each.items ? each.items->empty() : each.clause->arguments[0].empty()) return false;
    if (each.items && each.items->back().unit != none<UnitId>)
      return has_open_end(rules_[each.items->back().unit], depth + 1);
    const Term& last = each.items ? each.items->back().term : each.clause->arguments[0].back();
    const auto is_wide = [](SymbolSet::Interval interval) {
      return interval.last - interval.first >= many_symbols;
    };
    const auto constrains = [&](const Call& call) {
      return !rules_.is_always_true(call) && std::ranges::any_of(call.arguments, [&](const Argument& terms) {
        return std::ranges::count(terms, last) > 0;
      });
    };
    if (last.is_variable()) return each.items || std::ranges::none_of(each.clause->calls, constrains);
    return last.kind == Term::Kind::set && last.max == unbounded &&
           std::ranges::any_of(context_.grammar().sets[last.id].intervals(), is_wide);
  });
  return open_ended_[{&unit, depth}] = is_open;
}

/// As `Block(I, S Rest) -> Statement(I, S), Block(I, Rest).` To find the cut it lists ends anyway, and a
/// second routine that knows both ends would read each level again.
bool ScriptWriter::recurs_before_a_cut(const Unit& unit) const {
  const Facts& facts = context_.facts();
  if (unit.arity == 0 || facts.predicates[unit.predicate].peeled != 0 ||
      !facts.predicates[unit.predicate].equations.empty())
    return false;
  return std::ranges::any_of(unit.alternatives, [&](const Alternative& each) {
    const Argument& terms = each.clause->arguments.back();
    const auto recurs_at = [&](const Term& term) {
      return std::ranges::any_of(each.clause->calls, [&](const Call& call) {
        return !call.negated && facts.component(call.predicate) == facts.component(unit.predicate) &&
               !call.arguments.empty() && call.arguments.back() == Argument{term};
      });
    };
    return terms.size() > 1 && recurs_at(terms.back()) &&
           std::any_of(terms.begin(), terms.end() - 1, recurs_at);
  });
}

// A trace is followed level by level, so it must remember each level that has failed. The machine would not.
bool ScriptWriter::hands_over(const Unit& unit, Mode mode) const {
  const Compiled& compiled = context_.compiled();
  return script_.aim == Aim::trace ? compiled.handovers[unit.predicate] == Handover::always
                                   : compiled.is_for_the_machine(unit.predicate, mode);
}

// With one item of varying length, both ends settle every cut, and palindromes are linear only that way.
bool ScriptWriter::tests_by_ends(UnitId id, Aim aim) const {
  const Unit& unit = rules_[id];
  if (aim == Aim::recognise && hands_over(unit, all_known(unit.arity))) return false;
  if (unit.arity != 1) return recurs_before_a_cut(unit);
  const auto has_no_one_length = [&](const Item& item) {
    return item.unit == none<UnitId> ? item.varies()
                                     : !context_.facts().lengths[rules_[item.unit].first_slot].fixed();
  };
  const auto has_a_cut = [&](const Alternative& each) {
    return std::ranges::count_if(*each.items, has_no_one_length) > 1;
  };
  if (unit.loop || unit.lexeme) return true;
  const bool is_rows = std::ranges::all_of(unit.alternatives, &Alternative::is_context_free);
  return (is_lexical_[id] || (is_rows && std::ranges::any_of(unit.alternatives, has_a_cut))) &&
         !has_open_end(unit, 0);
}

// Reading on from the start shows how far a text was right, which working in from both ends cannot. But where
// only lengths or tests end a range, the test that fails says more.
bool ScriptWriter::traces_from_start(PredicateId predicate) const {
  const Unit& unit = rules_[unit_of(predicate)];
  const PredicateFacts& facts = context_.facts().predicates[predicate];
  if (unit.lexeme) return true;
  if (unit.arity == 0 || (unit.arity > 1 && (facts.peeled != 0 || !facts.equations.empty()))) return false;
  return std::ranges::all_of(unit.alternatives, [&](const Alternative& alternative) {
    const Clause& clause = *alternative.clause;
    const Argument& terms = clause.arguments.back();
    const auto is_given = [&](const Argument& argument) {
      return std::ranges::count(clause.arguments, argument) > 0;
    };
    const auto only_tests = [&](const Call& call) { return std::ranges::all_of(call.arguments, is_given); };
    const auto reads_the_end = [&](const Call& call) {
      return !call.negated && !context_.grammar().predicates[call.predicate].external &&
             !call.arguments.empty() && !call.arguments.back().empty() &&
             call.arguments.back().back() == terms.back();
    };
    if (alternative.is_context_free || terms.empty() || !terms.back().is_variable()) return true;
    return std::ranges::any_of(clause.calls, reads_the_end) &&
           (facts.recursive || !std::ranges::all_of(clause.calls, only_tests));
  });
}

/// Whether it is context-free, and so is the rule that it only names, if it does.
bool ScriptWriter::is_a_row_at_heart(const Alternative& alternative) const {
  constexpr int most_names = 8;
  const Alternative* own = &alternative;
  for (int left = most_names; left > 0 && own->is_context_free; --left) {
    if (own->clause->calls.size() != 1 || own->clause->arguments[0].size() != 1) break;
    const Unit& named = rules_[unit_of(own->clause->calls[0].predicate)];
    if (named.alternatives.size() != 1) break;
    own = named.alternatives.data();
  }
  return own->is_context_free;
}

bool ScriptWriter::write_all(bool may_list_ends) {
  script_.predicate = root_;
  script_.aim = aim_;
  script_.has_weights = std::ranges::any_of(context_.grammar().clauses,
                                            [](const Clause& clause) { return clause.weight != 1; });
  const uint32_t arity = rules_[unit_of(root_)].arity;
  script_.lists_ends =
      aim_ == Aim::trace ? may_list_ends && traces_from_start(root_) : tests_by_ends(unit_of(root_), aim_);
  const Mode mode = all_known(arity) >> (script_.lists_ends ? 1 : 0);
  const bool is_search = aim_ == Aim::search;
  script_.root = routine(unit_of(root_), is_search ? 0 : mode, is_search ? Aim::recognise : aim_,
                         {after_root_, after_root_});
  sketches_[script_.root].is_search = is_search;
  script_.lacks_an_anchor = is_search && (rules_[unit_of(root_)].loop || rules_[unit_of(root_)].lexeme);
  for (uint32_t id = 0; id < sketches_.size(); ++id) write(id);
  const auto guesses = [](const Sketch& sketch) { return sketch.guesses && sketch.aim == Aim::trace; };
  const auto reads_by_itself = [&](const Alternative& each) { return is_a_row_at_heart(each); };
  if (script_.lists_ends && std::ranges::any_of(sketches_, guesses) &&
      !std::ranges::all_of(rules_[unit_of(root_)].alternatives, reads_by_itself))
    return false;
  for (uint32_t id = 0; id < sketches_.size(); ++id) {
    for (const Way& way : sketches_[id].ways) script_.routines[id].ways.emplace_back(way.entry, way.last);
  }
  script_.permuted_rows = rules_.permuted_rows();
  context_.set_tracing(false);
  link(script_, sketches_, after_root_);
  script_.charge.add(context_.bytes() + (script_.tests.size() + 2 * script_.goals.size()) * sizeof(Op));
  return true;
}

uint32_t ScriptWriter::routine(UnitId id, Mode mode, Aim aim, Next next, uint32_t owner, bool is_base) {
  if (owner != none<uint32_t> && sketches_[owner].unit == id) return owner;
  constexpr size_t most_variants = 24;
  const Unit& unit = rules_[id];
  const auto find = [&] {
    return std::ranges::find_if(routines_[id], [&](uint32_t known) {
      return sketches_[known].mode == mode && sketches_[known].aim == aim && sketches_[known].next == next &&
             sketches_[known].owner == owner && sketches_[known].is_base == is_base &&
             !sketches_[known].is_search;
    });
  };
  const bool is_special = is_lexical_[id] && mode == from_start &&
                          (routines_[id].size() < most_variants || find() != routines_[id].end());
  if (!is_special) next = unit.arity > 0 ? outlook_.after(unit) : Next{};
  if (const auto known = find(); known != routines_[id].end()) return *known;
  const uint32_t added = size32(sketches_);
  const auto inputs = static_cast<uint32_t>(std::popcount(mode));
  sketches_.push_back({id, mode, aim, next, owner, {}, is_base});
  const Mode starts = mode & ~every_end;
  const auto moving_input =
      static_cast<uint32_t>(starts == 0 ? 0 : std::popcount(mode & (std::bit_floor(starts) - 1)));
  script_.routines.push_back({.predicate = unit.predicate,
                              .is_whole = id == unit_of(unit.predicate),
                              .mode = mode,
                              .aim = aim,
                              .inputs = inputs,
                              .outputs = 2 * unit.arity - inputs,
                              .moving_input = moving_input,
                              .family = added});
  adopted_ += owner != none<uint32_t> ? 1 : 0;
  routines_[id].push_back(added);
  return added;
}

bool ScriptWriter::needs_no_guess(uint32_t id) {
  constexpr uint32_t most_at_once = 6;
  if (!sketches_[id].is_written && depth_ == most_at_once) return false;
  const bool was_tracing = context_.is_tracing();
  ++depth_;
  write(id);
  --depth_;
  context_.set_tracing(was_tracing);
  return !sketches_[id].guesses;
}

// What is dropped may still hold a weight, a tie, or the skipped text at the end of its parent.
Aim ScriptWriter::aim_of(UnitId callee, Aim aim) const {
  const Grammar& grammar = context_.grammar();
  const bool is_dropped = grammar.predicates[rules_[callee].predicate].view == View::dropped;
  return aim == Aim::first_tree && is_dropped && !script_.has_weights && !grammar.has_skips &&
                 rules_[callee].predicate != root_
             ? Aim::recognise
             : aim;
}

Keep ScriptWriter::keep(UnitId callee, Aim aim, Label label) const {
  if (!builds(aim_of(callee, aim)) && (label == Label::absent || !builds(aim))) return Keep::nothing;
  return rules_[callee].has_weights || label != Label::absent ? Keep::record : Keep::children;
}

uint32_t ScriptWriter::emit(Instruction instruction, const Origin& origin) {
  context_.budget().tick(8);
  script_.charge.add(2 * (sizeof(Instruction) + sizeof(Origin)));
  script_.code.push_back(instruction);
  script_.origins.push_back(origin);
  return size32(script_.code) - 1;
}

void ScriptWriter::write(uint32_t id) {
  Sketch& sketch = sketches_[id];
  if (std::exchange(sketch.is_written, true)) return;
  const Unit& unit = rules_[sketch.unit];
  const bool has_cursor = unit.arity == 1 && sketch.mode == from_start;
  if (sketch.aim == Aim::recognise && !sketch.is_search && script_.routines[id].is_whole &&
      hands_over(unit, sketch.mode))
    return sketch.ways.push_back({.entry = Script::consult});
  if (unit.loop && has_cursor) {
    sketch.ways.push_back(write_loop(sketch));
  } else if (unit.lexeme && has_cursor) {
    Way way{.entry = size32(script_.code)};
    write_lexeme(unit, builds(sketch.aim) ? Keep::children : Keep::nothing, sketch.aim,
                 context_.grammar().predicates[unit.predicate].clauses[0], Label::absent);
    way.last = emit({.action = Action::answer,
                     .keep = builds(sketch.aim) ? Keep::record : Keep::nothing,
                     .subject = Shape::splice().word()});
    sketch.ways.push_back(way);
  } else if (unit.loop || unit.lexeme) {
    sketch.ways.push_back({.entry = builds(sketch.aim) ? Script::give_up : Script::consult});
    sketch.guesses = true;
  }
  for (const Alternative& alternative : unit.alternatives) {
    if (sketch.is_base && alternative.is_context_free && calls_itself(*alternative.clause, Side::first))
      continue;
    if (alternative.items && has_cursor) {
      sketch.ways.push_back(write_row(id, alternative));
    } else if (const std::optional<Way> way = write_clause(*this, sketch, alternative)) {
      sketch.ways.push_back(*way);
    }
  }
}

}  // namespace rcg::core
