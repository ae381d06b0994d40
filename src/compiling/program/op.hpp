// The instructions of the engine. They work on registers that hold positions. One may fail, succeed
// once, or, if it is a generator, succeed many times with different results in `target`.
#pragma once

#include <cstdint>

#include "base/support/assert.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

inline constexpr uint32_t zero_register = 0;
inline constexpr uint32_t end_register = 1;  ///< The length of the input.
/// A procedure that records derivations keeps up to two chart nodes here, and its inputs after
/// them. Any other has its inputs here.
inline constexpr uint32_t first_register = 2;

struct Operand {
  uint32_t reg = zero_register;
  int32_t offset = 0;  ///< In a sum, the coefficient.

  bool operator==(const Operand&) const = default;
};

/// A set of symbol classes, as a place in Program::filters.
enum class Filter : uint32_t { anything = 0 };

enum class Code : uint8_t {
  // Tests that read only the registers and the input.
  filter,               ///< The symbol at `a` is in `guard`.
  filter_unless_empty,  ///< The two of `list` are equal, or the symbol at `a` is in `stop`.
  admits,               ///< The symbol at `a` fits `run()` at `offset_in_run()`, whatever the classes say.
  same_symbol,          ///< At `a` and at `b`.
  at_most,              ///< a <= b
  equal,                ///< a == b
  sum_is_zero,          ///< The sum of `list` and `constant()`.
  sum_at_most_zero,
  empty_pattern,  ///< The non-empty ranges of `list` are a pattern in `constant()`.
  present,        ///< The input has a symbol of `symbol_class()`.
  paired,         ///< `pair_count()` symbols from `a` on fit those from `b` back, by the rows at `pairing()`.

  fail,
  solve,           ///< The sum of `list`, `constant()` and `coefficient()` times `target` is zero.
  run_test,        ///< From `a` to `b` is `run()`.
  automaton_test,  ///< From `a` to `b` is accepted by `automaton()`, or not if `negated`.
  plugin_test,     ///< `predicate()` is true of `list`, or false if `negated`.

  // Generators. A scan goes from `a` as far as `b`. It stops only there, or next to a symbol in `stop`.
  enumerate,  ///< Every position from `a` to `b`.
  run_forward,
  run_backward,
  skip_forward,  ///< A scan for which only the longest run can be right.
  skip_backward,
  automaton_scan,
  plugin_solve,  ///< `solver()` of `predicate()`, given `list`; yields every boundary.
  call,          ///< `procedure()`, given `list`.

  fork,    ///< Each of `count` branches from `list` whose guard has the symbol at `a`.
  merge,   ///< Goes on only the first time that `merge_set()`, of `target` sets, gets `list`.
  leaf,    ///< A chart node in `child` for a negated or plugin call of `predicate()` on `list`.
  pack,    ///< Makes one chart node of the two that are held.
  answer,  ///< Adds `list` to the answers, by `reduction()`, if the symbol at `a` is in `guard`.
};

constexpr bool is_pure_test(Code code) { return code < Code::fail; }
constexpr bool is_generator(Code code) { return code >= Code::enumerate && code <= Code::call; }

/// Operation 0 of every program fails.
inline constexpr uint32_t failed = 0;

/// What an operation is about: mostly a place in one of the Program's lists. It is made by name here, and
/// read by the same name from the Op, which checks that its code has such a subject.
class Subject {
 public:
  Subject() = default;

  static Subject run(uint32_t run, uint32_t offset = 0) { return {run, offset}; }
  static Subject constant(uint32_t constant, int32_t coefficient = 0) {
    return {constant, number(coefficient)};
  }
  static Subject symbol_class(uint32_t symbol_class) { return {symbol_class, 0}; }
  static Subject pairing(uint32_t rows, uint32_t count) { return {rows, count}; }
  static Subject automaton(uint32_t automaton) { return {automaton, 0}; }
  static Subject predicate(PredicateId predicate, uint32_t solver = 0) { return {number(predicate), solver}; }
  static Subject procedure(uint32_t procedure) { return {procedure, 0}; }
  static Subject merge_set(uint32_t set) { return {set, 0}; }
  static Subject reduction(uint32_t reduction) { return {reduction, 0}; }

  uint32_t hash() const { return first_ + 31 * second_; }
  bool operator==(const Subject&) const = default;

 private:
  friend struct Op;
  Subject(uint32_t first, uint32_t second) : first_(first), second_(second) {}

  uint32_t first_ = 0;
  uint32_t second_ = 0;
};

struct Op {
  Code code = Code::fail;
  bool negated = false;
  /// A call that lists the ends of a predicate, and succeeds only for the end `b`.
  bool expects = false;
  /// A call that only tests a context-free predicate from `a` to `b`: a pushdown automaton may decide it.
  bool tries_pushdown = false;
  /// A recursive call whose answers are just those of its caller: it may be a jump.
  bool tail = false;
  /// It binds a boundary that no argument shows, so its results may be one step of a derivation.
  bool is_inner = false;
  /// A merge or an answer that adds the held nodes to the chart, as an edge.
  bool records = false;
  /// How many chart nodes are held before it.
  uint8_t held = 0;
  /// The register for the chart node that it yields, or 0.
  uint8_t child = 0;
  uint32_t next = failed;
  Operand a;
  Operand b;
  Subject subject;
  /// It fails unless the symbol at `a` is in here.
  Filter guard = Filter::anything;
  Filter stop = Filter::anything;
  uint32_t list = 0;
  uint32_t count = 0;
  uint32_t target = 0;
  uint32_t outputs = 0;  ///< How many registers it sets, from `target` on.
  /// How many registers, from `first_register` on, cover those that it and what follows need.
  uint32_t needed = 0;
  /// The same for what follows alone, and for `b`.
  uint32_t kept = 0;

  uint32_t run() const {
    return first(is(Code::admits, Code::run_test, Code::run_forward, Code::run_backward, Code::skip_forward,
                    Code::skip_backward));
  }
  uint32_t offset_in_run() const { return second(is(Code::admits)); }
  uint32_t constant() const {
    return first(is(Code::sum_is_zero, Code::sum_at_most_zero, Code::empty_pattern, Code::solve));
  }
  int32_t coefficient() const { return static_cast<int32_t>(second(is(Code::solve))); }
  uint32_t symbol_class() const { return first(is(Code::present)); }
  uint32_t pairing() const { return first(is(Code::paired)); }
  uint32_t pair_count() const { return second(is(Code::paired)); }
  uint32_t automaton() const { return first(is(Code::automaton_test, Code::automaton_scan)); }
  PredicateId predicate() const {
    return PredicateId{first(is(Code::plugin_test, Code::plugin_solve, Code::leaf))};
  }
  uint32_t solver() const { return second(is(Code::plugin_solve)); }
  uint32_t procedure() const { return first(is(Code::call)); }
  uint32_t merge_set() const { return first(is(Code::merge)); }
  uint32_t reduction() const { return first(is(Code::answer)); }

  template <class... Codes>
  bool is(Codes... codes) const {
    return ((code == codes) || ...);
  }
  bool operator==(const Op&) const = default;

 private:
  uint32_t first(bool has_one) const {
    RCG_ASSERT(has_one);
    return subject.first_;
  }
  uint32_t second(bool has_one) const {
    RCG_ASSERT(has_one);
    return subject.second_;
  }
};

}  // namespace rcg::core
