// Grammars and inputs from text, for tests. A failure is a std::runtime_error with the diagnostics.
#pragma once

#include <memory>
#include <string_view>

#include "grammar/input/input.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::testing {

/// Reads .rcg text, which may import the plugins of the build tree.
std::shared_ptr<const core::Grammar> grammar_from(std::string_view text);

core::Input input_from(const core::Grammar& grammar, std::string_view text);

/// `yes`, `no` or `undefined`.
const char* name_of(core::Truth truth);

}  // namespace rcg::testing
