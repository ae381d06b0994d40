// Each line becomes its clauses at once, with the weight as written. The weights are divided by their
// parent's total when both files have been read.
#include "formats/discodop.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "support/file.hpp"
#include "support/gzip.hpp"
#include "support/limits.hpp"
#include "syntax/lint.hpp"
#include "syntax/wording.hpp"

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

size_t find_space(std::string_view text) { return std::min(text.find(' '), text.find(no_break_space)); }

/// A count, a decimal, a fraction or a hexadecimal float.
std::optional<double> parse_frequency(std::string_view text) {
  double value = -1;
  if (const size_t slash = text.find('/'); slash != std::string_view::npos) {
    const double divisor = parse_weight(text.substr(slash + 1)).value_or(0);
    if (divisor > 0) value = parse_weight(text.substr(0, slash)).value_or(-divisor) / divisor;
  } else if (text.starts_with("0x") || text.starts_with("0X")) {
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data() + 2, end, value, std::chars_format::hex).ptr != end) return std::nullopt;
  } else {
    return parse_weight(text);
  }
  return std::isfinite(value) && !std::signbit(value) ? std::optional(value) : std::nullopt;
}

class DiscodopReader {
 public:
  DiscodopReader(GrammarBuilder& builder, Module& module)
      : builder_(builder),
        module_(module),
        grammar_(builder.grammar()),
        first_clause_(size32(grammar_.clauses)) {}

  void read() {
    const Place top{module_.source, 0};
    builder_.set_alphabet(Alphabet::tokens, top);
    read_lines(module_.source, false);
    if (builder_.failed() || module_.predicates.empty()) return;
    if (!has_words_) read_lexicon();
    if (builder_.failed()) return;
    if (grammar_.tagged) add_tags();
    normalise();
    module_.start = module_.find("ROOT");
    if (module_.start == none<PredicateId>) module_.start = module_.predicates.front();
    module_.start_place = grammar_.predicates[module_.start].place;
    warn_of_undefined(builder_, module_);
  }

 private:
  Place place_of(std::string_view part) const {
    return {source_, static_cast<uint32_t>(part.data() - text_.data())};
  }
  void fail(std::string_view part, std::string message) {
    builder_.error(place_of(part), ErrorCode::syntax, std::move(message));
  }

