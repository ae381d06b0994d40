#include "engine/tape.hpp"

namespace rcg::core {

Tape::Tape(const SymbolClasses& classes, Budget& budget)
    : classes_(classes), budget_(budget), wide_classes_(budget), present_(1, classes.size()) {
  for (Symbol byte = 0; byte < byte_classes_.size(); ++byte)
    byte_classes_[byte] = static_cast<uint16_t>(classes.of(byte));
}

void Tape::load(const Input& input) {
  size_ = input.size();
  narrow_ = input.narrow();
  wide_ = input.wide();
  if (narrow_ != nullptr) return;
  clear_bits(present_[0]);
  wide_classes_.clear();
  uint16_t* classes = wide_classes_.extend(size_);
  for (Position at = 0; at < size_; ++at) {
    budget_.tick();
    const Symbol symbol = wide_[at];
    classes[at] =
        symbol < byte_classes_.size() ? byte_classes_[symbol] : static_cast<uint16_t>(classes_.of(symbol));
    set_bit(present_[0], classes[at]);
  }
}

}  // namespace rcg::core
