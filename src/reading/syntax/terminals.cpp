#include "reading/syntax/terminals.hpp"

#include "base/support/limits.hpp"
#include "reading/syntax/literal.hpp"

namespace rcg::core {
namespace {

using Kind = tree::Item::Kind;

}  // namespace

void Terminals::append(const tree::Item& item, Argument& terms) {
  GrammarBuilder& builder = scope_.builder();
  const Constant* parameter = scope_.parameter(item);
  if (item.kind == Kind::string || (parameter != nullptr && std::holds_alternative<std::string>(*parameter)))
    return append_string(item, terms);
  if (item.kind == Kind::negative || parameter != nullptr) {
    builder.error(
        scope_.place(item.offset), ErrorCode::syntax,
        "only a plugin, a template or a repeat takes a number; put it in quotes to match it as text");
  } else if (item.kind == Kind::shared) {
    const uint32_t tag = tags_.intern(scope_.name(item.reference.name));
    if (tag == max_shared_symbols) {
      builder.error(scope_.place(item.offset), ErrorCode::limit,
                    concat("this is past the limit on `$` names in a clause, ", max_shared_symbols));
    }
    terms.push_back(
        {.kind = Term::Kind::shared, .tag = static_cast<uint16_t>(tag), .id = set_of(item.literal)});
  } else {
    const uint32_t set = set_of(item.kind == Kind::any ? TextSpan() : item.literal);
    const auto [min, max] = scope_.repeat(item);
    if (max != 0) terms.push_back({.kind = Term::Kind::set, .id = set, .min = min, .max = max});
  }
}

void Terminals::append_string(const tree::Item& item, Argument& terms) {
  GrammarBuilder& builder = scope_.builder();
  const std::vector<Symbol> symbols =
      symbols_of(builder, std::get<std::string>(*scope_.constant(item)), scope_.place(item.offset));
  const auto [min, max] = scope_.repeat(item);
  if (symbols.empty() || max == 0) return;
  if (item.is_any_case) {
    std::vector<Term> cases =
        any_case_terms(builder, std::get<std::string>(*scope_.constant(item)), scope_.place(item.offset));
    if (cases.size() > 1 && item.is_repeated())
      builder.error(scope_.place(item.offset), ErrorCode::grammar,
                    "here a string in any case cannot be repeated; put it in a group or a rule");
    std::tie(cases[0].min, cases[0].max) = std::pair(min, max);
    terms.insert(terms.end(), cases.begin(), cases.end());
  } else if (min == 1 && max == 1) {
    for (const Symbol symbol : symbols) terms.push_back(Term::symbol(symbol));
  } else if (symbols.size() == 1) {
    terms.push_back({.kind = Term::Kind::symbol, .id = symbols[0], .min = min, .max = max});
  } else if (uint64_t{max == unbounded ? min : max} * symbols.size() > max_repeat) {
    builder.error(scope_.place(item.offset), ErrorCode::limit,
                  concat("this is past the limit on the symbols of a counted repeat, ", max_repeat));
  } else {
    terms.push_back({.kind = Term::Kind::string, .id = builder.add_string(symbols), .min = min, .max = max});
  }
}

uint32_t Terminals::set_of(TextSpan literal) {
  GrammarBuilder& builder = scope_.builder();
  return builder.add_set(literal.empty() ? SymbolSet::all() : read_class(builder, scope_.source(), literal));
}

}  // namespace rcg::core
