#include "reading/syntax/repeats.hpp"

#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using Calls = std::vector<PredicateId>;

class RepeatBuilder {
 public:
  RepeatBuilder(GrammarBuilder& builder, PredicateId owner, PredicateId unit, Place place)
      : builder_(builder), owner_(owner), place_(place), powers_{unit} {}

  PredicateId build(tree::Repeat counts) {
    if (counts.min == 0 && counts.max != 0 && counts.max != unbounded) return at_most(counts.max, 0);
    Calls calls;
    for (uint32_t level = 0; counts.min >> level != 0; ++level) {
      if ((counts.min >> level & 1) != 0) calls.push_back(power(level));
    }
    if (counts.max != unbounded && counts.max > counts.min)
      calls.push_back(at_most(counts.max - counts.min, 0));
    const PredicateId whole = helper_of(calls);
    if (counts.max == unbounded) add(whole, {whole, power(0)});
    return whole;
  }

 private:
  /// Exactly 2^level units.
  PredicateId power(uint32_t level) {
    while (powers_.size() <= level) powers_.push_back(helper_of({powers_.back(), powers_.back()}));
    return powers_[level];
  }

  /// From 0 to `count` of power(level). Recurses at most twice for each bit of `count`, which is not 0.
  PredicateId at_most(uint32_t count, uint32_t level) {
    Calls fewer;
    const bool is_even = count % 2 == 0;
    if (count > 1) fewer.push_back(is_even ? at_most(count - 1, level) : at_most(count / 2, level + 1));
    // Even: none, or up to count - 1 and one more. Odd: some pairs, with or without one more.
    const PredicateId whole = helper_of(is_even ? Calls() : fewer);
    fewer.push_back(power(level));
    add(whole, fewer);
    return whole;
  }

  PredicateId helper_of(const Calls& calls) {
    const PredicateId helper = add_helper(builder_, owner_, place_);
    add(helper, calls);
    return helper;
  }

  void add(PredicateId head, const Calls& calls) {
    for (const PredicateId callee : calls) production_.add_call(callee, place_);
    builder_.add_clause(production_.take(head, 1, place_));
  }

  GrammarBuilder& builder_;
  PredicateId owner_;
  Place place_;
  Calls powers_;
  Production production_;
};

}  // namespace

PredicateId add_helper(GrammarBuilder& builder, PredicateId owner, Place place) {
  const auto& predicates = builder.grammar().predicates;
  const PredicateId helper =
      builder.add_predicate({.name = concat(prefix_of(predicates[owner].name, 64), '_', predicates.size()),
                             .hidden = true,
                             .place = place});
  builder.grammar().shorthands[helper] = {};
  return helper;
}

PredicateId add_repeat(GrammarBuilder& builder, PredicateId owner, PredicateId unit, tree::Repeat counts,
                       Place place) {
  const PredicateId whole = RepeatBuilder(builder, owner, unit, place).build(counts);
  if (counts.max > 1)
    builder.grammar().shorthands[whole] = {Shorthand::Kind::repeat, unit, counts.min, counts.max};
  return whole;
}

}  // namespace rcg::core
