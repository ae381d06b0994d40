// One pass over the text, with no tokens or tree in between: real grammars have megabytes of rules.
#include "reading/notations/nltk.hpp"

#include <algorithm>
#include <array>

#include "base/support/unicode.hpp"
#include "reading/syntax/lint.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

constexpr std::array<bool, 256> continues_name = [] {
  std::array<bool, 256> table{};
  for (char32_t code = 0; code < 0x80; ++code) table[code] = is_ascii_word(code);
  for (const char extra : std::string_view("/^<>-")) table[static_cast<uint8_t>(extra)] = true;
  return table;
}();

class NltkReader {
 public:
  NltkReader(GrammarBuilder& builder, Module& module)
      : builder_(builder), module_(module), text_(builder.text(module.source)) {}

  void read() {
    builder_.set_alphabet(Alphabet::tokens, here());
    builder_.expect_clauses(builder_.grammar().sources.line({module_.source, size32(text_)}));
    while (at_ < text_.size() && !builder_.gave_up()) {
      builder_.budget().tick(4);
      skip_blanks();
      if (!at_line_end() && !(next() == '%' ? directive() : rule())) skip_continued_lines();
      at_ = end_of_line() + 1;
    }
    if (builder_.failed()) return;
    if (module_.start == none<PredicateId>) {
      module_.start = first_head_;
    } else if (builder_.grammar().predicates[module_.start].clauses.empty()) {
      builder_.error(module_.start_place, ErrorCode::grammar,
                     "the start symbol has no rule; check its spelling");
    }
    if (has_probabilities_ && unweighted_) {
      builder_.warn(*unweighted_,
                    "this alternative has no probability, unlike others, so its weight is 1; add one");
    }
    warn_of_undefined(builder_, module_);
  }

 private:
  char next() const { return at_ < text_.size() ? text_[at_] : '\n'; }
  Place here() const { return {module_.source, at_}; }
  bool at_line_end() const { return next() == '\n' || next() == '#'; }
  uint32_t end_of_line() const {
    return next() == '\n' ? at_ : static_cast<uint32_t>(std::min(text_.find('\n', at_), text_.size()));
  }

  void skip_blanks_in_line() {
    while (next() == ' ') ++at_;
    while (next() != '\n' && (next() <= ' ' || next() > '~')) {
      const CodePoint blank = code_point_at(text_, at_);
      if (!is_blank(blank.value)) return;
      at_ += blank.size;
    }
  }

  /// A backslash at the end of a line is a blank too.
  void skip_blanks() {
    for (skip_blanks_in_line(); next() == '\\'; skip_blanks_in_line()) {
      const uint32_t backslash = at_++;
      skip_blanks_in_line();
      if (next() != '\n') {
        at_ = backslash;
        return;
      }
      if (at_ < text_.size()) ++at_;
    }
  }

  void skip_continued_lines() {
    at_ = end_of_line();
    while (at_ < text_.size() && text_[at_ - 1] == '\\') {
      ++at_;
      at_ = end_of_line();
    }
  }

  bool fail(Place place, std::string message) {
    builder_.error(place, ErrorCode::syntax, std::move(message));
    return false;
  }

  bool unexpected(std::string_view wanted) {
    if (!builder_.check_decoded(here(), at_ + 1)) return false;
    if (at_line_end()) return fail(here(), concat("expected ", wanted, ", but the line ends"));
    const char32_t found = code_point_at(text_, at_).value;
    return fail(here(), concat(unexpected_character(found),
                               is_curly_quote(found) ? "" : concat("; expected ", wanted)));
  }

  /// Empty when none starts here.
  std::string_view name() {
    const uint32_t start = at_;
    if (next() == '^' || next() == '<' || next() == '>' || next() == '-') return {};
    while (true) {
      uint32_t end = at_;
      while (end < text_.size() && continues_name[static_cast<uint8_t>(text_[end])]) ++end;
      at_ = end;
      if (static_cast<uint8_t>(next()) < 0x80) break;
      const CodePoint letter = code_point_at(text_, at_);
      if (!is_word_character(letter.value)) break;
      at_ += letter.size;
    }
    return text_.substr(start, at_ - start);
  }

