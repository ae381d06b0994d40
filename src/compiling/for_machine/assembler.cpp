#include "compiling/for_machine/assembler.hpp"

#include <bit>

namespace rcg::core {
namespace {

using Node = Assembler::Node;

bool is_costly(Code code) {
  return is_generator(code) || code == Code::plugin_test || code == Code::automaton_test;
}

/// Which registers are needed at each node, and after it.
class Liveness {
 public:
  Liveness(const Program& program, std::span<const Node> nodes, uint32_t register_count, Budget& budget)
      : before_(nodes.size(), register_count),
        after_(nodes.size(), register_count),
        costly_after_(nodes.size()) {
    for (size_t index = nodes.size() - 1; index > 0; --index) {
      budget.tick(8 + register_count / 64);
      const Op& op = nodes[index].op;
      const Bits live = before_[index];
      copy_bits(live, after_[index]);
      for (uint32_t k = 0; k < op.outputs; ++k) clear_bit(live, op.target + k);
      set_bit(live, op.a.reg);
      set_bit(live, op.b.reg);
      for (const Operand operand : program.list(op)) set_bit(live, operand.reg);
      unite(after_[nodes[index].parent], live);
      if (costly_after_[index] || is_costly(op.code)) costly_after_[nodes[index].parent] = true;
    }
  }

  ConstBits before(uint32_t node) const { return before_[node]; }
  ConstBits after(uint32_t node) const { return after_[node]; }
  bool costly_after(uint32_t node) const { return costly_after_[node]; }

 private:
  BitSets before_;
  BitSets after_;
  std::vector<bool> costly_after_;
};

/// What tells the paths through one place of the trie apart.
struct PathState {
  bool lost_visible = false;  ///< Paths that differed may have become equal.
  bool lost_inner = false;    ///< Paths may have become one and the same derivation.
  uint8_t held = 0;
};

class Emitter {
 public:
  Emitter(Program& program, uint32_t procedure, std::span<const Node> nodes, uint32_t register_count,
          const Facts& facts, bool jumps, Budget& budget)
      : budget_(budget),
        program_(program),
        procedure_(program.procedures[procedure]),
        nodes_(nodes),
        facts_(facts),
        jumps_(jumps),
        liveness_(program, nodes, register_count, budget),
        open_(nodes.size(), register_count),
        inner_(nodes.size(), register_count),
        states_(nodes.size()),
        entries_(nodes.size()) {}

  // A node's operation is emitted after its parent's, and only then is the parent linked to it.
  void run() {
    const size_t first_op = program_.ops.size();
    const size_t first_branch = program_.branches.size();
    for (uint32_t node = 0; node < nodes_.size(); ++node) {
      budget_.tick(8 + open_[node].size());
      first_ = last_ = failed;
      if (node > 0) emit_node(node);
      const uint32_t child = nodes_[node].first_child;
      if (child != 0 && nodes_[child].next_sibling != 0) emit_fork(node);
      entries_[node] = first_;
      program_.clauses.resize(program_.ops.size(), nodes_[node].clause);
      if (child != 0 && nodes_[child].next_sibling == 0) links_.emplace_back(last_, child);
    }
    procedure_.entry = entries_[0];
    for (const auto& [op, child] : links_)
      (op == failed ? procedure_.entry : program_.ops[op].next) = entries_[child];
    for (Branch& branch : std::span(program_.branches).subspan(first_branch)) {
      budget_.tick(4);
      branch.op = entries_[branch.op];
      const Op& op = program_.ops[branch.op];
      if (op.code == Code::filter && op.guard == branch.guard) branch.op = op.next;
    }
    for (Op& op : std::span(program_.ops).subspan(first_op)) {
      if (op.code == Code::merge) op.target = merge_count_;
    }
    procedure_.planned = true;
  }

 private:
  uint32_t extent(ConstBits live, uint32_t held) const {
    size_t word = live.size() - 1;
    while (word > 0 && live[word] == 0) --word;
    const auto registers = static_cast<uint32_t>(word * 64 + std::bit_width(live[word]));
    return std::max(registers, first_register + held) - first_register;
  }

