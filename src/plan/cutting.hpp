// A list accepts the same texts if it takes its items in their shortest pieces: `(E | [a-z]+)*` is
// `(E | [a-z])*`. That spares it the square of each run's length.
#pragma once

#include "plan/twin_draft.hpp"

namespace rcg::core {

void cut_lists(TwinDraft& draft);

}  // namespace rcg::core
