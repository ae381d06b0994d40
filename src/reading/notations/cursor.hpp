// A place in a text that is read character by character, for the notations of other systems.
#pragma once

#include <algorithm>
#include <functional>

#include "reading/syntax/token_stream.hpp"

namespace rcg::core {

/// Whatever fails reports its error and throws a BadStatement. What takes something skips the blanks
/// before it, but no line break.
class TextCursor {
 public:
  TextCursor(GrammarBuilder& builder, SourceId source)
      : builder_(builder), source_(source), text_(builder.text(source)) {}

  /// Calls `read_line` at the first character of each line that is not blank, and goes on after errors.
  void each_line(const std::function<void()>& read_line);

  std::string_view rest() const { return text_.substr(at_); }
  void skip(size_t bytes) { at_ += static_cast<uint32_t>(std::min(bytes, rest().size())); }
  void skip_blanks();
  /// Stops before the line break.
  void skip_line() { skip(rest().find('\n')); }

  /// The next character that is no blank; a line break at the end of the text.
  char32_t peek();
  Place here();
  bool accept(std::string_view text);
  void expect(std::string_view text);
  /// The longest run of characters that are no blanks and that `belongs` accepts. May be empty.
  std::string_view take_while(const std::function<bool(char32_t)>& belongs);
  /// At a `"`. A backslash makes the next character stand for itself.
  std::string take_quoted();

  [[noreturn]] void fail(Place place, std::string message, ErrorCode code = ErrorCode::syntax);
  [[noreturn]] void unexpected(std::string_view wanted);

 private:
  GrammarBuilder& builder_;
  SourceId source_;
  std::string_view text_;
  uint32_t at_ = 0;
};

/// Numbers the variables of one clause by their names.
Term variable_named(Clause& clause, NameTable& names, std::string_view name);

}  // namespace rcg::core
