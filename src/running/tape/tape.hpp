// The input as the engine reads it: by symbol class, and with an edge on either side.
#pragma once

#include <array>

#include "base/support/buffer.hpp"
#include "compiling/analysis/symbol_classes.hpp"
#include "grammar/input/input.hpp"

namespace rcg::core {

class Tape {
 public:
  Tape(const SymbolClasses& classes, Budget& budget);

  void load(const Input& input);
  void release() { spelt_classes_.release(); }

  Position size() const { return size_; }
  Symbol symbol_at(Position at) const {
    RCG_ASSERT(at < size_);
    return narrow_ != nullptr ? narrow_[at] : wide_ != nullptr ? wide_[at] : (*input_)[at];
  }
  /// Any number will do for `at`: outside the input is the edge.
  uint32_t class_at(uint32_t at) const {
    if (at >= size_) return SymbolClasses::edge;
    return narrow_ != nullptr ? byte_classes_[narrow_[at]] : spelt()[at];
  }
  /// The class at each position, with the edge before the first and after the last.
  const uint16_t* spell_classes();
  /// Whether the input has a symbol of the class. Only for tokens.
  bool has_class(uint32_t symbol_class) const { return has_bit(present_[0], symbol_class); }

  /// Calls `loop` with a function from a position within the input to its class. That settles the
  /// width of the symbols once for the whole loop.
  template <class Loop>
  auto with_classes(Loop loop) const {
    if (narrow_ != nullptr)
      return loop([bytes = narrow_, table = byte_classes_.data()](size_t at) -> uint32_t {
        return table[bytes[at]];
      });
    return loop([classes = spelt()](size_t at) -> uint32_t { return classes[at]; });
  }

 private:
  uint16_t* make_room();
  const uint16_t* spelt() const { return spelt_classes_.data() + 1; }

  const SymbolClasses& classes_;
  Budget& budget_;
  const Input* input_ = nullptr;
  Position size_ = 0;
  const uint8_t* narrow_ = nullptr;
  const Symbol* wide_ = nullptr;
  std::array<uint16_t, 256> byte_classes_{};
  Buffer<uint16_t> spelt_classes_;
  BitSets present_;
};

}  // namespace rcg::core
