// .rcg text to its syntax tree, by recursive descent that max_nesting keeps shallow.
#pragma once

#include "reading/syntax/builder.hpp"
#include "reading/syntax/tree.hpp"

namespace rcg::core {

/// A statement with an error is reported to the builder, and left out.
tree::File parse_rcg(GrammarBuilder& builder, SourceId source);

}  // namespace rcg::core
