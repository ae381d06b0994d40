#include "reading/syntax/item_parser.hpp"

#include <algorithm>
#include <charconv>

#include "base/support/limits.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using tree::Item;

bool starts_repeat(Token::Kind kind) {
  return kind == Token::Kind::question || kind == Token::Kind::star || kind == Token::Kind::plus ||
         kind == Token::Kind::open_brace;
}

}  // namespace

/// Line breaks mean nothing, but one before a name shows where a `.` was probably left out.
void ItemParser::note_line_break() {
  if (in_.at(Token::Kind::name) && in_.current().starts_line) likely_end_ = in_.previous().span.end;
}

std::vector<tree::Sequence> ItemParser::alternatives() {
  std::vector<tree::Sequence> all;
  do {
    all.push_back(combination());
    all.back().precedence = precedence();
    all.back().weight = weight();
  } while (in_.accept(Token::Kind::bar));
  return all;
}

tree::Sequence ItemParser::combination() {
  const auto at_operator = [&] { return in_.spelling() == "&" || in_.spelling() == "-"; };
  std::vector<tree::Sequence> parts{sequence(Within::rule)};
  if (!at_operator()) return std::move(parts[0]);
  note_new_notation();
  while (at_operator()) {
    if (parts.back().items.empty()) in_.unexpected("an item");
    const bool is_denial = in_.take().in(builder_.text(source_)) == "-";
    parts.push_back(sequence(Within::rule));
    parts.back().is_denial = is_denial;
  }
  if (parts.back().items.empty()) in_.unexpected("an item");
  const uint32_t offset = parts[0].offset;
  return {{{.kind = Item::Kind::combination, .offset = offset, .group = file_.groups.add(std::move(parts))}},
          offset};
}

std::optional<tree::Precedence> ItemParser::precedence() {
  constexpr std::string_view words[] = {"left", "right", "nonassoc"};
  const auto* word = std::ranges::find(words, in_.peek().span.in(builder_.text(source_)));
  if (!in_.at(Token::Kind::at) || word == std::end(words)) return std::nullopt;
  note_new_notation();
  tree::Precedence found{static_cast<tree::Precedence::Kind>(word - words), 0, in_.take().begin};
  if (nesting_ > 0)
    in_.fail(found.offset, "a precedence goes after an alternative of a rule, and not of a group");
  in_.take();
  const std::string_view digits = in_.spelling();
  const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), found.level);
  if (status != std::errc() || end != digits.data() + digits.size() || found.level > max_repeat)
    in_.unexpected("a level", "it is a whole number, and a higher one binds tighter");
  in_.take();
  return found;
}

TextSpan ItemParser::label() {
  if (!in_.at(Token::Kind::name) || in_.peek().kind != Token::Kind::colon) return {};
  note_new_notation();
  const TextSpan name = in_.take();
  in_.take();
  return name;
}

tree::Sequence ItemParser::sequence(Within within) {
  builder_.charge(2 * sizeof(tree::Sequence));
  tree::Sequence parts{.offset = in_.offset()};
  for (;;) {
    const TextSpan name = label();
    if (!name.empty() && within == Within::call)
      in_.fail(name.begin,
               "a label cannot stand in the argument of a call; put it before the call, or in the head");
    std::optional<Item> next = item(within);
    if (!next && !name.empty()) in_.unexpected("an item after the label");
    if (!next) return parts;
    builder_.charge(sizeof(Item));
    if (starts_repeat(in_.current().kind)) add_repeat(*next, within == Within::rule);
    next->label = name;
    parts.items.push_back(*next);
  }
}

Item ItemParser::any_case_string() {
  note_new_notation();
  Item next{.offset = in_.take().begin, .is_any_case = true};
  if (in_.at(Token::Kind::name) && is_parameter(in_.current().span)) {
    next.reference.name = in_.take();
  } else {
    next.kind = Item::Kind::string;
    next.literal = in_.expect(Token::Kind::string, "a string after `^`");
  }
  return next;
}

