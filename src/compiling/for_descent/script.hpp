// What a descent runs. A row of items needs only a cursor, and has instructions of its own. Any other clause
// is planned as a join, and works on registers with the operations of a Program.
#pragma once

#include "base/support/vector_kernels.hpp"
#include "compiling/plan/context.hpp"
#include "compiling/program/shape.hpp"

namespace rcg::core {

enum class Aim : uint8_t {
  recognise,
  first_tree,
  only_tree,  ///< A tree, with a mark wherever it could have been another.
  trace,
  search,  ///< Every range of which the root is true. Only a script has this aim, and no routine.
};

constexpr bool builds(Aim aim) { return aim == Aim::first_tree || aim == Aim::only_tree; }

enum class Action : uint8_t {
  fail,
  halt,     ///< The caller of a question's first routine.
  give_up,  ///< A descent cannot do this.
  fork,     ///< Goes to `table`, and later to `alternative()`.

  // A row.
  symbol,     ///< One of `filter`.
  skip,       ///< As much of `run()`, whose symbols are `filter`, as there is.
  run,        ///< Each stretch of `run()` that ends before `filter`, the longest first.
  call,       ///< Each end of `routine()` before `filter`, the longest first.
  jump,       ///< A last call that may recur. The callee runs in the caller's frame.
  loop,       ///< Between two items of `loop()`.
  peek,       ///< Fails between a symbol of `before()` and one of `filter`.
  probe,      ///< A token, or a look ahead: `probe()`.
  branch,     ///< Goes where `table` says, within a row that has one way.
  deny,       ///< `denial()` of what the call or the seed before it has read. It is run by that instruction.
  take_seed,  ///< In place of a left-recursive call.
  answer,     ///< By `shape()`, before `filter`.
  grow,       ///< The same in a left-recursive family: the answer is a seed too.

  // A join. Most have a `goal()`.
  enter,  ///< Makes room for `register_count()` registers.
  test,   ///< `member` of the pure tests, from `first_test()` on.
  check,  ///< A test of a range, by a run, an automaton or a plugin.
  solve,
  scan,
  solve_by_plugin,
  fence,
  ask,
  bind_seed,
  conclude,
  conclude_and_grow,
};

/// Two ways that reach an instruction alike need only go on once.
enum class Merge : uint8_t {
  never,
  by_position,
  by_cursor,
  by_count,  ///< For the item of a loop that has no greatest count.
};

struct Instruction {
  Action action = Action::fail;
  Keep keep = Keep::nothing;
  Merge merge = Merge::never;
  bool must_advance : 1 = false;  ///< An item of a loop, which may be empty only to reach the least count.
  bool may_be_empty : 1 = false;
  bool may_have_jumped : 1 = false;
  bool has_denials : 1 = false;
  bool is_settling : 1 = false;  ///< A fork whose alternative is of no use once there is an answer.
  Label label = Label::absent;   ///< Of what a call, a probe or a seed adds.
  uint32_t subject = 0;
  /// Where to go by the class of the next symbol: into the callee, or on from a seed. A seed that has no
  /// rival uses the table after that one, and the next has the chain of nodes that this passes over.
  uint32_t table = 0;
  uint32_t member = 0;  ///< Of a family.
  Filter filter = Filter::anything;

  uint32_t alternative() const { return subject_of(Action::fork); }
  uint32_t run() const { return subject_of(Action::skip, Action::run); }
  uint32_t routine() const { return subject_of(Action::call, Action::jump); }
  uint32_t loop() const { return subject_of(Action::loop); }
  Shape shape() const { return Shape::from_word(subject_of(Action::answer, Action::grow)); }
  Filter before() const { return Filter{subject_of(Action::peek)}; }
  uint32_t probe() const { return subject_of(Action::probe); }
  uint32_t denial() const { return subject_of(Action::deny); }
  uint32_t register_count() const { return subject_of(Action::enter); }
  uint32_t first_test() const { return subject_of(Action::test); }
  uint32_t goal() const {
    return subject_of(Action::check, Action::solve, Action::scan, Action::solve_by_plugin, Action::ask,
                      Action::bind_seed);
  }
  uint32_t fence() const { return subject_of(Action::fence); }
  uint32_t conclusion() const { return subject_of(Action::conclude, Action::conclude_and_grow); }

 private:
  template <class... Actions>
  uint32_t subject_of([[maybe_unused]] Actions... actions) const {
    RCG_ASSERT(((action == actions) || ...));
    return subject;
  }
};

/// A routine that can only read nothing, or only one symbol, needs no frame. Its table then holds
/// `is_instant`, the length in the bit below that, and the place of its node in Script::instants, or 0.
struct Instant {
  static constexpr uint32_t is_instant = 1U << 31;
  static constexpr uint32_t length_bit = 30;

