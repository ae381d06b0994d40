#include "results/explain/phrases.hpp"

#include <algorithm>
#include <set>

#include "base/support/unicode.hpp"
#include "reading/syntax/notation.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

bool is_single(const Term& term) { return term == Term::symbol(term.id); }

/// The string of which the note missed a symbol. If its clause has that symbol in several, the input tells
/// which.
std::vector<Symbol> whole_string(const Grammar& grammar, const Input& input, const Note& note, Position at) {
  if (note.term.kind == Term::Kind::string) return grammar.strings[note.term.id];
  std::vector<Symbol> whole{note.term.id};
  if (!is_single(note.term) || grammar.alphabet == Alphabet::tokens) return whole;
  size_t most_read = 0;
  for (const Argument& terms : grammar.clauses[note.site.clause].arguments) {
    for (size_t k = 0; k < terms.size(); ++k) {
      if (terms[k] != note.term || (note.site.term != none<uint32_t> && note.site.term != k)) continue;
      size_t first = k;
      while (first > 0 && is_single(terms[first - 1]) && k - first < at &&
             input[at - (k - first) - 1] == terms[first - 1].id)
        --first;
      if ((first > 0 && is_single(terms[first - 1])) || k - first < most_read) continue;
      most_read = k - first + 1;
      for (whole.clear(); first < terms.size() && is_single(terms[first]); ++first)
        whole.push_back(terms[first].id);
    }
  }
  return whole;
}

}  // namespace

Range hull(std::span<const Range> ranges) {
  Range whole = ranges.empty() ? Range{} : ranges[0];
  for (const Range range : ranges)
    whole = {std::min(whole.start, range.start), std::max(whole.end, range.end)};
  return whole;
}

bool Phrases::is_text(Range range) const {
  if (input.alphabet() != Alphabet::bytes) return true;
  const std::string_view text = input.text(range);
  for (size_t at = 0; at < text.size();) {
    const CodePoint next = code_point_at(text, at);
    if (next.size == 0 ? at >= 3 && at + 3 < text.size() : !is_visible(next.value) && !is_blank(next.value))
      return false;
    if (next.size == 0 && text.size() < 8) return false;
    at += std::max(next.size, 1U);
  }
  return true;
}

std::string Phrases::name(PredicateId id) const {
  const std::string& own = grammar.predicates[id].name;
  return concat(
      '`',
      grammar.predicates[id].hidden && grammar.shorthands.contains(id) ? own.substr(0, own.rfind('_')) : own,
      '`');
}

std::string Phrases::place(Position at) const {
  std::string text = concat(input.alphabet() == Alphabet::tokens ? "token " : "offset ", at);
  constexpr Position sample = 512;
  if (input.text().find('\n') == std::string_view::npos || !is_text({at - std::min(at, sample), at}))
    return text;
  const LineAndColumn location = input.locate(at);
  return concat(text, " (line ", location.line, ", column ", location.column, ')');
}

std::string Phrases::quote(Range range) const {
  const Position part = input.alphabet() == Alphabet::chars ? 16 : 6;
  const auto escaped = [&](Range piece) {
    constexpr size_t longest = 200;
    std::string text;
    if (!is_text(piece)) {
      for (const char byte : input.text(piece))
        text += concat(text.empty() ? "<" : " ", hex_digits(static_cast<uint8_t>(byte), 2));
      return text + '>';
    }
    for (const char byte : input.text(piece).substr(0, longest)) {
      if (byte == '"' || byte == '\\') text += '\\';
      text += byte == '\n' ? "\\n" : byte == '\t' ? "\\t" : std::string(1, byte);
    }
    return concat('"', text, '"');
  };
  if (range.length() <= 2 * part + 2) return escaped(range);
  return concat(escaped({range.start, range.start + part}), "…", escaped({range.end - part, range.end}));
}

std::string Phrases::call(PredicateId predicate, std::span<const Range> ranges) const {
  std::string text = name(predicate);
  for (const Range& range : ranges)
    text +=
        concat(&range == ranges.data() ? " on " : " and ", range.start, "..", range.end, ' ', quote(range));
  return text;
}

std::string Phrases::source(ClauseId clause) const {
  const Place where = clause == none<ClauseId> ? Place{} : grammar.clauses[clause].place;
  return where.source == none<SourceId>
             ? ""
             : concat(" (", grammar.sources.name(where.source), ':', grammar.sources.line(where), ')');
}

