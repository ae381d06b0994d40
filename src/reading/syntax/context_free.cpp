// In a file that skips, every alternative ends with the skip, so none is needed after a rule or a group. Nor
// is one needed after an item that may be missing, unless nothing came before it.
#include "reading/syntax/context_free.hpp"

#include "reading/syntax/literal.hpp"
#include "reading/syntax/repeats.hpp"
#include "reading/syntax/terminals.hpp"

namespace rcg::core {
namespace {

using Kind = tree::Item::Kind;

/// An alternative, as far as it is made.
struct Row {
  Production production;
  Terminals terminals;
  bool is_in_helper;
  bool has_skipped;  ///< There is nothing to skip where it has come to.
};

class RuleLowering {
 public:
  RuleLowering(Scope& scope, PredicateId owner, PredicateId skip)
      : scope_(scope), builder_(scope.builder()), helpers_(scope.helpers()), owner_(owner), skip_(skip) {}

  /// With `extends`, each clause starts with a call of `head` itself.
  void add_alternative(PredicateId head, const tree::Sequence& written, uint32_t offset, bool extends,
                       bool has_skipped) {
    Row row{{}, Terminals(scope_), head != owner_, has_skipped};
    if (extends) row.production.add_call(head, scope_.place(offset));
    Operator noted{.left = none<uint32_t>, .right = none<uint32_t>};
    for (const tree::Item& item : written.items) {
      builder_.budget().tick(8);
      const bool is_operand = written.precedence && is_name(item) && !item.is_repeated() &&
                              scope_.resolve_unary(item.reference) == head;
      if (is_operand && &item == &written.items.front()) noted.left = row.production.call_count();
      if (is_operand && &item == &written.items.back()) noted.right = row.production.call_count();
      add_item(row, item);
    }
    skip(row, scope_.place(offset));
    builder_.add_clause(row.production.take(head, written.weight, scope_.place(offset)));
    if (written.precedence)
      helpers_.operators.push_back(
          {builder_.grammar().predicates[head].clauses.back(), *written.precedence, noted.left, noted.right});
  }

  /// A helper that is just these items.
  PredicateId helper_of(const tree::Sequence& written, bool has_skipped) {
    const PredicateId helper = add_helper(builder_, owner_, scope_.place(written.offset));
    add_alternative(helper, written, written.offset, false, has_skipped);
    return helper;
  }

  PredicateId capture(tree::Item item, bool has_skipped) {
    item.label = {};
    const PredicateId helper = helper_of({{item}, item.offset}, has_skipped);
    builder_.grammar().predicates[helper].view = View::capture;
    return helper;
  }

  Label label_of(const tree::Item& item) {
    return item.label.empty() ? Label::absent
                              : builder_.add_label(scope_.name(item.label), scope_.place(item.offset));
  }

 private:
  bool is_name(const tree::Item& item) const {
    return item.kind == Kind::name && scope_.parameter(item) == nullptr && !item.is_any_case;
  }
  bool skips() const { return skip_ != none<PredicateId>; }
  std::optional<std::string> text_of(const tree::Item& item) {
    const std::optional<Constant> value =
        item.kind == Kind::string || scope_.parameter(item) != nullptr ? scope_.constant(item) : std::nullopt;
    return value && std::holds_alternative<std::string>(*value) ? std::optional(std::get<std::string>(*value))
                                                                : std::nullopt;
  }

  void skip(Row& row, Place place) {
    if (skips() && !std::exchange(row.has_skipped, true)) row.production.add_call(skip_, place);
  }

  void add_item(Row& row, const tree::Item& item) {
    const Place place = scope_.place(item.offset);
    const Label label = label_of(item);
    if (is_name(item)) {
      add_name(row, item, label);
    } else if (label != Label::absent || item.kind == Kind::combination) {
      row.production.add_call(
          label != Label::absent ? capture(item, row.has_skipped) : combination(item, row.has_skipped), place,
          label);
      row.has_skipped = true;
    } else if (item.kind == Kind::group) {
      add_group(row, item, scope_.file().groups[item.group], label);
    } else if (item.kind == Kind::look) {
      row.production.add_call(look(item, row.has_skipped), place);
    } else {
      add_terminal(row, item);
    }
    skip(row, place);
  }

