// The hidden predicates that the notation is spelt out with. Those that need the whole grammar are made from
// what is noted here, once it is read: see precedence.hpp and tokens.hpp.
#pragma once

#include <array>

#include "reading/syntax/builder.hpp"
#include "reading/syntax/tree.hpp"

namespace rcg::core {

/// An alternative that has a precedence.
struct Operator {
  ClauseId clause;
  tree::Precedence precedence;
  /// The calls of its own predicate with which it starts and ends, or none.
  uint32_t left;
  uint32_t right;
};

class Helpers {
 public:
  explicit Helpers(GrammarBuilder& builder) : builder_(builder) {}

  /// A helper of one clause, whose calls are all about its one range. The first is not negated.
  PredicateId all_of(PredicateId owner, std::vector<Call> calls, Place place);
  /// An empty range at which `item` starts or ends, or with `is_denial` does not.
  PredicateId look(PredicateId owner, PredicateId item, bool looks_behind, bool is_denial, Place place);
  /// The same for one symbol of a set.
  PredicateId peek(PredicateId owner, uint32_t set, bool looks_behind, bool is_denial, Place place);
  /// A capture of whatever range it is given.
  PredicateId any_capture(PredicateId owner, Place place);
  /// `^"text"`, which an explanation names.
  PredicateId any_case(const std::string& text, Place place);
  /// No word character comes next; or, `after_token`, none comes next to one that is before.
  PredicateId word_end(PredicateId owner, bool after_token, Place place);
  bool is_word_symbol(Symbol symbol) { return builder_.grammar().sets[word_set()].contains(symbol); }
  /// Gives a predicate that has no clauses those of the longest `item`.
  void define_longest(PredicateId predicate, PredicateId item, Place place);

  /// Whether it is called only because its caller skips.
  bool is_part_of_skipping(PredicateId id) const {
    return builder_.grammar().predicates[id].view == View::skipped || id == word_ends_[0] ||
           id == word_ends_[1];
  }

  std::vector<Operator> operators;

 private:
  /// A helper whose one clause is `helper(X) -> calls`. X is variable 0, and there may be a variable 1.
  PredicateId add(PredicateId owner, std::vector<Call> calls, Place place);
  PredicateId of_term(PredicateId& known, const char* name, Argument terms, Place place);
  Call any(Argument terms, Place place);
  PredicateId where(PredicateId owner, PredicateId test, bool is_denial, Place place);
  uint32_t word_set();

  GrammarBuilder& builder_;
  PredicateId any_ = none<PredicateId>;
  PredicateId empty_ = none<PredicateId>;
  PredicateId capture_ = none<PredicateId>;
  std::array<PredicateId, 2> word_ends_{none<PredicateId>, none<PredicateId>};
  uint32_t word_set_ = none<uint32_t>;
  std::map<std::string, PredicateId> any_cases_;
};

}  // namespace rcg::core
