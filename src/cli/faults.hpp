// Tells where in a file an input went wrong.
#pragma once

#include "input_formats.hpp"
#include "library.hpp"
#include "output.hpp"

namespace rcg::cli {

using Explanation = Owned<rcg_explanation, rcg_explanation_delete>;

struct FirstTree {
  Tree tree;
  rcg_answer answer;
};

/// If the input has none, its fault is reported.
FirstTree first_tree(rcg_parser* parser, const Record& record, Output& output);

/// For an input whose answer has been given already, so it reports nothing if the fault cannot be found.
void report_fault(rcg_parser* parser, const Record& record, Output& output);

/// For a rejected input. It may give the parser another.
bool lacks_only_carriage_returns(const rcg_grammar* grammar, rcg_parser* parser, const Record& record);

/// The line of the input and a caret below it, or for binary data some bytes in hexadecimal. Each line starts
/// with a line break.
std::string excerpt_of(const rcg_error* fault, const Record& record);

}  // namespace rcg::cli
