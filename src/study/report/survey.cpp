#include "study/report/survey.hpp"

#include <algorithm>

#include "compiling/analysis/facts.hpp"
#include "compiling/analysis/traits.hpp"
#include "compiling/transform/forms.hpp"
#include "grammar/model/lcfrs.hpp"
#include "reading/syntax/notation.hpp"

namespace rcg::core {
namespace {

struct Test {
  std::string_view name;
  bool (*fails)(const Traits&);
};

constexpr Test tests[] = {
    {"positive", [](const Traits& t) { return t.negation; }},
    {"plugin-free", [](const Traits& t) { return t.plugin; }},
    {"non-combinatorial", [](const Traits& t) { return t.combinatorial; }},
    {"bottom-up linear", [](const Traits& t) { return t.repeats_in_head; }},
    {"top-down linear", [](const Traits& t) { return t.repeats_in_body; }},
    {"linear", [](const Traits& t) { return t.repeats_in_head || t.repeats_in_body; }},
    {"bottom-up non-erasing", [](const Traits& t) { return t.only_in_body; }},
    {"top-down non-erasing", [](const Traits& t) { return t.only_in_head; }},
    {"non-erasing", [](const Traits& t) { return t.only_in_body || t.only_in_head; }},
    {"simple", [](const Traits& t) { return !why_not_simple(t).empty(); }},
};

class Surveyor {
 public:
  Surveyor(const Grammar& grammar, Budget& budget)
      : grammar_(grammar),
        budget_(budget),
        facts_(analyse(grammar, true, budget)),
        reachable_(reached_from_start(grammar, budget)) {
    for (const PredicateId id : grammar.predicates.ids()) {
      if (reachable_[number(id)]) reachable_[number(grammar.written_form(id))] = true;
    }
    for (const ClauseId id : grammar.clauses.ids()) {
      if (!reachable_[number(grammar.clauses[id].predicate)]) continue;
      budget.tick(32 + grammar.clauses[id].variable_count);
      clauses_.emplace_back(id, traits_of(grammar, grammar.clauses[id]));
    }
  }

  Survey run(size_t details) && {
    measure();
    classify();
    if (survey_.degree && survey_.arity > 1 && survey_.arity <= max_pattern_arity) find_exact_patterns();
    const SourceId main = grammar_.predicates[grammar_.start].place.source;
    for (const PredicateId id : grammar_.predicates.ids()) {
      const Predicate& predicate = grammar_.predicates[id];
      // A library is imported whole, so what is not used of it is nothing to report.
      if (predicate.hidden || predicate.external || predicate.shown_as != none<PredicateId> ||
          (!reachable_[number(id)] && predicate.place.source != main))
        continue;
      if (!reachable_[number(id)]) survey_.unreachable.push_back(id);
      if (!facts_.predicates[id].productive) survey_.unproductive.push_back(id);
      if (survey_.predicates.size() < details) survey_.predicates.push_back(detail_of(id));
    }
    return std::move(survey_);
  }

 private:
  void measure() {
    survey_.arity = 1;
    survey_.degree = 0;
    for (const auto& [id, traits] : clauses_) {
      const Clause& clause = grammar_.clauses[id];
      uint32_t degree = size32(clause.arguments);
      for (const Call& call : clause.calls) {
        survey_.arity = std::max(survey_.arity, size32(call.arguments));
        degree += size32(call.arguments);
        if (call.negated && facts_.component(call.predicate) == facts_.component(clause.predicate))
          survey_.loops.push_back({id, call.predicate});
      }
      survey_.rank = std::max(survey_.rank, size32(clause.calls));
      survey_.degree = std::max(*survey_.degree, degree);
    }
  }

  template <class Fails>
  bool add_property(std::string_view name, bool applies, Fails fails) {
    Survey::Property& property =
        survey_.properties.emplace_back(Survey::Property{.name = name, .applies = applies});
    for (const auto& [id, traits] : clauses_) {
      if (!property.holds()) break;
      budget_.tick(8 + grammar_.clauses[id].variable_count);
      if (fails(grammar_.clauses[id], traits)) property.first_exception = id;
    }
    return property.holds();
  }

