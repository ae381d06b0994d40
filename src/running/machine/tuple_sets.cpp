#include "running/machine/tuple_sets.hpp"

namespace rcg::core {
namespace {

bool same(const uint32_t* left, const uint32_t* right, uint32_t width) {
  for (uint32_t k = 0; k < width; ++k) {
    if (left[k] != right[k]) return false;
  }
  return true;
}

}  // namespace

TupleSets::TupleSets(const Tuning& tuning, Budget& budget)
    : use_rows_(tuning.rows),
      vectors_(vector_targets()[tuning.vector_target]),
      budget_(budget),
      arena_(budget),
      unseen_(budget) {}

void TupleSets::reset(Position input_size) {
  row_words_ = input_size / 32 + 1;
  arena_.assign(1, 0);
}

void TupleSets::release() {
  arena_.release();
  unseen_.release();
}

uint32_t TupleSets::allocate_zeroed(size_t words) {
  budget_.tick(words / 8);
  const uint32_t place = arena_.size();
  std::fill_n(arena_.extend(words), words, 0);
  return place;
}

void TupleSets::build_row(TupleSet set) {
  const uint32_t place = allocate_zeroed(row_words_);
  arena_[set.data + row] = place;
  arena_[set.data + hash_table] = 0;
  for (const Position member : std::span(&arena_[set.data + header_size], set.count))
    arena_[place + member / 32] |= 1U << member % 32;
}

/// A slot holds the number of a member plus one. There are two for each member that the block can hold.
uint32_t& TupleSets::hash_slot(TupleSet set, const uint32_t* key, TupleShape shape) {
  uint64_t hash = 0;
  for (uint32_t k = 0; k < shape.width; ++k) hash = (hash + key[k]) * 0x9E3779B97F4A7C15;
  const size_t mask = size_t{2} * arena_[set.data + capacity] - 1;
  uint32_t* slots = &arena_[arena_[set.data + hash_table]];
  const uint32_t* all = &arena_[set.data + header_size];
  size_t slot = hash >> 32 & mask;
  while (slots[slot] != 0 && !same(all + size_t{slots[slot] - 1} * shape.stride, key, shape.width))
    slot = (slot + 1) & mask;
  return slots[slot];
}

void TupleSets::build_hash_table(TupleSet set, TupleShape shape) {
  const uint32_t place = allocate_zeroed(size_t{2} * arena_[set.data + capacity]);
  arena_[set.data + hash_table] = place;
  for (uint32_t member = 0; member < set.count; ++member) {
    budget_.tick();
    hash_slot(set, &arena_[set.data + header_size + size_t{member} * shape.stride], shape) = member + 1;
  }
}

/// Leaves the set with a block that has room for one more member.
void TupleSets::make_room(TupleSet& set, TupleShape shape) {
  constexpr uint32_t first_capacity = 4;
  const uint32_t place = arena_.size();
  if (set.count * shape.stride <= 1) {
    uint32_t* block = arena_.extend(header_size + first_capacity * shape.stride);
    block[capacity] = first_capacity;
    block[highest] = block[header_size] = set.count == 0 ? 0 : set.data;
    block[row] = block[hash_table] = 0;
    set.data = place;
    return;
  }
  if (set.count < arena_[set.data + capacity]) return;
  const size_t words = size_t{set.count} * shape.stride;
  if (set.data + header_size + words == place) {
    arena_.extend(words);
  } else {
    uint32_t* block = arena_.extend(header_size + 2 * words);
    std::copy_n(&arena_[set.data], header_size + words, block);
    set.data = place;
  }
  arena_[set.data + capacity] *= 2;
  arena_[set.data + hash_table] = 0;
}

void TupleSets::append(TupleSet& set, const uint32_t* key, TupleShape shape) {
  make_room(set, shape);
  uint32_t* block = &arena_[set.data];
  uint32_t* member = block + header_size + size_t{set.count} * shape.stride;
  for (uint32_t k = 0; k < shape.width; ++k) member[k] = key[k];
  block[highest] = std::max(block[highest], key[0]);
  ++set.count;
  // A boundary may be merged before its bounds are tested, and then lie past the end of a row.
  if (key[0] / 32 >= row_words_) block[row] = 0;
  if (block[row] != 0) arena_[block[row] + key[0] / 32] |= 1U << key[0] % 32;
  if (block[hash_table] != 0) hash_slot(set, key, shape) = set.count;
}

uint32_t TupleSets::insert_in_block(TupleSet& set, const uint32_t* key, TupleShape shape) {
  if (set.count <= small_set) {
    const uint32_t* all = members(set, shape.stride);
    for (uint32_t member = 0; member < set.count; ++member) {
      if (same(all + size_t{member} * shape.stride, key, shape.width)) return member;
    }
  } else if (key[0] <= arena_[set.data + highest]) {
    if (arena_[set.data + row] == 0 && arena_[set.data + hash_table] == 0) {
      const bool fits_a_row = shape.is_position() && arena_[set.data + highest] / 32 < row_words_;
      const bool wants_a_row = fits_a_row && is_dense(set.count, row_words_);
      wants_a_row ? build_row(set) : build_hash_table(set, shape);
    }
    if (const uint32_t bits = arena_[set.data + row]; bits != 0) {
      // A set with a row has no payload, so nobody needs to know which member it is.
      if ((arena_[bits + key[0] / 32] >> key[0] % 32 & 1) != 0) return 0;
    } else if (const uint32_t slot = hash_slot(set, key, shape); slot != 0) {
      return slot - 1;
    }
  }
  append(set, key, shape);
  return set.count - 1;
}

std::span<const Position> TupleSets::unseen(TupleSet& set, BitRow source) {
  if (arena_[set.data + row] == 0) build_row(set);
  unseen_.clear();
  Position* found = unseen_.extend(source.words.size() * 32);
  budget_.tick(source.words.size() / 4);
  const size_t count = vectors_.absorb(&arena_[arena_[set.data + row] + source.first_word],
                                       source.words.data(), source.words.size(), found);
  for (size_t k = 0; k < count; ++k) found[k] += source.first_word * 32;
  return {found, count};
}

}  // namespace rcg::core
