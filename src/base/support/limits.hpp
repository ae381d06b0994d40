// Fixed limits on what a grammar may ask for. docs/limits.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace rcg::core {

/// Decoding at most triples a file, so that an offset in it fits 32 bits.
inline constexpr size_t max_grammar_bytes = size_t{1} << 30;
/// Groups within groups, and template arguments within others: each level takes native stack.
inline constexpr uint32_t max_nesting = 64;
/// Predicates that the templates of one grammar expand to.
inline constexpr size_t max_template_instances = 100'000;
/// A count in `{m,n}`; for a string, the count times its length.
inline constexpr uint32_t max_repeat = 1'000'000'000;
/// Files that import each other in a chain, below the main one.
inline constexpr uint32_t max_import_depth = 1000;
/// Distinct `$t` names in one clause.
inline constexpr uint32_t max_shared_symbols = 256;
/// The size of a score in a lattice, so that no sum of them overflows.
inline constexpr double max_lattice_score = 1e100;
/// A rewritten grammar has at most this many terms and calls, and so many more for each of the original's.
inline constexpr size_t max_rewritten_terms = size_t{1} << 24;
inline constexpr size_t max_rewritten_growth = 16;
/// The symbols that inputs are generated over: each, and each node of a tree above them, is a code point.
inline constexpr size_t max_generated_symbols = size_t{1} << 19;
/// Diagnostics of each severity from one load.
inline constexpr size_t max_diagnostics = 25;

}  // namespace rcg::core
