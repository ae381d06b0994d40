// disco-dop's binarised treebank grammars: a `.rules` file, and the `.lex` file beside it.
#pragma once

#include "reading/syntax/builder.hpp"

namespace rcg::core {

/// Lines of the lexicon may also stand among the rules, which is how a text in memory has them.
void read_discodop(GrammarBuilder& builder, Module& module);

}  // namespace rcg::core
