// One table for each procedure and inputs that have been called, with its answers once complete.
//
// A table's bucket is its first input plus a hash of the rest. A parse moves along the input, so its
// look-ups move along the buckets too, and stay in the cache however long the input is.
#pragma once

#include "compiling/program/program.hpp"
#include "running/machine/tuple_sets.hpp"

namespace rcg::core {

enum class TableId : uint32_t {};

/// The procedure's inputs follow it.
struct Table {
  static constexpr uint32_t complete = none<uint32_t>;

  /// It has no answers of its own: the table in `answers.data` took over its work.
  static constexpr uint32_t absorbed = complete - 1;

  TableId next;  ///< In its bucket.
  uint32_t procedure;
  uint32_t frame;    ///< The one that is filling it, `complete` or `absorbed`.
  TupleSet answers;  ///< In the TupleSets while it is being filled.

  bool is_complete() const { return frame == complete; }
  const Position* inputs() const { return reinterpret_cast<const Position*>(this + 1); }
};

class Tables {
 public:
  explicit Tables(Budget& budget) : budget_(budget), records_(budget), buckets_(budget), answers_(budget) {}

  void reset(const Program& program);
  void release();
  uint32_t size() const { return size_; }
  size_t bytes() const { return records_.bytes() + buckets_.bytes() + answers_.bytes(); }

  /// Valid until the next table is made.
  const Table& operator[](TableId id) const { return *reinterpret_cast<const Table*>(&records_[number(id)]); }
  Table& operator[](TableId id) { return *reinterpret_cast<Table*>(&records_[number(id)]); }

  TableId find(uint32_t procedure, std::span<const Position> inputs) {
    return find_from(bucket(procedure, inputs), procedure, inputs);
  }
  /// If the table has to be made, it is given to `frame`.
  TableId find_or_add(uint32_t procedure, std::span<const Position> inputs, uint32_t frame) {
    TableId& first = bucket(procedure, inputs);
    if (const TableId known = find_from(first, procedure, inputs); known != none<TableId>) return known;
    const TableId id{records_.size()};
    uint32_t* words = records_.extend(table_words + inputs.size());
    new (words) Table{std::exchange(first, id), procedure, frame, {}};
    for (size_t k = 0; k < inputs.size(); ++k) words[table_words + k] = inputs[k];
    if (++size_ > buckets_.size()) [[unlikely]] {
      grow();
    }
    return id;
  }

  /// Moves the answers here, out of `sets`.
  void complete(TableId id, TupleSets& sets) {
    Table& table = (*this)[id];
    table.frame = Table::complete;
    if (table.answers.count > 0) keep_answers(table, sets);
  }

  // These are for complete tables.
  const uint32_t* answers(const Table& table, uint32_t stride) const {
    return table.answers.count * stride <= 1 ? &table.answers.data : &answers_[table.answers.data + 1];
  }
  /// For a table of single positions with no payload. Empty if they are not dense.
  BitRow row(const Table& table) const;
  /// The answer that is this one position, or null.
  const uint32_t* find_answer(const Table& table, uint32_t stride, Position position) const;

 private:
  static constexpr uint32_t table_words = sizeof(Table) / sizeof(uint32_t);

  static uint32_t hash(uint32_t procedure, std::span<const Position> inputs) {
    uint64_t mixed = (uint64_t{procedure} + 1) * 0x9E3779B97F4A7C15;
    for (size_t k = 1; k < inputs.size(); ++k) mixed = (mixed + inputs[k]) * 0x9E3779B97F4A7C15;
    return static_cast<uint32_t>(mixed >> 32) + (inputs.empty() ? 0 : inputs[0]);
  }

  TableId& bucket(uint32_t procedure, std::span<const Position> inputs) {
    return buckets_[hash(procedure, inputs) & (buckets_.size() - 1)];
  }
  TableId find_from(TableId id, uint32_t procedure, std::span<const Position> inputs) {
    for (; id != none<TableId>; id = (*this)[id].next) {
      const Table& table = (*this)[id];
      size_t k = 0;
      while (table.procedure == procedure && k < inputs.size() && table.inputs()[k] == inputs[k]) ++k;
      if (table.procedure == procedure && k == inputs.size()) break;
    }
    return id;
  }

  void grow();
  void keep_answers(Table& table, TupleSets& sets);
  void index_positions(const Table& table, uint32_t stride, const TupleSets& sets);

  Budget& budget_;
  const Program* program_ = nullptr;
  uint32_t size_ = 0;
  Buffer<uint32_t> records_;
  Buffer<TableId> buckets_;
  /// For each table: the place of its row, or 0; its answers; and the row as first word, size, words.
  Buffer<uint32_t> answers_;
};

}  // namespace rcg::core
