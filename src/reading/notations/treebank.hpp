// What the grammars of treebanks share: a rule on each line, a lexicon beside them, and counts for weights.
#pragma once

#include <optional>

#include "reading/syntax/builder.hpp"

namespace rcg::core {

/// Each line becomes its clauses at once, with the weight as written. The weights are divided by their
/// parent's total when both files have been read.
class TreebankReader {
 public:
  TreebankReader(GrammarBuilder& builder, Module& module)
      : builder_(builder),
        module_(module),
        grammar_(builder.grammar()),
        first_clause_(size32(grammar_.clauses)) {}
  virtual ~TreebankReader() = default;

  void read();

 protected:
  /// Reads a line of the main file, which is not blank.
  virtual void read_rule(std::string_view line) = 0;
  void read_word(std::string_view line);

  /// The parts between tabs, or between any blanks. They last until the next call.
  std::span<const std::string_view> split(std::string_view line, bool at_spaces);
  static size_t find_space(std::string_view text);
  /// A count, a decimal, a hexadecimal float, or the count that is a fraction's numerator.
  static std::optional<double> parse_frequency(std::string_view text);
  /// The same, with an error if it is none.
  std::optional<double> frequency(std::string_view text);
  PredicateId label(std::string_view name, size_t fan_out, Place place);
  /// A rule that comes again, by its `key`, adds its weight to the first.
  void add_rule(std::string_view key, Clause clause);

  Place place_of(std::string_view part) const {
    return {source_, static_cast<uint32_t>(part.data() - text_.data())};
  }
  void fail(std::string_view part, std::string message) {
    builder_.error(place_of(part), ErrorCode::syntax, std::move(message));
  }

  GrammarBuilder& builder_;
  bool has_words_ = false;

 private:
  struct Tag {
    double weight;
    Place place;
  };

  void read_lines(SourceId source, bool is_lexicon);
  void read_lexicon();
  Clause token_clause(PredicateId tag, std::string_view token, double weight, Place place);
  void add_tags();
  void add_split_tags();
  void normalise();
  void choose_start();

  Module& module_;
  Grammar& grammar_;
  uint32_t first_clause_;
  SourceId source_ = none<SourceId>;
  std::string_view text_;
  std::vector<std::string_view> fields_;
  IdVector<PredicateId, std::optional<Tag>> tags_;
  NameTable rule_keys_;  ///< In step with the clauses from `first_clause_` on.
};

}  // namespace rcg::core
