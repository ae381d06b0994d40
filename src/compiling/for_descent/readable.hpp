// The symbols that a call can read, given the one that it starts with. Few descents ever ask, so it is worked
// out from the script when first needed, and kept there.
#pragma once

#include "compiling/for_descent/script.hpp"

namespace rcg::core {

/// For the call or the run at `pc`. The filter may have more than it can read.
Filter readable_by(Script& script, uint32_t pc, uint32_t first_class);

}  // namespace rcg::core
