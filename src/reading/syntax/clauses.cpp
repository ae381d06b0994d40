#include "reading/syntax/clauses.hpp"

#include <algorithm>

#include "base/support/unicode.hpp"
#include "reading/syntax/context_free.hpp"
#include "reading/syntax/terminals.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using Kind = tree::Item::Kind;

class ClauseLowering {
 public:
  explicit ClauseLowering(Scope& scope) : scope_(scope), builder_(scope.builder()), terminals_(scope) {}

  void lower(PredicateId head, const tree::Rule& rule) {
    clause_ = {.predicate = head, .weight = rule.weight, .place = scope_.place(rule.head.predicate.offset())};
    for (const tree::Sequence& written : rule.head.arguments) clause_.arguments.push_back(argument(written));
    named_in_head_ = size32(variables_);
    for (const tree::Atom& written : rule.calls) clause_.calls.push_back(call(written));
    clause_.variable_count = size32(clause_.variable_names);
    if (builder_.wants_warnings()) check_lone_variables();
    builder_.add_clause(std::move(clause_));
  }

 private:
  struct Variable {
    uint32_t id;
    uint32_t offset;
    uint32_t uses = 0;
  };

  Call call(const tree::Atom& written) {
    Call result{.negated = written.negated, .place = scope_.place(written.predicate.offset())};
    if (!written.label.empty()) result.label = builder_.add_label(scope_.name(written.label), result.place);
    const Entity entity = scope_.resolve(written.predicate);
    if (const auto* member = std::get_if<PluginMember>(&entity)) {
      fill_plugin_call(result, written, *member);
    } else if (const auto* predicate = std::get_if<PredicateId>(&entity)) {
      result.predicate = *predicate;
      builder_.check_arity(*predicate, written.arguments.size(), result.place);
      for (const tree::Sequence& each : written.arguments) result.arguments.push_back(argument(each));
    }
    return result;
  }

  void fill_plugin_call(Call& result, const tree::Atom& written, const PluginMember& member) {
    const std::string& signature = member.predicate->signature;
    if (signature.size() != written.arguments.size()) {
      return builder_.error(result.place, ErrorCode::grammar,
                            concat("this call has ", count_of(written.arguments.size(), "argument"),
                                   ", but the predicate is ", describe_signature(*member.predicate)));
    }
    std::vector<Constant> constants;
    for (size_t index = 0; index < signature.size(); ++index) {
      const tree::Sequence& each = written.arguments[index];
      if (signature[index] == 'r') {
        result.arguments.push_back(argument(each));
      } else if (std::optional<Constant> value = constant(each, signature[index])) {
        constants.push_back(std::move(*value));
      } else {
        return builder_.error(
            scope_.place(each.offset), ErrorCode::grammar,
            concat("this must be ", signature[index] == 'i' ? "an integer of up to 64 bits" : "one string",
                   ": the predicate is ", describe_signature(*member.predicate)));
      }
    }
    result.predicate = scope_.instantiate(written.predicate, member, std::move(constants));
  }

  std::optional<Constant> constant(const tree::Sequence& written, char kind) {
    const tree::Item& item = written.items.front();
    if (written.items.size() != 1 || item.is_repeated()) return std::nullopt;
    std::optional<Constant> value = scope_.constant(item);
    return value && std::holds_alternative<std::string>(*value) == (kind == 's') ? value : std::nullopt;
  }

