// A lattice made ready for one grammar: each arc reads one letter, and lies on a path from start to end.
// A letter is a word under `tokens`, and otherwise one symbol of a word.
#pragma once

#include <limits>

#include "grammar/input/input.hpp"
#include "grammar/input/lattice.hpp"
#include "results/search/absent.hpp"

namespace rcg::core {

/// A cost is minus a score.

struct WordGraph {
  struct Arc {
    uint32_t to;
    uint32_t letter;
    uint32_t origin;  ///< The lattice's arc whose word starts here, or none.
    double cost;
  };
  struct State {
    uint32_t first_arc;
    uint32_t end_arc;
    double final_cost;
    double least_to_end;  ///< Exact if there is no cycle, and otherwise a lower bound.
  };

  std::span<const Arc> arcs_of(uint32_t state) const {
    return {arcs.data() + states[state].first_arc, arcs.data() + states[state].end_arc};
  }

  /// The first is the start; none if the lattice has no path. Without a cycle, every arc leads to a later
  /// one.
  std::vector<State> states;
  std::vector<Arc> arcs;
  bool is_acyclic = true;
  NameTable letters;
  std::vector<Symbol> symbols;  ///< Of each letter.
  NameTable words;
  std::vector<uint32_t> word_of_origin;
};

/// `charge` takes what the graph holds.
Result<WordGraph> make_word_graph(const Grammar& grammar, const Lattice& lattice, Charge& charge,
                                  Budget& budget);

}  // namespace rcg::core
