// Some predicates pair the symbols of their two ranges, the first of one with the last of the other and so
// on, as the strands of a stem or the halves of a palindrome are. A test of the first few pairs then spares
// nearly every call that would fail.
//
// It speeds up:  S(X .{3,30} Y) -> Long(X), P(X, Y).   P("", "").   P("a" X, Y "b") -> P(X, Y).
// But not:       P("a" X, Y "bb") -> P(X, Y).
#pragma once

#include "compiling/plan/context.hpp"

namespace rcg::core {

/// A place in Program::constants. There each class has a word, with a bit for each class that it can pair
/// with. Nothing unless every fact of the predicate has two ranges of one length that are paired so.
std::optional<uint32_t> pairing_of(PlanContext& context, PredicateId predicate);

}  // namespace rcg::core
