#include "reading/syntax/literal.hpp"

#include <algorithm>
#include <charconv>

#include "base/support/unicode.hpp"

namespace rcg::core {
namespace {

struct Character {
  char32_t code = 0;
  bool is_byte = false;  ///< `\xHH` under `bytes`.
};

/// Walks over what lies between a literal's delimiters, and stops at the first error.
class Characters {
 public:
  Characters(GrammarBuilder& builder, SourceId source, TextSpan literal)
      : builder_(builder),
        source_(source),
        text_(builder.text(source).substr(0, literal.end - 1)),
        at_(literal.begin + 1),
        in_class_(text_[literal.begin] == '[') {}

  size_t bytes_left() const { return text_.size() - at_; }
  uint32_t offset() const { return at_; }

  bool accept(std::string_view prefix) {
    if (!text_.substr(at_).starts_with(prefix)) return false;
    at_ += size32(prefix);
    return true;
  }

  /// Up to the closer, which is taken too.
  std::optional<std::string_view> take_until(char closer) {
    const size_t end = text_.find(closer, at_);
    if (end == text_.npos) return std::nullopt;
    const uint32_t start = std::exchange(at_, static_cast<uint32_t>(end) + 1);
    return text_.substr(start, end - start);
  }

  std::optional<Character> next() {
    builder_.budget().tick();
    const uint32_t start = at_;
    const bool is_escape = accept("\\");
    const CodePoint first = code_point_at(text_, at_);
    at_ += first.size;
    return is_escape ? escape(start, first.value) : Character{first.value};
  }

  std::nullopt_t fail(uint32_t offset, std::string message) {
    builder_.error({source_, offset}, ErrorCode::syntax, std::move(message));
    at_ = size32(text_);
    return std::nullopt;
  }

 private:
  std::optional<Character> escape(uint32_t start, char32_t letter) {
    constexpr std::u32string_view letters = U"\"\\/bfnrt";
    constexpr std::u32string_view meanings = U"\"\\/\b\f\n\r\t";
    if (const size_t index = letters.find(letter); index != letters.npos) return Character{meanings[index]};
    if (in_class_ && std::u32string_view(U"[]^-").find(letter) != letters.npos) return Character{letter};
    if (letter == 'u') return unicode_escape(start);
    if (std::u32string_view(U"dwsDWSpP").find(letter) != letters.npos)
      return fail(start, in_class_
                             ? "a range ends with one character"
                             : "this escape goes in a class, as in `[\\d]`; write `\\\\` for a backslash");
    if (letter != 'x') {
      return fail(start, concat("a backslash before ", describe_character(letter),
                                " is no escape; drop it, or write `\\\\` for a backslash"));
    }
    const std::optional<char32_t> code = hex(2, 2);
    if (!code) return fail(start, "`\\x` takes two hexadecimal digits, as in `\\x0A`");
    return Character{*code, builder_.grammar().alphabet == Alphabet::bytes};
  }

  std::optional<Character> unicode_escape(uint32_t start) {
    const bool is_braced = accept("{");
    std::optional<char32_t> code = is_braced ? hex(1, 8) : hex(4, 4);
    if (!code || (is_braced && !accept("}"))) {
      return fail(start,
                  "`\\u` takes four hexadecimal digits or some in braces, as in `\\u00E9` and `\\u{1F600}`");
    }
    if (!is_braced && is_high_surrogate(*code) && accept("\\u")) {
      const char32_t low = hex(4, 4).value_or(0);
      if (is_low_surrogate(low)) code = join_surrogates(*code, low);
    }
    if (is_surrogate(*code)) {
      return fail(start, "this is half of a surrogate pair; write the whole character, as in `\\u{1F600}`");
    }
    if (*code > max_code_point) return fail(start, "there is no character past `\\u{10FFFF}`");
    return Character{*code};
  }

  std::optional<char32_t> hex(size_t least, size_t most) {
    const std::string_view digits = text_.substr(at_, most);
    uint32_t value = 0;
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), value, 16).ptr;
    const auto size = static_cast<uint32_t>(end - digits.data());
    at_ += size;
    return size >= least ? std::optional<char32_t>(value) : std::nullopt;
  }

  GrammarBuilder& builder_;
  SourceId source_;
  std::string_view text_;
  uint32_t at_;
  bool in_class_;
};

std::optional<Symbol> class_member(Characters& in, Alphabet alphabet) {
  const uint32_t start = in.offset();
  const std::optional<Character> member = in.next();
  if (!member) return std::nullopt;
  if (alphabet == Alphabet::bytes && !member->is_byte && member->code >= 0x80) {
    return in.fail(start,
                   concat(describe_character(member->code),
                          " is several bytes, and a class matches one; write `\\xHH`, or use a string"));
  }
  return member->code;
}

