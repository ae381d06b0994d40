// Strings, classes, `.` and `$t` as terms of the model, for clauses and context-free rules alike.
#pragma once

#include "reading/syntax/scope.hpp"

namespace rcg::core {

/// Serves one clause, whose `$t` names it numbers.
class Terminals {
 public:
  explicit Terminals(Scope& scope) : scope_(scope) {}

  /// `item` is no gap or group, and no name but that of a constant parameter.
  void append(const tree::Item& item, Argument& terms);

 private:
  void append_string(const tree::Item& item, Argument& terms);
  uint32_t set_of(TextSpan literal);

  Scope& scope_;
  NameTable tags_;
};

}  // namespace rcg::core
