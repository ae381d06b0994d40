// Ctrl-C. The work in hand is cancelled, the answers before it are printed, and then the process
// ends by the signal that it got.
#pragma once

#include <string_view>

#include "rcg/rcg.h"

namespace rcg::cli {

/// From now on SIGINT and SIGTERM only ask the command to stop.
void catch_interrupts();
/// Leaves those signals to other threads, so that they wake the one that waits for input.
void block_interrupts();
/// Catches them and then prints, so that Ctrl-C does not cut the text.
void print_whole(std::string_view text);

/// For parsers to watch. Null before `catch_interrupts`.
const rcg_cancellation* interruption();
bool is_interrupted();
void end_if_interrupted();

}  // namespace rcg::cli