  void append(const Op& op) {
    const uint32_t index = size32(program_.ops);
    program_.ops.push_back(op);
    (last_ == failed ? first_ : program_.ops[last_].next) = index;
    last_ = index;
  }

  void emit_merge(ConstBits live, PathState& state, bool records) {
    key_.clear();
    const uint32_t end = first_register + extent(live, 0);
    for (uint32_t reg = procedure_.first_input() + procedure_.inputs; reg < end; ++reg) {
      if (has_bit(live, reg)) key_.push_back({reg, 0});
    }
    for (uint32_t k = 0; !records && k < state.held; ++k) key_.push_back({first_register + k, 0});
    append({.code = Code::merge,
            .records = records,
            .held = state.held,
            .subject = Subject::merge_set(merge_count_++),
            .list = program_.operands.intern(key_),
            .count = size32(key_),
            .needed = extent(live, state.held)});
    if (records) state.held = 1;
  }

  /// Drops the registers that are not `live`, and merges the paths if `worthwhile`.
  void narrow(uint32_t node, ConstBits live, bool worthwhile) {
    PathState& state = states_[node];
    state.lost_inner |= intersect(inner_[node], live);
    state.lost_visible |= intersect(open_[node], live);
    if (std::exchange(state.lost_inner, false)) emit_merge(live, state, false);
    if (state.lost_visible && worthwhile && !overlap(inner_[node], live)) {
      emit_merge(live, state, state.held > 0);
      state.lost_visible = false;
    }
  }

  // A merge right after a call can take the callee's answers as one bit row.
  bool can_join_rows(uint32_t node) const {
    return !procedure_.recorded && node > 0 && nodes_[node].op.code == Code::call &&
           nodes_[node].op.outputs == 1;
  }

  bool is_tail_call(uint32_t node) const {
    const Op& call = nodes_[node].op;
    const Node& next = nodes_[nodes_[node].first_child];
    if (!jumps_ || procedure_.recorded || procedure_.is_entrance || call.negated || call.expects)
      return false;
    if (next.op.code != Code::answer || next.next_sibling != 0 || next.op.count != call.outputs) return false;
    for (uint32_t k = 0; k < call.outputs; ++k) {
      if (program_.list(next.op)[k] != Operand{call.target + k, 0}) return false;
    }
    return facts_.component(program_.procedures[call.procedure()].predicate) ==
           facts_.component(procedure_.predicate);
  }

  void emit_node(uint32_t node) {
    const uint32_t parent = nodes_[node].parent;
    RCG_ASSERT(parent < node);
    Op op = nodes_[node].op;
    copy_bits(open_[node], open_[parent]);
    copy_bits(inner_[node], inner_[parent]);
    PathState& state = states_[node] = states_[parent];
    const ConstBits live = liveness_.before(node);
    narrow(node, live,
           is_costly(op.code) || (liveness_.costly_after(node) && !is_pure_test(op.code)) ||
               (can_join_rows(parent) && op.code != Code::answer));

    const bool has_child =
        op.code == Code::leaf || (op.code == Code::call && program_.procedures[op.procedure()].recorded);
    if (has_child && state.held == 2) {
      append({.code = Code::pack, .held = 2, .needed = extent(live, 2)});
      state.held = 1;
    }
    RCG_ASSERT(state.held <= 2);
    op.held = state.held;
    op.needed = extent(live, state.held);
    op.records = procedure_.recorded && op.code == Code::answer;
    op.tail = op.code == Code::call && is_tail_call(node);

    copy_bits(open_[0], liveness_.after(node));  // The root's is free to use, if it is cleared again.
    for (uint32_t k = 0; k < op.outputs; ++k) clear_bit(open_[0], op.target + k);
    if (op.expects) set_bit(open_[0], op.b.reg);
    op.kept = extent(open_[0], state.held);
    clear_bits(open_[0]);

    if (has_child) op.child = static_cast<uint8_t>(first_register + state.held++);
    append(op);
    bind_outputs(node, op);
  }

