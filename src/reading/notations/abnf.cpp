// A rule starts wherever a name stands before `=`, so indentation means nothing.
#include "reading/notations/abnf.hpp"

#include <algorithm>
#include <map>

#include "base/support/limits.hpp"
#include "base/support/unicode.hpp"
#include "grammar/model/caseless.hpp"
#include "reading/notations/abnf_text.hpp"
#include "reading/syntax/repeats.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

/// Each is written with no other, so that it keeps its meaning when one of them is redefined.
constexpr std::pair<std::string_view, std::string_view> core_rules[] = {
    {"ALPHA", "%x41-5A / %x61-7A"},
    {"BIT", "%x30-31"},
    {"CHAR", "%x01-7F"},
    {"CR", "%x0D"},
    {"CRLF", "%x0D.0A"},
    {"CTL", "%x00-1F / %x7F"},
    {"DIGIT", "%x30-39"},
    {"DQUOTE", "%x22"},
    {"HEXDIG", "%x30-39 / %x41-46 / %x61-66"},
    {"HTAB", "%x09"},
    {"LF", "%x0A"},
    {"LWSP", "*([%x0D.0A] (%x20 / %x09))"},
    {"OCTET", "%x00-FF"},
    {"SP", "%x20"},
    {"VCHAR", "%x21-7E"},
    {"WSP", "%x20 / %x09"}};

/// Terms, or else a call.
struct Element {
  Argument terms;
  PredicateId callee = none<PredicateId>;
};

class AbnfReader {
 public:
  AbnfReader(GrammarBuilder& builder, Module& module)
      : builder_(builder), grammar_(builder.grammar()), module_(module) {}

  void read() {
    grammar_.keeps_released_order = false;
    builder_.settle_alphabet();
    if (grammar_.alphabet == Alphabet::tokens)
      return builder_.error({module_.source, 0}, ErrorCode::grammar,
                            "ABNF is about characters or bytes, and this grammar has `alphabet tokens`");
    for (AbnfText in(builder_, module_.source); !in.at_end() && !builder_.gave_up();) {
      try {
        rule(in);
      } catch (const BadStatement&) {
        in.skip_rule();
        nesting_ = 0;
      }
    }
    for (const auto& [key, predicate] : by_key_) {
      module_.borrowed.emplace_back(key, predicate);
      if (!defined_.contains(predicate)) define_missing(key, predicate);
    }
  }

 private:
  PredicateId named(std::string_view name, Place place) {
    const auto [known, is_new] = by_key_.try_emplace(caseless_key(name));
    if (is_new) known->second = builder_.named_predicate(module_, name, 1, place);
    return known->second;
  }

  void define_missing(std::string_view key, PredicateId predicate) {
    const Place place = grammar_.predicates[predicate].place;
    const auto* core =
        std::ranges::find_if(core_rules, [&](const auto& each) { return caseless_key(each.first) == key; });
    if (core == std::end(core_rules)) return module_.open_rules.push_back({predicate, ""});
    grammar_.predicates[predicate].name = core->first;
    AbnfText in(builder_, core->second, place);
    owner_ = predicate;
    alternatives(in, predicate);
  }

  void rule(AbnfText& in) {
    const Place place = in.here();
    const std::string_view name = in.take_name();
    if (name.empty()) in.unexpected("the name of a rule");
    if (!in.accept("=")) in.unexpected("`=` after the name");
    const bool extends = in.accept_adjacent('/');
    owner_ = named(name, place);
    if (module_.start == none<PredicateId>)
      std::tie(module_.start, module_.start_place) = std::pair(owner_, place);
    if (defined_.insert(owner_).second) {
      grammar_.predicates[owner_].name = name;
      grammar_.predicates[owner_].place = place;
    } else if (!extends) {
      builder_.warn(place, concat(quote(name), " is defined again, which is read as `=/`"));
    }
    if (const std::optional<std::string_view> prose = in.take_lone_prose()) {
      module_.open_rules.push_back({owner_, std::string(prose->substr(0, prose->find_first_of(", ")))});
      return;
    }
    alternatives(in, owner_);
    if (!in.at_end() && !in.at_rule()) in.unexpected("an element, `/` or the next rule");
  }

  void alternatives(AbnfText& in, PredicateId head) {
    do {
      const Place place = in.here();
      Production production;
      if (!in.at_element()) in.unexpected("an element");
      while (in.at_element()) repetition(in, production);
      builder_.add_clause(production.take(head, 1, place));
    } while (in.accept("/"));
  }

  static void append(Production& production, const Element& element, Place place) {
    if (element.callee != none<PredicateId>) production.add_call(element.callee, place);
    for (const Term& term : element.terms) production.add_term(term);
  }

  PredicateId helper_of(std::initializer_list<Element> elements, Place place) {
    if (elements.size() == 1 && elements.begin()->callee != none<PredicateId>)
      return elements.begin()->callee;
    const PredicateId helper = add_helper(builder_, owner_, place);
    Production production;
    for (const Element& element : elements) append(production, element, place);
    builder_.add_clause(production.take(helper, 1, place));
    return helper;
  }

  Element repeated(Element element, tree::Repeat counts, Place place) {
    if (counts == tree::Repeat()) return element;
    if (counts.max == 0) return {};
    if (element.terms.size() != 1)
      return {{}, add_repeat(builder_, owner_, helper_of({element}, place), counts, place)};
    std::tie(element.terms[0].min, element.terms[0].max) = std::pair(counts.min, counts.max);
    return element;
  }

