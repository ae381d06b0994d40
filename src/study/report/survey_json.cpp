// The survey as one JSON object, on one line.
#include <algorithm>

#include "reading/syntax/builder.hpp"
#include "results/render/formats.hpp"
#include "study/report/survey.hpp"

namespace rcg::core {
namespace {

class JsonSurvey {
 public:
  JsonSurvey(const Grammar& grammar, Sink& sink) : grammar_(grammar), sink_(sink) {}

  void write(const Survey& survey) {
    const auto write_name = [this](PredicateId id) { name(id); };
    sink_.write(R"({"alphabet":")", alphabet_name(grammar_.alphabet), R"(","start":)");
    name(grammar_.start);
    sink_.write(R"(,"predicates":)", grammar_.predicates.size(), R"(,"clauses":)", grammar_.clauses.size());
    sink_.write(R"(,"class":")", survey.grammar_class, '"');
    properties(survey);
    sink_.write(R"(,"arity":)", survey.arity, R"(,"rank":)", survey.rank);
    sink_.write(R"(,"degree":)", survey.degree ? concat(*survey.degree) : "null");
    sink_.write(R"(,"time":{"exponent":)", survey.bound.exponent);
    if (survey.bound.clause != none<ClauseId>) {
      sink_.write(',');
      clause_keys(survey.bound.clause);
    }
    sink_.write('}');
    array("unproductive", survey.unproductive, write_name);
    array("unreachable", survey.unreachable, write_name);
    array("loops", survey.loops, [this](const Survey::Loop& loop) {
      sink_.write(R"({"negated":)");
      name(loop.negated);
      sink_.write(',');
      clause_keys(loop.clause);
      sink_.write('}');
    });
    array("details", survey.predicates, [this](const Survey::Detail& each) { detail(each); });
    sink_.write("}\n");
  }

 private:
  void name(PredicateId id) { write_json_string(grammar_.predicates[id].name, sink_); }

  template <class Items, class Write>
  void array(std::string_view key, const Items& items, Write write_item) {
    sink_.write(",\"", key, "\":[");
    for (const auto& item : items) {
      sink_.write(&item == items.data() ? "" : ",");
      write_item(item);
    }
    sink_.write(']');
  }

  template <class Items, class Write>
  void array(std::string_view key, const std::optional<Items>& items, Write write_item) {
    items ? array(key, *items, write_item) : sink_.write(",\"", key, "\":null");
  }

  void clause_keys(ClauseId id) {
    const Place place = grammar_.clauses[id].place;
    sink_.write(R"("clause":)", number(id), R"(,"line":)", grammar_.sources.line(place), R"(,"file":)");
    write_json_string(place.source == none<SourceId> ? "" : grammar_.sources.name(place.source), sink_);
  }

  void properties(const Survey& survey) {
    const auto key = [](const Survey::Property& property) {
      std::string text(property.name);
      std::ranges::replace_if(
          text, [](char letter) { return letter == '-' || letter == ' '; }, '_');
      return concat('"', text, "\":");
    };
    sink_.write(R"(,"properties":{)");
    const char* comma = "";
    for (const Survey::Property& each : survey.properties)
      sink_.write(std::exchange(comma, ","), key(each),
                  !each.applies  ? "null"
                  : each.holds() ? "true"
                                 : "false");
    sink_.write(R"(},"exceptions":{)");
    comma = "";
    for (const Survey::Property& each : survey.properties) {
      if (each.first_exception == none<ClauseId>) continue;
      sink_.write(std::exchange(comma, ","), key(each), '{');
      clause_keys(each.first_exception);
      sink_.write('}');
    }
    sink_.write('}');
  }

  void detail(const Survey::Detail& each) {
    const auto write_set = [this](const SymbolSet& set) {
      write_json_string(write_symbol_set(grammar_, set), sink_);
    };
    sink_.write(R"({"name":)");
    name(each.predicate);
    sink_.write(R"(,"arity":)", grammar_.predicates[each.predicate].arity);
    array("empty_patterns", each.empty_patterns,
          [this](const std::string& digits) { sink_.write('"', digits, '"'); });
    array("first", each.first, write_set);
    array("last", each.last, write_set);
    sink_.write('}');
  }

  const Grammar& grammar_;
  Sink& sink_;
};

}  // namespace

void write_survey_json(const Grammar& grammar, const Compiled& compiled, Sink& sink) {
  JsonSurvey(grammar, sink).write(survey_of(grammar, compiled, SIZE_MAX, sink.budget()));
}

}  // namespace rcg::core
