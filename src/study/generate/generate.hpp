// Lists the inputs of a grammar, shortest first and then in order.
//
// For each length it searches depth first over patterns, narrowing one place at a time from any symbol
// to one, and leaves a pattern as soon as the filter rules it out. The grammar itself judges each whole
// input, so the list is exact whatever the filter lets through. For a simple grammar no branch is a dead
// end: an input of length n over s symbols costs O(n log s) parses, and no memory beyond theirs.
#pragma once

#include <functional>

#include "compiling/plan/compile.hpp"
#include "grammar/input/input.hpp"
#include "grammar/model/range.hpp"
#include "study/generate/symbols.hpp"

namespace rcg::core {

/// Gives `found` each input that is accepted or undefined, until it returns false. Returns whether the
/// grammar may accept inputs with symbols that were left to a stand-in.
bool generate(const Grammar& grammar, const std::shared_ptr<const Compiled>& compiled,
              const Repertoire& repertoire, size_t max_length,
              const std::function<bool(const Input&, Truth)>& found, Budget& budget);

}  // namespace rcg::core
