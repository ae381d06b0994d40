// Input symbols, and sets of them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace rcg::core {

/// A code point, a byte, or the number of a token in the grammar's vocabulary.
using Symbol = uint32_t;

inline constexpr Symbol max_symbol = 0xFFFFFFFF;

/// Sorted intervals that neither touch nor overlap.
class SymbolSet {
 public:
  struct Interval {
    Symbol first;
    Symbol last;  ///< Included.
    bool operator==(const Interval&) const = default;
  };

  SymbolSet() = default;
  /// The intervals may be in any order, and may overlap.
  explicit SymbolSet(std::vector<Interval> intervals);
  static SymbolSet all() { return SymbolSet({{0, max_symbol}}); }
  static SymbolSet of(Symbol symbol) { return SymbolSet({{symbol, symbol}}); }

  bool contains(Symbol symbol) const;
  bool empty() const { return intervals_.empty(); }
  bool is_all() const { return intervals_.size() == 1 && intervals_[0] == Interval{0, max_symbol}; }
  std::span<const Interval> intervals() const { return intervals_; }
  SymbolSet complement() const;
  bool operator==(const SymbolSet&) const = default;

 private:
  std::vector<Interval> intervals_;
};

}  // namespace rcg::core
