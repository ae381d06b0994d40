// What can be the second symbol of a way, given its first.
//
// `Operand -> "not" Operand | Name.` has two ways for an "n". Only an "o" can follow it in the first, so for
// "name" and "n + 1" the frame needs no choice.
//
// It speeds up:  Operand -> "not" Operand | Name.
// But not:       Operand -> Name "{" Fields "}" | Name.
#pragma once

#include "compiling/for_descent/script.hpp"

namespace rcg::core {

/// `entry` is an instruction, or an entry of a table. It draws on the callees that have their tables already,
/// and gives Filter::anything if it cannot tell.
Filter second_symbols(Script& script, uint32_t entry, uint32_t first_class);

}  // namespace rcg::core
