// Inputs for random grammars: all the short ones, and longer ones that have a good chance.
#pragma once

#include <vector>

#include "support/spelling.hpp"

namespace rcg::testing {

/// Every word over the first `letters` letters, shortest first, up to the greatest length that keeps
/// them within `most` words.
std::vector<Word> all_short_words(uint32_t letters, size_t most);

/// A word of at most `max` letters, and of at least `min` if one is found. It is derived from the
/// grammar, and is in its language when that is simple. Negation and most other checks are passed over.
Word derived_word(const core::Grammar& grammar, const Spelling& spelling, uint32_t min, uint32_t max,
                  Random& random);

/// Changes, adds, drops or moves one letter.
void mutate(Word& word, const Spelling& spelling, Random& random);

}  // namespace rcg::testing
