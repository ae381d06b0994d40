// Tells where in a file an input went wrong.
#pragma once

#include "input_formats.hpp"
#include "library.hpp"
#include "output.hpp"

namespace rcg::cli {

struct FirstTree {
  Tree tree;
  rcg_answer answer;
};

/// If the input has none, its fault is reported.
FirstTree first_tree(rcg_parser* parser, const Record& record, Output& output);

}  // namespace rcg::cli
