#include "reading/syntax/wording.hpp"

#include <algorithm>

#include "base/support/error.hpp"
#include "base/support/unicode.hpp"
#include "grammar/model/caseless.hpp"

namespace rcg::core {
namespace {

/// The insertions, deletions, changes and swaps of neighbours that turn `a` into `b`; `limit` when
/// there are that many or more. It branches four ways at each edit, so `limit` must be small.
size_t edit_distance(std::string_view a, std::string_view b, size_t limit) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) >= limit) return limit;
  const auto same = static_cast<size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  a.remove_prefix(same);
  b.remove_prefix(same);
  if (a.empty() || b.empty()) return a.size() + b.size();
  size_t rest = edit_distance(a.substr(1), b.substr(1), limit - 1);
  rest = edit_distance(a.substr(1), b, rest);
  rest = edit_distance(a, b.substr(1), rest);
  if (a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0]) {
    rest = edit_distance(a.substr(2), b.substr(2), rest);
  }
  return rest + 1;
}

}  // namespace

std::string_view prefix_of(std::string_view text, size_t size) {
  if (text.size() <= size) return text;
  while (size > 0 && (static_cast<uint8_t>(text[size]) & 0xC0) == 0x80) --size;
  return text.substr(0, size);
}

std::string quote(std::string_view text) {
  const std::string_view shown = prefix_of(text, 120);
  return concat('`', shown, shown.size() < text.size() ? "…`" : "`");
}

std::string count_of(size_t count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

std::string unexpected_character(char32_t code) {
  if (is_curly_quote(code)) {
    return concat(describe_character(code),
                  " is a curly quote, as a word processor makes; type a straight \"");
  }
  return "unexpected character " + describe_character(code);
}

Suggestion::Suggestion(std::string_view written, Budget& budget)
    : budget_(budget),
      written_(ascii_lower_case(written)),
      distance_to_beat_(1 + std::min<size_t>(written.size() / 3, 2)) {}

void Suggestion::consider(std::string_view candidate) {
  budget_.tick(16 + candidate.size());
  if (is_caseless_key(candidate)) return;
  const size_t distance = edit_distance(written_, ascii_lower_case(candidate), distance_to_beat_);
  if (distance >= distance_to_beat_) return;
  distance_to_beat_ = distance;
  best_ = candidate;
}

void Suggestion::consider_all(const NameTable& candidates) {
  for (uint32_t index = 0; index < candidates.size(); ++index) consider(candidates[index]);
}

std::string Suggestion::advice(std::string_view otherwise) const {
  return found() ? concat("; did you mean ", quote(best_), '?') : std::string(otherwise);
}

}  // namespace rcg::core
