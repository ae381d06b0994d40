#include "reading/syntax/token_stream.hpp"

#include "base/support/unicode.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

std::string explain_unclosed(std::string_view spelling) {
  if (spelling[0] == '[') return "this class is not closed on its line; add `]`";
  if (spelling[0] == '`') return "this name is not closed on its line; add a backtick";
  for (size_t at = 0; at < spelling.size(); ++at) {
    if (is_curly_quote(code_point_at(spelling, at).value)) {
      return "this string is not closed: a curly quote does not end it; type a straight \"";
    }
  }
  return "this string is not closed on its line; add `\"`, and write a line break as \\n";
}

std::string explain_stray(char32_t code) {
  std::string message = unexpected_character(code);
  switch (code) {
    case '\'': return message + "; a string goes in double quotes";
    case '\\': return message + "; an escape goes in a string or a class, as in `[\\d]` or `\"\\n\"`";
    case ';': return message + "; a statement ends with `.`";
    case '=':
    case U'–':
    case U'—': return message + "; the arrow is `->`";
    case '-': return message + "; the arrow is `->`, and a name with a hyphen goes in backticks";
    case '/':
    case '%': return message + "; a comment starts with `#`";
    default: return message;
  }
}

}  // namespace

TokenStream::TokenStream(GrammarBuilder& builder, SourceId source)
    : builder_(builder), source_(source), text_(builder.text(source)), current_(next_token(text_, 0)) {}

void TokenStream::advance() {
  builder_.budget().tick(8);
  if (at(Kind::open_paren)) ++depth_;
  if (at(Kind::close_paren) && depth_ > 0) --depth_;
  previous_ = std::exchange(current_, peek());
}

TextSpan TokenStream::take() {
  if (!builder_.check_decoded({source_, offset()}, current_.span.end)) throw BadStatement();
  if (spelling() == "``") fail(offset(), "a name cannot be empty");
  advance();
  return previous_.span;
}

bool TokenStream::accept(Kind kind) {
  if (!at(kind)) return false;
  take();
  return true;
}

TextSpan TokenStream::expect(Kind kind, std::string_view wanted) {
  if (!at(kind)) unexpected(wanted);
  return take();
}

std::string_view TokenStream::take_number() {
  const uint32_t end = end_of_number(text_, offset());
  if (end == offset()) return {};
  current_.span.end = end;
  return take().in(text_);
}

void TokenStream::fail(uint32_t offset, std::string message, ErrorCode code) {
  builder_.error({source_, offset}, code, std::move(message));
  throw BadStatement();
}

void TokenStream::unexpected(std::string_view wanted, std::string_view advice) {
  if (!builder_.check_decoded({source_, offset()}, current_.span.end)) throw BadStatement();
  if (at(Kind::unclosed)) fail(offset(), explain_unclosed(spelling()));
  if (at(Kind::stray)) fail(offset(), explain_stray(code_point_at(text_, offset()).value));
  const std::string found = at(Kind::end) ? "the end of the file" : quote(spelling());
  fail(at(Kind::end) ? previous_.span.end : offset(),
       concat("expected ", wanted, ", but found ", found, advice.empty() ? "" : "; ", advice));
}

void TokenStream::skip_statement() {
  // The parentheses may be what is wrong, so a `.` that ends its line counts at any depth.
  while (!at(Kind::end)) {
    const bool is_dot = at(Kind::dot);
    const bool swallowed_dot = at(Kind::unclosed) && spelling().ends_with('.');
    const bool is_semicolon = spelling() == ";";
    advance();
    if ((is_dot || swallowed_dot || is_semicolon) && at(Kind::name) && current_.starts_line) break;
    if (is_dot && depth_ == 0 && at(Kind::name) && offset() > previous_.span.end) break;
  }
  depth_ = 0;
}

}  // namespace rcg::core