  Argument argument(const tree::Sequence& written) {
    Argument terms;
    terms.reserve(written.items.size());
    for (const tree::Item& item : written.items) {
      builder_.budget().tick(8);
      const bool is_variable = item.kind == Kind::name && scope_.parameter(item) == nullptr;
      if (!is_variable && item.kind != Kind::gap && item.kind != Kind::shared &&
          (!item.label.empty() || item.kind == Kind::group || item.kind == Kind::look)) {
        terms.push_back(Term::variable(new_variable("_")));
        clause_.calls.push_back(lower_head_item(scope_, clause_.predicate, item));
        clause_.calls.back().arguments = {{terms.back()}};
        continue;
      }
      if (is_variable) {
        if (item.is_repeated()) {
          builder_.error(
              scope_.place(item.offset), ErrorCode::grammar,
              "in an argument only a string can be repeated; repeat a predicate in a context-free rule");
        }
        terms.push_back(Term::variable(variable(item)));
      } else if (item.kind == Kind::gap) {
        terms.push_back(Term::variable(new_variable("_")));
      } else {
        terminals_.append(item, terms);
      }
      if (!item.label.empty()) capture(item, terms.back());
    }
    return terms;
  }

  void capture(const tree::Item& item, Term term) {
    const Place place = scope_.place(item.offset);
    if (item.kind == Kind::shared)
      return builder_.error(place, ErrorCode::grammar,
                            "a `$` symbol cannot have a label; label a variable or a class");
    if (item.kind == Kind::name) variable(item);
    clause_.calls.push_back({scope_.helpers().any_capture(clause_.predicate, place),
                             {{term}},
                             false,
                             place,
                             builder_.add_label(scope_.name(item.label), place)});
  }

  uint32_t variable(const tree::Item& item) {
    std::string name = scope_.name(item.reference.name);
    const uint32_t index = names_.intern(name);
    if (index == variables_.size()) variables_.push_back({new_variable(std::move(name)), item.offset});
    ++variables_[index].uses;
    return variables_[index].id;
  }

  uint32_t new_variable(std::string name) {
    clause_.variable_names.push_back(std::move(name));
    return size32(clause_.variable_names) - 1;
  }

  /// A variable used once is legal and common, so only three patterns draw a warning: the name of a
  /// predicate, a word or a number among variables that do not look like one, and a near miss between head
  /// and body.
  void check_lone_variables() {
    const auto looks_like_text = [this](uint32_t index) {
      const char32_t first = code_point_at(names_[index], 0).value;
      return is_lower_case(first) || is_ascii_digit(first);
    };
    std::vector<uint32_t> lone;
    bool text_like_is_the_style = false;
    for (uint32_t index = 0; index < variables_.size(); ++index) {
      if (variables_[index].uses > 1) {
        text_like_is_the_style = text_like_is_the_style || looks_like_text(index);
      } else if (!names_[index].starts_with('_')) {
        lone.push_back(index);
      }
    }
    const auto warn = [this](uint32_t index, std::string_view advice) {
      builder_.warn(
          scope_.place(variables_[index].offset),
          concat("the variable ", quote(names_[index]), " is used once, so it matches anything", advice));
    };
    for (const uint32_t index : lone) {
      if (index < named_in_head_ && scope_.defines(names_[index]))
        return warn(index, concat("; to match the predicate of that name, write ",
                                  quote(concat('(', names_[index], ')'))));
    }
    if (lone.size() == 2 && lone[0] < named_in_head_ && lone[1] >= named_in_head_) {
      Suggestion suggestion(names_[lone[1]], builder_.budget());
      suggestion.consider(names_[lone[0]]);
      if (suggestion.found()) return warn(lone[1], suggestion.advice());
    }
    const auto suspect = std::ranges::find_if(lone, looks_like_text);
    if (suspect != lone.end() && !text_like_is_the_style) {
      warn(*suspect, "; put it in quotes to match that text, or write `_`");
    }
  }

  Scope& scope_;
  GrammarBuilder& builder_;
  Terminals terminals_;
  Clause clause_;
  NameTable names_;
  std::vector<Variable> variables_;  ///< In step with `names_`.
  uint32_t named_in_head_ = 0;
};

}  // namespace

void lower_clause(Scope& scope, PredicateId head, const tree::Rule& rule) {
  ClauseLowering(scope).lower(head, rule);
}

}  // namespace rcg::core
