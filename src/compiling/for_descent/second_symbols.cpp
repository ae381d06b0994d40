#include "compiling/for_descent/second_symbols.hpp"

#include <set>

namespace rcg::core {
namespace {

/// Follows every way from an instruction, through its callees, until it has read one symbol and meets the
/// next.
class SecondSymbols {
 public:
  SecondSymbols(Script& script, uint32_t first_class)
      : script_(script),
        first_class_(first_class),
        class_count_(script.context.facts().classes.size()),
        found_(1, class_count_) {}

  Filter from(uint32_t entry) && {
    constexpr int most_instructions = 128;
    pending_.push_back({entry, false, none<uint32_t>});
    for (int left = most_instructions; !pending_.empty(); --left) {
      const Stop place = pending_.back();
      pending_.pop_back();
      script_.context.budget().tick(8);
      if (left == 0 || !step(place)) return Filter::anything;
    }
    return script_.context.filters().of(found_[0]);
  }

 private:
  struct Stop {
    uint32_t pc;  ///< Or an entry of a table.
    bool has_read;
    uint32_t caller;  ///< A place in `returns_`.
  };

  void go(Stop from, uint32_t pc) { pending_.push_back({pc, from.has_read, from.caller}); }
  bool add(Filter filter) {
    unite(found_[0], script_.context.filters().bits(filter));
    return true;
  }
  /// The symbols that the table does not refuse.
  bool add_table(uint32_t table) {
    for (uint32_t column = 0; column < class_count_; ++column) {
      if (script_.tables[table + column] != failed) set_bit(found_[0], column);
    }
    return true;
  }

  bool call(Stop place, uint32_t routine) {
    const uint32_t table = routine != none<uint32_t> ? script_.routines[routine].table : none<uint32_t>;
    if (table == none<uint32_t>) return false;
    if (place.has_read) return add_table(table);
    returns_.push_back({place.pc + 1, false, place.caller});
    pending_.push_back({script_.tables[table + first_class_], false, size32(returns_) - 1});
    return true;
  }

  bool answer(Stop place) {
    if (place.caller == none<uint32_t>) return false;
    pending_.push_back({returns_[place.caller].pc, place.has_read, returns_[place.caller].caller});
    return true;
  }

  /// False if it cannot tell.
  bool step(Stop place) {
    if ((place.pc & InlineNode::flag) != 0)
      return answer({0, InlineNode::length(place.pc) > 0, place.caller});
    const Instruction& instruction = script_.code[place.pc];
    switch (instruction.action) {
      case Action::fail: return true;
      case Action::choice: go(place, place.pc + 1); [[fallthrough]];
      case Action::go_to: go(place, instruction.target()); return true;
      case Action::look_further:
        for (const uint32_t pc :
             std::set(&script_.tables[instruction.table], &script_.tables[instruction.table] + class_count_))
          go(place, pc);
        return true;
      case Action::peek:
      case Action::deny:
      case Action::take_seed: go(place, place.pc + 1); return true;
      case Action::branch:
        if (!place.has_read) go(place, script_.tables[instruction.table + first_class_]);
        return !place.has_read;
      case Action::symbol:
        if (place.has_read) return add(instruction.filter);
        if (script_.context.program().admits(instruction.filter, first_class_))
          pending_.push_back({place.pc + 1, true, place.caller});
        return true;
      case Action::loop: {
        const Loop& loop = script_.loops[instruction.loop()];
        if (place.pc > loop.call || loop.min == 0) return false;
        go(place, loop.call);
        return true;
      }
      case Action::call: return call(place, instruction.routine());
      case Action::lexeme: {
        const Lexeme& lexeme = script_.lexemes[instruction.lexeme()];
        const bool reads_nothing = lexeme.kind != Lexeme::Kind::longest ||
                                   (lexeme.has_empty && !place.has_read &&
                                    !script_.context.program().admits(lexeme.start, first_class_));
        if (reads_nothing) go(place, place.pc + 1);
        return reads_nothing || (!lexeme.has_empty && call(place, lexeme.routine));
      }
      case Action::answer: return answer(place);
      default: return false;
    }
  }

  Script& script_;
  const uint32_t first_class_;
  const uint32_t class_count_;
  BitSets found_;
  std::vector<Stop> pending_;
  std::vector<Stop> returns_;
};

}  // namespace

Filter second_symbols(Script& script, uint32_t entry, uint32_t first_class) {
  return SecondSymbols(script, first_class).from(entry);
}

}  // namespace rcg::core
