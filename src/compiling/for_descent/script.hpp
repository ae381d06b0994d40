// What a descent runs: a *routine* of instructions for each predicate and mode, and the tables that choose
// among its alternatives by the next symbol.
//
// `List -> "[" Item* "]" | Word.` has a table whose entry for "[" is the first of the instructions `symbol,
// call, symbol, answer`, whose entry for a letter is the first of `call, answer`, and whose other entries
// fail. Where two alternatives can start alike, the entry is a `choice`.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "base/support/vector_kernels.hpp"
#include "compiling/automata/lexer.hpp"
#include "compiling/for_descent/instruction.hpp"
#include "compiling/for_descent/site.hpp"
#include "compiling/plan/context.hpp"

namespace rcg::core {

enum class Aim : uint8_t {
  recognise,
  first_tree,
  only_tree,  ///< A tree, with a mark wherever it could have been another.
  trace,
  search,  ///< Every range of which the root is true. Only a script has this aim, and no routine.
};

constexpr bool builds(Aim aim) { return aim == Aim::first_tree || aim == Aim::only_tree; }

/// A routine that can only read nothing, or only one symbol, needs no frame. Its table then holds
/// `flag`, the length in the bit below that, and the place of its node in Script::inline_nodes, or 0.
struct InlineNode {
  static constexpr uint32_t flag = 1U << 31;
  static constexpr uint32_t length_bit = 30;

  static uint32_t entry(uint32_t length, uint32_t place) { return flag | length << length_bit | place; }
  static uint32_t length(uint32_t entry) { return entry >> length_bit & 1; }
  static uint32_t place(uint32_t entry) { return entry & ((1U << length_bit) - 1); }

  Shape shape;
  uint32_t child;  ///< An entry, whose length is of no account, or 0.
};

/// A routine that mostly reads one short run needs no frame for that. Its table then holds `flag`, and
/// the place in Script::inline_runs.
struct InlineRun {
  static constexpr uint32_t flag = 1U << 30;
  static constexpr uint32_t longest = 64;

  static bool is_entry(uint32_t entry) { return entry / flag == 1; }

  Filter symbols;
  Filter
      open;  ///< If one of these is next, and it has read fewer than `max`, the routine must run after all.
  uint32_t min;
  uint32_t max;
  uint32_t items = none<uint32_t>;  ///< The table that has the InlineNode of each symbol, if any is a node.
  uint32_t nodes = 0;               ///< The place of the InlineNode that stands over those.
  uint32_t entry = failed;          ///< Of the routine.

  bool operator==(const InlineRun&) const = default;
};

struct Loop {
  uint32_t min;
  uint32_t max;
  uint32_t call;  ///< The instruction that reads an item.
  /// Each of these is an item on its own, and the loop cannot end before it.
  Filter sure = Filter::anything;
  bool has_nodes = false;  ///< Of such items.
  bool is_tied = false;    ///< An item may be empty, so there are other trees.
};

/// Reads as far as some predicate goes, whatever the limit is, and builds nothing of it.
struct Lexeme {
  enum class Kind : uint8_t { longest, present, absent };  // The last two are look-arounds.

  Kind kind;
  Filter start;            ///< Before any other symbol, it finds only the empty range or nothing.
  bool has_empty = false;  ///< Which of those.
  uint32_t lexer = none<uint32_t>;
  uint32_t routine = none<uint32_t>;  ///< If there is no lexer, or that is stuck.
  uint32_t traced = none<uint32_t>;   ///< Looks for a fault within a token.
  Shape shape;
  Filter sure =
      Filter::anything;  ///< For a skip with no lexer: the symbols that it can pass without its routine.
};

/// A negated call that needs no frame: the symbol after the range is in `filter`, or the automaton accepts
/// the range.
struct Denial {
  Filter filter = Filter::anything;
  uint32_t automaton = none<uint32_t>;
  PredicateId predicate{};
  Shape shape;
};

struct Operands {
  uint32_t list = 0;
  uint32_t count = 0;
};

/// How far an unknown end may go, apart from the bound in its operation.
struct Ceiling {
  bool is_within_limit = false;  ///< It lies before the end for which the caller has set a limit.
  uint32_t fence = 0;            ///< The register that a fence has set, or 0.
};

/// Fixed symbols at fixed distances from a point, for a shift-and scan.
struct Anchor {
  static constexpr uint32_t widest = 64;

  int32_t offset = 0;  ///< Of the first.
  uint32_t width = 0;
  std::vector<uint64_t> places;  ///< For each class, bit k is set if it may stand k after the first.
  Spots spots;                   ///< The narrowest of those, to which a vector scan can skip.
};

struct Goal {
  Op op;
  Ceiling ceiling;
  uint32_t bounded = 0;  ///< The output, or a solver's argument, that the ceiling is for.
  uint32_t routine = 0;
  uint32_t scratch = 0;  ///< Two registers: the shape and the list of the answer.
  /// For a test that passes up to some end: the register that holds one more than the highest that has, or 0.
  uint32_t passed = 0;
  Operand end;                           ///< Of a test.
  uint32_t anchor = none<uint32_t>;      ///< For the scan with which a search starts.
  uint32_t start_only = none<uint32_t>;  ///< See Choice.
};

/// Finds how far a range can go before some test fails for good.
struct Fence {
  /// A test, whose last argument, from `start`, ends `offset` after the point that is sought.
  struct Guard {
    Operand start;
    int32_t offset = 0;
    uint32_t automaton =
        none<uint32_t>;  ///< It fails for good when this dies. If there is none, the goal is asked.
    Goal goal;
    /// What a trace may blame: each denied predicate, with its automaton if the guard has one.
    std::vector<std::pair<PredicateId, uint32_t>> denials;
    Operands ranges;
  };

