// Random clauses. Each starts simple, with every variable once in the head and once in the body, and
// is then given other features by chance.
#pragma once

#include <string>

#include "support/spelling.hpp"

namespace rcg::testing {

enum class Negation : uint8_t {
  absent,
  stratified,  ///< A predicate negates only those after it, and calls none before it.
  shrinking,   ///< A clause that negates consumes a symbol, so no fact depends on its own negation.
  looping,
};

/// Apart from the first three, these are chances in a hundred.
struct Features {
  uint32_t max_arity = 2;
  uint32_t max_calls = 2;
  Negation negation = Negation::absent;
  uint32_t crossing = 40;      ///< The arguments of two calls may interleave.
  uint32_t permuted = 0;       ///< The arguments of a call may be out of order.
  uint32_t non_linear = 0;     ///< A variable is used again.
  uint32_t erasing = 0;        ///< A variable is only in the head, or only in the body.
  uint32_t combinatorial = 0;  ///< An argument of a call is more than a variable.
  uint32_t plugins = 0;
  uint32_t weights = 0;
  uint32_t shared = 0;  ///< `$t`.
  uint32_t classes = 0;
  uint32_t repeats = 0;
};

/// A pattern for `expand`, with one clause on each line. The start predicate is `S`.
std::string random_clauses(const Features& features, core::Alphabet alphabet, Random& random);

}  // namespace rcg::testing
