#include "reading/notations/treebank.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/common/remedies.hpp"
#include "base/support/file.hpp"
#include "base/support/gzip.hpp"
#include "base/support/limits.hpp"
#include "reading/syntax/lint.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

constexpr std::string_view blanks = " \t";

constexpr std::string_view no_break_space = "\xC2\xA0";

std::string_view trimmed(std::string_view text) {
  for (size_t size = 0; std::exchange(size, text.size()) != text.size();) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    text = text.substr(0, text.find_last_not_of(blanks) + 1);
    if (text.starts_with(no_break_space)) text.remove_prefix(no_break_space.size());
    if (text.ends_with(no_break_space)) text.remove_suffix(no_break_space.size());
  }
  return text;
}

}  // namespace

size_t TreebankReader::find_space(std::string_view text) {
  return std::min(text.find(' '), text.find(no_break_space));
}

std::optional<double> TreebankReader::parse_frequency(std::string_view text) {
  double value = -1;
  if (const size_t slash = text.find('/'); slash != std::string_view::npos) {
    if (parse_weight(text.substr(slash + 1)).value_or(0) > 0)
      value = parse_weight(text.substr(0, slash)).value_or(-1);
  } else if (text.starts_with("0x") || text.starts_with("0X")) {
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data() + 2, end, value, std::chars_format::hex).ptr != end) return std::nullopt;
  } else {
    return parse_weight(text);
  }
  return std::isfinite(value) && !std::signbit(value) ? std::optional(value) : std::nullopt;
}

void TreebankReader::read() {
  const Place top{module_.source, 0};
  builder_.set_alphabet(Alphabet::tokens, top);
  read_lines(module_.source, false);
  if (builder_.failed() || module_.predicates.empty()) return;
  if (!has_words_) read_lexicon();
  if (builder_.failed()) return;
  if (grammar_.tagged) add_tags();
  normalise();
  add_split_tags();
  choose_start();
  module_.start_place = grammar_.predicates[module_.start].place;
  warn_of_undefined(builder_, module_);
}

void TreebankReader::read_lexicon() {
  const std::string rules(grammar_.sources.name(module_.source));
  std::string_view stem = without_gz(rules);
  if (const std::string own = extension_of(stem); own == "rules" || own == "rcg" || own == "rparse")
    stem.remove_suffix(own.size() + 1);
  // A lexicon that is packed as the rules are is the likelier partner.
  std::array<std::string, 2> paths{concat(stem, ".lex"), concat(stem, ".lex.gz")};
  if (without_gz(rules).size() != rules.size()) std::swap(paths[0], paths[1]);
  for (const std::string& path : paths) {
    if (!module_.is_file || access(path.c_str(), F_OK) != 0) continue;
    Result<std::string> bytes = read_unpacked_file(path, max_grammar_bytes, builder_.budget());
    if (!bytes) {
      builder_.error({module_.source, 0}, bytes.error()[0].code,
                     concat(path, ": ", bytes.error()[0].message));
    } else if (const std::optional<SourceId> source = builder_.add_source(path, std::move(*bytes))) {
      read_lines(*source, true);
    }
    return;
  }
  if (grammar_.tagged) return;
  builder_.error({module_.source, 0}, module_.is_file ? ErrorCode::io : ErrorCode::grammar,
                 concat("the grammar has no lexicon; ",
                        module_.is_file ? concat("put it in ", paths[0]) : "add its lines after the rules",
                        ", or ", common::remedy::tagged.for_host));
}

void TreebankReader::read_lines(SourceId source, bool is_lexicon) {
  source_ = source;
  text_ = builder_.text(source);
  for (size_t at = 0; at < text_.size() && !builder_.gave_up();) {
    const size_t end = std::min(text_.find('\n', at), text_.size());
    const std::string_view line = trimmed(text_.substr(at, end - at));
    at = end + 1;
    builder_.budget().tick(4 + line.size() / 8);
    if (line.empty() || !builder_.check_decoded(place_of(line), static_cast<uint32_t>(end))) continue;
    is_lexicon ? read_word(line) : read_rule(line);
  }
}

std::span<const std::string_view> TreebankReader::split(std::string_view line, bool at_spaces) {
  fields_.clear();
  for (size_t at = 0; at < line.size();) {
    const size_t end =
        std::min(at_spaces ? line.find_first_of(blanks, at) : line.find('\t', at), line.size());
    const std::string_view field = trimmed(line.substr(at, end - at));
    if (!field.empty()) fields_.push_back(field);
    at = end + 1;
  }
  return fields_;
}

std::optional<double> TreebankReader::frequency(std::string_view text) {
  const std::optional<double> value = parse_frequency(text);
  if (!value) fail(text, "expected a weight that is not negative, such as `3`, `0.25`, `1/4` or `0x1p-2`");
  return value;
}

