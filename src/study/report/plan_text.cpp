// Writes a plan for a person. Positions are 0, n for the end of the input, and p1, p2… for registers.
#include "study/report/plan_text.hpp"

#include "compiling/for_machine/planner.hpp"
#include "reading/syntax/notation.hpp"

namespace rcg::core {
namespace {

std::string register_name(uint32_t reg) {
  return reg == zero_register ? "0" : reg == end_register ? "n" : concat('p', reg - first_register + 1);
}

std::string position(Operand at) {
  if (at.offset == 0) return register_name(at.reg);
  if (at.reg == zero_register) return concat(at.offset);
  return concat(register_name(at.reg), at.offset > 0 ? "+" : "", at.offset);
}

std::string addend(int32_t coefficient, const std::string& name) {
  return concat(coefficient < 0 ? " - " : " + ",
                std::abs(coefficient) == 1 ? "" : concat(std::abs(coefficient)), name);
}

std::string variant(const Procedure& procedure) {
  if (procedure.reach != unbounded) return concat(", up to length ", procedure.reach);
  return procedure.is_base ? ", without left recursion" : "";
}

class PlanPrinter {
 public:
  PlanPrinter(const Compiled& compiled, Budget& budget)
      : grammar_(*compiled.grammar),
        planner_(compiled, compiled.for_matching(grammar_.start), Purpose::whole_input, budget),
        program_(planner_.program()),
        charge_(budget) {}

  std::string print() && {
    planner_.plan_all();
    for (const Procedure& procedure : program_.procedures) add_procedure(procedure);
    return std::move(text_);
  }

 private:
  std::string name(PredicateId predicate) const { return write_name(grammar_.predicates[predicate].name); }

  std::string positions(const Op& op) const {
    std::string text;
    for (const Operand at : program_.list(op)) text += concat(' ', position(at));
    return text;
  }

  /// The known boundaries come from `inputs`, and the others from `unknown`.
  template <class Input, class Unknown>
  std::string atom(PredicateId predicate, Mode mode, Input input, Unknown unknown) const {
    std::string text = name(predicate) + '(';
    for (uint32_t k = 0, known = 0; k < 2 * grammar_.predicates[predicate].arity; ++k) {
      text += k % 2 == 1 ? ".." : k > 0 ? ", " : "";
      text += (mode >> k & 1) != 0 ? input(known++) : unknown(k - known);
    }
    return text + ')';
  }

  std::string call(const Op& op, PredicateId predicate, Mode mode) const {
    return atom(
        predicate, mode, [&](uint32_t k) { return position(program_.list(op)[k]); },
        [&](uint32_t k) { return op.expects ? position(op.b) : '?' + register_name(op.target + k); });
  }

  std::string sum(const Op& op) const {
    std::string text = concat(program_.constants.data()[op.constant()]);
    for (const Operand term : program_.list(op)) {
      if (term.reg != zero_register) text += addend(term.offset, register_name(term.reg));
    }
    return text;
  }

  std::string describe(const Op& op) const {
    const std::string a = position(op.a);
    const std::string b = position(op.b);
    const std::string found = '?' + register_name(op.target);
    const char* test = op.negated ? "not " : "test ";
    switch (op.code) {
      case Code::filter:
      case Code::filter_unless_empty:
      case Code::admits: return "test the symbol at " + a;
      case Code::same_symbol: return concat("test that the symbols at ", a, " and ", b, " are the same");
      case Code::at_most: return concat("test ", a, " <= ", b);
      case Code::equal: return concat("test ", a, " = ", b);
      case Code::sum_is_zero: return concat("test ", sum(op), " = 0");
      case Code::sum_at_most_zero: return concat("test ", sum(op), " <= 0");
      case Code::empty_pattern: return "test which ranges are empty";
      case Code::present: return "test that the input has a word";
      case Code::paired: return concat("test ", op.pair_count(), " pairs of symbols from ", a, " and ", b);
      case Code::solve: return concat("solve ", sum(op), addend(op.coefficient(), found), " = 0");
      case Code::run_test: return concat("test the run ", a, "..", b);
      case Code::automaton_test:
        return concat(test, name(program_.automata[op.automaton()].predicate), '(', a, "..", b,
                      ") by its automaton");
      case Code::automaton_scan:
        return concat("scan ", name(program_.automata[op.automaton()].predicate), '(', a, "..", found,
                      ") by its automaton");
      case Code::plugin_test: return concat(test, call(op, op.predicate(), ~Mode{0}), " by its plugin");
      case Code::plugin_solve:
        return concat("solve ", call(op, op.predicate(), 0), " by its plugin, given", positions(op));
      case Code::enumerate: return concat("try each ", found, " from ", a, " to ", b);
      case Code::run_forward: return concat("scan the run ", a, "..", found);
      case Code::run_backward: return concat("scan the run ", found, "..", a);
      case Code::skip_forward: return concat("skip the longest run ", a, "..", found);
      case Code::skip_backward: return concat("skip the longest run ", found, "..", a);
      case Code::call: {
        const Procedure& callee = program_.procedures[op.procedure()];
        return concat(op.negated ? "not "
                      : op.tail  ? "jump to "
                                 : "call ",
                      call(op, callee.predicate, callee.mode), variant(callee),
                      op.expects ? ", by listing its ends" : "",
                      op.tries_pushdown ? ", by a pushdown automaton if it can" : "");
      }
      case Code::merge: return "merge on" + (op.count == 0 ? " nothing" : positions(op));
      case Code::answer: return "answer" + positions(op);
      default: return "fail";
    }
  }

  void add_line(uint32_t depth, const std::string& line) {
    constexpr uint32_t deepest = 20;
    const size_t before = text_.size();
    text_.append(size_t{2} * std::min(depth, deepest), ' ').append(line).push_back('\n');
    charge_.add(2 * (text_.size() - before));
    planner_.context().budget().tick(64);
  }

  void add_procedure(const Procedure& procedure) {
    if (!text_.empty()) text_ += '\n';
    add_line(0, concat(procedure.is_entrance ? "to match " : "",
                       atom(
                           procedure.predicate, procedure.mode,
                           [](uint32_t k) { return register_name(first_register + k); },
                           [](uint32_t) { return std::string("?"); }),
                       variant(procedure),
                       procedure.only_counts                   ? ", by arithmetic if it can:"
                       : procedure.peel_loop != none<uint32_t> ? ", as a loop while it only peels symbols:"
                                                               : ":"));
    struct Item {
      uint32_t op;
      uint32_t depth;
      std::string heading;
    };
    for (std::vector<Item> pending{{procedure.entry, 1, ""}}; !pending.empty();) {
      const Item item = std::move(pending.back());
      pending.pop_back();
      if (!item.heading.empty()) add_line(item.depth - 1, item.heading);
      const Op& op = program_.ops[item.op];
      if (op.code != Code::fork) {
        add_line(item.depth, describe(op));
        if (op.next != failed) pending.push_back({op.next, item.depth, ""});
        continue;
      }
      for (uint32_t k = 0; k < op.count; ++k) {
        const Branch branch = program_.branches[op.list + k];
        pending.push_back(
            {branch.op, item.depth + 1,
             concat(k + 1 == op.count ? "either" : "or",
                    branch.guard == Filter::anything ? "" : ", by the symbol at " + position(op.a), ':')});
      }
    }
  }

  const Grammar& grammar_;
  Planner planner_;
  const Program& program_;
  Charge charge_;
  std::string text_;
};

}  // namespace

std::string plan_text(const Compiled& compiled, Budget& budget) {
  return PlanPrinter(compiled, budget).print();
}

}  // namespace rcg::core
