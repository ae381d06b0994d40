#include "study/report/op_text.hpp"

#include "reading/syntax/notation.hpp"

namespace rcg::core {
namespace {

std::string positions(const Program& program, const Op& op) {
  std::string text;
  for (const Operand at : program.list(op)) text += concat(' ', position_text(at));
  return text;
}

std::string sum(const Program& program, const Op& op) {
  std::string text = concat(program.constants.data()[op.constant()]);
  for (const Operand term : program.list(op)) {
    if (term.reg != zero_register) text += addend(term.offset, register_name(term.reg));
  }
  return text;
}

/// The known boundaries come from `input`, and the others from `unknown`.
template <class Input, class Unknown>
std::string atom(const std::string& name, Mode mode, uint32_t boundaries, Input input, Unknown unknown) {
  std::string text = name + '(';
  for (uint32_t k = 0, known = 0; k < boundaries; ++k) {
    text += k % 2 == 1 ? ".." : k > 0 ? ", " : "";
    text += (mode >> k & 1) != 0 ? input(known++) : unknown(k - known);
  }
  return text + ')';
}

}  // namespace

std::string register_name(uint32_t reg) {
  return reg == zero_register ? "0" : reg == end_register ? "n" : concat('p', reg - first_register + 1);
}

std::string position_text(Operand at) {
  if (at.offset == 0) return register_name(at.reg);
  if (at.reg == zero_register) return concat(at.offset);
  return concat(register_name(at.reg), at.offset > 0 ? "+" : "", at.offset);
}

std::string addend(int32_t coefficient, const std::string& name) {
  return concat(coefficient < 0 ? " - " : " + ",
                std::abs(coefficient) == 1 ? "" : concat(std::abs(coefficient)), name);
}

std::string OpText::name(PredicateId predicate) const {
  return write_name(grammar.predicates[predicate].name);
}

std::string OpText::head(PredicateId predicate, Mode mode, uint32_t boundaries) const {
  return atom(
      name(predicate), mode, boundaries, [](uint32_t k) { return register_name(first_register + k); },
      [](uint32_t) { return std::string("?"); });
}

std::string OpText::call(const Op& op, PredicateId predicate, Mode mode) const {
  const uint32_t boundaries =
      op.is(Code::call) && !op.expects ? op.count + op.outputs : 2 * grammar.predicates[predicate].arity;
  return atom(
      name(predicate), mode, boundaries, [&](uint32_t k) { return position_text(program.list(op)[k]); },
      [&](uint32_t k) { return op.expects ? position_text(op.b) : '?' + register_name(op.target + k); });
}

std::string OpText::describe(const Op& op) const {
  const std::string a = position_text(op.a);
  const std::string b = position_text(op.b);
  const std::string found = '?' + register_name(op.target);
  const char* test = op.negated ? "not " : "test ";
  switch (op.code) {
    case Code::filter:
    case Code::filter_unless_empty:
    case Code::admits: return "test the symbol at " + a;
    case Code::same_symbol: return concat("test that the symbols at ", a, " and ", b, " are the same");
    case Code::at_most: return concat("test ", a, " <= ", b);
    case Code::equal: return concat("test ", a, " = ", b);
    case Code::sum_is_zero: return concat("test ", sum(program, op), " = 0");
    case Code::sum_at_most_zero: return concat("test ", sum(program, op), " <= 0");
    case Code::empty_pattern: return "test which ranges are empty";
    case Code::present: return "test that the input has a word";
    case Code::paired: return concat("test ", op.pair_count(), " pairs of symbols from ", a, " and ", b);
    case Code::solve: return concat("solve ", sum(program, op), addend(op.coefficient(), found), " = 0");
    case Code::run_test: return concat("test the run ", a, "..", b);
    case Code::automaton_test:
      return concat(test, name(program.automata[op.automaton()].predicate), '(', a, "..", b,
                    ") by its automaton");
    case Code::automaton_scan:
      return concat("scan ", name(program.automata[op.automaton()].predicate), '(', a, "..", found,
                    ") by its automaton");
    case Code::plugin_test: return concat(test, call(op, op.predicate(), ~Mode{0}), " by its plugin");
    case Code::plugin_solve:
      return concat("solve ", call(op, op.predicate(), 0), " by its plugin, given", positions(program, op));
    case Code::enumerate: return concat("try each ", found, " from ", a, " to ", b);
    case Code::run_forward: return concat("scan the run ", a, "..", found);
    case Code::run_backward: return concat("scan the run ", found, "..", a);
    case Code::skip_forward: return concat("skip the longest run ", a, "..", found);
    case Code::skip_backward: return concat("skip the longest run ", found, "..", a);
    case Code::merge: return "merge on" + (op.count == 0 ? " nothing" : positions(program, op));
    case Code::answer: return "answer" + positions(program, op);
    default: return "fail";
  }
}

void Listing::add_line(uint32_t depth, const std::string& line) {
  constexpr uint32_t deepest = 20;
  const size_t before = text.size();
  text.append(size_t{2} * std::min(depth, deepest), ' ').append(line).push_back('\n');
  charge_.add(2 * (text.size() - before));
  budget_.tick(64);
}

}  // namespace rcg::core
