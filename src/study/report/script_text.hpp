// A script, for a person.
#pragma once

#include "compiling/for_descent/script.hpp"
#include "study/report/op_text.hpp"

namespace rcg::core {

/// Lists each routine. Gives the calls that it hands to the machine.
std::vector<std::pair<PredicateId, Mode>> list_script(const Script& script, Listing& listing);

}  // namespace rcg::core
