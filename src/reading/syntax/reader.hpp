// The reader of .rcg: parses, then settles the alphabet, the imports and the heads, and only then
// lowers the rules, so that the order of statements means nothing. It reads the imported files too.
#pragma once

#include "reading/syntax/builder.hpp"

namespace rcg::core {

void read_rcg(GrammarBuilder& builder, Module& module);

}  // namespace rcg::core