std::optional<Item> ItemParser::item(Within within) {
  if (in_.spelling() == "^") return any_case_string();
  const bool in_alternative = within == Within::rule;
  Item next{.offset = in_.offset()};
  const auto literal = [&](Item::Kind kind) {
    next.kind = kind;
    next.literal = in_.take();
    return next;
  };
  switch (in_.current().kind) {
    case Token::Kind::name:
      if (in_.spelling() == "_") return literal(Item::Kind::gap);
      if (in_alternative) note_line_break();
      next.reference = in_alternative ? reference() : tree::Reference{.name = in_.take()};
      return next;
    case Token::Kind::negative: return literal(Item::Kind::negative);
    case Token::Kind::string: return literal(Item::Kind::string);
    case Token::Kind::symbol_class: return literal(Item::Kind::symbol_class);
    case Token::Kind::epsilon:
      in_.take();
      next.kind = Item::Kind::string;
      return next;
    case Token::Kind::dot:
      if (in_.depth() == 0 && !starts_repeat(in_.peek().kind)) return std::nullopt;
      return literal(Item::Kind::any);
    case Token::Kind::dollar:
      in_.take();
      next.kind = Item::Kind::shared;
      next.reference.name = in_.expect(Token::Kind::name, "a name after `$`");
      if (in_.accept(Token::Kind::colon))
        next.literal = in_.expect(Token::Kind::symbol_class, "a class such as `[a-z]`");
      return next;
    case Token::Kind::open_paren:
      if (within == Within::call) return std::nullopt;
      if (within == Within::head) note_new_notation();
      group(next);
      return next;
    default: return std::nullopt;
  }
}

void ItemParser::group(Item& item) {
  const uint32_t offset = descend();
  item.kind = in_.accept(Token::Kind::question) ? Item::Kind::look : Item::Kind::group;
  if (item.kind == Item::Kind::look) {
    note_new_notation();
    item.looks_behind = in_.accept(Token::Kind::open_angle);
    item.is_denial = in_.at(Token::Kind::bang);
    if (!item.is_denial && in_.spelling() != "=")
      in_.unexpected("`=` or `!`",
                     "a look-around starts with `(?=`, `(?!`, `(?<=` or `(?<!`, and a plain group with `(`");
    in_.take();
  }
  std::vector<tree::Sequence> parts = alternatives();
  if (in_.at(Token::Kind::arrow) || in_.at(Token::Kind::end))
    in_.fail(offset, "this `(` is not closed; add `)`");
  if (!in_.accept(Token::Kind::close_paren)) {
    in_.unexpected("an item, `|` or `)`", in_.at(Token::Kind::comma)
                                              ? "a rule whose calls have arguments needs them in its head too"
                                              : "");
  }
  --nesting_;
  item.group = file_.groups.add(std::move(parts));
}

/// Takes an opening bracket, and gives its offset.
uint32_t ItemParser::descend() {
  if (++nesting_ > max_nesting) {
    in_.fail(in_.offset(),
             concat("this is past the limit on nesting, ", max_nesting, "; give a part a name of its own"),
             ErrorCode::limit);
  }
  return in_.take().begin;
}

tree::Reference ItemParser::reference() {
  tree::Reference result{.name = in_.expect(Token::Kind::name, "a predicate's name")};
  if (in_.accept(Token::Kind::scope)) {
    result.module =
        std::exchange(result.name, in_.expect(Token::Kind::name, "a predicate's name after `::`"));
  }
  if (!in_.at(Token::Kind::open_angle)) return result;
  descend();
  std::vector<Item> given;
  do {
    const bool is_name = in_.at(Token::Kind::name) && in_.spelling() != "_";
    if (!is_name && !in_.at(Token::Kind::string) && !in_.at(Token::Kind::epsilon) &&
        !in_.at(Token::Kind::negative) && !in_.at(Token::Kind::symbol_class) && in_.spelling() != "^") {
      in_.unexpected("a predicate, an integer, a string or a class");
    }
    builder_.charge(sizeof(Item));
    given.push_back(*item(Within::rule));
  } while (in_.accept(Token::Kind::comma));
  result.end = in_.expect(Token::Kind::close_angle, "`,` or `>`").end;
  --nesting_;
  result.template_arguments = file_.template_arguments.add(std::move(given));
  return result;
}