  /// As a sender must write it: no element is empty.
  Element list(const Element& element, tree::Repeat counts, Place place) {
    if (counts.max == 0) return {};
    const Term blanks{.kind = Term::Kind::set,
                      .id = builder_.add_set(SymbolSet({{'\t', '\t'}, {' ', ' '}})),
                      .min = 0,
                      .max = unbounded};
    const Element another{{}, helper_of({{{blanks, Term::symbol(','), blanks}}, element}, place)};
    const Element rest = repeated(
        another, {std::max(counts.min, 1U) - 1, counts.max == unbounded ? unbounded : counts.max - 1}, place);
    return repeated({{}, helper_of({element, rest}, place)}, {std::min(counts.min, 1U), 1}, place);
  }

  void repetition(AbnfText& in, Production& production) {
    const Place place = in.here();
    const std::optional<uint32_t> least = in.take_number(10, max_repeat);
    const bool is_list = in.accept_adjacent('#');
    tree::Repeat counts{least.value_or(1), least.value_or(1)};
    if (is_list || in.accept_adjacent('*'))
      counts = {least.value_or(0), in.take_number(10, max_repeat).value_or(unbounded)};
    if (counts.min > counts.max) in.fail(place, "the first count is above the second; swap them");
    const Element one = element(in, counts.max == 0);
    append(production, is_list ? list(one, counts, place) : repeated(one, counts, place), place);
  }

  Element element(AbnfText& in, bool is_unused) {
    builder_.budget().tick(16);
    const Place place = in.here();
    if (in.accept("(")) return {{}, group(in, ")", place)};
    if (in.accept("[")) return repeated({{}, group(in, "]", place)}, {0, 1}, place);
    if (in.accept("%")) return {after_percent(in, place)};
    if (in.at('"')) return {string(in.take_delimited('"'), true)};
    if (in.at('<')) {
      const std::string_view prose = in.take_delimited('>');
      if (!is_unused)
        builder_.warn(place, concat("the prose ", quote(prose),
                                    " matches nothing; to supply it, make it a rule of its own"));
      return {{}, add_helper(builder_, owner_, place)};
    }
    const std::string_view name = in.take_name();
    if (name.empty()) in.unexpected("an element");
    return {{}, named(name, place)};
  }

  PredicateId group(AbnfText& in, std::string_view closer, Place place) {
    if (++nesting_ > max_nesting)
      in.fail(place, concat("this is past the limit on nesting, ", max_nesting), ErrorCode::limit);
    const PredicateId helper = add_helper(builder_, owner_, place);
    alternatives(in, helper);
    if (!in.accept(closer))
      in.at_end() || in.at_rule() ? in.fail(place, concat("this is not closed; add ", quote(closer)))
                                  : in.unexpected(quote(closer));
    --nesting_;
    return helper;
  }

  Argument string(std::string_view text, bool is_any_case) {
    Argument terms;
    for (size_t at = 0; at < text.size();) {
      const CodePoint next = grammar_.alphabet == Alphabet::bytes
                                 ? CodePoint{static_cast<uint8_t>(text[at]), 1}
                                 : code_point_at(text, at);
      terms.push_back(term_of(is_any_case ? ascii_cases_of(next.value) : SymbolSet::of(next.value)));
      at += std::max(next.size, 1U);
    }
    return terms;
  }

  Term term_of(SymbolSet set) {
    const Symbol first = set.intervals()[0].first;
    if (set != SymbolSet::of(first)) return {.kind = Term::Kind::set, .id = builder_.add_set(std::move(set))};
    grammar_.reads_carriage_returns = grammar_.reads_carriage_returns || first == '\r';
    return Term::symbol(first);
  }

  Argument after_percent(AbnfText& in, Place place) {
    const char letter = in.take_letter();
    if ((letter == 's' || letter == 'i') && in.at('"')) return string(in.take_delimited('"'), letter == 'i');
    if (letter != 'x' && letter != 'd' && letter != 'b')
      in.fail(place, "after `%` comes `x`, `d` or `b` and a number, or `s` or `i` and a string");
    const auto value = [&] {
      const std::optional<uint32_t> found = in.take_number(letter == 'x'   ? 16
                                                           : letter == 'd' ? 10
                                                                           : 2,
                                                           max_code_point);
      if (!found) in.fail(place, "a number is missing in this value");
      return *found;
    };
    const Symbol first = value();
    const Symbol last = in.accept_adjacent('-') ? value() : first;
    if (first > last) in.fail(place, "this range runs backwards; swap its ends");
    Argument terms{term_of(SymbolSet({{first, last}}))};
    while (first == last && in.accept_adjacent('.')) terms.push_back(term_of(SymbolSet::of(value())));
    return terms;
  }

  GrammarBuilder& builder_;
  Grammar& grammar_;
  Module& module_;
  std::map<std::string, PredicateId> by_key_;
  std::set<PredicateId> defined_;
  PredicateId owner_ = none<PredicateId>;
  uint32_t nesting_ = 0;
};

}  // namespace

void read_abnf(GrammarBuilder& builder, Module& module) { AbnfReader(builder, module).read(); }

void check_abnf(GrammarBuilder& builder, Module& module) {
  for (const Module::OpenRule& open : module.open_rules) {
    const Predicate& predicate = builder.grammar().predicates[open.predicate];
    if (!predicate.clauses.empty()) continue;
    builder.warn(
        predicate.place,
        concat(quote(predicate.name), open.cited.empty() ? " has no rule" : " is only prose",
               ", so it matches nothing; define it, or supply it from a grammar that imports this one"));
  }
}

}  // namespace rcg::core