  void read_lexicon() {
    const std::string rules(grammar_.sources.name(module_.source));
    std::string_view stem = without_gz(rules);
    if (extension_of(stem) == "rules") stem.remove_suffix(std::string_view(".rules").size());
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
                          ", or give tagged input with --tagged"));
  }

  void read_lines(SourceId source, bool is_lexicon) {
    source_ = source;
    text_ = builder_.text(source);
    for (size_t at = 0; at < text_.size() && !builder_.gave_up();) {
      const size_t end = std::min(text_.find('\n', at), text_.size());
      const std::string_view line = trimmed(text_.substr(at, end - at));
      at = end + 1;
      builder_.budget().tick(4 + line.size() / 8);
      if (line.empty() || !builder_.check_decoded(place_of(line), static_cast<uint32_t>(end))) continue;
      split(line);
      // No label holds a space, and each `TAG WEIGHT` does.
      is_lexicon || (fields_.size() > 1 && find_space(fields_[1]) != std::string_view::npos) ? word()
                                                                                             : rule();
    }
  }

  void split(std::string_view line) {
    fields_.clear();
    for (size_t at = 0; at < line.size();) {
      const size_t end = std::min(line.find('\t', at), line.size());
      const std::string_view field = trimmed(line.substr(at, end - at));
      if (!field.empty()) fields_.push_back(field);
      at = end + 1;
    }
  }

  std::optional<double> frequency(std::string_view text) {
    const std::optional<double> value = parse_frequency(text);
    if (!value) fail(text, "expected a weight that is not negative, such as `3`, `0.25`, `1/4` or `0x1p-2`");
    return value;
  }

  PredicateId label(std::string_view name, size_t fan_out) {
    const PredicateId id = builder_.named_predicate(module_, name, fan_out, place_of(name));
    grammar_.predicates[id].gapped = fan_out > 1;
    return id;
  }

  void rule() {
    if (fields_.size() != 4 && fields_.size() != 5) {
      return fail(
          fields_[0],
          "expected a parent, one or two children, a yield function and a weight, with tabs between them");
    }
    const std::optional<double> weight = frequency(fields_.back());
    Clause clause{.weight = weight.value_or(0), .place = place_of(fields_[0])};
    clause.calls.resize(fields_.size() - 3);
    if (!read_yield(fields_[fields_.size() - 2], clause) || !weight) return;
    clause.predicate = label(fields_[0], clause.arguments.size());
    for (size_t k = 0; k < clause.calls.size(); ++k) {
      clause.calls[k].predicate = label(fields_[k + 1], clause.calls[k].arguments.size());
      clause.calls[k].place = place_of(fields_[k + 1]);
    }
    builder_.add_clause(std::move(clause));
  }

  bool read_yield(std::string_view yield, Clause& clause) {
    if (yield.size() > size_t{4} * max_arity) {
      builder_.error(place_of(yield), ErrorCode::limit,
                     concat("this yield function is too long: the limit on arity is ", max_arity));
      return false;
    }
    clause.arguments.emplace_back();
    for (size_t at = 0; at < yield.size(); ++at) {
      const auto child = static_cast<size_t>(yield[at] - '0');
      if (yield[at] == ',' && !clause.arguments.back().empty() && at + 1 < yield.size()) {
        clause.arguments.emplace_back();
      } else if (child < clause.calls.size()) {
        clause.arguments.back().push_back(Term::variable(clause.variable_count++));
        clause.calls[child].arguments.emplace_back(1, clause.arguments.back().back());
      } else {
        fail(yield.substr(at), concat("expected ", clause.calls.size() == 1 ? "`0`" : "`0` or `1`",
                                      " here, in a yield function such as `0,10`"));
        return false;
      }
    }
    if (std::ranges::none_of(clause.calls, [](const Call& call) { return call.arguments.empty(); }))
      return true;
    fail(yield, "this yield function leaves out a child; it needs both a `0` and a `1`");
    return false;
  }

  void word() {
    has_words_ = true;
    if (fields_.size() < 2)
      return fail(fields_[0], "expected a word and then, each after a tab, `TAG WEIGHT`");
    for (const std::string_view entry : std::span(fields_).subspan(1)) {
      const size_t space = find_space(entry);
      if (space == std::string_view::npos) return fail(entry, "expected a tag, a space and a weight");
      const std::optional<double> weight = frequency(trimmed(entry.substr(space)));
      if (!weight) return;
      const PredicateId tag = label(entry.substr(0, space), 1);
      if (!grammar_.tagged) {
        add_token_clause(tag, fields_[0], *weight, place_of(entry));
        continue;
      }
      tags_.resize(grammar_.predicates.size());
      if (!tags_[tag]) tags_[tag] = Tag{0, place_of(entry)};
      tags_[tag]->weight += *weight;
    }
  }

  void add_token_clause(PredicateId tag, std::string_view token, double weight, Place place) {
    builder_.add_clause({.predicate = tag,
                         .arguments = {{Term::symbol(builder_.token(token))}},
                         .weight = weight,
                         .place = place});
  }

  /// A tag reads its own name, with the weight of all its words. With no lexicon, the tags are the
  /// labels that have no rule.
  void add_tags() {
    tags_.resize(grammar_.predicates.size());
    for (const PredicateId id : module_.predicates) {
      const Predicate& predicate = grammar_.predicates[id];
      if (!has_words_ && predicate.clauses.empty() && predicate.arity == 1)
        tags_[id] = Tag{1, predicate.place};
      if (tags_[id]) add_token_clause(id, predicate.name, tags_[id]->weight, tags_[id]->place);
    }
  }

  void normalise() {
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

  struct Tag {
    double weight;
    Place place;
  };

  GrammarBuilder& builder_;
  Module& module_;
  Grammar& grammar_;
  uint32_t first_clause_;
  SourceId source_ = none<SourceId>;
  std::string_view text_;
  std::vector<std::string_view> fields_;
  IdVector<PredicateId, std::optional<Tag>> tags_;
  bool has_words_ = false;
};

}  // namespace

void read_discodop(GrammarBuilder& builder, Module& module) { DiscodopReader(builder, module).read(); }

}  // namespace rcg::core
