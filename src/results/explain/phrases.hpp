// The phrases of an explanation.
#pragma once

#include "grammar/input/input.hpp"
#include "running/descent/notes.hpp"

namespace rcg::core {

/// The least range that has them all.
Range hull(std::span<const Range> ranges);

struct Phrases {
  const Grammar& grammar;
  const Input& input;

  /// `offset 12`, and the line and column too if the input has several lines.
  std::string place(Position at) const;
  /// The text in quotes, shortened if it is long.
  std::string quote(Range range) const;
  /// `Name` on 0..3 "abc" and 4..5 "e"
  std::string call(PredicateId predicate, std::span<const Range> ranges) const;
  /// ` (FILE:LINE)`, or nothing.
  std::string source(ClauseId clause) const;
  /// What the notes wanted to see at `at`, in order: whole strings, classes and the names of tokens.
  std::vector<std::string> expected(std::span<const Note> notes, Position at) const;
  /// `"+", [0-9] or the end`. Empty if nothing is expected.
  std::string expectations(std::span<const Note> notes, Position at) const;
  /// " for `A` or `B`": the predicates that expect those things, if they are few and have names.
  std::string expecting_rules(std::span<const Note> notes) const;
  /// The same for a capture, or nothing.
  std::string expecting_field(std::span<const Note> notes) const;
  /// ", in the field `crc`": the labels of a call's arguments, if they are few.
  std::string fields(const Site& call) const;
  /// That of the rule that a helper is for.
  std::string name(PredicateId predicate) const;
  /// Whether the bytes around the place can be shown as they are.
  bool is_text(Range range) const;
};

}  // namespace rcg::core
