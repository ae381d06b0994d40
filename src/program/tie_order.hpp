// The order in which derivations are recorded. It numbers a forest's nodes and breaks ties between trees,
// and programs may rely on both.
#pragma once

#include <cstdint>

namespace rcg::core {

enum class TieOrder : uint8_t {
  released,  ///< The same in every release, so a new way to plan recorded calls must leave it alone.
  any,
};

}  // namespace rcg::core
