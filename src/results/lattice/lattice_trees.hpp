// The answers for a lattice: those of the strings that its paths spell.
#pragma once

#include "compiling/plan/compile.hpp"
#include "results/lattice/relaxation.hpp"
#include "results/lattice/word_graph.hpp"

namespace rcg::core {

struct LatticeQuestion {
  std::shared_ptr<const Compiled> compiled;
  std::shared_ptr<const Relaxation> relaxation;
  std::shared_ptr<const Searchable> searchable;  ///< Null unless strings should be searched best first.
  std::shared_ptr<const WordGraph> graph;
};

// Both refuse a lattice with a cycle unless the grammar is simple, with ErrorCode::unsupported.

/// Yes if some string is accepted; failing that, undefined if some string is.
Truth match_lattice(const LatticeQuestion& question, Budget& budget);

/// Each tree of each accepted string once, with the score of the string's best path added to its weight,
/// the heaviest first. The budget must outlive them.
std::pair<Truth, std::unique_ptr<TreeSource>> best_lattice_trees(LatticeQuestion question, Budget& budget);

}  // namespace rcg::core
