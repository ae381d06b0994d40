#include "running/descent/records.hpp"

#include "running/tape/evaluator.hpp"

namespace rcg::core {

Shape shape_after(const Script& script, const Jump& jump) {
  const Instruction& last = script.code[jump.pc + 1];
  return last.action == Action::answer ? last.shape() : script.conclusions[last.conclusion()].shape;
}

uint32_t Records::add_children(uint32_t list, const Script& script, const Conclusion& conclusion,
                               const Position* registers) {
  for (const Conclusion::Child& child : conclusion.children) {
    const std::span<const Operand> ends = script.operands(child.ranges);
    const auto range_at = [&](size_t k) {
      return Range{value(registers, ends[k]), value(registers, ends[k + 1])};
    };
    const Shape shape = child.scratch == 0 ? child.leaf : Shape::from_word(registers[child.scratch]);
    const Range range = ends.size() == 2 ? range_at(0) : Range{ranges.size(), 0};
    for (size_t k = 0; k < ends.size() && ends.size() != 2; k += 2) ranges.push_back(range_at(k));
    list = add_child(list, child.keep, shape, range, child.scratch == 0 ? 0 : registers[child.scratch + 1]);
    if (child.label != Label::absent) set_label(child.label);
  }
  return list;
}

void Records::undo_jumps(uint32_t place, const Script& script) {
  const Record record = records_[place];
  Shape shape = Shape::from_word(record.range.start);
  uint32_t list = record.children;
  for (uint32_t last = record.previous; last != 0; last = jumps[last].previous) {
    const Jump& jump = jumps[last];
    if (const Instruction& call = script.code[jump.pc]; call.action == Action::jump) {
      list = add({shape, {jump.at, record.range.end}, list, jump.list});
    } else {
      const Goal& goal = script.goals[call.goal()];
      Position* registers = &saved[jump.saved];
      registers[goal.op.target] = record.range.end;
      registers[goal.scratch] = shape.word();
      registers[goal.scratch + 1] = list;
      list = add_children(jump.list, script, script.conclusions[script.code[jump.pc + 1].conclusion()],
                          registers);
    }
    shape = shape_after(script, jump);
  }
  records_[place] = {Shape::splice(), {}, list, 0};
}

}  // namespace rcg::core
