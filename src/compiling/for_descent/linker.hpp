// Finishes a script: finds its left-recursive families and its jumps, and fills in its tables.
//
// Routines that can each start with the other are a family, which runs in one frame. The ways that start with
// no member give seeds, and the others grow them, so left recursion is a loop.
//
// It speeds up:  Sum -> Sum "+" Term | Term.
// But not:       Sum -> " "* Sum "+" Term | Term.  # it recurs after an item that may be empty
#pragma once

#include "compiling/for_descent/script_writer.hpp"

namespace rcg::core {

void link(Script& script, std::deque<Sketch>& sketches, Filter after_root);

}  // namespace rcg::core
