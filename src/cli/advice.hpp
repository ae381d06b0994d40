// Warnings for a file that seems to be read in another way than its user meant.
#pragma once

#include "pipeline.hpp"

namespace rcg::cli {

/// Names the option to pass. Empty as a rule.
std::string advice_on_reading(const InputCommand& command, const Record& record);

}  // namespace rcg::cli
