// The guide's inner loops, in each instruction set that the machine has.
//
// A symbol's table has one row for each length of range, with one cost for each start. The loops run
// along rows, so they need no gathers. A row is padded with infinities to a multiple of `row_unit`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace rcg::core {

inline constexpr uint32_t row_unit = 8;

/// What the loops work on. Symbols are numbered as their tables are.
struct MinPlus {
  struct Link {
    uint32_t symbol;
    float cost;
  };
  /// Its heads are the links from the end of the last body's, up to `end_head`.
  struct Body {
    uint32_t left;
    uint32_t right;
    uint32_t end_head;
  };
  struct Split {
    uint32_t left;
    uint32_t right;
    float cost;
    bool is_used;
  };
  /// The lengths at which a symbol has any finite inside cost.
  struct Lengths {
    int32_t min;
    int32_t max;
  };

  float* inside;
  float* outside;
  size_t table_size;
  const uint32_t* rows;  ///< Where the row of each length starts in a table.
  uint32_t input_length;
  const Lengths* lengths;
  const Link* heads;
  /// For each symbol, in the row that is being worked out. For `split`, those of shorter rows lie before.
  uint8_t* is_changed;
  size_t symbol_count;
};

struct MinPlusTarget {
  const char* name;
  /// Lowers the heads' inside rows of this length by every way to cut it into two shorter ranges.
  void (*join)(const MinPlus& tables, std::span<const MinPlus::Body> bodies, uint32_t first_head,
               uint32_t length);
  /// Lowers the children's outside rows by the head's of this length, wherever that gives a parse that
  /// costs no more than `limit`. Sets `is_used` for the splits that do.
  void (*split)(const MinPlus& tables, uint32_t head, uint32_t length, float limit,
                std::span<MinPlus::Split> splits);
  /// Whether the symbol is in some parse within the limit on a range of this length.
  bool (*is_within)(const MinPlus& tables, uint32_t symbol, uint32_t length, float limit);
  /// Lowers each link's row by the symbol's plus the link's cost. `row` is that of symbol 0.
  void (*spread)(const MinPlus& tables, float* row, uint32_t width, uint32_t symbol,
                 std::span<const MinPlus::Link> links);
};

/// The best first, and plain C++ last. All give the same costs.
std::span<const MinPlusTarget> min_plus_targets();

}  // namespace rcg::core
