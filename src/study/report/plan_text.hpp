// The programs for a match and for the first tree, worked out ahead so that it can be shown.
#pragma once

#include <string>

#include "compiling/plan/compile.hpp"

namespace rcg::core {

/// Each procedure with its operations, one on a line.
std::string plan_text(const Compiled& compiled, Budget& budget);

}  // namespace rcg::core
