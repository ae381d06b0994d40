// The procedures planned so far for one root predicate, and the constants that they use.
#pragma once

#include "base/support/buffer.hpp"
#include "base/support/pool.hpp"
#include "compiling/automata/automaton.hpp"
#include "compiling/program/op.hpp"
#include "compiling/program/reduction.hpp"

namespace rcg::core {

/// Finds the facts of one predicate that have the boundaries of `mode`. Its inputs are those, in
/// order, and an answer is the others.
struct Procedure {
  PredicateId predicate{};
  Mode mode = 0;
  /// It finds only the facts whose first range is no longer than this.
  uint32_t reach = unbounded;
  /// It adds every derivation to the chart, and each answer carries its node.
  bool recorded = false;
  /// It only passes a question from outside on to the predicate.
  bool is_entrance = false;
  /// It is for the tracer, and so uses no fact that would make it fail sooner.
  bool traced = false;
  /// It leaves out the chains that begin with their own predicate.
  bool is_base = false;
  bool planned = false;
  uint32_t inputs = 0;
  uint32_t outputs = 0;
  uint64_t start_inputs = 0;  ///< Bit k is set if input k is where a range starts.
  uint32_t entry = failed;

  uint32_t first_input() const { return first_register + (recorded ? 2 : 0); }
  uint32_t stride() const { return outputs + (recorded ? 1 : 0); }
};

/// A term that repeats.
struct Run {
  Term term;
  uint32_t unit = 1;  ///< The length of one repeat.
  Filter symbols = Filter::anything;
  /// A repeat is any one symbol of `symbols`. Otherwise `term` has to be asked.
  bool by_class = true;
  bool takes_anything = false;
};

struct Branch {
  uint32_t op;
  Filter guard;
};

/// The reduction of an entrance, whose answer is the node of its one call.
inline constexpr uint32_t adoption = none<uint32_t> - 1;

struct Program {
  explicit Program(Budget& budget) : ops(budget) { ops.push_back({}); }

  Buffer<Op> ops;
  std::vector<ClauseId> clauses{none<ClauseId>};  ///< For each operation, one clause that it is for.
  std::vector<Procedure> procedures;
  Pool<Operand> operands;
  Pool<uint64_t> filters;
  Pool<int64_t> constants;
  std::vector<Branch> branches;
  std::vector<Run> runs;
  std::vector<Automaton> automata;
  std::vector<Reduction> reductions;
  Pool<uint32_t> call_orders;
  uint32_t register_count = first_register + 2 + 2 * max_arity;
  bool tests_presence = false;

  std::span<const Operand> list(const Op& op) const { return {operands.data() + op.list, op.count}; }
  bool admits(Filter filter, uint32_t symbol_class) const {
    return (filters.data()[number(filter) + symbol_class / 64] >> symbol_class % 64 & 1) != 0;
  }
};

}  // namespace rcg::core