  Operand from;
  Operand to;
  Ceiling ceiling;
  std::vector<Guard> guards;
  /// The search ends where the range's own reader does: this routine or this run, if it is no guard.
  uint32_t reader = none<uint32_t>;
  uint32_t run = none<uint32_t>;
};

struct Conclusion {
  struct Child {
    Shape leaf;        ///< Unless there is a `scratch`.
    uint32_t scratch;  ///< That of the goal that derived it, or 0.
    Keep keep;
    Label label;
    Operands ranges;
  };

  Shape shape;
  Operands outputs;
  std::vector<Child> children;
  /// Of two instances the first has the higher `term_ends`, or failing that the lower `call_boundaries`.
  Operands term_ends;
  Operands call_boundaries;
  uint32_t register_count = 0;  ///< Of its clause.
};

/// A position, as a sum of a routine's inputs.
struct InputSum {
  Operands terms;  ///< Each has the number of an input, and its coefficient.
  int32_t constant = 0;
};

/// Finds the facts of one unit, or of one left-recursive family, that have some boundaries.
struct Routine {
  PredicateId predicate{};
  bool is_whole = true;  ///< It is that predicate, and not a part of one of its clauses.
  Mode mode = 0;
  Aim aim = Aim::recognise;
  uint32_t inputs = 0;
  uint32_t outputs = 0;
  uint32_t moving_input = 0;  ///< The last start that it is given, which is where a reader has come to.
  InputSum lookahead;         ///< Where the symbol stands by which `table` chooses.
  uint32_t table = none<uint32_t>;
  uint32_t entry = failed;                          ///< If it has no table.
  std::vector<std::pair<uint32_t, uint32_t>> ways;  ///< The first and the last instruction of each.
  uint32_t family = 0;  ///< The routine whose frame finds its answers: mostly itself.
  uint32_t member = 0;
  bool is_family = false;
  bool needs_a_frame = false;  ///< A join jumps to it, so its table has only instructions.
};

/// The clause of an instruction, and what a trace says when it fails.
struct Origin {
  Site site;
  Operands ranges;
};

struct Script {
  static constexpr uint32_t halt = 1;
  static constexpr uint32_t give_up = 2;
  static constexpr uint32_t consult = 3;

  Script(const Compiled& compiled, Budget& budget)
      : context(compiled, budget), lexers(*compiled.grammar, compiled.facts, budget), charge(budget) {}
  std::span<const Operand> operands(Operands list) const {
    return {context.program().operands.data() + list.list, list.count};
  }

  InputSum point_of(std::span<const int64_t> coefficients, int64_t constant) {
    std::vector<Operand> terms;
    for (uint32_t k = 0; k < coefficients.size(); ++k) {
      if (coefficients[k] != 0) terms.push_back({k, static_cast<int32_t>(coefficients[k])});
    }
    return {{context.program().operands.intern(terms), size32(terms)}, static_cast<int32_t>(constant)};
  }

  PlanContext context;
  Lexers lexers;
  Charge charge;
  std::vector<Instruction> code{
      {}, {.action = Action::halt}, {.action = Action::give_up}, {.action = Action::consult}};
  std::vector<Origin> origins{4};  ///< In step with `code`.
  std::vector<Routine> routines;
  /// Each has an entry for each class, and then one that does not look ahead.
  std::vector<uint32_t> tables;
  std::vector<uint8_t> filters;  ///< Those of the program, with a byte for each bit.
  std::vector<InlineNode> inline_nodes{{Shape::splice(), 0}};
  uint32_t tallest_inline_node = 0;  ///< The most nodes that one has.
  std::vector<InlineRun> inline_runs;
  std::vector<Loop> loops;
  std::vector<Lexeme> lexemes;
  std::vector<Denial> denials;
  std::vector<Op> tests;
  std::vector<Goal> goals;
  std::vector<Anchor> anchors;
  std::vector<Fence> fences;
  std::vector<Conclusion> conclusions;
  /// By instruction and class: see readable.hpp. It is filled while the script runs.
  boost::unordered_flat_map<std::pair<uint32_t, uint32_t>, Filter> readable;

  PredicateId predicate{};
  Aim aim = Aim::recognise;
  uint32_t root = 0;
  /// The root lists the ends of its last range, among which the one that was asked about must be found.
  bool lists_ends = false;
  bool lacks_an_anchor = false;  ///< Some clause of a search has none that is worth a scan.
  bool has_weights = false;
  /// For each row whose calls are in another order than its items: the call of each item that has one.
  std::map<ClauseId, std::vector<uint32_t>> permuted_rows;
};

}  // namespace rcg::core
