// Names and pieces of the input, as a person sees them.
#pragma once

#include <string>
#include <string_view>

#include "results/forest/tree.hpp"

namespace rcg::core {

/// Longer names and quotations are cut, so that a drawing's size follows its nodes alone.
inline constexpr size_t max_shown_characters = 40;

/// Valid UTF-8 on one line: a backslash is doubled, and what cannot be seen is escaped. Past `most`
/// characters it ends with `…`.
std::string shown(std::string_view text, bool is_bytes = false, size_t most = max_shown_characters);
/// In the cells of a terminal.
size_t width_of(std::string_view shown_text);
/// `\xHH` or `\u{H…}`.
std::string escape_of(char32_t code);

/// A token, less its tag if the input is tagged.
std::string_view word_at(const Nodes& nodes, Position at);
std::string shown_range(const Nodes& nodes, Range range);
/// As `0..2, 4..5`.
std::string shown_positions(std::span<const Range> ranges);
/// Each range's text in quotes.
std::string quoted_ranges(const Nodes& nodes, std::span<const Range> ranges);
/// With `!` before a negated call and `&` before a plugin's.
std::string shown_name(std::string_view name, NodeKind kind);

}  // namespace rcg::core
