// The guide's inner loops, in each instruction set that the machine has.
//
// A symbol's table has one row for each length of range, with one cost for each start. The loops run
// along rows, so they need no gathers. A row is padded with `beyond` to a multiple of `row_unit`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace rcg::core {

/// A whole number of the guide's units. Sums stop at `beyond`, which so stands for "this dear, or
/// impossible".
using Cost = uint16_t;
inline constexpr Cost beyond = 0xFFFF;
inline Cost plus(Cost left, Cost right) { return static_cast<Cost>(std::min<int>(left + right, beyond)); }

inline constexpr uint32_t row_unit = 16;

/// What the loops work on. Symbols are numbered as their tables are.
struct MinPlus {
  struct Link {
    uint32_t symbol;
    Cost cost;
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
    uint32_t body;  ///< Its place in `joined`, or `unjoined`.
    Cost cost;
    bool is_used;
  };
  /// The lengths at which a symbol has any inside cost but `beyond`.
  struct Lengths {
    int32_t min;
    int32_t max;
  };

  static constexpr uint32_t unjoined = UINT32_MAX;

  Cost* inside;
  Cost* outside;
  size_t table_size;
  const uint32_t* rows;  ///< Where the row of each length starts in a table.
  uint32_t input_length;
  const Lengths* lengths;
  const Link* heads;
  /// For each symbol, in the row that is being worked out. For `split`, those of shorter rows lie before.
  uint8_t* is_changed;
  size_t symbol_count;
  /// For each `row_unit` of a table, and each body in turn: the costs of its best cuts. They let `split`
  /// pass over most bodies at one look. May be null.
  Cost* joined;
  const Body* bodies;
  size_t body_count;
};

struct MinPlusTarget {
  const char* name;
  /// Lowers the heads' inside rows of this length by every way to cut it into two shorter ranges.
  void (*join)(const MinPlus& tables, std::span<const MinPlus::Body> bodies, uint32_t length);
  /// Lowers the children's outside rows by the head's of this length, wherever that gives a parse that
  /// costs no more than `limit`. Sets `is_used` for the splits that do.
  void (*split)(const MinPlus& tables, uint32_t head, uint32_t length, Cost limit,
                std::span<MinPlus::Split> splits);
  /// Whether the symbol is in some parse within the limit on a range of this length.
  bool (*is_within)(const MinPlus& tables, uint32_t symbol, uint32_t length, Cost limit);
  /// Lowers each link's row by the symbol's plus the link's cost. `row` is that of symbol 0.
  void (*spread)(const MinPlus& tables, Cost* row, uint32_t width, uint32_t symbol,
                 std::span<const MinPlus::Link> links);
};

/// The best first, and plain C++ last. All give the same costs.
std::span<const MinPlusTarget> min_plus_targets();

}  // namespace rcg::core
