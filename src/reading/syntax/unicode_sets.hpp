// The sets of characters that the notation has names for.
#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "grammar/model/symbol_set.hpp"

namespace rcg::core {

SymbolSet ascii_word_characters();
SymbolSet ascii_cases_of(Symbol symbol);

/// Each table is made when it is first needed.
class UnicodeSets {
 public:
  /// Of a general category such as `Lu`, or a group of them such as `L`.
  std::optional<SymbolSet> category(std::string_view name);
  /// Letters, decimal digits and `_`.
  SymbolSet word_characters();
  /// Those that simple folding makes equal to it.
  SymbolSet cases_of(Symbol symbol);

 private:
  std::vector<std::pair<SymbolSet::Interval, std::string_view>> categories_;
  std::multimap<Symbol, Symbol> unfolded_;
};

}  // namespace rcg::core
