#include "study/report/script_text.hpp"

#include <set>

#include "reading/syntax/notation.hpp"

namespace rcg::core {
namespace {

class ScriptPrinter {
 public:
  ScriptPrinter(const Script& script, Listing& listing)
      : script_(script),
        grammar_(script.context.grammar()),
        ops_{grammar_, script.context.program()},
        listing_(listing) {}

  std::vector<std::pair<PredicateId, Mode>> print() && {
    for (uint32_t id = 0; id < script_.routines.size(); ++id) add_routine(id);
    return std::move(handed_over_);
  }

 private:
  std::string name(uint32_t routine) const {
    return concat(ops_.name(script_.routines[routine].predicate), " #", routine);
  }

  std::string symbols(uint32_t pc) const {
    const Site& site = script_.origins[pc].site;
    const Term& term = script_.context.program().runs[site.run].term;
    if (site.kind == Site::Kind::run) return write_unit(grammar_, term) + write_repeat(term.min, term.max);
    return term.kind == Term::Kind::string
               ? write_symbols(grammar_, {&grammar_.strings[term.id][site.offset], 1})
               : write_unit(grammar_, term);
  }

  std::string lexeme(uint32_t pc) const {
    const Lexeme& own = script_.lexemes[script_.code[pc].lexeme()];
    const char* verb = own.has_empty                       ? "skip "
                       : own.kind == Lexeme::Kind::longest ? "read the token "
                       : own.kind == Lexeme::Kind::present ? "look for "
                                                           : "look for no ";
    return concat(verb, ops_.name(script_.origins[pc].site.predicate), ", by ",
                  own.lexer != none<uint32_t> ? "its lexer" : name(own.routine));
  }

  /// A member of a family is called by way of the family's frame.
  uint32_t callee(const Instruction& call) const {
    for (uint32_t id = 0; script_.routines[call.routine()].is_family; ++id) {
      if (script_.routines[id].family == call.routine() && script_.routines[id].member == call.member)
        return id;
    }
    return call.routine();
  }

  std::string asked(const Goal& goal) const {
    const Routine& routine = script_.routines[goal.routine];
    return concat(ops_.call(goal.op, routine.predicate, routine.mode), " #", goal.routine,
                  goal.op.expects ? ", by listing its ends" : "");
  }

  std::string branch(const Instruction& instruction) const {
    const uint32_t* table = &script_.tables[instruction.table];
    std::string text;
    for (const uint32_t target : std::set(table, table + script_.context.facts().classes.size()))
      text += concat(text.empty() ? "go to " : " or ", target == failed ? "failure" : std::to_string(target));
    return text;
  }

  std::string describe(uint32_t pc) const {
    const Instruction& instruction = script_.code[pc];
    const auto goal = [&]() -> const Goal& { return script_.goals[instruction.goal()]; };
    switch (instruction.action) {
      case Action::symbol: return "read " + symbols(pc);
      case Action::span: return "read the longest " + symbols(pc);
      case Action::run: return "read each " + symbols(pc);
      case Action::call: return "call " + name(callee(instruction));
      case Action::jump: return "jump to " + name(instruction.routine());
      case Action::loop:
        return "repeat " +
               write_repeat(script_.loops[instruction.loop()].min, script_.loops[instruction.loop()].max);
      case Action::peek: return "test the symbols beside this place";
      case Action::lexeme: return lexeme(pc);
      case Action::branch: return branch(instruction);
      case Action::deny:
        return "test that this is no " + ops_.name(script_.denials[instruction.denial()].predicate);
      case Action::take_seed: return "go on from " + name(instruction.subject);
      case Action::bind_seed: return "go on from " + asked(goal());
      case Action::enter: return "enter";
      case Action::fence: return "find the first closer";
      case Action::ask: return (goal().op.negated ? "not " : "call ") + asked(goal());
      case Action::ask_last: return "jump to " + asked(goal());
      case Action::answer:
      case Action::conclude: return "answer";
      case Action::grow:
      case Action::conclude_and_grow: return "answer, and grow";
      case Action::test: {
        std::string text;
        for (const Op& test :
             std::span(script_.tests).subspan(instruction.first_test(), instruction.test_count))
          text += (text.empty() ? "" : "; ") + ops_.describe(test);
        return text;
      }
      default: return ops_.describe(goal().op);
    }
  }

  std::string heading(uint32_t id) const {
    const Routine& routine = script_.routines[id];
    std::string text = concat(ops_.head(routine.predicate, routine.mode, routine.inputs + routine.outputs),
                              " #", id, routine.is_whole ? "" : ", a part");
    if (routine.family != id) text += concat(", in the frame of #", routine.family);
    if (builds(script_.aim) && !builds(routine.aim)) text += ", with no nodes";
    if (routine.table == none<uint32_t>) return text + ':';
    std::string point = routine.lookahead.constant != 0 ? concat(routine.lookahead.constant) : "";
    for (const Operand term : script_.operands(routine.lookahead.terms))
      point += addend(term.offset, register_name(first_register + term.reg));
    return concat(text, ", by the symbol at ",
                  point.starts_with(" + ") ? point.substr(3)
                  : point.empty()          ? "0"
                                           : point,
                  ':');
  }

  void add_routine(uint32_t id) {
    const Routine& routine = script_.routines[id];
    listing_.add_paragraph(heading(id));
    for (const auto& [first, last] : routine.ways) {
      if (first == Script::consult) {
        listing_.add_line(1, "ask the machine");
        handed_over_.emplace_back(routine.predicate, routine.mode);
      } else if (first == Script::give_up) {
        listing_.add_line(1, "leave the whole input to the machine");
      } else {
        if (routine.ways.size() > 1) listing_.add_line(1, first == routine.ways[0].first ? "either:" : "or:");
        for (uint32_t pc = first; pc <= last; ++pc) listing_.add_line(2, concat(pc, "  ", describe(pc)));
      }
    }
  }

  const Script& script_;
  const Grammar& grammar_;
  OpText ops_;
  Listing& listing_;
  std::vector<std::pair<PredicateId, Mode>> handed_over_;
};

}  // namespace

std::vector<std::pair<PredicateId, Mode>> list_script(const Script& script, Listing& listing) {
  return ScriptPrinter(script, listing).print();
}

}  // namespace rcg::core