  void classify() {
    for (const Test& test : tests)
      add_property(test.name, true, [&](const Clause&, const Traits& traits) { return test.fails(traits); });
    const bool is_positive = survey_.properties.front().holds();
    const bool is_simple = survey_.properties.back().holds() && !grammar_.predicates[grammar_.start].external;
    const bool is_ordered = add_property("ordered", is_simple, [](const Clause& clause, const Traits&) {
      return !lcfrs::is_ordered(lcfrs::rule_of(clause));
    });
    const bool is_well_nested = add_property(
        "well-nested", is_ordered,
        [](const Clause& clause, const Traits&) { return !lcfrs::is_well_nested(lcfrs::rule_of(clause)); });
    const bool start_is_called = std::ranges::any_of(clauses_, [&](const auto& entry) {
      return std::ranges::count(grammar_.clauses[entry.first].calls, grammar_.start, &Call::predicate) > 0;
    });
    add_property("epsilon-free", true, [&](const Clause& clause, const Traits& traits) {
      const bool is_allowed = clause.predicate == grammar_.start && !start_is_called &&
                              clause.calls.empty() && clause.arguments[0].empty();
      return traits.empty_argument && !is_allowed;
    });
    if (!is_simple) survey_.degree.reset();
    survey_.grammar_class = !is_positive         ? "RCG"
                            : !is_simple         ? "positive RCG"
                            : survey_.arity == 1 ? "context-free"
                            : is_well_nested     ? "well-nested LCFRS"
                                                 : "LCFRS";
  }

  /// The planner's facts judge a predicate of one argument by its length alone, which is exact only in a
  /// context-free grammar. They serve all the same where splitting a clause would pass a limit.
  void find_exact_patterns() {
    IdVector<PredicateId, std::vector<uint64_t>> exact;
    try {
      exact = exact_empty_patterns(grammar_, budget_);
    } catch (const Interruption& interruption) {
      if (interruption.code() != ErrorCode::limit) throw;
    }
    for (const PredicateId id : grammar_.predicates.ids()) {
      if (exact.empty() || !reachable_[number(id)]) continue;
      facts_.predicates[id].empty_patterns = 0;
      for (const uint64_t pattern : exact[id]) facts_.predicates[id].empty_patterns |= uint64_t{1} << pattern;
    }
  }

  std::vector<SymbolSet> symbols_at(Side side, PredicateId id) const {
    std::vector<SymbolSet> sets;
    for (uint32_t k = 0; k < grammar_.predicates[id].arity; ++k) {
      budget_.tick(facts_.classes.size());
      sets.push_back(facts_.classes.symbols(facts_.symbols(side, facts_.slot(id, k))));
    }
    return sets;
  }

  Survey::Detail detail_of(PredicateId id) const {
    Survey::Detail detail{id};
    if (const uint32_t arity = grammar_.predicates[id].arity; arity <= max_pattern_arity) {
      detail.empty_patterns.emplace();
      for (uint32_t pattern = 0; pattern < 1U << arity; ++pattern) {
        if ((facts_.predicates[id].empty_patterns >> pattern & 1) == 0) continue;
        std::string& digits = detail.empty_patterns->emplace_back();
        for (uint32_t k = 0; k < arity; ++k) digits += (pattern >> k & 1) != 0 ? '1' : '0';
      }
      std::ranges::sort(*detail.empty_patterns);
    }
    if (facts_.classes.exact()) {
      detail.first = symbols_at(Side::first, id);
      detail.last = symbols_at(Side::last, id);
    }
    return detail;
  }

  const Grammar& grammar_;
  Budget& budget_;
  Facts facts_;
  std::vector<bool> reachable_;
  std::vector<std::pair<ClauseId, Traits>> clauses_;
  Survey survey_;
};

}  // namespace

Survey survey_of(const Grammar& grammar, const Compiled& compiled, size_t details, Budget& budget) {
  Survey survey = Surveyor(grammar, budget).run(details);
  survey.bound = time_bound(compiled, budget);
  return survey;
}

std::string write_symbol_set(const Grammar& grammar, const SymbolSet& set) {
  return set.empty() ? "[]" : write_set(grammar, set);
}

}  // namespace rcg::core