  void add_name(Row& row, const tree::Item& item, Label label) {
    const Place place = scope_.place(item.offset);
    const PredicateId callee = scope_.resolve_unary(item.reference);
    if (callee == none<PredicateId>) return;
    const tree::Repeat counts = scope_.repeat(item);
    const bool ends_with_skip = scope_.ends_with_skip(callee);
    if (skips() && counts != tree::Repeat() && !ends_with_skip) return add_repeated_alone(row, item, label);
    row.production.add_call(repeated(callee, place, counts), place, label);
    if (skips() && builder_.grammar().predicates[callee].is_sealed && has_words())
      row.production.add_call(helpers_.word_end(owner_, true, place), place);
    row.has_skipped = ends_with_skip && (row.has_skipped || counts.min > 0);
  }

  /// As a group, so that each repeat is followed by the skip.
  void add_repeated_alone(Row& row, const tree::Item& item, Label label) {
    tree::Item once = item;
    once.repeat = {};
    once.label = once.min_parameter = once.max_parameter = {};
    add_group(row, item, std::array{tree::Sequence{{once}, item.offset}}, label);
  }

  bool has_words() const { return builder_.grammar().alphabet != Alphabet::tokens; }

  void add_terminal(Row& row, const tree::Item& item) {
    const Place place = scope_.place(item.offset);
    const std::optional<std::string> text = text_of(item);
    if (text && text->empty()) return;
    if (text && skips() && item.is_repeated()) return add_repeated_alone(row, item, Label::absent);
    row.has_skipped = false;
    if (item.kind == Kind::gap) return row.production.add_gap();
    if (item.kind == Kind::shared && row.is_in_helper)
      return builder_.error(
          place, ErrorCode::grammar,
          "a `$` symbol cannot stand in a group, which is a clause of its own; give the group a name");
    if (item.is_any_case && !text)
      return builder_.error(place, ErrorCode::grammar, "only a string can stand after `^`");
    if (item.is_any_case) {
      row.production.add_call(repeated(helpers_.any_case(*text, place), place, scope_.repeat(item)), place);
    } else {
      Argument terms;
      row.terminals.append(item, terms);
      for (const Term& term : terms) row.production.add_term(term);
    }
    if (text && skips() && ends_a_word(*text, place))
      row.production.add_call(helpers_.word_end(owner_, false, place), place);
  }

  bool ends_a_word(const std::string& text, Place place) {
    return has_words() && helpers_.is_word_symbol(symbols_of(builder_, text, place).back());
  }

  void add_group(Row& row, const tree::Item& item, std::span<const tree::Sequence> alternatives,
                 Label label) {
    const Place place = scope_.place(item.offset);
    const PredicateId helper = add_helper(builder_, owner_, place);
    // Under `?` and `*` the alternatives go straight into the repeat: the same counts, with a call fewer.
    const tree::Repeat counts = scope_.repeat(item);
    const bool is_star = counts == tree::Repeat{0, unbounded};
    const bool is_merged = is_star || counts == tree::Repeat{0, 1};
    if (is_star) builder_.grammar().shorthands[helper].kind = Shorthand::Kind::repeated_group;
    if (is_merged) builder_.add_clause(Production().take(helper, 1, place));
    for (const tree::Sequence& each : alternatives)
      add_alternative(helper, each, each.offset, is_star, row.has_skipped);
    row.production.add_call(is_merged ? helper : repeated(helper, place, counts), place, label);
    row.has_skipped = row.has_skipped || counts.min > 0;
  }

  PredicateId repeated(PredicateId unit, Place place, tree::Repeat counts) {
    return counts == tree::Repeat() ? unit : add_repeat(builder_, owner_, unit, counts, place);
  }

  PredicateId combination(const tree::Item& item, bool has_skipped) {
    std::vector<Call> calls;
    for (const tree::Sequence& part : scope_.file().groups[item.group])
      calls.push_back({.predicate = helper_of(part, has_skipped),
                       .negated = part.is_denial,
                       .place = scope_.place(part.offset)});
    return helpers_.all_of(owner_, std::move(calls), scope_.place(item.offset));
  }

