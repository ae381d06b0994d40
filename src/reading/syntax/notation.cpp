#include "reading/syntax/notation.hpp"

#include <algorithm>

#include "base/support/unicode.hpp"
#include "reading/syntax/lexer.hpp"

namespace rcg::core {
namespace {

using Intervals = std::vector<SymbolSet::Interval>;

/// `special` are the printable characters that need a backslash.
void append_escaped(std::string& text, char32_t code, Alphabet alphabet, std::u32string_view special) {
  constexpr std::u32string_view controls = U"\n\r\t";
  if (const size_t index = controls.find(code); index != controls.npos) {
    text += concat('\\', "nrt"[index]);
  } else if (special.find(code) != special.npos) {
    text += concat('\\', static_cast<char>(code));
  } else if (code == ' ' || (is_visible(code) && (code < 0x80 || alphabet != Alphabet::bytes))) {
    append_code_point(text, code);
  } else {
    text += code < 0x100 ? "\\x" + hex_digits(code, 2) : concat("\\u{", hex_digits(code, 4), '}');
  }
}

std::string write_text(std::string_view text, Alphabet alphabet) {
  std::string written = "\"";
  for (size_t at = 0; at < text.size();) {
    CodePoint next = code_point_at(text, at);
    if (alphabet == Alphabet::bytes || next.size == 0) next = {static_cast<uint8_t>(text[at]), 1};
    append_escaped(written, next.value, alphabet, U"\"\\");
    at += next.size;
  }
  return written + '"';
}

/// The part of a set that an input can hold.
Intervals possible_part(const SymbolSet& set, Alphabet alphabet) {
  const Intervals possible =
      alphabet == Alphabet::bytes ? Intervals{{0, 0xFF}} : Intervals{{0, 0xD7FF}, {0xE000, max_code_point}};
  Intervals part;
  for (const auto [first, last] : set.intervals()) {
    for (const auto [low, high] : possible) {
      if (first <= high && last >= low) part.push_back({std::max(first, low), std::min(last, high)});
    }
  }
  return part;
}

std::string write_members(const Intervals& intervals, Alphabet alphabet) {
  constexpr std::u32string_view special = U"[]^-\\";
  std::string text;
  for (const auto [first, last] : intervals) {
    append_escaped(text, first, alphabet, special);
    if (last > first + 1) text += '-';
    if (last > first) append_escaped(text, last, alphabet, special);
  }
  return text;
}

std::string write_token_set(const Grammar& grammar, const SymbolSet& set) {
  const bool is_negated = set.contains(max_symbol);
  const SymbolSet listed = is_negated ? set.complement() : set;
  std::vector<Symbol> tokens;
  for (const auto [first, last] : listed.intervals()) {
    for (Symbol token = first; token <= last && token < grammar.vocabulary.size(); ++token)
      tokens.push_back(token);
  }
  return concat(is_negated ? "[^" : "[", write_symbols(grammar, tokens), ']');
}

}  // namespace

std::string write_name(std::string_view name) {
  const Token token = next_token(name, 0);
  const bool is_word = token.kind == Token::Kind::name && token.span.in(name) == name && name[0] != '`';
  constexpr std::string_view reserved[] = {"_", "start", "alphabet", "import", "export"};
  if (is_word && std::ranges::count(reserved, name) == 0) return std::string(name);
  std::string written = name.empty() ? "` " : "`";
  for (const char letter : name)
    written.append(letter == '`' ? 2 : 1, letter == '\n' || letter == '\r' ? ' ' : letter);
  return written + '`';
}

std::string write_symbols(const Grammar& grammar, std::span<const Symbol> symbols) {
  std::string text;
  for (const Symbol symbol : symbols) {
    if (grammar.alphabet == Alphabet::tokens) {
      text += concat(text.empty() ? "" : " ", write_text(grammar.vocabulary[symbol], grammar.alphabet));
    } else {
      append_escaped(text, symbol, grammar.alphabet, U"\"\\");
    }
  }
  return grammar.alphabet == Alphabet::tokens ? text : concat('"', text, '"');
}

std::string write_set(const Grammar& grammar, const SymbolSet& set) {
  if (set.is_all()) return ".";
  if (grammar.alphabet == Alphabet::tokens) return write_token_set(grammar, set);
  const Intervals members = possible_part(set, grammar.alphabet);
  const Intervals others = possible_part(set.complement(), grammar.alphabet);
  const bool is_negated = members.empty() || (set.contains(max_symbol) && !others.empty());
  return concat(is_negated ? "[^" : "[", write_members(is_negated ? others : members, grammar.alphabet), ']');
}

std::string write_unit(const Grammar& grammar, const Term& term) {
  if (term.kind == Term::Kind::symbol) return write_symbols(grammar, {&term.id, 1});
  if (term.kind == Term::Kind::string) return write_symbols(grammar, grammar.strings[term.id]);
  return write_set(grammar, grammar.sets[term.id]);
}

std::string write_constant(Alphabet alphabet, const Constant& constant) {
  if (const auto* integer = std::get_if<int64_t>(&constant)) return std::to_string(*integer);
  return write_text(std::get<std::string>(constant), alphabet);
}

std::string write_repeat(uint32_t min, uint32_t max) {
  if (max == unbounded) return min == 0 ? "*" : min == 1 ? "+" : concat('{', min, ",}");
  if (max == 1) return min == 0 ? "?" : "";
  return min == max ? concat('{', min, '}') : concat('{', min, ',', max, '}');
}

}  // namespace rcg::core
