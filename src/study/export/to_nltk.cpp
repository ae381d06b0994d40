// A context-free grammar for nltk.CFG.fromstring, or with weights for nltk.PCFG.fromstring.
#include <algorithm>

#include "base/support/unicode.hpp"
#include "compiling/transform/simple.hpp"
#include "study/export/export.hpp"

namespace rcg::core {
namespace {

constexpr std::string_view nltk_purpose = "NLTK";
/// How far from 1 NLTK lets a nonterminal's probabilities add up.
constexpr double nltk_tolerance = 0.01;

/// NLTK has no escapes.
bool can_quote(std::string_view word) { return word.find('"') == word.npos || word.find('\'') == word.npos; }

std::string nonterminal(std::string_view name) {
  std::string spelt;
  for (size_t at = 0; at < name.size();) {
    const CodePoint next = code_point_at(name, at);
    const bool is_allowed =
        is_word_character(next.value) || next.value == '/' ||
        (at > 0 && std::u32string_view(U"^<>-").find(next.value) != std::u32string_view::npos);
    spelt += is_allowed ? name.substr(at, next.size) : "_";
    at += std::max(next.size, 1U);
  }
  return spelt.empty() ? "_" : spelt;
}

}  // namespace

Result<std::string> to_nltk(Draft& draft) {
  const Result<void> fits =
      require_context_free(draft, nltk_purpose)
          .and_then([&] { return require_words(draft, nltk_purpose, can_quote); })
          .and_then([&] { return require_probabilities(draft, nltk_purpose, nltk_tolerance); });
  if (!fits) return tl::unexpected(fits.error());
  Budget& budget = draft.budget();
  const Grammar grammar = std::move(draft).finish();
  const auto names = distinct_names(grammar, [&](PredicateId id, const std::string& suffix) {
    return nonterminal(grammar.predicates[id].name) + suffix;
  });
  const bool is_weighted =
      std::ranges::any_of(grammar.clauses, [](const Clause& clause) { return clause.weight != 1; });
  std::string text = concat("%start ", names[grammar.start], '\n');
  for (const Clause& clause : grammar.clauses) {
    const lcfrs::Rule rule = lcfrs::rule_of(clause);
    budget.tick(32 + 16 * rule.parts().size());
    text += names[rule.head] + " ->";
    for (const lcfrs::Part& part : rule.components[0]) {
      const std::string symbol =
          part.is_terminal() ? word_of(grammar, part.terminal) : names[rule.callees[part.call]];
      const char* mark = !part.is_terminal() ? "" : symbol.find('"') == std::string::npos ? "\"" : "'";
      text += concat(' ', mark, symbol, mark);
    }
    text += is_weighted ? concat(" [", decimal(rule.weight), "]\n") : "\n";
  }
  return text;
}

}  // namespace rcg::core