  static uint32_t entry(uint32_t length, uint32_t place) { return is_instant | length << length_bit | place; }
  static uint32_t length(uint32_t entry) { return entry >> length_bit & 1; }
  static uint32_t place(uint32_t entry) { return entry & ((1U << length_bit) - 1); }

  Shape shape;
  uint32_t child;  ///< An entry, whose length is of no account, or 0.
};

/// A routine that mostly reads one short run needs no frame for that. Its table then holds `is_sweep`, and
/// the place in Script::sweeps.
struct Sweep {
  static constexpr uint32_t is_sweep = 1U << 30;
  static constexpr uint32_t longest = 64;

  static bool is_entry(uint32_t entry) { return entry / is_sweep == 1; }

  Filter symbols;
  Filter
      open;  ///< If one of these is next, and it has read fewer than `max`, the routine must run after all.
  uint32_t min;
  uint32_t max;
  uint32_t items = none<uint32_t>;  ///< The table that has the Instant of each symbol, if any is a node.
  uint32_t nodes = 0;               ///< The place of the Instant that stands over those.
  uint32_t entry = failed;          ///< Of the routine.

  bool operator==(const Sweep&) const = default;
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
struct Probe {
  enum class Kind : uint8_t { longest, present, absent };

  Kind kind;
  Filter start;            ///< Before any other symbol, it finds only the empty range or nothing.
  bool has_empty = false;  ///< Which of those.
  uint32_t automaton = none<uint32_t>;
  uint32_t routine = none<uint32_t>;  ///< If there is no automaton.
  uint32_t traced = none<uint32_t>;   ///< Looks for a fault within a token.
  Shape shape;
  Filter sure =
      Filter::anything;  ///< For a skip with no automaton: the symbols that it can pass without its routine.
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
  Operand end;                       ///< Of a test.
  uint32_t anchor = none<uint32_t>;  ///< For the scan with which a search starts.
  bool is_tail = false;              ///< A call whose answers are those of its clause.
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
};

/// Finds the facts of one unit, or of one left-recursive family, that have some boundaries.
struct Routine {
  Aim aim = Aim::recognise;
  uint32_t inputs = 0;
  uint32_t outputs = 0;
  uint32_t table = none<uint32_t>;  ///< Only if it is given just the start of its one range.
  uint32_t entry = failed;          ///< Otherwise.
  uint32_t family = 0;              ///< The routine whose frame finds its answers: mostly itself.
  uint32_t member = 0;
  bool is_family = false;
};

/// What a trace says when an instruction fails.
struct Origin {
  Site site;
  Operands ranges;
};

struct Script {
  static constexpr uint32_t halt = 1;
  static constexpr uint32_t give_up = 2;

  Script(const Compiled& compiled, Budget& budget) : context(compiled, budget), charge(budget) {}
  std::span<const Operand> operands(Operands list) const {
    return {context.program().operands.data() + list.list, list.count};
  }

  PlanContext context;
  Charge charge;
  std::vector<Instruction> code{{}, {.action = Action::halt}, {.action = Action::give_up}};
  std::vector<Origin> origins{3};  ///< In step with `code`.
  std::vector<Routine> routines;
  /// Each has an entry for each class, and then one that does not look ahead.
  std::vector<uint32_t> tables;
  std::vector<uint8_t> filters;  ///< Those of the program, with a byte for each bit.
  std::vector<Instant> instants{{Shape::splice(), 0}};
  uint32_t tallest_instant = 0;  ///< The most nodes that one has.
  std::vector<Sweep> sweeps;
  std::vector<Loop> loops;
  std::vector<Probe> probes;
  std::vector<Denial> denials;
  std::vector<Op> tests;
  std::vector<Goal> goals;
  std::vector<Anchor> anchors;
  std::vector<Fence> fences;
  std::vector<Conclusion> conclusions;

  PredicateId predicate{};
  uint32_t root = 0;
  /// The root lists the ends of its last range, among which the one that was asked about must be found.
  bool lists_ends = false;
  /// Some routine with the root's aim tries positions that nothing has found.
  bool guesses = false;
  bool lacks_an_anchor = false;  ///< Some clause of a search has none that is worth a scan.
  bool has_weights = false;
  /// For each row whose calls are in another order than its items: the call of each item that has one.
  std::map<ClauseId, std::vector<uint32_t>> permuted_rows;
};

}  // namespace rcg::core
