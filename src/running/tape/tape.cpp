#include "running/tape/tape.hpp"

namespace rcg::core {

Tape::Tape(const SymbolClasses& classes, Budget& budget)
    : classes_(classes), budget_(budget), spelt_classes_(budget), present_(1, classes.size()) {
  for (Symbol byte = 0; byte < byte_classes_.size(); ++byte)
    byte_classes_[byte] = static_cast<uint16_t>(classes.of(byte));
}

uint16_t* Tape::make_room() {
  uint16_t* classes = spelt_classes_.extend(size_t{size_} + 2) + 1;
  classes[-1] = classes[size_] = SymbolClasses::edge;
  return classes;
}

void Tape::load(const Input& input) {
  input_ = &input;
  size_ = input.size();
  narrow_ = input.narrow();
  wide_ = input.wide();
  spelt_classes_.clear();
  if (narrow_ != nullptr) return;
  clear_bits(present_[0]);
  uint16_t* classes = make_room();
  const auto of_byte = [table = byte_classes_.data()](uint8_t byte) { return table[byte]; };
  const auto of_symbol = [&](Symbol symbol) {
    return symbol < byte_classes_.size() ? byte_classes_[symbol] : static_cast<uint16_t>(classes_.of(symbol));
  };
  if (input.alphabet() == Alphabet::chars) return input.translate(classes, budget_, of_byte, of_symbol);
  for (Position at = 0; at < size_; ++at, budget_.tick()) {
    classes[at] = of_symbol(wide_[at]);
    set_bit(present_[0], classes[at]);
  }
}

const uint16_t* Tape::spell_classes() {
  constexpr size_t piece = size_t{1} << 16;
  if (!spelt_classes_.empty()) return spelt();
  uint16_t* classes = make_room();
  for (size_t from = 0; from < size_; from += piece) {
    budget_.tick(std::min(piece, size_ - from) / 4);
    std::transform(narrow_ + from, narrow_ + std::min<size_t>(size_, from + piece), classes + from,
                   [table = byte_classes_.data()](uint8_t byte) { return table[byte]; });
  }
  return classes;
}

}  // namespace rcg::core
