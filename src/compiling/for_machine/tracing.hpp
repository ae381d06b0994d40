// Adds notes to a plan, so that a failed parse can say what it tried.
//
// Before each test goes a note that looks whether the test will fail. Whether a call fails is known
// only later, so it gets a branch beside it, with the opposite call and then the note.
#pragma once

#include "compiling/for_machine/planner.hpp"

namespace rcg::core {

/// The plan with its notes, and the branches. Each ends in an answer or a note.
std::vector<std::vector<Op>> add_notes(Planner& planner, ClauseId clause, const Procedure& procedure,
                                       const std::vector<Op>& plan);

}  // namespace rcg::core
