// What the parts that plan one clause share: the grammar and its facts, and the program whose constants they
// add to. If a member throws, the context must be thrown away.
#pragma once

#include "compiling/plan/automaton_store.hpp"
#include "compiling/plan/filters.hpp"

namespace rcg::core {

/// The mode of a predicate of one range whose start is known.
inline constexpr Mode from_start = 1;

class PlanContext {
 public:
  PlanContext(const Compiled& compiled, Budget& budget)
      : compiled_(compiled),
        budget_(budget),
        program_(budget),
        view_(grammar(), facts()),
        filters_(compiled, program_, view_, budget),
        automata_(compiled, program_, budget) {}

  const Compiled& compiled() const { return compiled_; }
  const Grammar& grammar() const { return *compiled_.grammar; }
  const Facts& facts() const { return compiled_.facts; }
  const Tuning& tuning() const { return compiled_.tuning; }
  Budget& budget() { return budget_; }
  Program& program() { return program_; }
  const Program& program() const { return program_; }
  /// Has read the clause that is being planned.
  ClauseView& view() { return view_; }
  Filters& filters() { return filters_; }
  AutomatonStore& automata() { return automata_; }

  /// A traced plan should reach the very test that fails, so it has no look-ahead and no automata.
  void set_tracing(bool is_tracing) {
    is_tracing_ = is_tracing;
    filters_.set_looks_ahead(tuning().lookahead && !is_tracing);
  }
  bool is_tracing() const { return is_tracing_; }
  std::optional<uint32_t> automaton(PredicateId predicate) {
    return is_tracing_ ? std::nullopt : automata_.of(predicate);
  }

  void set_list(Op& op, std::span<const Operand> operands) {
    op.list = program_.operands.intern(operands);
    op.count = size32(operands);
  }
  uint32_t constant(int64_t value) { return program_.constants.intern({&value, 1}); }
  /// Appends the tests that the symbol at `at` fits the term at `offset`.
  void add_symbol_test(const Term& term, uint32_t offset, Operand at, std::vector<Op>& ops) {
    if (!is_tracing_) ops.push_back({.code = Code::filter, .a = at, .guard = filters_.unit(term, offset)});
    if (is_tracing_ || !facts().classes.exact())
      ops.push_back({.code = Code::admits, .a = at, .subject = Subject::run(filters_.run(term), offset)});
  }

  /// What the constants take.
  size_t bytes() const {
    return automata_.bytes() + filters_.bytes() + program_.operands.bytes() + program_.filters.bytes();
  }

 private:
  const Compiled& compiled_;
  Budget& budget_;
  Program program_;
  ClauseView view_;
  Filters filters_;
  AutomatonStore automata_;
  bool is_tracing_ = false;
};

}  // namespace rcg::core
