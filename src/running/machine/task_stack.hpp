// The work that the Machine has put aside. A task is the registers that it needs, then a record of its own
// kind, then a header. Only the header tells how long the rest is, so tasks are read from the top alone.
#pragma once

#include "running/machine/tables.hpp"

namespace rcg::core {

enum class TaskKind : uint32_t { resume, scan, answers, marker, wake };

/// Go on at the operation.
struct ResumeTask {
  static constexpr TaskKind kind = TaskKind::resume;
};
/// Give the next result of a scan.
struct ScanTask {
  static constexpr TaskKind kind = TaskKind::scan;
  Position at;
  Position limit;
  uint32_t state;  ///< Of the automaton, if there is one.
};
/// Give a call the answers from `from` up to `to`.
struct AnswersTask {
  static constexpr TaskKind kind = TaskKind::answers;
  TableId table;
  uint32_t from;
  uint32_t to;
};
/// Lies under the tasks of a callee, so it comes up when they are done.
struct MarkerTask {
  static constexpr TaskKind kind = TaskKind::marker;
  uint32_t callee;
};
/// Give a waiting consumer the answers that it has not seen.
struct WakeTask {
  static constexpr TaskKind kind = TaskKind::wake;
  uint32_t consumer;
};

class TaskStack {
 public:
  explicit TaskStack(Budget& budget) : words_(budget) {}

  bool empty() const { return words_.empty(); }
  uint32_t height() const { return words_.size(); }
  void clear() { words_.clear(); }
  void release() { words_.release(); }

  template <class Task>
  void push(const Task& task, uint32_t frame, uint32_t pc, const uint32_t* registers,
            uint32_t register_count) {
    RCG_ASSERT(pc < 1U << (32 - kind_bits));
    uint32_t* words = words_.extend(register_count + words_of<Task> + header_words);
    for (uint32_t k = 0; k < register_count; ++k) words[k] = registers[k];
    words += register_count;
    if constexpr (words_of<Task> > 0) std::memcpy(words, &task, sizeof task);
    words[words_of<Task>] = frame;
    words[words_of<Task> + 1] = pc << kind_bits | number(Task::kind);
  }

  // These are about the task on top.

  TaskKind kind() const { return static_cast<TaskKind>(words_.end()[-1] & ((1U << kind_bits) - 1)); }
  uint32_t pc() const { return words_.end()[-1] >> kind_bits; }
  uint32_t frame() const { return words_.end()[-2]; }
  template <class Task>
  Task top() const {
    RCG_ASSERT(!empty() && kind() == Task::kind);
    Task task{};
    if constexpr (words_of<Task> > 0)
      std::memcpy(&task, words_.end() - header_words - words_of<Task>, sizeof task);
    return task;
  }
  /// `register_count` is what it was pushed with.
  template <class Task>
  Task pop(uint32_t* registers, uint32_t register_count) {
    const auto task = top<Task>();
    words_.truncate(words_.size() - header_words - words_of<Task> - register_count);
    const uint32_t* saved = words_.end();
    for (uint32_t k = 0; k < register_count; ++k) registers[k] = saved[k];
    return task;
  }

 private:
  static constexpr uint32_t kind_bits = 3;
  static constexpr uint32_t header_words = 2;
  template <class Task>
  static constexpr uint32_t words_of = (std::is_empty_v<Task> ? 0 : sizeof(Task)) / sizeof(uint32_t);

  Buffer<uint32_t> words_;
};

}  // namespace rcg::core
