// A search starts from the rarest fixed symbols of a clause, wherever they lie, and works outward from there.
//
// It speeds up:  Motif(A .{4,50} "GAAA" B) -> Stem(A, B).
// But not:       Motif(A .{4,50} B) -> Stem(A, B).
#pragma once

#include "compiling/for_descent/script.hpp"
#include "compiling/plan/join.hpp"

namespace rcg::core {

/// Adds the anchor to the script, and gives the boundary that it is about. Nothing if none is rare enough.
std::optional<Boundary> add_anchor(Script& script, Join& join);

/// Where a call's two ranges have one length, gives each the bounds of the other.
void share_lengths(const Facts& facts, Join& join);
/// The known boundary that leaves the unknown one the fewest places, if any bounds it on both sides.
std::optional<Boundary> nearest_known(Join& join, const IdVector<Boundary, bool>& known, Boundary unknown);

}  // namespace rcg::core
