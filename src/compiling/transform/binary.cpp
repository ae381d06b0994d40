// 2NF: no context-free rule has more than two symbols (Lange and Leiß, Lemma 1). Each longer suffix
// becomes a nonterminal, named after its first symbols. Empty and unit rules stay, so it is linear,
// and counts and weights are kept.
#include "compiling/transform/forms.hpp"
#include "compiling/transform/simple.hpp"
#include "reading/syntax/notation.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

constexpr size_t symbols_in_a_name = 3;
constexpr size_t max_symbol_name = 40;

std::string name_of_suffix(const Draft& draft, const lcfrs::Rule& rule, std::span<const lcfrs::Part> parts) {
  std::string name;
  for (const lcfrs::Part& part : parts.first(std::min(parts.size(), symbols_in_a_name))) {
    const std::string symbol =
        part.is_terminal() ? write_unit(draft.grammar(), part.terminal) : draft.name(rule.callees[part.call]);
    name += concat(name.empty() ? '<' : ' ', prefix_of(symbol, max_symbol_name));
  }
  return name + (parts.size() > symbols_in_a_name ? " ...>" : ">");
}

}  // namespace

Result<void> make_binary(Draft& draft, std::string_view purpose) {
  if (Result<void> fits = require_context_free(draft, purpose); !fits) return fits;
  using Key = std::tuple<PredicateId, Term::Kind, uint32_t>;
  std::map<std::pair<Key, Key>, PredicateId> suffixes;
  for (lcfrs::Rule& rule : draft.take_rules()) {
    const lcfrs::Component whole = rule.components[0];
    lcfrs::Component& parts = rule.components[0];
    while (parts.size() > 2) {
      draft.budget().tick(32);
      lcfrs::Rule suffix{.components = {{parts.end() - 2, parts.end()}}, .place = rule.place};
      std::vector<Key> keys;
      for (lcfrs::Part& part : suffix.components[0]) {
        const PredicateId callee = part.is_terminal() ? none<PredicateId> : rule.callees[part.call];
        keys.emplace_back(callee, part.terminal.kind, part.terminal.id);
        if (!part.is_terminal()) part.call = suffix.add_call(callee);
      }
      parts.resize(parts.size() - 2);
      const auto [entry, is_new] = suffixes.try_emplace({keys[0], keys[1]});
      if (is_new) {
        suffix.head = entry->second = draft.add_predicate(
            name_of_suffix(draft, rule, std::span(whole).subspan(parts.size())), 1, rule.place);
        draft.add(std::move(suffix));
      }
      parts.push_back(lcfrs::Part::of(rule.add_call(entry->second)));
    }
    lcfrs::renumber_calls(rule);
    draft.add(std::move(rule));
  }
  return {};
}

}  // namespace rcg::core