bool ItemParser::is_parameter(TextSpan name) const {
  if (parameters_ == none<tree::TemplateArgumentsId>) return false;
  const std::string_view text = builder_.text(source_);
  return std::ranges::any_of(file_.template_arguments[parameters_], [&](const Item& parameter) {
    builder_.budget().tick(4);
    return parameter.kind == Item::Kind::name &&
           name_in(parameter.reference.name.in(text)) == name_in(name.in(text));
  });
}

void ItemParser::add_repeat(Item& repeated, bool in_alternative) {
  if (repeated.kind == Item::Kind::look)
    in_.fail(in_.offset(), "a look-around reads nothing, so it cannot be repeated");
  const bool is_variable =
      repeated.kind == Item::Kind::gap ||
      (repeated.kind == Item::Kind::name && !in_alternative && !is_parameter(repeated.reference.name));
  if (is_variable || repeated.kind == Item::Kind::shared) {
    in_.fail(in_.offset(),
             concat(is_variable ? "a variable" : "a `$` symbol",
                    " cannot be repeated; repeat a string, a class or `.`, or write a recursive clause"));
  }
  repeated.repeat = repeat(repeated);
  if (starts_repeat(in_.current().kind)) {
    in_.fail(in_.offset(), "an item takes one repeat, and none is greedy or lazy; remove this one");
  }
}

tree::Repeat ItemParser::repeat(Item& repeated) {
  if (in_.accept(Token::Kind::question)) return {0, 1};
  if (in_.accept(Token::Kind::star)) return {0, unbounded};
  if (in_.accept(Token::Kind::plus)) return {1, unbounded};
  const uint32_t offset = in_.take().begin;
  tree::Repeat counts;
  counts.min = counts.max = count(repeated.min_parameter);
  if (in_.accept(Token::Kind::comma)) {
    counts.max = in_.at(Token::Kind::close_brace) ? unbounded : count(repeated.max_parameter);
  } else {
    repeated.max_parameter = repeated.min_parameter;
  }
  in_.expect(Token::Kind::close_brace, "`}`");
  if (counts.min > counts.max && repeated.max_parameter.empty())
    in_.fail(offset, "the first count is above the second; swap them");
  return counts;
}

uint32_t ItemParser::count(TextSpan& parameter) {
  if (in_.at(Token::Kind::name) && is_parameter(in_.current().span)) {
    parameter = in_.take();
    return 0;
  }
  const std::string_view digits = in_.spelling();
  uint32_t value = 0;
  const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (digits.empty() || end != digits.data() + digits.size()) {
    in_.unexpected("a count", "a repeat is `{n}`, `{m,}` or `{m,n}`");
  }
  if (status != std::errc() || value > max_repeat) {
    in_.fail(in_.offset(), concat("this is past the limit on a repeat count, ", max_repeat),
             ErrorCode::limit);
  }
  in_.take();
  return value;
}

double ItemParser::weight() {
  if (!in_.accept(Token::Kind::at)) return 1;
  const uint32_t offset = in_.offset();
  const std::string_view number = in_.take_number();
  if (number.empty()) in_.unexpected("a weight", "it is a number such as 0.5 or 1e-3, and not negative");
  const std::optional<double> value = parse_weight(number);
  if (!value) in_.fail(offset, "this weight is too large or too small for a 64-bit float");
  return *value;
}

}  // namespace rcg::core
