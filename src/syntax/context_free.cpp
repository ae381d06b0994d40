#include "syntax/context_free.hpp"

#include "syntax/repeats.hpp"
#include "syntax/terminals.hpp"

namespace rcg::core {
namespace {

using Kind = tree::Item::Kind;

class RuleLowering {
 public:
  RuleLowering(Scope& scope, PredicateId owner) : scope_(scope), builder_(scope.builder()), owner_(owner) {}

  /// With `extends`, each clause starts with a call of `head` itself.
  void add_alternative(PredicateId head, const tree::Sequence& written, uint32_t offset, bool extends) {
    Production production;
    Terminals terminals(scope_);
    Argument terms;
    if (extends) production.add_call(head, scope_.place(offset));
    for (const tree::Item& item : written.items) {
      builder_.budget().tick(8);
      if ((item.kind == Kind::name && scope_.parameter(item) == nullptr) || item.kind == Kind::group) {
        const PredicateId callee = item.kind == Kind::name ? name(item) : group(item);
        production.add_call(callee, scope_.place(item.offset));
      } else if (item.kind == Kind::gap) {
        production.add_gap();
      } else if (item.kind == Kind::shared && head != owner_) {
        builder_.error(
            scope_.place(item.offset), ErrorCode::grammar,
            "a `$` symbol cannot stand in a group, which is a clause of its own; give the group a name");
      } else {
        terms.clear();
        terminals.append(item, terms);
        for (const Term& term : terms) production.add_term(term);
      }
    }
    builder_.add_clause(production.take(head, written.weight, scope_.place(offset)));
  }

 private:
  PredicateId name(const tree::Item& item) {
    return repeated(scope_.resolve_unary(item.reference), item, scope_.repeat(item));
  }

  PredicateId group(const tree::Item& item) {
    const Place place = scope_.place(item.offset);
    const PredicateId helper = add_helper(builder_, owner_, place);
    // Under `?` and `*` the alternatives go straight into the repeat: the same counts, with a call fewer.
    const tree::Repeat counts = scope_.repeat(item);
    const bool is_star = counts == tree::Repeat{0, unbounded};
    const bool is_merged = is_star || counts == tree::Repeat{0, 1};
    if (is_star) builder_.grammar().shorthands[helper].kind = Shorthand::Kind::repeated_group;
    if (is_merged) builder_.add_clause(Production().take(helper, 1, place));
    for (const tree::Sequence& each : scope_.file().groups[item.group])
      add_alternative(helper, each, each.offset, is_star);
    return is_merged ? helper : repeated(helper, item, counts);
  }

  PredicateId repeated(PredicateId unit, const tree::Item& item, tree::Repeat counts) {
    if (counts == tree::Repeat()) return unit;
    return add_repeat(builder_, owner_, unit, counts, scope_.place(item.offset));
  }

  Scope& scope_;
  GrammarBuilder& builder_;
  PredicateId owner_;
};

}  // namespace

void lower_context_free(Scope& scope, PredicateId head, const tree::Rule& rule) {
  RuleLowering lowering(scope, head);
  for (const tree::Sequence& each : rule.alternatives) {
    const bool is_first = &each == &rule.alternatives.front();
    lowering.add_alternative(head, each, is_first ? rule.head.predicate.offset() : each.offset, false);
  }
}

}  // namespace rcg::core
