#include "reading/syntax/precedence.hpp"

#include <algorithm>

#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using Side = tree::Precedence::Kind;

enum class Fixity : uint8_t { infix, prefix, postfix };

Fixity fixity_of(const Operator& op) {
  return op.left == none<uint32_t>    ? Fixity::prefix
         : op.right == none<uint32_t> ? Fixity::postfix
                                      : Fixity::infix;
}

class Forms {
 public:
  Forms(GrammarBuilder& builder, PredicateId head, std::vector<Operator> operators)
      : builder_(builder), grammar_(builder.grammar()), head_(head), operators_(std::move(operators)) {}

  void write() {
    if (!check()) return;
    for (const Operator& op : operators_) {
      levels_[number(fixity_of(op))].insert(op.precedence.level);
      written_.emplace(op.clause, grammar_.clauses[op.clause]);
    }
    const PredicateId operands = add_form();
    for (const ClauseId id : std::exchange(grammar_.predicates[head_].clauses, {})) {
      if (written_.contains(id)) continue;
      grammar_.clauses[id].predicate = operands;
      grammar_.predicates[operands].clauses.push_back(id);
    }
    forms_ = {{tightest, operands}, {normal({0, 0, 0}), head_}};
    for (pending_ = {normal({0, 0, 0})}; !pending_.empty();) {
      const Bounds bounds = pending_.back();
      pending_.pop_back();
      define(bounds);
    }
  }

 private:
  /// The lowest level of each Fixity that a form has at its top.
  using Bounds = std::array<uint32_t, 3>;
  static constexpr Bounds tightest{unbounded, unbounded, unbounded};

  bool check() {
    const size_t errors = builder_.error_count();
    std::map<uint32_t, Side> sides;
    for (const Operator& op : operators_) {
      const Place place{grammar_.clauses[op.clause].place.source, op.precedence.offset};
      const auto refuse = [&](std::string message) {
        builder_.error(place, ErrorCode::grammar, std::move(message));
      };
      const Side side = op.precedence.kind;
      if (op.left == op.right) {
        refuse(concat("an operator starts or ends with ", quote(grammar_.predicates[head_].name),
                      ", and has more; remove this precedence"));
      } else if (fixity_of(op) == Fixity::prefix && side != Side::right) {
        refuse("a prefix operator is `@right`");
      } else if (fixity_of(op) == Fixity::postfix && side != Side::left) {
        refuse("a postfix operator is `@left`");
      } else if (sides.try_emplace(op.precedence.level, side).first->second != side) {
        refuse("an earlier operator of this level groups in another way; give this one a level of its own");
      }
    }
    return builder_.error_count() == errors;
  }

  Bounds normal(Bounds bounds) const {
    for (size_t k = 0; k < bounds.size(); ++k) {
      const auto level = levels_[k].lower_bound(bounds[k]);
      bounds[k] = level != levels_[k].end() ? *level : unbounded;
    }
    return bounds;
  }

  PredicateId add_form() {
    Predicate form = grammar_.predicates[head_];
    form.clauses.clear();
    form.is_sealed = false;
    form.shown_as = head_;
    return builder_.add_predicate(std::move(form));
  }

  PredicateId form(Bounds bounds) {
    const auto [known, is_new] = forms_.try_emplace(normal(bounds));
    if (is_new) {
      known->second = add_form();
      pending_.push_back(known->first);
    }
    return known->second;
  }

  void define(Bounds bounds) {
    const auto [infix, prefix, postfix] = bounds;
    const PredicateId own = form(bounds);
    for (const Operator& op : operators_) {
      builder_.budget().tick(16);
      const auto [side, level, offset] = op.precedence;
      const bool belongs = fixity_of(op) == Fixity::infix
                               ? level == infix
                               : infix == unbounded && level >= bounds[number(fixity_of(op))];
      if (!belongs) continue;
      Clause clause = written_.at(op.clause);
      clause.predicate = own;
      const uint32_t left = level + (side == Side::left ? 0 : 1);
      const uint32_t right = level + (side == Side::right ? 0 : 1);
      if (op.left != none<uint32_t>) clause.calls[op.left].predicate = form({left, left, postfix});
      if (op.right != none<uint32_t>) clause.calls[op.right].predicate = form({right, prefix, right});
      if (is_reused_.insert(op.clause).second) {
        grammar_.clauses[op.clause] = std::move(clause);
        grammar_.predicates[own].clauses.push_back(op.clause);
      } else {
        builder_.add_clause(std::move(clause));
      }
    }
    std::ranges::sort(grammar_.predicates[own].clauses);
    const Place place = grammar_.predicates[head_].place;
    Production rest;
    rest.add_call(form(infix != unbounded ? Bounds{infix + 1, prefix, postfix} : tightest), place);
    Clause clause = rest.take(own, 1, place);
    clause.is_spliced = true;
    builder_.add_clause(std::move(clause));
  }

  GrammarBuilder& builder_;
  Grammar& grammar_;
  PredicateId head_;
  std::vector<Operator> operators_;
  std::array<std::set<uint32_t>, 3> levels_;
  std::map<ClauseId, Clause> written_;
  std::set<ClauseId> is_reused_;
  std::map<Bounds, PredicateId> forms_;
  std::vector<Bounds> pending_;
};

}  // namespace

void apply_precedence(GrammarBuilder& builder, std::span<const Operator> operators) {
  std::map<PredicateId, std::vector<Operator>> by_head;
  for (const Operator& op : operators) by_head[builder.grammar().clauses[op.clause].predicate].push_back(op);
  for (auto& [head, own] : by_head) Forms(builder, head, std::move(own)).write();
}

}  // namespace rcg::core