  void bind_outputs(uint32_t node, const Op& op) {
    PathState& state = states_[node];
    const bool is_function =
        op.code == Code::solve || op.code == Code::skip_forward || op.code == Code::skip_backward;
    const bool varies = !is_function || overlap(open_[node], liveness_.before(node)) ||
                        overlap(inner_[node], liveness_.before(node));
    for (uint32_t reg = op.target; reg < op.target + op.outputs; ++reg) {
      state.lost_inner |= has_bit(inner_[node], reg);
      state.lost_visible |= has_bit(open_[node], reg);
      clear_bit(inner_[node], reg);
      clear_bit(open_[node], reg);
      if (varies) set_bit(op.is_inner && procedure_.recorded ? inner_[node] : open_[node], reg);
    }
  }

  void emit_fork(uint32_t node) {
    const ConstBits live = liveness_.after(node);
    narrow(node, live, liveness_.costly_after(node) || can_join_rows(node));
    Op fork{
        .code = Code::fork, .list = size32(program_.branches), .needed = extent(live, states_[node].held)};
    // The place that most of the guards look at, by Boyer and Moore's majority vote.
    uint32_t lead = 0;
    for (uint32_t child = nodes_[node].first_child; child != 0; child = nodes_[child].next_sibling) {
      const Op& op = nodes_[child].op;
      budget_.tick(8);
      if (op.guard == Filter::anything) continue;
      if (lead == 0) fork.a = op.a;
      lead = op.a == fork.a ? lead + 1 : lead - 1;
    }
    for (uint32_t child = nodes_[node].first_child; child != 0; child = nodes_[child].next_sibling) {
      const Op& op = nodes_[child].op;
      program_.branches.push_back({child, op.a == fork.a ? op.guard : Filter::anything});
      ++fork.count;
    }
    append(fork);
  }

  Budget& budget_;
  Program& program_;
  Procedure& procedure_;
  std::span<const Node> nodes_;
  const Facts& facts_;
  bool jumps_;
  Liveness liveness_;
  /// For each node, the registers in which paths can differ after it: those of boundaries that an
  /// argument shows, and the others.
  BitSets open_;
  BitSets inner_;
  std::vector<PathState> states_;
  std::vector<uint32_t> entries_;
  std::vector<std::pair<uint32_t, uint32_t>> links_;  ///< From an operation to the node after it.
  std::vector<Operand> key_;
  uint32_t merge_count_ = 0;
  uint32_t first_ = failed;
  uint32_t last_ = failed;
};

}  // namespace

size_t Assembler::ByStep::operator()(uint32_t node) const {
  const Op& op = (*nodes)[node].op;
  uint64_t hash = (*nodes)[node].parent;
  for (const uint32_t field : {number(op.code), op.subject.hash(), number(op.guard), op.list, op.a.reg,
                               number(op.a.offset), op.b.reg}) {
    hash = (hash ^ field) * 0x9E3779B97F4A7C15;
  }
  return hash;
}

bool Assembler::ByStep::operator()(uint32_t left, uint32_t right) const {
  return (*nodes)[left].parent == (*nodes)[right].parent && (*nodes)[left].op == (*nodes)[right].op;
}

void Assembler::add(std::span<const Op> plan, ClauseId clause) {
  RCG_ASSERT(plan.back().code == Code::answer);
  uint32_t parent = 0;
  for (const Op& op : plan) {
    budget_.tick(4);
    const uint32_t added = nodes_.size();
    nodes_.push_back({op, parent, 0, nodes_[parent].first_child, clause});
    const uint32_t child = tuning_.prefixes ? *shared_.insert(added).first : added;
    if (child == added) {
      nodes_[parent].first_child = added;
    } else {
      nodes_.pop_back();
    }
    parent = child;
  }
}

void Assembler::finish(Program& program, uint32_t procedure, const Facts& facts) {
  uint32_t register_count =
      program.procedures[procedure].first_input() + program.procedures[procedure].inputs;
  for (const Node& node : nodes_) register_count = std::max(register_count, node.op.target + node.op.outputs);
  program.register_count = std::max(program.register_count, register_count);
  Charge charge(budget_);
  charge.add(size_t{nodes_.size()} * (64 + register_count / 2));
  Emitter(program, procedure, nodes_, register_count, facts, tuning_.jumps != Use::never, budget_).run();
}

}  // namespace rcg::core
