#include "syntax/parser.hpp"

#include <algorithm>
#include <charconv>

#include "support/limits.hpp"
#include "syntax/token_stream.hpp"
#include "syntax/wording.hpp"

namespace rcg::core {
namespace {

using Kind = Token::Kind;
using tree::Item;

bool starts_repeat(Kind kind) {
  return kind == Kind::question || kind == Kind::star || kind == Kind::plus || kind == Kind::open_brace;
}

class Parser {
 public:
  Parser(GrammarBuilder& builder, SourceId source)
      : builder_(builder), source_(source), in_(builder, source) {}

  tree::File parse() {
    while (!in_.at(Kind::end) && !builder_.gave_up()) {
      try {
        statement();
      } catch (const BadStatement&) {
        in_.skip_statement();
        nesting_ = 0;
        follows_context_free_rule_ = false;
      }
    }
    return std::move(file_);
  }

 private:
  void statement() {
    likely_end_.reset();
    if (!in_.at(Kind::name)) {
      in_.unexpected(
          "a clause, a rule or a keyword",
          follows_context_free_rule_ ? "the `.` before it ends the rule, so write any symbol as `(.)`" : "");
    }
    follows_context_free_rule_ = false;
    const std::string_view word = in_.spelling();
    if (word == "start" && at_keyword()) return start_statement();
    if (word == "alphabet" && at_keyword()) return alphabet_statement();
    if (word == "import" && at_keyword()) return import_statement();
    if (word == "export" && at_keyword()) return export_statement();
    rule();
  }

  bool at_keyword() const {
    const Kind next = in_.peek().kind;
    return next != Kind::open_paren && next != Kind::arrow && next != Kind::open_angle;
  }

  void end_statement(std::string_view wanted = "`.`") {
    if (in_.accept(Kind::dot)) return;
    const bool at_next_line = in_.current().starts_line && (in_.at(Kind::name) || in_.at(Kind::end));
    if (at_next_line) likely_end_ = in_.previous().span.end;
    if (at_next_line || (in_.at(Kind::arrow) && likely_end_)) {
      in_.fail(*likely_end_, "a `.` is missing here, at the end of the statement");
    }
    in_.unexpected(wanted);
  }

  /// Line breaks mean nothing, but one before a name shows where a `.` was probably left out.
  void note_line_break() {
    if (in_.at(Kind::name) && in_.current().starts_line) likely_end_ = in_.previous().span.end;
  }

  void start_statement() {
    const uint32_t offset = in_.take().begin;
    const tree::Reference start = reference();
    if (file_.start) in_.fail(offset, "a file has one `start`; remove one of them");
    end_statement();
    file_.start = start;
  }

  void alphabet_statement() {
    in_.take();
    for (const Alphabet alphabet : {Alphabet::chars, Alphabet::bytes, Alphabet::tokens}) {
      if (in_.spelling() != alphabet_name(alphabet)) continue;
      file_.alphabets.push_back({alphabet, in_.take().begin});
      return end_statement();
    }
    in_.unexpected("`chars`, `bytes` or `tokens`");
  }

  void import_statement() {
    in_.take();
    tree::Import import{.is_path = in_.at(Kind::string)};
    import.target =
        import.is_path ? in_.take() : in_.expect(Kind::name, "a module's name, or a path in quotes");
    while (true) {
      if (import.alias.empty() && in_.spelling() == "as") {
        in_.take();
        import.alias = in_.expect(Kind::name, "a name after `as`");
      } else if (import.names.empty() && in_.accept(Kind::open_paren)) {
        name_list(import.names);
        in_.expect(Kind::close_paren, "`,` or `)`");
      } else {
        break;
      }
    }
    end_statement("`as`, a list of names in parentheses, or `.`");
    file_.imports.push_back(std::move(import));
  }

  void export_statement() {
    in_.take();
    name_list(file_.exports);
    end_statement("`,` or `.`");
  }

  void name_list(std::vector<TextSpan>& names) {
    do {
      names.push_back(in_.expect(Kind::name, "a predicate's name"));
    } while (in_.accept(Kind::comma));
  }

