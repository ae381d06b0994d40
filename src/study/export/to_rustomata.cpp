// A simple grammar as a multiple context-free grammar for rustomata, rule for rule.
#include <algorithm>

#include "base/support/unicode.hpp"
#include "compiling/transform/simple.hpp"
#include "study/export/export.hpp"

namespace rcg::core {
namespace {

constexpr std::string_view rustomata_purpose = "rustomata";

std::string token(std::string_view text) {
  if (!text.empty() && std::ranges::all_of(text, is_ascii_word)) return std::string(text);
  std::string quoted = "\"";
  for (const char letter : text) quoted += concat(letter == '"' || letter == '\\' ? "\\" : "", letter);
  return quoted + '"';
}

}  // namespace

Result<std::string> to_rustomata(Draft& draft) {
  const Result<void> fits = require_simple(draft, rustomata_purpose).and_then([&] {
    return require_words(draft, rustomata_purpose, [](std::string_view) { return true; });
  });
  if (!fits) return tl::unexpected(fits.error());
  Budget& budget = draft.budget();
  const Grammar grammar = std::move(draft).finish();
  const auto name = [&](PredicateId id) { return token(grammar.predicates[id].name); };
  std::string text = concat("initial: [", name(grammar.start), "]\n\n");
  for (const Clause& clause : grammar.clauses) {
    const lcfrs::Rule rule = lcfrs::rule_of(clause);
    budget.tick(32 + 16 * rule.parts().size());
    text += name(rule.head) + " → [";
    for (const lcfrs::Component& parts : rule.components) {
      text += &parts == rule.components.data() ? "[" : ", [";
      for (const lcfrs::Part& part : parts) {
        text += &part == parts.data() ? "" : ", ";
        text += part.is_terminal() ? "T " + token(word_of(grammar, part.terminal))
                                   : concat("Var ", part.call, ' ', part.component);
      }
      text += ']';
    }
    text += "] (";
    for (const PredicateId& callee : rule.callees)
      text += concat(&callee == rule.callees.data() ? "" : ", ", name(callee));
    text += concat(") # ", decimal(rule.weight), '\n');
  }
  return text;
}

}  // namespace rcg::core
