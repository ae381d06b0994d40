#include "study/generate/symbols.hpp"

#include <algorithm>

#include "base/common/remedies.hpp"
#include "base/support/limits.hpp"
#include "base/support/unicode.hpp"
#include "compiling/analysis/traits.hpp"
#include "grammar/input/input.hpp"
#include "grammar/model/clause_edits.hpp"
#include "grammar/plugin/registry.hpp"
#include "reading/syntax/literal.hpp"
#include "reading/syntax/module_finder.hpp"

namespace rcg::core {
namespace {

using Intervals = std::vector<SymbolSet::Interval>;

/// A class that is written with `^` names what it leaves out.
void add_named(const SymbolSet& set, Intervals& named) {
  const SymbolSet listed = set.contains(max_symbol) ? set.complement() : set;
  named.insert(named.end(), listed.intervals().begin(), listed.intervals().end());
}

SymbolSet named_symbols(const Grammar& grammar, Budget& budget) {
  const std::vector<bool> reachable = reached_from_start(grammar, budget);
  Intervals named;
  const auto add_terms = [&](const Argument& argument) {
    budget.tick(1 + argument.size());
    for (const Term& term : argument) {
      if (term.kind == Term::Kind::symbol) named.push_back({term.id, term.id});
      if (term.kind == Term::Kind::set || term.kind == Term::Kind::shared)
        add_named(grammar.sets[term.id], named);
      if (term.kind != Term::Kind::string) continue;
      for (const Symbol symbol : grammar.strings[term.id]) named.push_back({symbol, symbol});
    }
  };
  for (const PredicateId id : grammar.predicates.ids()) {
    if (!reachable[number(id)]) continue;
    if (const auto& external = grammar.predicates[id].external) {
      for (const DeclaredArgument& argument : external->arguments) add_named(argument.symbols, named);
    }
    for (const ClauseId clause : grammar.predicates[id].clauses)
      for_each_argument(grammar.clauses[clause], add_terms);
  }
  return SymbolSet(std::move(named));
}

Symbol last_symbol(Alphabet alphabet) { return alphabet == Alphabet::bytes ? 0xFF : max_code_point; }

/// The first from `x` on, or else the last before it.
std::optional<Symbol> unnamed_symbol(const SymbolSet& named, Alphabet alphabet) {
  for (Symbol symbol = 'x'; symbol < 0x7F; ++symbol) {
    if (!named.contains(symbol)) return symbol;
  }
  for (Symbol symbol = 'w'; symbol >= ' '; --symbol) {
    if (!named.contains(symbol)) return symbol;
  }
  for (Symbol step = 0; step <= last_symbol(alphabet); ++step) {
    const Symbol symbol = (0xA1 + step) % (last_symbol(alphabet) + 1);
    if (!named.contains(symbol) && !is_surrogate(symbol)) return symbol;
  }
  return std::nullopt;
}

Result<SymbolSet> parse_class(std::string_view members, Alphabet alphabet, Budget& budget) {
  PluginRegistry no_plugins;
  const ImportOptions no_imports;
  ModuleFinder finder(no_imports, nullptr);
  GrammarBuilder builder(Encoding::utf8, no_plugins, finder, budget);
  builder.set_alphabet(alphabet, {});
  SymbolSet set;
  if (const auto source = builder.add_source("<symbols>", concat('[', members, ']'))) {
    const Token token = next_token(builder.text(*source), 0);
    if (token.kind != Token::Kind::symbol_class || token.span.end != builder.text(*source).size()) {
      builder.error({*source, 0}, ErrorCode::argument,
                    "the symbols are the inside of one class; write `]` as `\\]` and a line break as `\\n`");
    } else if (builder.check_decoded({*source, 0}, token.span.end)) {
      set = read_class(builder, *source, token.span);
    }
  }
  if (builder.failed()) return tl::unexpected(builder.take_diagnostics());
  return set;
}

Result<void> add_characters(const Grammar& grammar, std::optional<std::string_view> wanted,
                            Repertoire& repertoire, Budget& budget) {
  const Result<SymbolSet> set =
      wanted ? parse_class(*wanted, grammar.alphabet, budget) : named_symbols(grammar, budget);
  if (!set) return tl::unexpected(set.error());
  const auto add = [&](Symbol symbol) {
    std::string text;
    grammar.alphabet == Alphabet::bytes ? text.push_back(static_cast<char>(symbol))
                                        : append_code_point(text, symbol);
    repertoire.entries.push_back({symbol, std::move(text)});
  };
  for (const auto [first, last] : set->intervals()) {
    for (Symbol symbol = first; symbol <= std::min(last, last_symbol(grammar.alphabet)); ++symbol) {
      if (repertoire.entries.size() > max_generated_symbols) return {};
      if (!is_surrogate(symbol)) add(symbol);
    }
  }
  if (const auto unnamed = wanted ? std::nullopt : unnamed_symbol(*set, grammar.alphabet)) {
    repertoire.stand_in = size32(repertoire.entries);
    add(*unnamed);
  }
  return {};
}

Result<void> add_tokens(const Grammar& grammar, std::optional<std::string_view> wanted,
                        Repertoire& repertoire, Budget& budget) {
  Input input;
  if (wanted) {
    if (Result<void> read = input.assign_text(grammar, *wanted, budget); !read) return read;
    for (Position at = 0; at < input.size(); ++at)
      repertoire.entries.push_back({input[at], std::string(input.text({at, at + 1}))});
    return {};
  }
  for (Symbol token = 0; token < grammar.vocabulary.size(); ++token) {
    // No text holds a token that is empty, or that has white space in it.
    const std::string_view text = grammar.vocabulary[token];
    if (input.assign_text(grammar, text, budget) && input.size() == 1 && input[0] == token)
      repertoire.entries.push_back({token, std::string(text)});
  }
  std::string unnamed = "x";
  for (uint32_t count = 2; grammar.vocabulary.find(unnamed); ++count) unnamed = concat('x', count);
  repertoire.stand_in = size32(repertoire.entries);
  repertoire.entries.push_back({grammar.vocabulary.size(), std::move(unnamed)});
  return {};
}

}  // namespace

Result<Repertoire> choose_symbols(const Grammar& grammar, std::optional<std::string_view> wanted,
                                  Budget& budget) {
  Repertoire repertoire;
  const auto add = grammar.alphabet == Alphabet::tokens ? add_tokens : add_characters;
  if (Result<void> added = add(grammar, wanted, repertoire, budget); !added)
    return tl::unexpected(added.error());
  std::vector<Repertoire::Entry>& entries = repertoire.entries;
  if (entries.size() > max_generated_symbols) {
    return failure(ErrorCode::limit, concat("the limit on the symbols to generate over is ",
                                            max_generated_symbols, "; ", common::remedy::symbols.for_host));
  }
  const bool has_stand_in = repertoire.stand_in != none<uint32_t>;
  const std::string stand_in = has_stand_in ? entries[repertoire.stand_in].text : "";
  std::ranges::sort(entries, {}, &Repertoire::Entry::text);
  entries.erase(std::ranges::unique(entries, {}, &Repertoire::Entry::text).begin(), entries.end());
  if (has_stand_in)
    repertoire.stand_in = static_cast<uint32_t>(
        std::ranges::find(entries, stand_in, &Repertoire::Entry::text) - entries.begin());
  return repertoire;
}

}  // namespace rcg::core