  void rule() {
    builder_.charge(2 * sizeof(tree::Rule));
    tree::Rule rule;
    rule.head.predicate = reference();
    if (!rule.head.predicate.module.empty()) {
      in_.fail(rule.head.predicate.offset(),
               "a clause cannot be added to another module; use a name of your own");
    }
    parameters_ = rule.head.predicate.template_arguments;
    if (in_.accept(Kind::arrow)) {
      rule.alternatives = alternatives();
      end_context_free_rule(rule.alternatives.back());
    } else {
      if (!in_.at(Kind::open_paren)) in_.unexpected("`(` or `->` after the name");
      rule.head.arguments = arguments();
      const bool has_body = in_.accept(Kind::arrow);
      if (has_body) rule.calls = calls();
      rule.weight = weight();
      if (in_.at(Kind::bar))
        in_.fail(in_.offset(), "only a context-free rule has `|`; write a second clause");
      end_statement(has_body ? "a call or `.`" : "`->` or `.`");
    }
    file_.rules.push_back(std::move(rule));
  }

  void end_context_free_rule(const tree::Sequence& last) {
    if (in_.at(Kind::bang) || in_.at(Kind::comma)) {
      in_.fail(in_.offset(),
               concat("a context-free rule has no ", quote(in_.spelling()),
                      "; give the head arguments to make it a clause, as in `S(X) -> A(X), !B(X).`"));
    }
    if (in_.at(Kind::dot) && last.offset == in_.offset()) {
      builder_.warn({source_, last.offset},
                    "this `.` ends the rule after an empty alternative; write `\"\"` for nothing, or `(.)` "
                    "for any symbol");
    }
    end_statement("an item, `|` or `.`");
    follows_context_free_rule_ = true;
  }

  std::vector<tree::Atom> calls() {
    std::vector<tree::Atom> body;
    while (in_.at(Kind::name) || in_.at(Kind::bang) || (!body.empty() && in_.accept(Kind::comma))) {
      builder_.charge(sizeof(tree::Atom));
      note_line_break();
      tree::Atom call{.negated = in_.accept(Kind::bang)};
      call.predicate = reference();
      if (!in_.at(Kind::open_paren)) {
        if (in_.previous().starts_line && likely_end_) {
          in_.fail(*likely_end_, "a `.` is missing here, or else the next call has no arguments");
        }
        in_.unexpected("`(`", "a call in a clause has arguments, as in `A(X)`");
      }
      call.arguments = arguments();
      body.push_back(std::move(call));
    }
    return body;
  }

  std::vector<tree::Sequence> arguments() {
    in_.take();
    std::vector<tree::Sequence> all;
    if (in_.accept(Kind::close_paren)) return all;
    do {
      all.push_back(sequence(false));
      if (all.back().items.empty()) in_.unexpected("a term", "an empty argument is written \"\"");
    } while (in_.accept(Kind::comma));
    if (!in_.accept(Kind::close_paren)) {
      const bool wants_group = in_.at(Kind::open_paren) || in_.at(Kind::bar);
      in_.unexpected("a term, `,` or `)`",
                     wants_group ? "an argument holds no calls, groups or alternatives" : "");
    }
    return all;
  }

  std::vector<tree::Sequence> alternatives() {
    std::vector<tree::Sequence> all;
    do {
      all.push_back(sequence(true));
      all.back().weight = weight();
    } while (in_.accept(Kind::bar));
    return all;
  }

  tree::Sequence sequence(bool is_alternative) {
    builder_.charge(2 * sizeof(tree::Sequence));
    tree::Sequence parts{.offset = in_.offset()};
    while (std::optional<Item> next = item(is_alternative)) {
      builder_.charge(sizeof(Item));
      if (starts_repeat(in_.current().kind)) add_repeat(*next, is_alternative);
      parts.items.push_back(*next);
    }
    return parts;
  }

  std::optional<Item> item(bool in_alternative) {
    Item next{.offset = in_.offset()};
    const auto literal = [&](Item::Kind kind) {
      next.kind = kind;
      next.literal = in_.take();
      return next;
    };
    switch (in_.current().kind) {
      case Kind::name:
        if (in_.spelling() == "_") return literal(Item::Kind::gap);
        if (in_alternative) note_line_break();
        next.reference = in_alternative ? reference() : tree::Reference{.name = in_.take()};
        return next;
      case Kind::negative: return literal(Item::Kind::negative);
      case Kind::string: return literal(Item::Kind::string);
      case Kind::symbol_class: return literal(Item::Kind::symbol_class);
      case Kind::epsilon:
        in_.take();
        next.kind = Item::Kind::string;
        return next;
      case Kind::dot:
        if (in_.depth() == 0 && !starts_repeat(in_.peek().kind)) return std::nullopt;
        return literal(Item::Kind::any);
      case Kind::dollar:
        in_.take();
        next.kind = Item::Kind::shared;
        next.reference.name = in_.expect(Kind::name, "a name after `$`");
        if (in_.accept(Kind::colon)) next.literal = in_.expect(Kind::symbol_class, "a class such as `[a-z]`");
        return next;
      case Kind::open_paren:
        if (!in_alternative) return std::nullopt;
        next.kind = Item::Kind::group;
        next.group = group();
        return next;
      default: return std::nullopt;
    }
  }

