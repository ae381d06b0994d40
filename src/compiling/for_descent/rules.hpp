// The written grammar as a descent reads it: units, whose alternatives are rows of items wherever they can
// be.
#pragma once

#include <deque>

#include "compiling/analysis/items.hpp"
#include "compiling/for_descent/script.hpp"

namespace rcg::core {

/// A predicate, under its own number; the alternatives of a repeated group; or the calls of one variable of a
/// clause, which lets the rest of that clause be a row.
enum class UnitId : uint32_t {};

inline UnitId unit_of(PredicateId predicate) { return UnitId{number(predicate)}; }

struct Item {
  Term term;
  UnitId unit = none<UnitId>;  ///< None for a terminal or a gap.
  uint32_t place = 0;          ///< Among the terms of the head.
  Label label = Label::absent;
  std::vector<Denial> denials;  ///< Of the range that its unit reads.

  bool varies() const { return term.is_variable() || term.min != term.max; }
};

struct Alternative {
  ClauseId id;
  Shape shape;
  const Clause* clause;  ///< Null if only `items` say what it reads.
  std::optional<std::vector<Item>> items;
  /// Its items are all terminals, gaps and predicates.
  bool is_context_free = false;
};

struct Unit {
  struct Loop {
    UnitId item;
    uint32_t min;
    uint32_t max;
  };

  PredicateId predicate{};  ///< Its own, or the one that it is a part of.
  uint32_t first_slot = 0;
  uint32_t arity = 1;
  std::vector<Alternative> alternatives;
  std::optional<Loop> loop;  ///< Then it has no alternatives.
  Filter first = Filter::anything;
  bool may_be_empty = false;
  bool has_weights = false;
  /// For a token or a look-around, which is read by one instruction. Then it has no alternatives.
  std::optional<Shorthand> lexeme;
};

class Rules {
 public:
  /// A tree is of the grammar as written. Any other aim takes the one whose long clauses are factored.
  Rules(Script& script, PredicateId root, Aim aim);

  const Grammar& grammar() const { return grammar_; }
  const Unit& operator[](UnitId id) const { return units_[id]; }
  size_t size() const { return units_.size(); }
  uint32_t slot_count() const { return slot_count_; }
  /// Those that the root reaches, callees first unless they recur.
  const std::vector<UnitId>& reached() const { return reached_; }
  /// See Script::permuted_rows.
  const std::map<ClauseId, std::vector<uint32_t>>& permuted_rows() const { return permuted_rows_; }

  bool is_always_true(const Call& call) const;
  /// If the call only asks whether the symbol after its range is of some class: that class.
  std::optional<Filter> peek(const Call& call);
  /// For a test that builds nothing.
  std::optional<uint32_t> automaton(PredicateId predicate);
  /// For a token, a skip, or a look-around that is no peek.
  std::optional<uint32_t> lexer(const Shorthand& lexeme);
  /// The classes of one side of a Shorthand::peek, such that it fails between a symbol of each.
  Filter side_of(const Shorthand& peek, uint32_t set);

 private:
  void read(PredicateId predicate);
  std::optional<Alternative> alternative(ClauseId id);
  std::optional<std::vector<Denial>> denials_of(const Clause& clause, const ClauseItem& item);
  UnitId add_unit(Unit unit);
  UnitId add_part(ClauseId id, const Term& variable, std::span<const uint32_t> calls);
  UnitId add_group(PredicateId predicate);
  void add_start(Unit& unit, std::span<const Term> terms);

  PlanContext& context_;
  Lexers& lexers_;
  const Grammar& grammar_;
  IdVector<UnitId, Unit> units_;
  std::vector<UnitId> reached_;
  std::deque<Clause> parts_;
  uint32_t slot_count_;
  std::map<ClauseId, std::vector<uint32_t>> permuted_rows_;
};

}  // namespace rcg::core
