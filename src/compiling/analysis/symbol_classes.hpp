// Numbers the classes of symbols that a grammar cannot tell apart, so that a set of symbols is a few words of
// bits, and a table has a few dozen columns.
//
// Take `S -> [\p{L}_]+ "x"`. The ends of its intervals cut the alphabet into some 1,300 pieces, which start
// in one class. Each set then splits every class into the pieces that it has and those that it lacks. That
// leaves three: "x", the other letters with "_", and the rest.
//
// Class 0 is the edge: what lies before the input and after it. When a grammar has more classes than
// a set may have bits, several share a bit. A set is then a superset, which still serves as a filter.
#pragma once

#include "base/support/bit_sets.hpp"
#include "base/support/budget.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

class SymbolClasses {
 public:
  static constexpr uint32_t edge = 0;

  SymbolClasses() = default;
  SymbolClasses(const Grammar& grammar, uint32_t max_classes, Budget& budget);

  uint32_t size() const { return size_; }
  /// No two symbols that the grammar tells apart share a class.
  bool exact() const { return exact_; }
  uint32_t of(Symbol symbol) const { return class_of_piece_[piece_of(symbol)]; }

  /// The symbols of these classes.
  SymbolSet symbols(ConstBits classes) const;

  void add(const SymbolSet& set, Bits to) const;
  /// Every class but the edge.
  ConstBits any_symbol() const { return sets_[set_count_]; }
  ConstBits of_set(uint32_t set) const { return sets_[set]; }

  /// Adds the symbols that can stand at `offset` in one repeat of a term that is no variable.
  void add_unit(const Grammar& grammar, const Term& term, uint32_t offset, Bits to) const;

 private:
  uint32_t piece_of(Symbol symbol) const;
  Symbol start_of(uint32_t piece) const { return starts_.empty() ? piece : starts_[piece]; }
  template <class Visit>
  void for_each_piece(std::span<const SymbolSet::Interval> set, Visit visit) const;
  /// Gives each piece its class, from 0 in the order of their first symbols. Returns how many there are.
  uint32_t merge_pieces(const Grammar& grammar, Budget& budget);

  std::vector<Symbol> starts_;  ///< Of the pieces; empty under `tokens`, where each token is one.
  std::vector<uint32_t> class_of_piece_;
  uint32_t size_ = 0;
  bool exact_ = true;
  uint32_t set_count_ = 0;
  BitSets sets_;
};

}  // namespace rcg::core