  tree::GroupId group() {
    const uint32_t offset = descend();
    std::vector<tree::Sequence> parts = alternatives();
    if (in_.at(Kind::arrow) || in_.at(Kind::end)) in_.fail(offset, "this `(` is not closed; add `)`");
    if (!in_.accept(Kind::close_paren)) {
      in_.unexpected(
          "an item, `|` or `)`",
          in_.at(Kind::comma) ? "a rule whose calls have arguments needs them in its head too" : "");
    }
    --nesting_;
    return file_.groups.add(std::move(parts));
  }

  /// Takes an opening bracket, and gives its offset.
  uint32_t descend() {
    if (++nesting_ > max_nesting) {
      in_.fail(in_.offset(),
               concat("this is past the limit on nesting, ", max_nesting, "; give a part a name of its own"),
               ErrorCode::limit);
    }
    return in_.take().begin;
  }

  tree::Reference reference() {
    tree::Reference result{.name = in_.expect(Kind::name, "a predicate's name")};
    if (in_.accept(Kind::scope)) {
      result.module = std::exchange(result.name, in_.expect(Kind::name, "a predicate's name after `::`"));
    }
    if (!in_.at(Kind::open_angle)) return result;
    descend();
    std::vector<Item> given;
    do {
      const bool is_name = in_.at(Kind::name) && in_.spelling() != "_";
      if (!is_name && !in_.at(Kind::string) && !in_.at(Kind::epsilon) && !in_.at(Kind::negative) &&
          !in_.at(Kind::symbol_class)) {
        in_.unexpected("a predicate, an integer, a string or a class");
      }
      builder_.charge(sizeof(Item));
      given.push_back(*item(true));
    } while (in_.accept(Kind::comma));
    result.end = in_.expect(Kind::close_angle, "`,` or `>`").end;
    --nesting_;
    result.template_arguments = file_.template_arguments.add(std::move(given));
    return result;
  }

  bool is_parameter(TextSpan name) const {
    if (parameters_ == none<tree::TemplateArgumentsId>) return false;
    const std::string_view text = builder_.text(source_);
    return std::ranges::any_of(file_.template_arguments[parameters_], [&](const Item& parameter) {
      builder_.budget().tick(4);
      return parameter.kind == Item::Kind::name &&
             name_in(parameter.reference.name.in(text)) == name_in(name.in(text));
    });
  }

  void add_repeat(Item& repeated, bool in_alternative) {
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

  tree::Repeat repeat(Item& repeated) {
    if (in_.accept(Kind::question)) return {0, 1};
    if (in_.accept(Kind::star)) return {0, unbounded};
    if (in_.accept(Kind::plus)) return {1, unbounded};
    const uint32_t offset = in_.take().begin;
    tree::Repeat counts;
    counts.min = counts.max = count(repeated.min_parameter);
    if (in_.accept(Kind::comma)) {
      counts.max = in_.at(Kind::close_brace) ? unbounded : count(repeated.max_parameter);
    } else {
      repeated.max_parameter = repeated.min_parameter;
    }
    in_.expect(Kind::close_brace, "`}`");
    if (counts.min > counts.max && repeated.max_parameter.empty())
      in_.fail(offset, "the first count is above the second; swap them");
    return counts;
  }

  uint32_t count(TextSpan& parameter) {
    if (in_.at(Kind::name) && is_parameter(in_.current().span)) {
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

  double weight() {
    if (!in_.accept(Kind::at)) return 1;
    const uint32_t offset = in_.offset();
    const std::string_view number = in_.take_number();
    if (number.empty()) in_.unexpected("a weight", "it is a number such as 0.5 or 1e-3, and not negative");
    const std::optional<double> value = parse_weight(number);
    if (!value) in_.fail(offset, "this weight is too large or too small for a 64-bit float");
    return *value;
  }

  GrammarBuilder& builder_;
  SourceId source_;
  TokenStream in_;
  tree::File file_;
  uint32_t nesting_ = 0;
  tree::TemplateArgumentsId parameters_ = none<tree::TemplateArgumentsId>;  ///< Of the rule at hand.
  bool follows_context_free_rule_ = false;
  /// Within the statement, the end of the last line that was followed by a name.
  std::optional<uint32_t> likely_end_;
};

}  // namespace

tree::File parse_rcg(GrammarBuilder& builder, SourceId source) { return Parser(builder, source).parse(); }

}  // namespace rcg::core
