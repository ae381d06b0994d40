// A finite automaton's table for two or four symbols at a time.
//
// Each step of an automaton waits for the look-up before it, while the columns of the next symbols can
// be found meanwhile. So a stride takes hardly longer than a step. Symbol classes that the automaton does
// not tell apart share a column, which keeps the table small enough for the cache.
//
// It speeds up:  Genome -> Codon*.
//                Codon -> [ACGT]{3}.
// But not:       Code -> [A-Z]{3}.  # too short to gain
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace rcg::core {

class Strides {
 public:
  Strides() = default;
  /// `steps` is as Automaton::table.
  Strides(std::span<const uint32_t> steps, uint32_t width);

  /// The symbols in one stride; 0 if even two would make too large a table.
  uint32_t length() const { return length_; }
  size_t bytes() const { return (table_.size() + columns_.size()) * sizeof(uint32_t); }

  /// Moves `at` by whole strides towards `end`, and gives the automaton's state there.
  template <class ClassAt>
  uint32_t advance(uint32_t state, size_t& at, size_t end, ClassAt class_at) const {
    const uint32_t* table = table_.data();
    const uint32_t* columns = columns_.data();
    size_t now = size_t{state / width_} * row_size_;
    const auto column = [&](size_t k) { return columns[4 * size_t{class_at(at + k)} + k]; };
    for (; length_ == 4 && at + 4 <= end; at += 4)
      now = (table + (column(0) + column(1) + column(2) + column(3)))[now];
    for (; length_ == 2 && at + 2 <= end; at += 2) now = (table + (column(0) + column(1)))[now];
    return static_cast<uint32_t>(now) / row_size_ * width_;
  }

 private:
  uint32_t width_ = 1;
  uint32_t length_ = 0;
  uint32_t row_size_ = 1;
  std::vector<uint32_t>
      columns_;  ///< Four for each class: what it adds to the column in each place of a stride.
  std::vector<uint32_t> table_;  ///< A state is the place of its row.
};

}  // namespace rcg::core
