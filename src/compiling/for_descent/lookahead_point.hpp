// Finds where a routine of several ranges should look before it chooses a clause.
//
// In `Line(I, J "if" X) -> Indent(J), Eq(I, J).` the "i" stands as far after the line's start as I is long.
// That place is a sum of the inputs, so a caller can look there before it opens a frame, and so can the
// caller's caller. A rule with a dozen kinds of line then tries one, and a line of another depth mostly none.
//
// It speeds up:  Statement(I, X) -> Line<"if">(I, X).   Statement(I, X) -> Line<"for">(I, X).
// But not:       Line(I, J "if" X) -> Indent(J), Shorter(I, J).  # no sum gives the place
#pragma once

#include "compiling/for_descent/script_writer.hpp"

namespace rcg::core {

/// Sets the routine's `lookahead` to the point that tells most about its ways, and each way's `start` to what
/// can stand there. False if there is none. It draws on the callees that have their tables already.
bool find_lookahead_point(Script& script, uint32_t routine, std::span<Way> ways);

}  // namespace rcg::core
