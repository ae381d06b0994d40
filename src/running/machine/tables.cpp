#include "running/machine/tables.hpp"

#include <bit>

namespace rcg::core {
namespace {

/// A position and its chart node.
struct RecordedAnswer {
  Position position;
  uint32_t node;
};

}  // namespace

void Tables::reset(const Program& program) {
  constexpr uint32_t fewest_buckets = 8;
  constexpr uint32_t most_at_first = 1 << 14;
  program_ = &program;
  records_.clear();
  answers_.clear();
  buckets_.assign(std::bit_ceil(std::clamp(2 * size_, fewest_buckets, most_at_first)), none<TableId>);
  size_ = 0;
}

void Tables::release() {
  records_.release();
  buckets_.release();
  answers_.release();
}

void Tables::grow() {
  buckets_.assign(size_t{4} * buckets_.size(), none<TableId>);
  for (uint32_t place = 0; place < records_.size();) {
    budget_.tick();
    Table& table = (*this)[TableId{place}];
    const uint32_t inputs = program_->procedures[table.procedure].inputs;
    table.next = std::exchange(
        buckets_[hash(table.procedure, {table.inputs(), inputs}) & (buckets_.size() - 1)], TableId{place});
    place += table_words + inputs;
  }
}

void Tables::keep_answers(Table& table, TupleSets& sets) {
  const Procedure& procedure = program_->procedures[table.procedure];
  const size_t words = size_t{table.answers.count} * procedure.stride();
  if (words <= 1) return;
  const uint32_t place = answers_.size();
  uint32_t* kept = answers_.extend(1 + words);
  kept[0] = 0;
  std::copy_n(sets.members(table.answers, procedure.stride()), words, kept + 1);
  table.answers.data = place;
  if (procedure.outputs == 1) index_positions(table, procedure.stride(), sets);
}

/// Gives the answers a row, or else sorts them unless they are few.
void Tables::index_positions(const Table& table, uint32_t stride, const TupleSets& sets) {
  const uint32_t count = table.answers.count;
  budget_.tick(count);
  if (stride == 2) {
    auto* first = reinterpret_cast<RecordedAnswer*>(&answers_[table.answers.data + 1]);
    const auto before = [](RecordedAnswer left, RecordedAnswer right) {
      return left.position < right.position;
    };
    if (count > TupleSets::small_set && !std::is_sorted(first, first + count, before))
      std::sort(first, first + count, before);
    return;
  }
  Position* first = &answers_[table.answers.data + 1];
  const auto [lowest, highest] = std::minmax_element(first, first + count);
  const uint32_t first_word = *lowest / 32;
  const uint32_t words = *highest / 32 - first_word + 1;
  if (!sets.is_dense(count, words)) {
    if (count > TupleSets::small_set && !std::is_sorted(first, first + count))
      std::sort(first, first + count);
    return;
  }
  answers_[table.answers.data] = answers_.size();
  uint32_t* row = answers_.extend(2 + size_t{words});
  row[0] = first_word;
  row[1] = words;
  std::fill_n(row + 2, words, 0);
  for (const Position answer : std::span(answers(table, 1), count))
    row[2 + answer / 32 - first_word] |= 1U << answer % 32;
}

BitRow Tables::row(const Table& table) const {
  const uint32_t place = table.answers.count > 1 ? answers_[table.answers.data] : 0;
  return place == 0 ? BitRow{} : BitRow{answers_[place], {&answers_[place + 2], answers_[place + 1]}};
}

const uint32_t* Tables::find_answer(const Table& table, uint32_t stride, Position position) const {
  const uint32_t* first = answers(table, stride);
  if (const BitRow bits = stride == 1 ? row(table) : BitRow{}; !bits.words.empty()) {
    // With no payload to read, any answer will stand for the one that was asked for.
    const uint32_t word = position / 32 - bits.first_word;
    return word < bits.words.size() && (bits.words[word] >> position % 32 & 1) != 0 ? first : nullptr;
  }
  size_t count = table.answers.count;
  while (count > TupleSets::small_set) {
    const size_t half = count / 2;
    const bool is_above = first[half * stride] <= position;
    first += is_above ? half * stride : 0;
    count = is_above ? count - half : half;
  }
  for (; count > 0; --count, first += stride) {
    if (*first == position) return first;
  }
  return nullptr;
}

}  // namespace rcg::core
