// CYK for grammars in 2NF (Lange and Leiß, Figures 2 and 3).
//
// A cell first gets the heads of the binary rules that split its text into two non-empty parts, and is
// then closed under the inverse of the unit relation: A is above y if A derives y alone, all else being
// nullable. So the grammar keeps its empty and unit rules. O(|G|·n³) time, and O(|G|·n²) space.
#pragma once

#include "base/support/bit_sets.hpp"
#include "base/support/graph.hpp"
#include "grammar/input/input.hpp"
#include "grammar/model/lcfrs.hpp"
#include "results/render/sink.hpp"

namespace rcg::core {

/// Each component of each predicate is a nonterminal, so for a coupled grammar this is the table of
/// the context-free grammar that forgets the coupling. No component has more than two parts.
class CykTable {
 public:
  CykTable(const Grammar& grammar, const Input& input, Budget& budget);

  uint32_t symbol_of(PredicateId predicate, uint32_t component = 0) const {
    return first_symbol_[predicate] + component;
  }
  /// The part is no terminal.
  uint32_t symbol_of(const lcfrs::Rule& rule, const lcfrs::Part& part) const {
    return symbol_of(rule.callees[part.call], part.component);
  }
  bool is_nullable(uint32_t symbol) const { return nullable_[symbol]; }
  bool derives(uint32_t symbol, Range range) const {
    return range.length() == 0 ? is_nullable(symbol) : has_bit(closed_[range.end][range.start], symbol);
  }
  /// By a binary rule, before the cell is closed. The range is not empty.
  bool derives_by_split(uint32_t symbol, Range range) const {
    return has_bit(split_[range.end][range.start], symbol);
  }

 private:
  struct Production {
    uint32_t head;
    std::vector<uint32_t> body;
  };

  void read_productions(const Grammar& grammar);
  void find_units();
  void close(Range range, std::vector<uint32_t> pending);

  Budget& budget_;
  Charge charge_;
  IdVector<PredicateId, uint32_t> first_symbol_;
  uint32_t symbol_count_ = 0;
  std::vector<std::pair<uint32_t, Term>> terminals_;
  std::vector<Production> productions_;
  std::vector<bool> nullable_;
  Digraph inverse_units_;
  /// By end, then by start. A column is made when its turn comes, so that no one step is long.
  std::vector<BitSets> split_;
  std::vector<BitSets> closed_;
};

/// As in Figure 4 of the paper. The grammar is in 2NF. Gives whether the input is accepted.
bool write_cyk_table(const Grammar& grammar, const Input& input, bool as_html, Sink& sink);

}  // namespace rcg::core
