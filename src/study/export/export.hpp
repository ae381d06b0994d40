// A grammar as text, in .rcg or in the notation of another system where it fits.
#pragma once

#include <functional>

#include "compiling/transform/draft.hpp"

namespace rcg::core {

Result<std::string> export_grammar(const Grammar& grammar, std::string_view format, Budget& budget);

Result<std::string> to_nltk(Draft& draft);
Result<std::string> to_rustomata(Draft& draft);
/// The rules, and the lexicon.
Result<std::pair<std::string, std::string>> to_discodop(Draft& draft);

// What the three share. All of them have only tokens, so each character of a grammar becomes one.

/// Spells out the classes of a draft that has only rules. `can_write` judges each token.
Result<void> require_words(Draft& draft, std::string_view purpose, bool (*can_write)(std::string_view));
/// Unless all weights are 1, those of each predicate must add up to 1.
Result<void> require_probabilities(const Draft& draft, std::string_view purpose, double tolerance);
std::string word_of(const Grammar& grammar, const Term& terminal);
/// `spell(predicate, suffix)` for each predicate, with a suffix where that is needed to tell two apart.
IdVector<PredicateId, std::string> distinct_names(
    const Grammar& grammar, const std::function<std::string(PredicateId, const std::string&)>& spell);
/// The fewest digits that read back to it, with no exponent.
std::string decimal(double weight);

}  // namespace rcg::core
