// Strings, classes, `.` and `$t` as terms of the model, for clauses and context-free rules alike.
#pragma once

#include "syntax/scope.hpp"

namespace rcg::core {

/// Serves one clause, whose `$t` names it numbers.
class Terminals {
 public:
  explicit Terminals(Scope& scope) : scope_(scope) {}

  /// `item` is no name, gap or group.
  void append(const tree::Item& item, Argument& terms);

 private:
  void append_string(const tree::Item& item, Argument& terms);
  uint32_t set_of(Span literal);

  Scope& scope_;
  NameTable tags_;
};

}  // namespace rcg::core
