// Finds the calls that need no frame: those that read nothing, one symbol or one run, through any number of
// rules that only hand it on. See InlineNode and InlineRun.
//
// It speeds up:  Key -> Bare | Quoted.   Bare -> Letter+.   Letter -> [a-z].
// But not:       Key -> Bare | Bare "." Key.
#pragma once

#include "compiling/for_descent/script_writer.hpp"

namespace rcg::core {

class Frameless {
 public:
  Frameless(Script& script, const std::deque<Sketch>& sketches);

  /// The entry for a way that reads nothing, or just a symbol of this class. The routine that the way starts
  /// with must have its table.
  std::optional<uint32_t> inline_node(uint32_t pc, uint32_t column);
  /// The first instruction from `pc` on that may read or fail before a symbol of this class.
  uint32_t first_in_doubt(uint32_t pc, uint32_t column) const;
  /// The place of the InlineNode that has only the one at `child` under it.
  uint32_t node_over(uint32_t child, Shape shape);

  // These come in this order, once every call has its table.

  void find_sure_items();
  /// The routine that it starts with comes first.
  void add_inline_runs(uint32_t routine);

 private:
  /// The instruction that surely comes after this one, past the end of any group.
  const Instruction& after(uint32_t pc) const;
  /// The place of what `answer` makes of the InlineNode at `child`. Nothing if that takes a record.
  std::optional<uint32_t> wrapped(uint32_t child, const Instruction& answer);
  /// The classes for which the item of a loop has an entry that passes the test.
  template <class Test>
  Filter classes_of_items(const Loop& loop, Test test);
  Filter single_symbols(Loop& loop);
  std::optional<InlineRun> inline_run(uint32_t pc, uint32_t column);

  Script& script_;
  const std::vector<Instruction>& code_;
  const std::deque<Sketch>& sketches_;
  Filters& filters_;
  const uint32_t class_count_;
  std::map<std::pair<uint32_t, uint32_t>, uint32_t> inline_nodes_;
  std::vector<uint32_t> heights_{0};  ///< In step with the inline_nodes.
  std::vector<Filter> item_starts_;   ///< In step with the loops.
};

}  // namespace rcg::core
