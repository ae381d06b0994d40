// A place in ABNF text. It passes over blanks, comments, and the lines that end and begin the pages of an
// RFC.
#pragma once

#include "reading/syntax/token_stream.hpp"

namespace rcg::core {

/// Whatever fails reports its error and throws a BadStatement.
class AbnfText {
 public:
  AbnfText(GrammarBuilder& builder, SourceId source)
      : builder_(builder), text_(builder.text(source)), start_{source, 0} {}
  /// A text that is in no file. All of it counts as being at `place`.
  AbnfText(GrammarBuilder& builder, std::string_view text, Place place)
      : builder_(builder), text_(text), start_(place), is_file_(false) {}

  // These skip first.
  Place here();
  bool at(char letter) { return skip(), next() == letter; }
  bool at_end() { return skip(), at_ == text_.size(); }
  bool at_rule();
  bool at_element();
  bool accept(std::string_view text);
  /// Empty if there is none.
  std::string_view take_name();
  /// A prose value that is all the rest of its rule.
  std::optional<std::string_view> take_lone_prose();

  // These do not.
  bool accept_adjacent(char letter) { return next() == letter && (++at_, true); }
  /// In lower case, or 0.
  char take_letter();
  std::optional<uint32_t> take_number(int base, uint32_t most);
  /// What lies between the opener that is next and the closer.
  std::string_view take_delimited(char closer);

  void skip_rule();
  [[noreturn]] void fail(Place place, std::string message, ErrorCode code = ErrorCode::syntax);
  [[noreturn]] void unexpected(std::string_view wanted);

 private:
  char next() const { return at_ < text_.size() ? text_[at_] : '\0'; }
  std::string_view rest_of_line() const { return text_.substr(at_, text_.find('\n', at_) - at_); }
  void skip();

  GrammarBuilder& builder_;
  std::string_view text_;
  Place start_;
  bool is_file_ = true;
  size_t at_ = 0;
};

}  // namespace rcg::core
