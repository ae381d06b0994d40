// The normal forms, by name. docs/forms.md describes each, and tests/theory/rewriting_test.cpp checks that
// each has its property and keeps the language.
#pragma once

#include "compiling/transform/draft.hpp"

namespace rcg::core {

struct Rewritten {
  Grammar grammar;
  std::vector<Diagnostic> warnings;
};

/// A refusal says that `purpose` needs what the grammar lacks; by default that is the form.
Result<Rewritten> to_form(const Grammar& grammar, std::string_view form, Budget& budget,
                          std::string_view purpose = {});

Result<void> make_non_combinatorial(Draft& draft, std::string_view purpose);
Result<void> make_non_erasing(Draft& draft, std::string_view purpose);
Result<void> make_reduced(Draft& draft, std::string_view purpose);
Result<void> make_epsilon_free(Draft& draft, std::string_view purpose);
Result<void> make_two_var(Draft& draft, std::string_view purpose);
Result<void> make_binary(Draft& draft, std::string_view purpose);
Result<void> make_greibach(Draft& draft, std::string_view purpose);
Result<void> make_coupled_chomsky(Draft& draft, std::string_view purpose);
Result<void> make_mcfg_normal(Draft& draft, std::string_view purpose);

/// Boullier's set Empty, exactly, for the predicates of a simple grammar that the start leads to. Bit k
/// of a pattern is set if argument k is not empty.
IdVector<PredicateId, std::vector<uint64_t>> exact_empty_patterns(const Grammar& simple, Budget& budget);

/// `Joined(X Y, X, Y).` is made when it is first needed.
class Joiner {
 public:
  explicit Joiner(Draft& draft) : draft_(draft) {}
  /// A new variable of the clause, for the range of two others that lie side by side.
  Term join(Clause& clause, Term left, Term right);
  /// One variable for the range of all the terms, none of which is a `$t`.
  Term join(Clause& clause, std::span<const Term> terms);

 private:
  Draft& draft_;
  PredicateId joined_ = none<PredicateId>;
  PredicateId empty_ = none<PredicateId>;
};

/// `unshare_symbols` with a predicate `Same($t, $t).`, which is made in `same` when that is `none`.
void unshare_with_clause(Draft& draft, Clause& clause, PredicateId& same);

}  // namespace rcg::core