  bool directive() {
    const Place place = here();
    ++at_;
    skip_blanks();
    if (name() != "start") return fail(place, "the only directive is `%start`; a comment starts with `#`");
    skip_blanks();
    module_.start_place = here();
    const std::string_view start = name();
    if (start.empty()) return unexpected("a nonterminal");
    module_.start = builder_.named_predicate(module_, start, 1, module_.start_place);
    skip_blanks();
    return at_line_end() || unexpected("the end of the line");
  }

  bool rule() {
    Place place = here();
    const std::string_view head_name = name();
    if (head_name.empty())
      return unexpected("a nonterminal; to continue a rule, end the line before with `\\`");
    skip_blanks();
    if (!text_.substr(at_).starts_with("->")) {
      const size_t arrow = head_name.find("->");
      if (arrow == std::string_view::npos) return unexpected("`->`");
      return fail({place.source, place.offset + static_cast<uint32_t>(arrow)},
                  "this `->` is read as part of the name; put a space before it");
    }
    at_ += 2;
    // The rules of one nonterminal tend to come together.
    if (head_name != last_head_name_) last_head_ = builder_.named_predicate(module_, head_name, 1, place);
    last_head_name_ = head_name;
    if (first_head_ == none<PredicateId>) first_head_ = last_head_;
    while (alternative(place)) {
      if (at_line_end()) return true;
      ++at_;
      skip_blanks();
      place = here();
    }
    production_ = {};
    return false;
  }

  /// Reads up to a `|` or the end of the line.
  bool alternative(Place place) {
    std::optional<double> weight;
    for (skip_blanks(); !at_line_end() && next() != '|'; skip_blanks()) {
      builder_.budget().tick(8);
      const bool is_good = next() == '"' || next() == '\'' ? terminal()
                           : next() == '['                 ? probability(weight)
                                                           : nonterminal();
      if (!is_good) return false;
    }
    if (!weight && !unweighted_) unweighted_ = place;
    builder_.add_clause(production_.take(last_head_, weight.value_or(1), place));
    return true;
  }

  bool nonterminal() {
    const Place place = here();
    const std::string_view callee = name();
    if (callee.empty()) return unexpected("a nonterminal, a word in quotes or `|`");
    production_.add_call(builder_.named_predicate(module_, callee, 1, place), place);
    return true;
  }

  /// What lies between here and `closer`, if that is on this line.
  std::optional<std::string_view> enclosed(char closer) {
    const uint32_t start = ++at_;
    while (next() != closer && next() != '\n') ++at_;
    if (next() != closer) return std::nullopt;
    return text_.substr(start, at_++ - start);
  }

  bool terminal() {
    const Place place = here();
    const std::optional<std::string_view> word = enclosed(next());
    if (!builder_.check_decoded(place, at_)) return false;
    if (!word)
      return fail(
          place, "this word is not closed on its line; end it with the same straight quote, not a curly one");
    if (word->empty()) {
      builder_.warn(place,
                    "this is a token with no text, which no text input has; leave the alternative blank to "
                    "match nothing");
    }
    if (word->find_first_of(" \t") != std::string_view::npos)
      builder_.warn(place, "this token has a blank in it, so no text input has it; write two words");
    production_.add_term(Term::symbol(builder_.token(*word)));
    return true;
  }

  bool probability(std::optional<double>& weight) {
    const Place place = here();
    if (weight) return fail(place, "this alternative already has a probability; is a `|` missing?");
    weight = parse_weight(enclosed(']').value_or(""));
    if (!weight || *weight > 1) {
      return fail(place,
                  "expected a probability from 0 to 1, such as `[0.25]`; feature structures are not read");
    }
    has_probabilities_ = true;
    return true;
  }

  GrammarBuilder& builder_;
  Module& module_;
  std::string_view text_;
  uint32_t at_ = 0;
  Production production_;
  PredicateId first_head_ = none<PredicateId>;
  PredicateId last_head_ = none<PredicateId>;
  std::string_view last_head_name_;
  bool has_probabilities_ = false;
  std::optional<Place> unweighted_;  ///< The first alternative with no probability.
};

}  // namespace

void read_nltk(GrammarBuilder& builder, Module& module) { NltkReader(builder, module).read(); }

}  // namespace rcg::core
