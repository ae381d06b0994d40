// The way back from a place in a text to the same place in its file, past a byte-order mark, another encoding
// and carriage returns that were taken out.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace rcg::cli {

/// How the offsets after one change to a text differ from those before it.
class Shifts {
 public:
  /// From `offset` on, which only rises, the earlier offsets count on from `earlier`.
  void add(uint64_t offset, uint64_t earlier) {
    if (undo(offset) != earlier) steps_.push_back({offset, earlier});
  }
  uint64_t undo(uint64_t offset) const {
    const auto next = after(offset);
    return next == steps_.begin() ? offset : next[-1].earlier + (offset - next[-1].offset);
  }
  /// Those that concern the offsets from `first` to `last`.
  Shifts part(uint64_t first, uint64_t last) const {
    Shifts own;
    own.add(first, undo(first));
    std::for_each(after(first), after(last), [&](Step step) { own.steps_.push_back(step); });
    return own;
  }

 private:
  struct Step {
    uint64_t offset;
    uint64_t earlier;
  };

  std::vector<Step>::const_iterator after(uint64_t offset) const {
    return std::ranges::upper_bound(steps_, offset, {}, &Step::offset);
  }

  std::vector<Step> steps_;
};

struct StoredOffsets {
  uint64_t start = 0;  ///< Of the text at hand, within all that is read from the file.
  Shifts line_ends;
  Shifts encoding;

  uint64_t at(size_t offset) const { return encoding.undo(line_ends.undo(start + offset)); }
  StoredOffsets part(uint64_t size) const {
    return {start, line_ends.part(start, start + size),
            encoding.part(line_ends.undo(start), line_ends.undo(start + size))};
  }
};

}  // namespace rcg::cli
