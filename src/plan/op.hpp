// The instructions of the engine. They work on registers that hold positions. One may fail, succeed
// once, or, if it is a generator, succeed many times with different results in `target`.
#pragma once

#include <cstdint>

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
  admits,               ///< The symbol at `a` fits run `id` at offset `count`, whatever the classes say.
  same_symbol,          ///< At `a` and at `b`.
  at_most,              ///< a <= b
  equal,                ///< a == b
  sum_is_zero,          ///< The sum of `list` and constant `id`.
  sum_at_most_zero,
  empty_pattern,  ///< The non-empty ranges of `list` are a pattern in constant `id`.
  present,        ///< The input has a symbol of class `id`.

  fail,
  solve,           ///< The sum of `list`, constant `id` and b.offset times `target` is zero.
  run_test,        ///< From `a` to `b` is run `id`.
  automaton_test,  ///< From `a` to `b` is accepted by automaton `id`, or not if `negated`.
  plugin_test,     ///< Predicate `id` is true of `list`, or false if `negated`.

  // Generators. A scan goes from `a` as far as `b`. It stops only there, or next to a symbol in `stop`.
  enumerate,  ///< Every position from `a` to `b`.
  run_forward,
  run_backward,
  skip_forward,  ///< A scan for which only the longest run can be right.
  skip_backward,
  automaton_scan,
  plugin_solve,  ///< Solver b.offset of predicate `id`, given `list`; yields every boundary.
                 ///< If `negated`, it succeeds once when there is no solution.
  call,          ///< Procedure `id`, given `list`.

  fork,    ///< Each of `count` branches from `list` whose guard has the symbol at `a`.
  merge,   ///< Goes on only the first time that set `id`, of `target` sets, gets `list`.
  leaf,    ///< A chart node in `child` for a negated or plugin call of predicate `id` on `list`.
  pack,    ///< Makes one chart node of the two that are held.
  note,    ///< Tells the notes if site `id` fails.
  answer,  ///< Adds `list` to the answers, by rule `id`, if the symbol at `a` is in `guard`.
};

constexpr bool is_pure_test(Code code) { return code < Code::fail; }
constexpr bool is_generator(Code code) { return code >= Code::enumerate && code <= Code::call; }

/// Operation 0 of every program fails.
inline constexpr uint32_t failed = 0;

struct Op {
  Code code = Code::fail;
  bool negated = false;
  /// A call that lists the ends of a predicate, and succeeds only for the end `b`.
  bool expects = false;
  /// A call that only tests a context-free predicate from `a` to `b`: a pushdown automaton may decide it.
  bool scans = false;
  /// A recursive call whose answers are just those of its caller: it may be a jump.
  bool tail = false;
  /// It binds a boundary that no argument shows, so its results may be one step of a derivation.
  bool hidden = false;
  /// A merge or an answer that adds the held nodes to the chart, as an edge.
  bool records = false;
  /// How many chart nodes are held before it.
  uint8_t held = 0;
  /// The register for the chart node that it yields, or 0.
  uint8_t child = 0;
  uint32_t next = failed;
  Operand a;
  Operand b;
  uint32_t id = 0;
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

  bool operator==(const Op&) const = default;
};

}  // namespace rcg::core
