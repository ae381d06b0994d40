// Simple literal movement grammars (Boullier 1998, §11), written as .rcg clauses. In an LMG a variable
// stands for a string. When each one occurs exactly once in the head, and calls take only variables,
// a fact depends only on the text of its ranges, and so the two readings agree. Anything else is refused.
#include "reading/notations/formalisms.hpp"

namespace rcg::core {
namespace {

std::string_view fault_of(const Clause& clause) {
  std::vector<bool> in_head(clause.variable_count);
  for (const Argument& argument : clause.arguments) {
    for (const Term& term : argument) {
      if (!term.is_variable()) continue;
      if (in_head[term.id]) return "no variable twice in a head; call a predicate that compares two";
      in_head[term.id] = true;
    }
  }
  for (const Call& call : clause.calls) {
    if (call.negated) return "no negation";
    for (const Argument& argument : call.arguments) {
      if (argument.size() != 1 || !argument[0].is_variable())
        return "one variable as each argument of a call";
      if (!in_head[argument[0].id]) return "each variable of the body in the head too";
    }
  }
  return {};
}

}  // namespace

void check_lmg(GrammarBuilder& builder, Module& module) {
  for (const Clause& clause : builder.grammar().clauses) {
    builder.budget().tick(1 + clause.variable_count);
    const std::string_view fault = clause.place.source == module.source ? fault_of(clause) : "";
    if (!fault.empty()) builder.error(clause.place, ErrorCode::grammar, concat("a simple LMG has ", fault));
  }
}

}  // namespace rcg::core