/// `\d`, `\p{L}` and their like, if one comes next.
std::optional<SymbolSet> named_class(Characters& in, GrammarBuilder& builder) {
  const uint32_t start = in.offset();
  for (const char letter : std::string_view("dwspDWSP")) {
    if (!in.accept(concat('\\', letter))) continue;
    builder.grammar().keeps_released_order = false;
    std::optional<SymbolSet> set;
    switch (letter | 0x20) {
      case 'd': set = SymbolSet({{'0', '9'}}); break;
      case 'w': set = ascii_word_characters(); break;
      case 's': set = SymbolSet({{'\t', '\r'}, {' ', ' '}}); break;
      default:
        if (builder.grammar().alphabet == Alphabet::bytes)
          return in.fail(start, "a byte has no Unicode category; list the bytes, or use `alphabet chars`");
        const std::optional<std::string_view> name = in.accept("{") ? in.take_until('}') : std::nullopt;
        set = name ? builder.unicode().category(*name) : std::nullopt;
        if (!set)
          return in.fail(start,
                         "this takes a Unicode general category in braces, as in `\\p{L}` or `\\p{Nd}`");
    }
    return letter < 'a' ? set->complement() : *set;
  }
  return std::nullopt;
}

}  // namespace

std::string read_string(GrammarBuilder& builder, SourceId source, TextSpan literal) {
  std::string text;
  if (literal.empty()) return text;
  Characters in(builder, source, literal);
  while (in.bytes_left() > 0) {
    const Character next = in.next().value_or(Character());
    if (next.is_byte) {
      text += static_cast<char>(next.code);
    } else {
      append_code_point(text, next.code);
    }
  }
  return text;
}

std::vector<Symbol> symbols_of(GrammarBuilder& builder, const std::string& text, Place place) {
  const Alphabet alphabet = builder.grammar().alphabet;
  if (text.empty()) return {};
  if (alphabet == Alphabet::tokens) {
    const uint32_t known = builder.grammar().vocabulary.size();
    const Symbol token = builder.token(text);
    if (token == known && text.find_first_of(" \t\n") != std::string::npos) {
      builder.warn(
          place,
          "this is one token with white space in it, which no text input has; write a string for each word");
    }
    return {token};
  }
  builder.charge(text.size() * sizeof(Term));
  std::vector<Symbol> symbols;
  for (size_t at = 0; at < text.size();) {
    const CodePoint next =
        alphabet == Alphabet::bytes ? CodePoint{static_cast<uint8_t>(text[at]), 1} : code_point_at(text, at);
    symbols.push_back(next.value);
    at += next.size;
  }
  return symbols;
}

std::vector<Term> any_case_terms(GrammarBuilder& builder, const std::string& text, Place place) {
  const Alphabet alphabet = builder.grammar().alphabet;
  if (alphabet == Alphabet::tokens)
    builder.error(place, ErrorCode::grammar, "a token has one spelling; write a string for each case");
  std::vector<Term> terms;
  for (const Symbol symbol : symbols_of(builder, text, place)) {
    const SymbolSet cases =
        alphabet == Alphabet::chars ? builder.unicode().cases_of(symbol) : ascii_cases_of(symbol);
    terms.push_back(cases == SymbolSet::of(symbol)
                        ? Term::symbol(symbol)
                        : Term{.kind = Term::Kind::set, .id = builder.add_set(cases)});
  }
  return terms;
}

SymbolSet read_class(GrammarBuilder& builder, SourceId source, TextSpan literal) {
  const Alphabet alphabet = builder.grammar().alphabet;
  Characters in(builder, source, literal);
  const bool is_negated = in.accept("^");
  if (alphabet == Alphabet::tokens) {
    in.fail(literal.begin, "there are no classes under `alphabet tokens`; write a string for each token");
  } else if (in.bytes_left() == 0) {
    in.fail(literal.begin,
            "this class is empty; write `\\]` for a bracket in a class, or `.` for any symbol");
  }
  std::vector<SymbolSet::Interval> intervals;
  while (in.bytes_left() > 0) {
    const uint32_t start = in.offset();
    if (const std::optional<SymbolSet> named = named_class(in, builder)) {
      std::ranges::copy(named->intervals(), std::back_inserter(intervals));
      continue;
    }
    if (in.bytes_left() == 0) break;
    const std::optional<Symbol> first = class_member(in, alphabet);
    const std::optional<Symbol> last =
        in.bytes_left() > 1 && in.accept("-") ? class_member(in, alphabet) : first;
    if (!first || !last) break;
    if (*first > *last) {
      in.fail(start, "this range runs backwards; swap its ends, or write `\\-` for a hyphen");
    } else {
      intervals.push_back({*first, *last});
    }
  }
  SymbolSet set(std::move(intervals));
  return is_negated ? set.complement() : std::move(set);
}

}  // namespace rcg::core
