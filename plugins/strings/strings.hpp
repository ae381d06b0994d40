// The predicates of the `strings` plugin, one in each file.
#pragma once

#include "rcg/plugin.h"

namespace rcg::plugins {

extern const rcg_predicate eq;
extern const rcg_predicate hamming;
extern const rcg_predicate permutation;
extern const rcg_predicate reverse;

}  // namespace rcg::plugins
