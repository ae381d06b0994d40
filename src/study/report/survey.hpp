// What `rcg check` says of a grammar. docs/check.md defines each item. All but `unreachable` and
// `predicates` are about the clauses that the start predicate leads to.
#pragma once

#include <optional>

#include "grammar/model/grammar.hpp"
#include "results/render/sink.hpp"
#include "study/report/plan_text.hpp"
#include "study/report/time_bound.hpp"

namespace rcg::core {

struct Survey {
  struct Property {
    std::string_view name;
    ClauseId first_exception = none<ClauseId>;
    bool applies = true;

    bool holds() const { return applies && first_exception == none<ClauseId>; }
  };
  struct Loop {
    ClauseId clause;
    PredicateId negated;
  };
  struct Detail {
    PredicateId predicate;
    /// A digit for each argument, `0` for empty. Absent above max_pattern_arity.
    std::optional<std::vector<std::string>> empty_patterns;
    /// For each argument. Absent when the grammar has more symbols than the analysis tells apart.
    std::optional<std::vector<SymbolSet>> first;
    std::optional<std::vector<SymbolSet>> last;
  };

  std::string_view grammar_class;
  std::vector<Property> properties;
  uint32_t arity = 0;
  uint32_t rank = 0;
  std::optional<uint32_t> degree;
  TimeBound bound;
  std::vector<PredicateId> unproductive;
  std::vector<PredicateId> unreachable;
  std::vector<Loop> loops;
  std::vector<Detail> predicates;
};

/// `details` is the most predicates to give a Detail.
Survey survey_of(const Grammar& grammar, const Compiled& compiled, size_t details, Budget& budget);

/// As a class of .rcg; `[]` when it is empty.
std::string write_symbol_set(const Grammar& grammar, const SymbolSet& set);

/// The text has the details of the first few predicates, and the JSON of all.
void write_survey_text(const Grammar& grammar, const Compiled& compiled, Sink& sink);
void write_survey_json(const Grammar& grammar, const Compiled& compiled, Sink& sink);

}  // namespace rcg::core