PredicateId TreebankReader::label(std::string_view name, size_t fan_out, Place place) {
  const PredicateId id = builder_.named_predicate(module_, name, fan_out, place);
  grammar_.predicates[id].gapped = fan_out > 1;
  return id;
}

void TreebankReader::add_rule(std::string_view key, Clause clause) {
  const size_t index = size_t{first_clause_} + rule_keys_.intern(key);
  if (index >= grammar_.clauses.size()) {
    builder_.add_clause(std::move(clause));
  } else {
    std::span(grammar_.clauses)[index].weight += clause.weight;
  }
}

void TreebankReader::read_word(std::string_view line) {
  has_words_ = true;
  const std::span<const std::string_view> fields = split(line, false);
  if (fields.size() < 2) return fail(fields[0], "expected a word and then, each after a tab, `TAG WEIGHT`");
  for (std::string_view rest : fields.subspan(1)) {
    while (!rest.empty()) {
      builder_.budget().tick(4);
      const std::string_view name = rest.substr(0, find_space(rest));
      if (name.size() == rest.size()) return fail(rest, "expected a tag, a space and a weight");
      rest = trimmed(rest.substr(name.size()));
      const std::string_view count = rest.substr(0, find_space(rest));
      rest = trimmed(rest.substr(count.size()));
      const std::optional<double> weight = frequency(count);
      if (!weight) return;
      const PredicateId tag = label(name, 1, place_of(name));
      if (!grammar_.tagged) {
        add_rule(concat(name, '\n', fields[0]), token_clause(tag, fields[0], *weight, place_of(name)));
        continue;
      }
      tags_.resize(grammar_.predicates.size());
      if (!tags_[tag]) tags_[tag] = Tag{0, place_of(name)};
      tags_[tag]->weight += *weight;
    }
  }
}

Clause TreebankReader::token_clause(PredicateId tag, std::string_view token, double weight, Place place) {
  return {.predicate = tag,
          .arguments = {{Term::symbol(builder_.token(token))}},
          .weight = weight,
          .place = place};
}

/// A tag reads its own name, with the weight of all its words. With no lexicon, the tags are the
/// labels that have no rule.
void TreebankReader::add_tags() {
  tags_.resize(grammar_.predicates.size());
  for (const PredicateId id : module_.predicates) {
    const Predicate& predicate = grammar_.predicates[id];
    if (!has_words_ && predicate.clauses.empty() && predicate.arity == 1) tags_[id] = Tag{1, predicate.place};
    if (tags_[id]) builder_.add_clause(token_clause(id, predicate.name, tags_[id]->weight, tags_[id]->place));
  }
}

void TreebankReader::normalise() {
  IdVector<PredicateId, double> totals(grammar_.predicates.size());
  const std::span<Clause> clauses = std::span(grammar_.clauses).subspan(first_clause_);
  for (const Clause& clause : clauses) {
    totals[clause.predicate] += clause.weight;
    if (std::isfinite(totals[clause.predicate])) continue;
    return builder_.error(clause.place, ErrorCode::limit,
                          "the weights of this parent add up to more than a double holds; scale them down");
  }
  for (Clause& clause : clauses) {
    if (clause.weight > 0) clause.weight /= totals[clause.predicate];
  }
}

/// `NN^s` and `NN-SB` are kinds of `NN`, so they read that too, with the same weight.
void TreebankReader::add_split_tags() {
  constexpr std::string_view marks = "-@^/";
  for (const PredicateId id : module_.predicates) {
    if (!grammar_.tagged || !tags_[id]) continue;
    const Predicate& tag = grammar_.predicates[id];
    const double weight = grammar_.clauses[tag.clauses.back()].weight;
    for (size_t end = 0; (end = tag.name.find_first_of(marks, end + 1)) < tag.name.size() - 1;) {
      builder_.budget().tick(8 + end);
      builder_.add_clause(token_clause(id, tag.name.substr(0, end), weight, tags_[id]->place));
    }
  }
}

/// Rules may be sorted by name, so the first says little. A root is a parent that no other calls.
void TreebankReader::choose_start() {
  module_.start = module_.find("ROOT");
  if (module_.start != none<PredicateId>) return;
  IdVector<PredicateId, uint8_t> is_root(grammar_.predicates.size());
  const std::span<const Clause> clauses = std::span(grammar_.clauses).subspan(first_clause_);
  for (const Clause& clause : clauses) is_root[clause.predicate] |= clause.calls.empty() ? 0 : 1;
  for (const Clause& clause : clauses) {
    for (const Call& call : clause.calls)
      is_root[call.predicate] &= call.predicate == clause.predicate ? 1 : 0;
  }
  const auto root = std::ranges::find_if(module_.predicates, [&](PredicateId id) {
    return is_root[id] != 0 && grammar_.predicates[id].arity == 1;
  });
  module_.start = root != module_.predicates.end() ? *root : module_.predicates.front();
}

}  // namespace rcg::core
