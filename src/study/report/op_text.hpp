// The operations that both evaluators have, for a person. Positions are 0, n for the end of the input, and
// p1, p2… for registers.
#pragma once

#include "compiling/program/program.hpp"

namespace rcg::core {

std::string register_name(uint32_t reg);
std::string position_text(Operand at);
/// As " + 2p1".
std::string addend(int32_t coefficient, const std::string& name);

struct OpText {
  const Grammar& grammar;
  const Program& program;

  std::string name(PredicateId predicate) const;
  /// As "P(p1..?)", for so many boundaries.
  std::string head(PredicateId predicate, Mode mode, uint32_t boundaries) const;
  std::string call(const Op& op, PredicateId predicate, Mode mode) const;
  /// For any but a call or a fork.
  std::string describe(const Op& op) const;
};

/// Indented lines, which are charged to a budget.
class Listing {
 public:
  explicit Listing(Budget& budget) : budget_(budget), charge_(budget) {}

  void add_line(uint32_t depth, const std::string& line);
  void add_paragraph(const std::string& line) {
    if (!text.empty()) text += '\n';
    add_line(0, line);
  }

  std::string text;

 private:
  Budget& budget_;
  Charge charge_;
};

}  // namespace rcg::core
