// Plans every routine that a root can reach. Unlike the machine's planner it is not lazy, since left
// recursion and look-ahead are settled for the whole script.
#pragma once

#include "compiling/for_descent/one_way.hpp"
#include "compiling/for_descent/script.hpp"

namespace rcg::core {

/// With `whole_input`, the root is asked only about ranges that end where the input does.
std::unique_ptr<Script> write_script(const Compiled& compiled, PredicateId root, Aim aim, bool whole_input,
                                     Budget& budget);

/// The instructions of one alternative.
struct Way {
  uint32_t entry = failed;
  uint32_t last = failed;
  Filter start = Filter::anything;
  /// The call with which it starts, if any; what can come after that; and whether that can be all.
  uint32_t lead = failed;
  Filter after_lead = Filter::anything;
  bool may_end_with_lead = true;
  uint32_t tail = failed;  ///< A last call whose ends, with no test, are those of the alternative.
};

/// A routine before it is linked.
struct Sketch {
  UnitId unit;
  Mode mode;
  Aim aim;
  Next next;
  uint32_t owner = none<uint32_t>;  ///< The routine of whose family it is a private member, if any.
  std::vector<Way> ways;
  bool is_base = false;  ///< It leaves out the ways that begin with their own unit.
  bool is_search = false;
  bool is_written = false;
  bool guesses = false;  ///< It tries positions that nothing has found.
};

class ScriptWriter {
 public:
  ScriptWriter(Script& script, PredicateId root, Aim aim, bool whole_input);
  /// False for a trace that reads on from the start, and would have to guess. It would blame its furthest
  /// guess, so it is better written with both ends known.
  bool write_all(bool may_list_ends);

  // What follows is for the parts that write one clause.

  Script& script() { return script_; }
  Rules& rules() { return rules_; }
  Outlook& outlook() { return outlook_; }
  const OpenEnds& open_ends() const { return open_ends_; }

  /// `next` comes after its first range, at this call.
  uint32_t routine(UnitId unit, Mode mode, Aim aim, Next next, uint32_t owner = none<uint32_t>,
                   bool is_base = false);
  /// Whether the way to test a range is to list the ends from its start.
  bool tests_by_ends(UnitId unit, Aim aim) const;
  /// Writes the routine at once, unless too many are being written.
  bool needs_no_guess(uint32_t routine);
  /// In which a call of the unit is made by a routine with `aim`.
  Aim aim_of(UnitId callee, Aim aim) const;
  Keep keep(UnitId callee, Aim aim, Label label = Label::absent) const;
  Operands operands(std::span<const Operand> list) {
    return {script_.context.program().operands.intern(list), size32(list)};
  }
  uint32_t emit(Instruction instruction, const Origin& origin = {});

 private:
  bool is_a_row_at_heart(const Alternative& alternative) const;
  bool hands_over(const Unit& unit, Mode mode) const;
  /// The row into which a group is being written.
  struct Row {
    Aim aim;
    ClauseId clause;
    uint32_t start;  ///< The first instruction of the outermost group.
  };

  void find_lexical_units();
  bool has_open_end(const Unit& unit, uint32_t depth) const;
  bool recurs_before_a_cut(const Unit& unit) const;
  bool traces_from_start(PredicateId predicate) const;
  void write(uint32_t routine);

  // row_writer.cpp
  Way write_row(uint32_t id, const Alternative& alternative);
  void write_terminal(const Item& item, Filter stop, Merge merge, ClauseId clause);
  uint32_t write_call(const Item& item, Next next, Merge merge, Aim aim, ClauseId clause, uint32_t owner,
                      bool is_base = false);
  bool is_level(UnitId id) const;
  bool is_wrapper(UnitId id) const;
  void write_lexeme(const Unit& unit, Keep keep, Aim aim, ClauseId clause, Label label);
  Way write_loop(const Sketch& sketch);
  void set_branch(uint32_t pc, std::span<const Way> ways, uint32_t otherwise);
  void write_part(Item item, Next next, Label outer, const Row& row);
  bool write_in_place(const Item& item, Next next, const Row& row);
  void write_loop_in_place(const Unit::Loop& loop, Next next, Label label, const Row& row);
  void write_group_in_place(const Unit& unit, Next next, Label label, const Row& row);

  Script& script_;
  PlanContext& context_;
  PredicateId root_;
  Aim aim_;
  Filter after_root_;
  Rules rules_;
  OpenEnds open_ends_;
  Outlook outlook_;
  OneWay one_way_;
  std::vector<UnitId> in_place_;  ///< The groups that are being written into a row.
  std::deque<Sketch> sketches_;   ///< In step with the routines.
  IdVector<UnitId, std::vector<uint32_t>> routines_;
  /// A small unit that is context-free and does not recur gets a routine for each thing that can follow it.
  IdVector<UnitId, bool> is_lexical_;
  IdVector<UnitId, bool> is_level_;
  mutable boost::unordered_flat_map<std::pair<const Unit*, uint32_t>, bool> open_ended_;  ///< By depth.
  uint32_t adopted_ = 0;  ///< How many routines are private members of a family.
  uint32_t depth_ = 0;
};

}  // namespace rcg::core
