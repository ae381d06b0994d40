#include "compiling/automata/strides.hpp"

#include <algorithm>

#include "base/support/ids.hpp"

namespace rcg::core {

Strides::Strides(std::span<const uint32_t> steps, uint32_t width) {
  constexpr size_t most_cells = 8192;
  const size_t states = steps.size() / width;
  const auto act_alike = [&](uint32_t left, uint32_t right) {
    size_t row = 0;
    while (row < steps.size() && steps[row + left] == steps[row + right]) row += width;
    return row == steps.size();
  };
  std::vector<uint32_t> distinct;
  std::vector<uint32_t> digits(width);
  for (uint32_t symbol_class = 1; symbol_class < width; ++symbol_class) {
    const auto same =
        std::ranges::find_if(distinct, [&](uint32_t other) { return act_alike(symbol_class, other); });
    digits[symbol_class] = static_cast<uint32_t>(same - distinct.begin());
    if (same == distinct.end()) distinct.push_back(symbol_class);
    if (states * distinct.size() * distinct.size() > most_cells) return;
  }
  const uint32_t base = size32(distinct);
  width_ = width;
  length_ = states * base * base * base * base <= most_cells ? 4 : 2;
  columns_.resize(size_t{4} * width);
  for (uint32_t state = 0; state < steps.size(); state += width) table_.push_back(state);
  // Each round makes every row one symbol longer.
  for (uint32_t place = length_; place-- > 0; row_size_ *= base) {
    for (size_t symbol_class = 1; symbol_class < width; ++symbol_class)
      columns_[4 * symbol_class + place] = digits[symbol_class] * row_size_;
    for (const uint32_t state : std::exchange(table_, {})) {
      for (const uint32_t symbol_class : distinct) table_.push_back(steps[state + symbol_class]);
    }
  }
  for (uint32_t& state : table_) state = state / width * row_size_;
}

}  // namespace rcg::core
