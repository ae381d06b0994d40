// What a node of a tree, or a record on the way to one, stands for.
#pragma once

#include "base/support/assert.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// What an answer adds to its caller's list of records.
enum class Keep : uint8_t {
  nothing,
  record,
  children,  ///< As `record`, but a splice needs none of its own.
};

class Shape {
 public:
  enum class Kind : uint8_t {
    derived,   ///< By `clause()`.
    plugin,    ///< A true call of `predicate()`.
    negation,  ///< A negated call of `predicate()`.
    capture,   ///< By `clause()`.
    fact,      ///< `predicate()`, by no one clause: a token, or a node of a forest.
    // The rest are only records: see running/descent/records.hpp.
    splice,   ///< Hidden: its children stand in its place. It may have no `clause()`.
    dropped,  ///< By `clause()`. Its children are hidden too.
    skipped,
    chain,
    symbols,
    jumps,
    mark,
  };

  Shape() = default;
  static Shape derived(ClauseId clause) { return {Kind::derived, number(clause)}; }
  /// As a tree shows the clause.
  static Shape of(const Grammar& grammar, ClauseId id) {
    const Clause& clause = grammar.clauses[id];
    const Predicate& head = grammar.predicates[clause.predicate];
    if (head.view != View::plain)
      return {head.view == View::capture ? Kind::capture : Kind::dropped, number(id)};
    return head.hidden || clause.is_spliced ? splice(id) : derived(id);
  }
  /// As a tree shows a leaf of that kind.
  static Shape leaf(const Grammar& grammar, Kind kind, PredicateId id) {
    const Predicate& predicate = grammar.predicates[id];
    if (predicate.view == View::skipped && kind == Kind::fact) return of(Kind::skipped);
    return predicate.hidden || predicate.view != View::plain ? splice() : of(kind, id);
  }
  static Shape of(Kind kind, PredicateId predicate) { return {kind, number(predicate)}; }
  static Shape splice(ClauseId clause = none<ClauseId>) { return {Kind::splice, number(clause) & id_mask}; }
  static Shape chain(uint32_t place) { return {Kind::chain, place}; }
  static Shape of(Kind kind) { return {kind, 0}; }
  static Shape from_word(uint32_t word) { return {static_cast<Kind>(word >> id_bits), word & id_mask}; }

  Kind kind() const { return static_cast<Kind>(word_ >> id_bits); }
  bool is_node() const { return word_ < number(Kind::splice) << id_bits; }
  bool has_clause() const {
    return kind() == Kind::derived || kind() == Kind::capture || kind() == Kind::dropped ||
           (kind() == Kind::splice && id() != id_mask);
  }
  ClauseId clause() const {
    RCG_ASSERT(has_clause());
    return ClauseId{id()};
  }
  PredicateId predicate() const {
    RCG_ASSERT(is_node() && !has_clause());
    return PredicateId{id()};
  }
  uint32_t chain() const {
    RCG_ASSERT(kind() == Kind::chain);
    return id();
  }
  /// Those of one predicate are in the order of its clauses.
  uint32_t order() const { return id(); }
  uint32_t word() const { return word_; }
  bool operator==(const Shape&) const = default;

 private:
  static constexpr uint32_t id_bits = 28;
  static constexpr uint32_t id_mask = (1U << id_bits) - 1;

  Shape(Kind kind, uint32_t id) : word_(number(kind) << id_bits | id) { RCG_ASSERT(id <= id_mask); }
  uint32_t id() const { return word_ & id_mask; }

  uint32_t word_ = 0;
};

}  // namespace rcg::core
