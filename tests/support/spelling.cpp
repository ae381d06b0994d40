// Four sets of letters, and the patterns that random grammars are written with.
#include "support/spelling.hpp"

namespace rcg::testing {
using namespace core;
namespace {

constexpr uint32_t strangers = 2;

// Within each set the symbols rise, so that any two make a class such as [a-c].
std::vector<Spelling::Letter> letters_of(Lettering script) {
  std::vector<Spelling::Letter> letters;
  const auto add = [&](std::initializer_list<const char*> texts) {
    for (const char* text : texts) letters.push_back({text, text});
  };
  if (script == Lettering::bytes) {
    for (const int byte : {0x00, 0x80, 0x81, 0xA9, 0xC0, 0xC3, 0xFE, 0xFF, 0x0A, 0x7F}) {
      constexpr std::string_view digits = "0123456789ABCDEF";
      letters.push_back(
          {concat("\\x", digits[byte / 16], digits[byte % 16]), std::string(1, static_cast<char>(byte))});
    }
  } else if (script == Lettering::wide) {
    // Some agree in their low 8 or 16 bits, which a narrow table would confuse.
    add({"a", "š", "𐁡", "𐅡", "𝄞", "😀", "😁", "🙂", "é", "語"});
  } else if (script == Lettering::tokens) {
    add({"the", "cat", "th", "été", "a", "+", "(", ")", "dog", "he"});
  } else {
    add({"a", "b", "c", "d", "e", "f", "g", "h", "z", "A"});
  }
  return letters;
}

std::string make_choices(std::string text, Random& random) {
  for (size_t open = text.rfind('<'); open != std::string::npos; open = text.rfind('<')) {
    std::vector<std::string> parts(1);
    size_t close = open + 1;
    for (; text.at(close) != '>' || text[close - 1] == '-'; ++close) {
      if (text[close] == ';') {
        parts.emplace_back();
      } else {
        parts.back() += text[close];
      }
    }
    text.replace(open, close + 1 - open, random.pick(parts));
  }
  return text;
}

std::string placeholder(char code, const Spelling& spelling, Random& random) {
  if (code == 'r') return make_choices("<?;?;*;*;+;+;{2};{1};{0,};{2,};{0,2};{1,3};{2,3}>", random);
  const uint32_t low = random.below(spelling.used);
  const std::string& first = spelling.letters[low].written;
  const std::string& other = spelling.letters[random.below(spelling.used)].written;
  const std::string& last = spelling.letters[random.between(low, spelling.used - 1)].written;
  const bool has_tokens = spelling.alphabet == Alphabet::tokens;
  if (code == 'l') return concat('"', first, '"');
  if (code == 's') return concat('"', first, has_tokens ? "" : other, '"');
  if (code != 'c') return concat('"', spelling.letters.at(static_cast<size_t>(code - '0')).written, '"');
  if (has_tokens) return concat('"', first, '"');
  return make_choices(concat("[<;;^><", first, ';', first, other, ';', first, '-', last, ">]"), random);
}

}  // namespace

std::string Spelling::text_of(const Word& word) const {
  std::string text;
  for (const uint32_t letter : word) {
    if (alphabet == Alphabet::tokens && !text.empty()) text += ' ';
    text += letters[letter].text;
  }
  return text;
}

Spelling spelling_in(Lettering script, uint32_t used, Random& random) {
  if (script == Lettering::any)
    script = random.percent(55) ? Lettering::ascii : static_cast<Lettering>(random.between(1, 3));
  Spelling spelling{.letters = letters_of(script), .used = used};
  spelling.letters.erase(spelling.letters.begin() + used, spelling.letters.end() - strangers);
  if (script == Lettering::bytes) spelling.alphabet = Alphabet::bytes;
  if (script == Lettering::tokens) spelling.alphabet = Alphabet::tokens;
  return spelling;
}

std::string expand(std::string_view pattern, const Spelling& spelling, Random& random) {
  const std::string chosen = make_choices(std::string(pattern), random);
  std::string text;
  for (size_t at = 0; at < chosen.size(); ++at) {
    text += chosen[at] == '%' ? placeholder(chosen.at(++at), spelling, random) : std::string(1, chosen[at]);
  }
  return text;
}

}  // namespace rcg::testing
