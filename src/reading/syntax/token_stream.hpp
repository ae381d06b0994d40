// The parser's place among the tokens, with its errors and its recovery from them.
#pragma once

#include "reading/syntax/builder.hpp"
#include "reading/syntax/lexer.hpp"

namespace rcg::core {

/// Leaves a statement whose error has been reported.
struct BadStatement {};

class TokenStream {
 public:
  using Kind = Token::Kind;

  TokenStream(GrammarBuilder& builder, SourceId source);

  const Token& current() const { return current_; }
  const Token& previous() const { return previous_; }
  Token peek() const { return next_token(text_, current_.span.end); }
  bool at(Kind kind) const { return current_.kind == kind; }
  uint32_t offset() const { return current_.span.begin; }
  std::string_view spelling() const { return current_.span.in(text_); }
  /// How many parentheses are open in this statement.
  uint32_t depth() const { return depth_; }

  TextSpan take();
  bool accept(Kind kind);
  TextSpan expect(Kind kind, std::string_view wanted);
  /// Takes a decimal number, whatever tokens it would make; empty when there is none.
  std::string_view take_number();

  [[noreturn]] void fail(uint32_t offset, std::string message, ErrorCode code = ErrorCode::syntax);
  /// Says what was wanted and what stands here, unless that is no token at all.
  [[noreturn]] void unexpected(std::string_view wanted, std::string_view advice = {});
  /// Moves to where the next statement most likely starts.
  void skip_statement();

 private:
  void advance();

  GrammarBuilder& builder_;
  SourceId source_;
  std::string_view text_;
  Token previous_;
  Token current_;
  uint32_t depth_ = 0;
};

}  // namespace rcg::core