  /// The symbols, if the alternatives are each just one, with nothing to heed after it.
  std::optional<SymbolSet> single_symbols(std::span<const tree::Sequence> alternatives, bool looks_behind) {
    std::vector<SymbolSet::Interval> intervals;
    for (const tree::Sequence& each : alternatives) {
      if (each.items.size() != 1 || (skips() && looks_behind) || !has_words()) return std::nullopt;
      const tree::Item& item = each.items[0];
      const std::optional<std::string> text = text_of(item);
      if (!text && item.kind != Kind::symbol_class && item.kind != Kind::any) return std::nullopt;
      if (item.is_repeated() ||
          (text && (text->size() != 1 || (skips() && ends_a_word(*text, scope_.place(item.offset))))))
        return std::nullopt;
      Argument terms;
      Terminals(scope_).append(item, terms);
      const SymbolSet set = terms[0].kind == Term::Kind::set ? builder_.grammar().sets[terms[0].id]
                                                             : SymbolSet::of(terms[0].id);
      intervals.insert(intervals.end(), set.intervals().begin(), set.intervals().end());
    }
    return SymbolSet(std::move(intervals));
  }

  PredicateId look(const tree::Item& item, bool has_skipped) {
    const Place place = scope_.place(item.offset);
    const std::span<const tree::Sequence> alternatives = scope_.file().groups[item.group];
    if (std::optional<SymbolSet> symbols = single_symbols(alternatives, item.looks_behind))
      return helpers_.peek(owner_, builder_.add_set(std::move(*symbols)), item.looks_behind, item.is_denial,
                           place);
    const PredicateId helper = add_helper(builder_, owner_, place);
    for (const tree::Sequence& each : alternatives)
      add_alternative(helper, each, each.offset, false, has_skipped && !item.looks_behind);
    return helpers_.look(owner_, helper, item.looks_behind, item.is_denial, place);
  }

  Scope& scope_;
  GrammarBuilder& builder_;
  Helpers& helpers_;
  PredicateId owner_;
  PredicateId skip_;
};

/// `_` is any text here, and blanks in many other notations.
void warn_of_gaps(Scope& scope, const tree::Rule& rule) {
  for (const tree::Sequence& each : rule.alternatives) {
    const std::span<const tree::Item> items = each.items;
    const auto is_gap = [](const tree::Item& item) { return item.kind == Kind::gap && item.label.empty(); };
    for (size_t k = 0; k < items.size(); ++k) {
      const bool is_inner = k > 0 && k + 1 < items.size();
      const bool stands_for_blanks = is_inner && k + 3 < items.size() && is_gap(items[k + 2]);
      const bool joins_names =
          is_inner && (items[k - 1].kind == Kind::name || items[k + 1].kind == Kind::name);
      if (!is_gap(items[k]) || !(stands_for_blanks || joins_names || scope.defines("_"))) continue;
      return scope.builder().warn(scope.place(items[k].offset),
                                  "`_` matches any text, and not just blanks; write `[\\s]*` or a `skip` "
                                  "statement for those, or `.*` if any text is meant");
    }
  }
}

}  // namespace

void lower_context_free(Scope& scope, PredicateId head, const tree::Rule& rule) {
  RuleLowering lowering(scope, head, scope.skip_for(head));
  for (const tree::Sequence& each : rule.alternatives) {
    const bool is_first = &each == &rule.alternatives.front();
    lowering.add_alternative(head, each, is_first ? rule.head.predicate.offset() : each.offset, false, false);
  }
  warn_of_gaps(scope, rule);
}

Call lower_head_item(Scope& scope, PredicateId owner, const tree::Item& item) {
  RuleLowering lowering(scope, owner, none<PredicateId>);
  const Label label = lowering.label_of(item);
  return {.predicate = label != Label::absent ? lowering.capture(item, true)
                                              : lowering.helper_of({{item}, item.offset}, true),
          .place = scope.place(item.offset),
          .label = label};
}

}  // namespace rcg::core
