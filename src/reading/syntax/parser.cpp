#include "reading/syntax/parser.hpp"

#include "reading/syntax/item_parser.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

class Parser : ItemParser {
 public:
  Parser(GrammarBuilder& builder, SourceId source) : ItemParser(builder, source) {}

  tree::File parse() {
    while (!in_.at(Kind::end) && !builder_.gave_up()) {
      try {
        statement();
        if (std::exchange(has_new_notation_, false)) builder_.grammar().keeps_released_order = false;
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
    if (word == "token" && at_keyword()) return list_statement(file_.tokens);
    if (word == "skip" && at_keyword()) return list_statement(file_.skipped);
    if (word == "hide" && at_keyword()) return list_statement(file_.hidden);
    if (word == "inline" && at_keyword()) return list_statement(file_.inlined);
    if (word == "input" && at_keyword()) return input_statement();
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

  void list_statement(std::vector<tree::Reference>& names) {
    note_new_notation();
    in_.take();
    do {
      builder_.charge(2 * sizeof(tree::Reference));
      names.push_back(reference());
    } while (in_.accept(Kind::comma));
    end_statement("`,` or `.`");
  }

  void input_statement() {
    note_new_notation();
    in_.take();
    do {
      if (in_.spelling() != "whole" && in_.spelling() != "keep_cr") in_.unexpected("`whole` or `keep_cr`");
      (in_.spelling() == "whole" ? file_.reads_whole_files : file_.reads_carriage_returns) = true;
      in_.take();
    } while (in_.accept(Kind::comma));
    end_statement("`,` or `.`");
  }

  void import_statement() {
    in_.take();
    tree::Import import{.is_path = in_.at(Kind::string)};
    import.target =
        import.is_path ? in_.take() : in_.expect(Kind::name, "a module's name, or a path in quotes");
    while (!import.is_path && in_.accept(Kind::scope)) {
      note_new_notation();
      import.folders.push_back(
          std::exchange(import.target, in_.expect(Kind::name, "a grammar's name after `::`")));
    }
    while (true) {
      if (import.alias.empty() && in_.spelling() == "as") {
        in_.take();
        import.alias = in_.expect(Kind::name, "a name after `as`");
      } else if (import.sources.empty() && in_.spelling() == "with") {
        in_.take();
        name_list(import.sources);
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
    const std::string_view after_name = builder_.text(source_).substr(in_.peek().span.begin);
    for (const std::string_view arrow : {"::=", ":=", "<-"}) {
      if (after_name.starts_with(arrow))
        in_.fail(in_.peek().span.begin, concat("the arrow is `->`, and not ", quote(arrow)));
    }
    rule.head.predicate = reference();
    parameters_ = rule.head.predicate.template_arguments;
    if (in_.accept(Kind::arrow)) {
      rule.alternatives = alternatives();
      end_context_free_rule(rule.alternatives.back());
    } else {
      if (!in_.at(Kind::open_paren))
        in_.unexpected("`(` or `->` after the name", in_.at(Kind::colon) ? "the arrow is `->`" : "");
      rule.head.arguments = arguments(Within::head);
      const bool has_body = in_.accept(Kind::arrow);
      if (has_body) rule.calls = calls();
      rule.weight = weight();
      if (in_.at(Kind::bar))
        in_.fail(in_.offset(), "only a context-free rule has `|`; write a second clause");
      end_statement(has_body ? "a call or `.`" : "`->` or `.`");
    }
    rule.has_new_notation = std::exchange(has_new_notation_, false);
    file_.rules.push_back(std::move(rule));
  }

  void end_context_free_rule(const tree::Sequence& last) {
    if (in_.at(Kind::bang) || in_.at(Kind::comma)) {
      in_.fail(
          in_.offset(),
          concat("a context-free rule has no ", quote(in_.spelling()),
                 "; write `A & B` for both, `A - B` for one but not the other, and `(?! B)` to look ahead"));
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
      const TextSpan name = label();
      tree::Atom call{.negated = in_.accept(Kind::bang), .label = name};
      call.predicate = reference();
      if (!in_.at(Kind::open_paren)) {
        if (in_.previous().starts_line && likely_end_) {
          in_.fail(*likely_end_, "a `.` is missing here, or else the next call has no arguments");
        }
        in_.unexpected("`(`", "a call in a clause has arguments, as in `A(X)`");
      }
      call.arguments = arguments(Within::call);
      body.push_back(std::move(call));
    }
    return body;
  }

  std::vector<tree::Sequence> arguments(Within within) {
    in_.take();
    std::vector<tree::Sequence> all;
    if (in_.accept(Kind::close_paren)) return all;
    do {
      all.push_back(sequence(within));
      if (all.back().items.empty()) in_.unexpected("a term", "an empty argument is written \"\"");
    } while (in_.accept(Kind::comma));
    if (!in_.accept(Kind::close_paren)) {
      const bool wants_group = in_.at(Kind::open_paren) || in_.at(Kind::bar);
      in_.unexpected("a term, `,` or `)`",
                     wants_group ? "only a head holds groups, and alternatives go in a group" : "");
    }
    return all;
  }

  bool follows_context_free_rule_ = false;
};

}  // namespace

tree::File parse_rcg(GrammarBuilder& builder, SourceId source) { return Parser(builder, source).parse(); }

}  // namespace rcg::core
