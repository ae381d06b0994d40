#include "reading/syntax/unicode_sets.hpp"

#include <utf8proc.h>
#include <utility>

#include "base/support/unicode.hpp"

namespace rcg::core {
namespace {

/// These planes have no character, so one look serves for all.
constexpr SymbolSet::Interval empty_planes{0x40000, 0xDFFFF};
constexpr Symbol last_cased = 0x1FFFF;

Symbol fold(Symbol symbol) {
  // The Turkish dotted and dotless i have case mappings, but no simple folding.
  if (symbol == 0x130 || symbol == 0x131) return symbol;
  return static_cast<Symbol>(utf8proc_tolower(utf8proc_toupper(static_cast<utf8proc_int32_t>(symbol))));
}

}  // namespace

SymbolSet ascii_word_characters() { return SymbolSet({{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}); }

SymbolSet ascii_cases_of(Symbol symbol) {
  const Symbol other = (symbol | 0x20) - 'a' < 26 ? symbol ^ 0x20 : symbol;
  return SymbolSet({{symbol, symbol}, {other, other}});
}

std::optional<SymbolSet> UnicodeSets::category(std::string_view name) {
  if (categories_.empty()) {
    int previous = -1;
    for (Symbol code = 0; code <= max_code_point; code = categories_.back().first.last + 1) {
      const auto point = static_cast<utf8proc_int32_t>(code);
      const int own = utf8proc_category(point);
      if (own != std::exchange(previous, own))
        categories_.push_back({{code, code}, utf8proc_category_string(point)});
      categories_.back().first.last = code == empty_planes.first ? empty_planes.last : code;
    }
  }
  std::vector<SymbolSet::Interval> intervals;
  for (const auto& [interval, own] : categories_) {
    if (!name.empty() && own.starts_with(name)) intervals.push_back(interval);
  }
  return intervals.empty() ? std::nullopt : std::optional(SymbolSet(std::move(intervals)));
}

SymbolSet UnicodeSets::word_characters() {
  std::vector<SymbolSet::Interval> intervals{{'_', '_'}};
  for (const char* name : {"L", "Nd"}) {
    const SymbolSet part = category(name).value_or(SymbolSet());
    intervals.insert(intervals.end(), part.intervals().begin(), part.intervals().end());
  }
  return SymbolSet(std::move(intervals));
}

SymbolSet UnicodeSets::cases_of(Symbol symbol) {
  if (unfolded_.empty()) {
    for (Symbol code = 0; code <= last_cased; ++code) {
      if (fold(code) != code) unfolded_.emplace(fold(code), code);
    }
  }
  const Symbol folded = fold(symbol);
  std::vector<SymbolSet::Interval> intervals{{folded, folded}};
  for (auto [each, end] = unfolded_.equal_range(folded); each != end; ++each)
    intervals.push_back({each->second, each->second});
  return SymbolSet(std::move(intervals));
}

}  // namespace rcg::core
