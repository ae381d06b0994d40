// The operations of the Machine that add to a set, and to the chart.
#include "running/machine/machine.hpp"

namespace rcg::core {

void Machine::add_edge(uint32_t node, const Op& op, uint32_t reduction) {
  chart_.edges.push_back({chart_.nodes[node].edge, op.held > 0 ? registers_[first_register] : Chart::nothing,
                          op.held > 1 ? registers_[first_register + 1] : Chart::nothing, reduction});
  chart_.nodes[node].edge = chart_.edges.size() - 1;
}

/// The answer is in `key_`.
uint32_t Machine::add_fact(const Table& table) {
  const Procedure& procedure = program_->procedures[table.procedure];
  chart_.nodes.push_back(
      {.predicate = procedure.predicate, .boundaries = chart_.boundaries.size(), .kind = Chart::Kind::fact});
  const uint32_t count = procedure.inputs + procedure.outputs;
  Position* boundaries = chart_.boundaries.extend(count);
  const Position* input = table.inputs();
  const Position* output = key_.data();
  for (uint32_t k = 0; k < count; ++k) boundaries[k] = (procedure.mode >> k & 1) != 0 ? *input++ : *output++;
  return chart_.nodes.size() - 1;
}

uint32_t Machine::answer(const Op& op) {
  if (op.guard != Filter::anything && !passes(op.guard, value(op.a))) return failed;
  Frame& frame = frames_[frame_];
  Table& table = tables_[frame.table];
  RCG_ASSERT(!table.is_complete());
  const TupleShape shape{op.count, op.count + (op.records ? 1 : 0)};
  const uint32_t before = table.answers.count;
  const uint32_t member = sets_.insert(table.answers, gather(op), shape);
  const bool is_new = table.answers.count > before;
  if (op.records) {
    uint32_t& node = sets_.members(table.answers, shape.stride)[size_t{member} * shape.stride + shape.width];
    if (is_new) node = op.reduction() == adoption ? registers_[first_register] : add_fact(table);
    if (op.reduction() != adoption) add_edge(node, op, op.reduction());
  }
  frame.is_settled = shape.stride == 0;
  if (is_new && frame.consumers != 0) wake_consumers();
  return failed;
}

/// The place of the operation's set in the arena.
uint32_t Machine::merge_set(const Op& op) {
  constexpr uint32_t set_words = sizeof(TupleSet) / sizeof(uint32_t);
  Frame& frame = frames_[frame_];
  if (frame.merges == 0) {
    frame.merges = sets_.arena().size();
    const size_t words = size_t{op.target} * set_words;
    budget_.tick(words / 16);
    std::fill_n(sets_.arena().extend(words), words, 0);
  }
  return frame.merges + op.merge_set() * set_words;
}

uint32_t Machine::merge(const Op& op) {
  const uint32_t place = merge_set(op);
  const TupleShape shape{op.count, op.count + (op.records ? 1 : 0)};
  TupleSet set = in_arena<TupleSet>(place);
  const uint32_t before = set.count;
  const uint32_t member = sets_.insert(set, gather(op), shape);
  const bool is_new = set.count > before;
  if (op.records) {
    uint32_t& node = sets_.members(set, shape.stride)[size_t{member} * shape.stride + shape.width];
    if (is_new) {
      node = chart_.nodes.size();
      chart_.nodes.push_back({});
    }
    add_edge(node, op, Chart::nothing);
    registers_[first_register] = node;
  }
  in_arena<TupleSet>(place) = set;
  // Work of this size should not be done again by each frame that would jump through here.
  if (set.count > TupleSets::small_set) frames_[frame_].may_jump = false;
  return is_new ? op.next : failed;
}

uint32_t Machine::pack(const Op& op) {
  chart_.nodes.push_back({});
  add_edge(chart_.nodes.size() - 1, op, Chart::nothing);
  registers_[first_register] = chart_.nodes.size() - 1;
  return op.next;
}

uint32_t Machine::add_leaf(const Op& op) {
  const PredicateId predicate = op.predicate();
  const Chart::Kind negation =
      compiled_.facts.predicates[predicate].may_loop ? Chart::Kind::assumption : Chart::Kind::negation;
  chart_.nodes.push_back({.predicate = predicate,
                          .boundaries = chart_.boundaries.size(),
                          .kind = op.negated ? negation : Chart::Kind::plugin});
  std::copy_n(gather(op), op.count, chart_.boundaries.extend(op.count));
  registers_[op.child] = chart_.nodes.size() - 1;
  return op.next;
}

void Machine::settle_assumptions() {
  std::array<Position, size_t{2} * max_arity> inputs{};
  // NOLINTNEXTLINE(modernize-loop-convert): the chart grows meanwhile.
  for (uint32_t index = 0; index < chart_.nodes.size(); ++index) {
    const Chart::Node node = chart_.nodes[index];
    if (node.kind != Chart::Kind::assumption) continue;
    const uint32_t arity = compiled_.grammar->predicates[node.predicate].arity;
    std::copy_n(chart_.boundaries.data() + node.boundaries, 2 * arity, inputs.begin());
    const Answers denied = *solve(planner_->procedure(node.predicate, all_known(arity), true),
                                  {inputs.data(), size_t{2} * arity});
    if (denied.count > 0) chart_.nodes[index].edge = denied.words[0];
  }
}

}  // namespace rcg::core
