// Numbers the symbols that a grammar can tell apart, so that a set of symbols is a few words of bits.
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
  uint32_t of(Symbol symbol) const { return fold(interval_of(symbol)); }

  /// The symbols of a class that is not the edge, if the classes are exact.
  SymbolSet::Interval symbols(uint32_t symbol_class) const;

  void add(const SymbolSet& set, Bits to) const;
  /// Every class but the edge.
  ConstBits any_symbol() const { return sets_[set_count_]; }
  ConstBits of_set(uint32_t set) const { return sets_[set]; }

  /// Adds the symbols that can stand at `offset` in one repeat of a term that is no variable.
  void add_unit(const Grammar& grammar, const Term& term, uint32_t offset, Bits to) const;

 private:
  uint32_t interval_of(Symbol symbol) const;
  uint32_t fold(uint32_t interval) const { return 1 + (exact_ ? interval : interval % (size_ - 1)); }

  std::vector<Symbol> starts_;  ///< Of the intervals; empty under `tokens`, where each token is one.
  uint32_t interval_count_ = 0;
  uint32_t size_ = 0;
  bool exact_ = true;
  uint32_t set_count_ = 0;
  BitSets sets_;
};

}  // namespace rcg::core
