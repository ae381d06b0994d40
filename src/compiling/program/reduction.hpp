// What an edge of the chart stands for when it ends a step.
#pragma once

#include "grammar/model/grammar.hpp"

namespace rcg::core {

struct Reduction {
  ClauseId clause;
  /// From here in the call orders: the number of each call in the clause, in the order they are made.
  uint32_t first_call;
};

}  // namespace rcg::core
