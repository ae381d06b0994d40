// Pieces of diagnostics that all readers use.
#pragma once

#include <string>
#include <string_view>

#include "base/support/budget.hpp"
#include "grammar/model/name_table.hpp"

namespace rcg::core {

/// In backticks, and cut short when it is very long.
std::string quote(std::string_view text);
/// The start of UTF-8 text, in whole characters and at most `size` bytes.
std::string_view prefix_of(std::string_view text, size_t size);
/// "1 argument", "2 arguments".
std::string count_of(size_t count, std::string_view noun);
/// What to say of a character that cannot stand where it does.
std::string unexpected_character(char32_t code);

/// Finds the candidate that a misspelt name is most likely to mean.
class Suggestion {
 public:
  Suggestion(std::string_view written, Budget& budget);
  void consider(std::string_view candidate);
  void consider_all(const NameTable& candidates);
  bool found() const { return !best_.empty(); }
  /// "; did you mean `Name`?", or else `otherwise`.
  std::string advice(std::string_view otherwise = {}) const;

 private:
  Budget& budget_;
  std::string written_;
  std::string best_;
  size_t distance_to_beat_;
};

}  // namespace rcg::core