std::string Phrases::fields(const Site& call) const {
  constexpr size_t most_named = 3;
  if (call.clause == none<ClauseId>) return "";
  const std::vector<Call>& calls = grammar.clauses[call.clause].calls;
  std::set<Label> labels;
  for (const Call& refused : calls) {
    if (refused.predicate != call.predicate || (call.term != none<uint32_t> && &refused != &calls[call.term]))
      continue;
    for (const Call& other : calls) {
      const bool names_an_argument =
          other.arguments.size() == 1 && std::ranges::count(refused.arguments, other.arguments[0]) > 0;
      if (other.label != Label::absent && (&other == &refused || names_an_argument))
        labels.insert(other.label);
    }
  }
  std::string text;
  for (const Label label : labels)
    text += concat(text.empty() ? "" : " or ", '`', grammar.text_of(label), '`');
  return labels.empty() || labels.size() > most_named ? "" : ", in the field " + text;
}

std::string Phrases::expecting_field(std::span<const Note> notes) const {
  for (const Note& note : notes) {
    const PredicateId own =
        note.site.clause != none<ClauseId> ? grammar.clauses[note.site.clause].predicate : none<PredicateId>;
    if (own == none<PredicateId> || grammar.predicates[own].view != View::capture || notes.size() > 1)
      continue;
    for (const Clause& clause : grammar.clauses) {
      const auto call = std::ranges::find(clause.calls, own, &Call::predicate);
      if (call != clause.calls.end()) return concat(" for the field `", grammar.text_of(call->label), '`');
    }
  }
  return "";
}

std::string Phrases::expecting_rules(std::span<const Note> notes) const {
  constexpr size_t most_named = 3;
  std::set<PredicateId> rules;
  for (const Note& note : notes) {
    const Site::Kind kind = note.site.kind;
    if (kind == Site::Kind::token) return "";
    if (kind != Site::Kind::symbol && kind != Site::Kind::run && kind != Site::Kind::same_symbol) continue;
    const PredicateId rule = grammar.clauses[note.site.clause].predicate;
    if (grammar.predicates[rule].hidden) return expecting_field(notes);
    rules.insert(rule);
  }
  if (rules.size() > most_named) return "";
  std::string text;
  for (const PredicateId rule : rules)
    text += concat(text.empty() ? " for `" : " or `", grammar.predicates[rule].name, '`');
  return text;
}

std::vector<std::string> Phrases::expected(std::span<const Note> notes, Position at) const {
  std::set<std::string> wanted;
  for (const Note& note : notes) {
    if (note.site.kind == Site::Kind::token) wanted.insert(grammar.predicates[note.site.predicate].name);
    if (note.site.kind == Site::Kind::same_symbol)
      wanted.insert(concat(quote(note.ranges[0]), " as at ", place(note.ranges[0].start)));
    if ((note.site.kind != Site::Kind::symbol && note.site.kind != Site::Kind::run) ||
        note.term.is_variable())
      continue;
    if (const Predicate& rule = grammar.predicates[grammar.clauses[note.site.clause].predicate];
        rule.is_named_when_expected) {
      wanted.insert(rule.name);
    } else if (note.term.kind == Term::Kind::symbol || note.term.kind == Term::Kind::string) {
      wanted.insert(write_symbols(grammar, whole_string(grammar, input, note, at)));
    } else {
      wanted.insert(write_set(grammar, grammar.sets[note.term.id]));
    }
  }
  return {wanted.begin(), wanted.end()};
}

std::string Phrases::expectations(std::span<const Note> notes, Position at) const {
  constexpr size_t most_shown = 12;
  constexpr size_t longest_shown = 60;
  const bool may_end =
      std::ranges::any_of(notes, [](const Note& note) { return note.site.kind == Site::Kind::end; });
  std::vector<std::string> shown = expected(notes, at);
  for (std::string& each : shown) {
    if (each == ".") each = "any symbol";
    if (each.size() > longest_shown) each = concat(prefix_of(each, longest_shown), "…", each.back());
  }
  if (shown.size() > most_shown + 1) {
    shown[most_shown] = concat("one of ", shown.size() - most_shown, " others");
    shown.resize(most_shown + 1);
  }
  if (may_end) shown.emplace_back("the end");
  std::string text;
  for (size_t k = 0; k < shown.size(); ++k)
    text += concat(k == 0 ? "" : k + 1 == shown.size() ? " or " : ", ", shown[k]);
  return text;
}

}  // namespace rcg::core
