#include "compiling/plan/compiled.hpp"
#include "compiling/transform/factor.hpp"
#include "compiling/twins/twins.hpp"

namespace rcg::core {
namespace {

/// A twin's sets of symbols know of the exceptions, and hold for the written predicate too.
void learn_from_twins(Compiled& compiled) {
  Facts& facts = compiled.facts;
  for (const PredicateId predicate : compiled.twins.ids()) {
    for (uint32_t k = 0; k < compiled.grammar->predicates[predicate].arity; ++k) {
      const uint32_t own = facts.slot(predicate, k);
      const uint32_t twin = facts.slot(compiled.twins[predicate], k);
      intersect(facts.first[own], facts.first[twin]);
      intersect(facts.last[own], facts.last[twin]);
      if (facts.has_contents) intersect(facts.contents[own], facts.contents[twin]);
    }
  }
}

bool reads_symbols(const Grammar& grammar, const Facts& facts) {
  const auto has_shared_term = [](const Argument& terms) {
    return std::ranges::count(terms, Term::Kind::shared, &Term::kind) > 0;
  };
  const auto compares = [&](const Clause& clause) {
    return std::ranges::any_of(clause.arguments, has_shared_term) ||
           std::ranges::any_of(clause.calls, [&](const Call& call) {
             return std::ranges::any_of(call.arguments, has_shared_term);
           });
  };
  return grammar.alphabet != Alphabet::chars || !facts.classes.exact() ||
         std::ranges::any_of(grammar.predicates,
                             [](const Predicate& each) { return each.external != nullptr; }) ||
         std::ranges::any_of(grammar.clauses, compares);
}

}  // namespace

std::shared_ptr<const Compiled> compile(std::shared_ptr<const Grammar> grammar, const Tuning& tuning,
                                        Budget& budget) {
  auto compiled = std::make_shared<Compiled>();
  compiled->tuning = tuning;
  compiled->written = grammar;
  if (std::optional<Factored> factored = tuning.factoring ? factor(*grammar, budget) : std::nullopt) {
    grammar = std::make_shared<const Grammar>(std::move(factored->grammar));
    compiled->written_order = std::move(factored->written_order);
  }
  compiled->facts = analyse(*grammar, tuning.lengths, budget);
  if (std::optional<Twins> twins = add_twins(*grammar, compiled->facts, tuning, budget)) {
    grammar = std::make_shared<const Grammar>(std::move(twins->grammar));
    compiled->twins = std::move(twins->of);
    compiled->facts = analyse(*grammar, tuning.lengths, budget);
  }
  compiled->handovers = find_handovers(*grammar, compiled->facts, budget);
  compiled->reads_symbols = reads_symbols(*grammar, compiled->facts);
  compiled->grammar = std::move(grammar);
  learn_from_twins(*compiled);
  return compiled;
}

}  // namespace rcg::core
