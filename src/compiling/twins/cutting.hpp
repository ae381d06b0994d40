// A list accepts the same texts if it takes its items in their shortest pieces: `(E | [a-z]+)*` is
// `(E | [a-z])*`. That spares it the square of each run's length.
//
// It speeds up:  Text -> (Tag | [a-z]+)*.
//                Tag -> "<" Text ">".
// But not:       Text -> (Tag | [a-z]+ ";")*.  # no item is two items
#pragma once

#include "compiling/twins/twin_draft.hpp"

namespace rcg::core {

void cut_lists(TwinDraft& draft);

}  // namespace rcg::core
