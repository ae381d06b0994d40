// A grammar with everything that is worked out once, before any input. Immutable, so threads share it.
#pragma once

#include <memory>

#include "base/support/budget.hpp"
#include "compiling/program/tuning.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

struct Compiled;

std::shared_ptr<const Compiled> compile(std::shared_ptr<const Grammar> grammar, const Tuning& tuning,
                                        Budget& budget);

}  // namespace rcg::core
