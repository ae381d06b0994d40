#include "reading/syntax/helpers.hpp"

#include <algorithm>

#include "reading/syntax/literal.hpp"
#include "reading/syntax/notation.hpp"
#include "reading/syntax/repeats.hpp"

namespace rcg::core {
namespace {

const Term own_range = Term::variable(0);
const Term other_range = Term::variable(1);

Clause clause_of(PredicateId head, std::vector<Call> calls, Place place) {
  const bool has_other = std::ranges::any_of(
      calls, [](const Call& call) { return std::ranges::count(call.arguments[0], other_range) > 0; });
  return {.predicate = head,
          .arguments = {{own_range}},
          .calls = std::move(calls),
          .variable_count = has_other ? 2U : 1U,
          .place = place};
}

Term set_term(uint32_t set) { return {.kind = Term::Kind::set, .id = set}; }

}  // namespace

PredicateId Helpers::add(PredicateId owner, std::vector<Call> calls, Place place) {
  const PredicateId helper = add_helper(builder_, owner, place);
  builder_.add_clause(clause_of(helper, std::move(calls), place));
  return helper;
}

PredicateId Helpers::of_term(PredicateId& known, const char* name, Argument terms, Place place) {
  if (known != none<PredicateId>) return known;
  known = builder_.add_predicate({.name = name, .hidden = true, .place = place});
  const auto variable_count = static_cast<uint32_t>(std::ranges::count(terms, own_range));
  builder_.add_clause({.predicate = known,
                       .arguments = {std::move(terms)},
                       .variable_count = variable_count,
                       .place = place});
  return known;
}

Call Helpers::any(Argument terms, Place place) {
  return {of_term(any_, "Any", {own_range}, place), {std::move(terms)}, false, place};
}

PredicateId Helpers::all_of(PredicateId owner, std::vector<Call> calls, Place place) {
  for (Call& call : calls) call.arguments = {{own_range}};
  return add(owner, std::move(calls), place);
}

// A test that is true is denied twice, so that its derivations are not those of the look-around.
PredicateId Helpers::where(PredicateId owner, PredicateId test, bool is_denial, Place place) {
  if (!is_denial) test = add(owner, {{test, {{own_range}}, true, place}}, place);
  return add(owner,
             {{of_term(empty_, "Empty", {}, place), {{own_range}}, false, place},
              {test, {{own_range}}, true, place}},
             place);
}

PredicateId Helpers::look(PredicateId owner, PredicateId item, bool looks_behind, bool is_denial,
                          Place place) {
  const PredicateId test =
      add(owner,
          {any(looks_behind ? Argument{other_range, own_range} : Argument{own_range, other_range}, place),
           {item, {{other_range}}, false, place}},
          place);
  const PredicateId helper = where(owner, test, is_denial, place);
  builder_.grammar().shorthands[helper] = {
      .kind = looks_behind ? Shorthand::Kind::behind : Shorthand::Kind::ahead,
      .item = item,
      .is_denial = is_denial};
  return helper;
}

PredicateId Helpers::peek(PredicateId owner, uint32_t set, bool looks_behind, bool is_denial, Place place) {
  const PredicateId test = add(
      owner,
      {any(looks_behind ? Argument{set_term(set), own_range} : Argument{own_range, set_term(set)}, place)},
      place);
  const PredicateId helper = where(owner, test, is_denial, place);
  Shorthand& written =
      builder_.grammar().shorthands[helper] = {.kind = Shorthand::Kind::peek, .is_denial = is_denial};
  (looks_behind ? written.before : written.after) = set;
  return helper;
}

PredicateId Helpers::any_capture(PredicateId owner, Place place) {
  if (capture_ == none<PredicateId>) {
    capture_ = add(owner, {}, place);
    builder_.grammar().predicates[capture_].view = View::capture;
  }
  return capture_;
}

PredicateId Helpers::any_case(const std::string& text, Place place) {
  const auto [entry, is_new] = any_cases_.try_emplace(text);
  if (!is_new) return entry->second;
  entry->second = builder_.add_predicate({.name = '^' + write_constant(builder_.grammar().alphabet, text),
                                          .hidden = true,
                                          .place = place,
                                          .is_named_when_expected = true});
  builder_.add_clause(
      {.predicate = entry->second, .arguments = {any_case_terms(builder_, text, place)}, .place = place});
  return entry->second;
}

uint32_t Helpers::word_set() {
  if (word_set_ == none<uint32_t>)
    word_set_ =
        builder_.add_set(builder_.grammar().alphabet == Alphabet::chars ? builder_.unicode().word_characters()
                                                                        : ascii_word_characters());
  return word_set_;
}

PredicateId Helpers::word_end(PredicateId owner, bool after_token, Place place) {
  PredicateId& known = word_ends_[after_token ? 1 : 0];
  if (known != none<PredicateId>) return known;
  const uint32_t set = word_set();
  if (!after_token) return known = peek(owner, set, false, true, place);
  known =
      where(owner, add(owner, {any({set_term(set), own_range, set_term(set)}, place)}, place), true, place);
  builder_.grammar().shorthands[known] = {
      .kind = Shorthand::Kind::peek, .is_denial = true, .before = set, .after = set};
  return known;
}

void Helpers::define_longest(PredicateId predicate, PredicateId item, Place place) {
  const Term some{.kind = Term::Kind::set, .id = builder_.add_set(SymbolSet::all()), .max = unbounded};
  const PredicateId longer = add(predicate, {{item, {{own_range, some}}, false, place}}, place);
  builder_.add_clause(clause_of(
      predicate, {{item, {{own_range}}, false, place}, {longer, {{own_range}}, true, place}}, place));
  builder_.grammar().shorthands[predicate] = {.kind = Shorthand::Kind::longest, .item = item};
}

}  // namespace rcg::core
