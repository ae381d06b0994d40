// A simple grammar with no empty component, for disco-dop. That has words only in its lexicon, at most
// two children in a rule, and components that are in order and never touch. Each step towards that
// adds only rules of weight 1, or copies all the rules of a predicate, so probabilities are kept.
#include <algorithm>

#include "base/common/remedies.hpp"
#include "compiling/transform/simple.hpp"
#include "study/export/export.hpp"

namespace rcg::core {
namespace {

constexpr std::string_view discodop_purpose = "disco-dop";
constexpr double discodop_tolerance = 1e-6;

bool has_no_blank(std::string_view word) { return word.find_first_of(" \t") == std::string_view::npos; }

Result<void> require_text_everywhere(const Draft& draft) {
  for (const lcfrs::Rule& rule : draft.rules()) {
    if (!rule.components.empty() && std::ranges::none_of(rule.components, &lcfrs::Component::empty)) continue;
    return unfit(draft.grammar(), rule.place, discodop_purpose, "a token in every argument",
                 concat("this clause can have none; ", common::remedy::form.for_host, "epsilon-free"));
  }
  return {};
}

void binarise(Draft& draft) {
  call_terminals(draft, [](const lcfrs::Rule& rule, const lcfrs::Component& parts, size_t) {
    return rule.components.size() > 1 || parts.size() > 1;
  });
  const uint32_t first_helper = draft.predicate_count();
  for (lcfrs::Rule& rule : draft.take_rules()) split_rule(draft, std::move(rule), Split::to_two_calls);
  // disco-dop leaves a node with such a name out of its trees.
  for (uint32_t id = first_helper; id < draft.predicate_count(); ++id)
    draft.grammar().predicates[PredicateId{id}].name += concat("|<", id - first_helper + 1, '>');
  order_components(draft, true);
}

bool is_start_called(const Grammar& grammar) {
  return std::ranges::any_of(grammar.clauses, [&](const Clause& clause) {
    return std::ranges::count(clause.calls, grammar.start, &Call::predicate) > 0;
  });
}

/// disco-dop lets no rule call its start, so one that is called gets a new one above it.
void add_root(Grammar& grammar) {
  Clause clause{.predicate = PredicateId{size32(grammar.predicates)}, .arguments = {{Term::variable(0)}}};
  clause.variable_count = 1;
  clause.calls.push_back({.predicate = grammar.start});
  clause.calls[0].arguments = clause.arguments;
  grammar.start = clause.predicate;
  grammar.predicates.push_back({.name = "ROOT", .arity = 1});
  grammar.clauses.insert(grammar.clauses.begin(), std::move(clause));
}

/// The start is `ROOT`, and a label ends with its fan-out if that is not 1.
std::string label(const Grammar& grammar, PredicateId id, const std::string& suffix) {
  if (id == grammar.start) return "ROOT";
  const Predicate& predicate = grammar.predicates[id];
  const std::string fan_out = predicate.arity > 1 ? concat('_', predicate.arity) : "";
  std::string name = predicate.name == "ROOT" ? "ROOT-1" : predicate.name;
  if (name.ends_with(fan_out)) name.resize(name.size() - fan_out.size());
  std::ranges::replace_if(
      name, [](char letter) { return letter == ' ' || letter == '\t'; }, '_');
  return concat(name, suffix, fan_out);
}

}  // namespace

Result<std::pair<std::string, std::string>> to_discodop(Draft& draft) {
  const Result<void> fits =
      require_simple(draft, discodop_purpose)
          .and_then([&] { return require_text_everywhere(draft); })
          .and_then([&] { return require_words(draft, discodop_purpose, has_no_blank); })
          .and_then([&] { return require_probabilities(draft, discodop_purpose, discodop_tolerance); });
  if (!fits) return tl::unexpected(fits.error());
  binarise(draft);
  Budget& budget = draft.budget();
  Grammar grammar = std::move(draft).finish();
  if (is_start_called(grammar)) add_root(grammar);
  const auto names = distinct_names(
      grammar, [&](PredicateId id, const std::string& suffix) { return label(grammar, id, suffix); });
  std::string rules;
  std::map<std::string, std::string> words;
  for (const Clause& clause : grammar.clauses) {
    lcfrs::Rule rule = lcfrs::rule_of(clause);
    budget.tick(32 + 16 * rule.parts().size());
    if (rule.callees.empty()) {
      words[word_of(grammar, rule.components[0][0].terminal)] +=
          concat('\t', names[rule.head], ' ', decimal(rule.weight));
      continue;
    }
    lcfrs::renumber_calls(rule);
    rules += names[rule.head];
    for (const PredicateId callee : rule.callees) rules += '\t' + names[callee];
    for (const lcfrs::Component& parts : rule.components) {
      rules += &parts == rule.components.data() ? '\t' : ',';
      for (const lcfrs::Part& part : parts) rules += concat(part.call);
    }
    rules += concat('\t', decimal(rule.weight), '\n');
  }
  std::string lexicon;
  for (const auto& [word, tags] : words) lexicon += concat(word, tags, '\n');
  return std::pair(std::move(rules), std::move(lexicon));
}

}  // namespace rcg::core
