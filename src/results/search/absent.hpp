// What the searches, of sentences and of lattices, write where a number or a cost is missing.
#pragma once

#include <limits>

#include "base/support/ids.hpp"

namespace rcg::core {

inline constexpr uint32_t no_id = none<uint32_t>;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

}  // namespace rcg::core
