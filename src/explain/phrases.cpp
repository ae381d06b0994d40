#include "explain/phrases.hpp"

#include <algorithm>
#include <set>

#include "syntax/writer.hpp"

namespace rcg::core {

std::string Phrases::place(Position at) const {
  std::string text = concat(input.alphabet() == Alphabet::tokens ? "token " : "offset ", at);
  if (input.alphabet() == Alphabet::bytes || input.text().find('\n') == std::string_view::npos) return text;
  const std::string_view before = input.text().substr(0, input.byte_range({at, at}).start);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto starts_a_character = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; };
  return concat(text, " (line ", std::ranges::count(before, '\n') + 1, ", column ",
                std::ranges::count_if(line, starts_a_character) + 1, ')');
}

std::string Phrases::quote(Range range) const {
  const Position part = input.alphabet() == Alphabet::chars ? 16 : 6;
  const auto escaped = [&](Range piece) {
    constexpr size_t longest = 200;
    std::string text;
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
  std::string text = concat('`', grammar.predicates[predicate].name, '`');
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

std::string Phrases::expecting_rules(std::span<const Note> notes) const {
  constexpr size_t most_named = 3;
  std::set<PredicateId> rules;
  for (const Note& note : notes) {
    const Site::Kind kind = note.site.kind;
    if (kind != Site::Kind::symbol && kind != Site::Kind::run && kind != Site::Kind::same_symbol) continue;
    const PredicateId rule = grammar.clauses[note.site.clause].predicate;
    if (grammar.predicates[rule].hidden) return "";
    rules.insert(rule);
  }
  if (rules.size() > most_named) return "";
  std::string text;
  for (const PredicateId rule : rules)
    text += concat(text.empty() ? " for `" : " or `", grammar.predicates[rule].name, '`');
  return text;
}

std::string Phrases::expectations(std::span<const Note> notes) const {
  constexpr size_t most_shown = 12;
  std::set<std::string> wanted;
  bool may_end = false;
  for (const Note& note : notes) {
    may_end = may_end || note.site.kind == Site::Kind::end;
    if (note.site.kind == Site::Kind::same_symbol)
      wanted.insert(concat(quote(note.ranges[0]), " as at ", place(note.ranges[0].start)));
    if (note.site.kind != Site::Kind::symbol && note.site.kind != Site::Kind::run) continue;
    Term one{.kind = note.term.kind == Term::Kind::shared ? Term::Kind::set : note.term.kind,
             .id = note.term.id};
    if (one.kind == Term::Kind::string) one = Term::symbol(grammar.strings[one.id][note.site.offset]);
    const bool is_any = one.kind == Term::Kind::set && grammar.sets[one.id].is_all();
    if (!one.is_variable()) wanted.insert(is_any ? "any symbol" : write_term(grammar, {}, one));
  }
  std::vector<std::string> shown(wanted.begin(), wanted.end());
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
