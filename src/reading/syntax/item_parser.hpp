// The part of the parser that reads what lies within a rule or an argument.
#pragma once

#include "reading/syntax/token_stream.hpp"
#include "reading/syntax/tree.hpp"

namespace rcg::core {

class ItemParser {
 protected:
  using Kind = Token::Kind;
  enum class Within : uint8_t { rule, head, call };

  ItemParser(GrammarBuilder& builder, SourceId source)
      : builder_(builder), source_(source), in_(builder, source) {}

  std::vector<tree::Sequence> alternatives();
  tree::Sequence sequence(Within within);
  tree::Reference reference();
  /// Empty if there is none.
  TextSpan label();
  double weight();
  void note_line_break();
  /// For what the first release could not read.
  void note_new_notation() { has_new_notation_ = true; }

  GrammarBuilder& builder_;
  SourceId source_;
  TokenStream in_;
  tree::File file_;
  bool has_new_notation_ = false;  ///< In the statement at hand.
  uint32_t nesting_ = 0;
  tree::TemplateArgumentsId parameters_ = none<tree::TemplateArgumentsId>;  ///< Of the rule at hand.
  /// Within the statement, the end of the last line that was followed by a name.
  std::optional<uint32_t> likely_end_;

 private:
  tree::Sequence combination();
  std::optional<tree::Precedence> precedence();
  std::optional<tree::Item> item(Within within);
  tree::Item any_case_string();
  void group(tree::Item& item);
  uint32_t descend();
  bool is_parameter(TextSpan name) const;
  void add_repeat(tree::Item& repeated, bool in_alternative);
  tree::Repeat repeat(tree::Item& repeated);
  uint32_t count(TextSpan& parameter);
};

}  // namespace rcg::core
