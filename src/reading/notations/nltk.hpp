// NLTK's context-free grammars, with or without probabilities: `A -> B "word" [0.4] | 'other' [0.6]`.
#pragma once

#include "reading/syntax/builder.hpp"

namespace rcg::core {

void read_nltk(GrammarBuilder& builder, Module& module);

}  // namespace rcg::core
