#include "reading/notations/cursor.hpp"

#include "base/support/unicode.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {

void TextCursor::each_line(const std::function<void()>& read_line) {
  for (; !rest().empty() && !builder_.gave_up(); skip(1)) {
    try {
      if (peek() != '\n') read_line();
    } catch (const BadStatement&) {
      // Reported already, and the next line starts afresh.
    }
    skip_line();
  }
}

void TextCursor::skip_blanks() {
  builder_.budget().tick(2);
  for (CodePoint next;
       (next = code_point_at(text_, at_)).size != 0 && next.value != '\n' && is_blank(next.value);)
    at_ += next.size;
}

char32_t TextCursor::peek() {
  skip_blanks();
  return rest().empty() ? '\n' : code_point_at(text_, at_).value;
}

Place TextCursor::here() {
  skip_blanks();
  return {source_, at_};
}

bool TextCursor::accept(std::string_view text) {
  skip_blanks();
  if (!rest().starts_with(text)) return false;
  skip(text.size());
  return true;
}

void TextCursor::expect(std::string_view text) {
  if (!accept(text)) unexpected(quote(text));
}

std::string_view TextCursor::take_while(const std::function<bool(char32_t)>& belongs) {
  const Place start = here();
  for (CodePoint next; (next = code_point_at(text_, at_)).size != 0 && next.value != '\n' &&
                       !is_blank(next.value) && belongs(next.value);)
    at_ += next.size;
  if (!builder_.check_decoded(start, at_)) throw BadStatement();
  return text_.substr(start.offset, at_ - start.offset);
}

std::string TextCursor::take_quoted() {
  const Place start = here();
  std::string text;
  for (skip(1); !rest().starts_with('"'); skip(1)) {
    if (rest().starts_with('\\')) skip(1);
    if (rest().empty() || rest()[0] == '\n')
      fail(start, "this string is not closed on its line; end it with a straight \"");
    text += rest()[0];
  }
  skip(1);
  if (!builder_.check_decoded(start, at_)) throw BadStatement();
  return text;
}

void TextCursor::fail(Place place, std::string message, ErrorCode code) {
  builder_.error(place, code, std::move(message));
  throw BadStatement();
}

void TextCursor::unexpected(std::string_view wanted) {
  const char32_t found = peek();
  if (!builder_.check_decoded(here(), at_ + 1)) throw BadStatement();
  if (found == '\n')
    fail(here(), concat("expected ", wanted, ", but the ", rest().empty() ? "file" : "line", " ends"));
  fail(here(),
       concat(unexpected_character(found), is_curly_quote(found) ? "" : concat("; expected ", wanted)));
}

Term variable_named(Clause& clause, NameTable& names, std::string_view name) {
  const uint32_t id = names.intern(name);
  if (id == clause.variable_count) {
    ++clause.variable_count;
    clause.variable_names.emplace_back(name);
  }
  return Term::variable(id);
}

}  // namespace rcg::core
