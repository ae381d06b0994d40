// Growing sets of tuples of positions, in an arena that is freed like a stack.
//
// Most sets in a parse get one member, and most of the others get theirs in rising order. So a lone
// position lives in the handle, and a set gets an index only when a search first needs one: a bit
// row if its members are single positions and dense, else a hash table.
//
// It speeds up:  S -> S S.
//                S -> "a".
// But not:       S -> "a" | "(" S S ")".  # one end for each start
#pragma once

#include "base/support/buffer.hpp"
#include "base/support/vector_kernels.hpp"
#include "compiling/program/tuning.hpp"
#include "grammar/model/range.hpp"

namespace rcg::core {

/// A handle. It may lie in the arena, which moves as it grows, so work on a copy.
struct TupleSet {
  uint32_t count = 0;
  uint32_t data = 0;  ///< The member itself if it is the only word; otherwise a place in an arena.
};

struct TupleShape {
  uint32_t width;   ///< The words that tell members apart.
  uint32_t stride;  ///< Those, and a payload after them.

  bool is_position() const { return width == 1 && stride == 1; }
};

/// The words of a bit row from `first_word` on.
struct BitRow {
  uint32_t first_word = 0;
  std::span<const uint32_t> words;
};

class TupleSets {
 public:
  TupleSets(const Tuning& tuning, Budget& budget);

  void reset(Position input_size);
  void release();

  /// Others may put their own records here. Place 0 is never used.
  Buffer<uint32_t>& arena() { return arena_; }
  size_t bytes() const { return arena_.bytes(); }

  /// The number of the member with that key, which is the last if it is new. Leaves a new payload unset.
  uint32_t insert(TupleSet& set, const uint32_t* key, TupleShape shape) {
    if (shape.stride == 0) {
      set.count = 1;
      return 0;
    }
    if (shape.stride == 1 && set.count == 0) {
      set = {1, key[0]};
      return 0;
    }
    return insert_in_block(set, key, shape);
  }

  uint32_t* members(TupleSet& set, uint32_t stride) {
    return set.count * stride <= 1 ? &set.data : &arena_[set.data + header_size];
  }

  /// Whether `count` positions in a row of `words` words are worth that row.
  bool is_dense(uint32_t count, uint32_t words) const {
    return use_rows_ == Use::always ||
           (use_rows_ == Use::when_it_pays && count > small_set && words / 8 <= count);
  }
  /// Whether a set of positions should take so many at once, by `unseen`. It needs a block for that.
  bool takes_row(TupleSet set, uint32_t count) const {
    return set.count > 1 && is_dense(set.count + count, row_words_);
  }
  /// The positions of `row` that the set has not met. It has met them from now on, but only those
  /// that are given to `append` become members. Valid until the next call.
  std::span<const Position> unseen(TupleSet& set, BitRow row);
  void append(TupleSet& set, const uint32_t* key, TupleShape shape);

  /// Up to this size, a set is searched from end to end.
  static constexpr uint32_t small_set = 8;

 private:
  /// A block is these words and then the members.
  enum Header : uint32_t { capacity, highest, row, hash_table, header_size };

  uint32_t insert_in_block(TupleSet& set, const uint32_t* key, TupleShape shape);
  void make_room(TupleSet& set, TupleShape shape);
  uint32_t allocate_zeroed(size_t words);
  void build_row(TupleSet set);
  void build_hash_table(TupleSet set, TupleShape shape);
  uint32_t& hash_slot(TupleSet set, const uint32_t* key, TupleShape shape);

  Use use_rows_;
  const VectorTarget& vectors_;
  Budget& budget_;
  uint32_t row_words_ = 0;
  Buffer<uint32_t> arena_;
  Buffer<Position> unseen_;
};

}  // namespace rcg::core
