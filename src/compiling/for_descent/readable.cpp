#include "compiling/for_descent/readable.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

namespace rcg::core {
namespace {

class Walk {
 public:
  Walk(Script& script, uint32_t first_class)
      : script_(script),
        filters_(script.context.filters()),
        first_class_(first_class),
        class_count_(script.context.facts().classes.size()),
        classes_(1, class_count_) {}

  Filter run(uint32_t pc) && {
    read(script_.code[pc], true);
    while (!pending_.empty() && !reads_anything_) {
      const auto [next, is_first] = pending_.back();
      pending_.pop_back();
      script_.context.budget().tick(class_count_);
      step(next, is_first);
    }
    return filters_.of(classes_[0]);
  }

 private:
  void add(Filter filter) {
    unite(classes_[0], filters_.bits(filter));
    reads_anything_ = reads_anything_ || filter == Filter::anything;
  }

  /// `is_first` holds while nothing can have been read.
  void go(uint32_t pc, bool is_first) {
    // There is a walk from each call, so without a bound they would take the square of the grammar's size.
    constexpr size_t most_instructions = 1024;
    if (met_.size() == most_instructions) return add(Filter::anything);
    if (met_.emplace(pc, is_first).second) pending_.emplace_back(pc, is_first);
  }

  void go_by_table(uint32_t table, bool is_first) {
    for (uint32_t column = 0; column < class_count_; ++column) {
      const uint32_t entry = script_.tables[table + column];
      if (is_first && column != first_class_) continue;
      if ((entry & InlineNode::flag) == 0) {
        go(InlineRun::is_entry(entry) ? script_.inline_runs[entry - InlineRun::flag].entry : entry, is_first);
      } else if (InlineNode::length(entry) > 0) {
        set_bit(classes_[0], column);
      }
    }
  }

  void read(const Instruction& instruction, bool is_first) {
    switch (instruction.action) {
      case Action::symbol:
      case Action::span: return add(instruction.filter);
      case Action::run: {
        const Run& run = script_.context.program().runs[instruction.run()];
        return add(run.unit == 1 ? run.symbols : Filter::anything);
      }
      case Action::call:
      case Action::jump: return go_by_table(instruction.table, is_first);
      case Action::lexeme:
        if (script_.lexemes[instruction.lexeme()].kind == Lexeme::Kind::longest) add(Filter::anything);
        return;
      case Action::peek:
      case Action::deny:
      case Action::take_seed: return;
      default: return add(Filter::anything);
    }
  }

  void step(uint32_t pc, bool is_first) {
    const Instruction& instruction = script_.code[pc];
    switch (instruction.action) {
      case Action::fail:
      case Action::answer: return;
      case Action::choice: go(pc + 1, is_first); [[fallthrough]];
      case Action::go_to: return go(instruction.target(), is_first);
      case Action::branch: return go_by_table(instruction.table, is_first);
      case Action::look_further:
        for (uint32_t column = 0; column < class_count_; ++column)
          go(script_.tables[instruction.table + column], is_first);
        return;
      case Action::grow: return go_by_table(instruction.table, false);
      case Action::loop: return go(script_.loops[instruction.loop()].call, is_first);
      default:
        read(instruction, is_first);
        if (!reads_anything_) go(pc + 1, false);
    }
  }

  Script& script_;
  Filters& filters_;
  const uint32_t first_class_;
  const uint32_t class_count_;
  BitSets classes_;
  bool reads_anything_ = false;
  boost::unordered_flat_set<std::pair<uint32_t, bool>> met_;
  std::vector<std::pair<uint32_t, bool>> pending_;
};

}  // namespace

Filter readable_by(Script& script, uint32_t pc, uint32_t first_class) {
  if (const auto known = script.readable.find({pc, first_class}); known != script.readable.end())
    return known->second;
  script.charge.add(64 + script.context.facts().classes.size() / 8);
  const Filter found = Walk(script, first_class).run(pc);
  script.readable[{pc, first_class}] = found;
  return found;
}

}  // namespace rcg::core
