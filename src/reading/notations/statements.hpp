// What the notations of TAG, LIG, head grammars and coupled grammars share with .rcg: its tokens, its
// strings and weights, and the statements `alphabet` and `start`.
#pragma once

#include <functional>

#include "grammar/model/lcfrs.hpp"
#include "reading/syntax/token_stream.hpp"

namespace rcg::core {

struct Name {
  std::string text;
  Place place;
};

/// Whatever fails reports its error and throws a BadStatement.
class Statements : public TokenStream {
 public:
  Statements(GrammarBuilder& builder, Module& module)
      : TokenStream(builder, module.source), builder_(builder), module_(module) {}

  /// Calls `read_rule` for each statement of another kind, and then takes its `.`.
  void read_all(const std::function<void()>& read_rule);

  Place here() const { return {module_.source, offset()}; }
  Name name(std::string_view wanted);
  /// Takes the token that is spelt so, of whatever kind.
  bool accept_text(std::string_view text);
  /// Appends the symbols of a string, or none for `ε`.
  bool accept_string(lcfrs::Component& parts);
  /// After `@`; 1 without one.
  double weight();

  /// What `start` says, or else the first name that was proposed.
  const std::optional<Name>& start() const { return start_; }
  void propose_start(const Name& name);
  /// Makes that the module's start, unless it has no rule, and warns of the names that have none.
  void finish();

 private:
  bool read_declaration();

  GrammarBuilder& builder_;
  Module& module_;
  std::optional<Name> start_;
  bool has_declared_start_ = false;
};

}  // namespace rcg::core
