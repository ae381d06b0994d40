// The survey for a person: one item a line, with long lists cut short.
#include <algorithm>

#include "reading/syntax/builder.hpp"
#include "reading/syntax/wording.hpp"
#include "reading/syntax/writer.hpp"
#include "results/render/labels.hpp"
#include "study/report/survey.hpp"

namespace rcg::core {
namespace {

constexpr size_t max_listed = 20;
constexpr size_t max_clause_bytes = 200;
constexpr size_t max_set_bytes = 48;
constexpr size_t max_name_characters = 120;

std::string name_of(const Grammar& grammar, PredicateId id) {
  return shown(grammar.predicates[id].name, false, max_name_characters);
}

std::string place_of(const Grammar& grammar, ClauseId id) {
  const Place place = grammar.clauses[id].place;
  if (place.source == none<SourceId>) return "a helper";
  const std::string& file = grammar.sources.name(place.source);
  return concat("line ", grammar.sources.line(place),
                file == grammar.sources.name(SourceId{0}) ? "" : " of " + shown(file, false, SIZE_MAX));
}

/// A clause's strings are escaped already, but a name in backticks may hold a control character.
std::string on_one_line(std::string_view clause) {
  std::string text(prefix_of(clause, max_clause_bytes));
  std::ranges::replace_if(
      text, [](char letter) { return static_cast<uint8_t>(letter) < ' ' || letter == 0x7F; }, ' ');
  return text + (text.size() < clause.size() ? "…" : "");
}

template <class Items, class Spell>
std::string list_of(const Items& items, Spell spell, size_t most = max_listed) {
  std::string text;
  for (size_t k = 0; k < std::min(items.size(), most); ++k)
    text += concat(k == 0 ? "" : ", ", spell(items[k]));
  if (items.size() > most) text += concat(" and ", items.size() - most, " more");
  return items.empty() ? "none" : text;
}

void write_properties(const Grammar& grammar, const Survey& survey, Sink& sink) {
  for (const bool holds : {true, false}) {
    std::vector<Survey::Property> chosen = survey.properties;
    std::erase_if(chosen,
                  [&](const Survey::Property& each) { return !each.applies || each.holds() != holds; });
    if (chosen.empty()) continue;
    sink.write(holds ? "is: " : "is not: ",
               list_of(chosen,
                       [&](const Survey::Property& each) {
                         return concat(
                             each.name,
                             holds ? "" : concat(" (", place_of(grammar, each.first_exception), ')'));
                       }),
               '\n');
  }
}

void write_details(const Grammar& grammar, const Survey& survey, Sink& sink) {
  const auto sets = [&](const std::optional<std::vector<SymbolSet>>& all) {
    const auto spell = [&](const SymbolSet& set) {
      const std::string text = write_symbol_set(grammar, set);
      return text.size() > max_set_bytes ? concat(prefix_of(text, max_set_bytes), "…]") : text;
    };
    return all ? list_of(*all, spell, max_arity) : "unknown";
  };
  std::vector<std::array<std::string, 4>> rows{{"predicate", "empty patterns", "first", "last"}};
  for (const Survey::Detail& detail :
       std::span(survey.predicates).first(std::min(survey.predicates.size(), max_listed))) {
    const auto digits = [](const std::string& pattern) { return pattern.empty() ? "()" : pattern; };
    rows.push_back({name_of(grammar, detail.predicate),
                    detail.empty_patterns ? list_of(*detail.empty_patterns, digits, 8) : "unknown",
                    sets(detail.first), sets(detail.last)});
  }
  std::array<size_t, 3> widths{};
  for (const auto& row : rows) {
    for (size_t k = 0; k < widths.size(); ++k) widths[k] = std::max(widths[k], width_of(row[k]) + 2);
  }
  sink.write('\n');
  for (const auto& row : rows) {
    for (size_t k = 0; k < widths.size(); ++k)
      sink.write(row[k], std::string(widths[k] - width_of(row[k]), ' '));
    sink.write(row.back(), '\n');
  }
  if (survey.predicates.size() > max_listed) sink.write("… the JSON has every predicate\n");
}

}  // namespace

void write_survey_text(const Grammar& grammar, const Compiled& compiled, Sink& sink) {
  const Survey survey = survey_of(grammar, compiled, max_listed + 1, sink.budget());
  const auto name = [&](PredicateId id) { return name_of(grammar, id); };
  const auto loop = [&](const Survey::Loop& each) {
    return concat('!', name(each.negated), " (", place_of(grammar, each.clause), ')');
  };
  sink.write("alphabet: ", alphabet_name(grammar.alphabet), "\nstart: ", name(grammar.start), '\n');
  sink.write("predicates: ", grammar.predicates.size(), "\nclauses: ", grammar.clauses.size(), '\n');
  sink.write("class: ", survey.grammar_class, '\n');
  write_properties(grammar, survey, sink);
  sink.write("arity: ", survey.arity, "\nrank: ", survey.rank, '\n');
  if (survey.degree) sink.write("degree: ", *survey.degree, '\n');
  sink.write("time: O(n", survey.bound.exponent == 1 ? "" : concat('^', survey.bound.exponent), ')');
  if (survey.bound.clause != none<ClauseId>) {
    const std::string clause = write_clause(grammar, grammar.clauses[survey.bound.clause]);
    sink.write(", set by ", place_of(grammar, survey.bound.clause), ": ", on_one_line(clause));
  }
  sink.write("\nunproductive: ", list_of(survey.unproductive, name), '\n');
  sink.write("unreachable: ", list_of(survey.unreachable, name), '\n');
  sink.write("possible loops through negation: ", list_of(survey.loops, loop), '\n');
  write_details(grammar, survey, sink);
}

}  // namespace rcg::core
