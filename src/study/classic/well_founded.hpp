// The well-founded model of a ground program, by Van Gelder's alternating fixpoint.
//
// Let D(A) be the facts that can be derived when a negated call holds exactly if its fact is not in
// A. Too large an A gives too small a D(A), and the other way round. So from A = all facts, repeating
// D gives in turn a growing set of facts that are surely true, and a shrinking set of those that may
// be. What stays between the two is undefined. Each D takes time linear in the size of the program,
// and the rounds are at most as many as the facts.
#pragma once

#include "study/classic/ground_program.hpp"

namespace rcg::core {

/// Sets the truth of every fact.
void assign_well_founded_model(GroundProgram& program, Budget& budget);

}  // namespace rcg::core
