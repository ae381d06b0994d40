// The symbols that can occur anywhere in each argument: a least fixpoint, in which a variable has only
// what every call that reads it allows. It tells the planner where a range must have ended.
#include <map>

#include "compiling/analysis/passes.hpp"

namespace rcg::core {
namespace {

class ContentsOfClause {
 public:
  ContentsOfClause(const Grammar& grammar, Facts& facts, const Clause& clause)
      : grammar_(grammar),
        facts_(facts),
        clause_(clause),
        variables_(clause.variable_count, facts.classes.size()) {
    for (uint32_t variable = 0; variable < clause.variable_count; ++variable)
      copy_bits(variables_[variable], facts.classes.any_symbol());
    for (const Call& call : clause.calls) {
      for (size_t k = 0; !call.negated && k < call.arguments.size(); ++k) {
        for (const Term& term : call.arguments[k]) {
          if (term.is_variable())
            intersect(variables_[term.id], facts.contents[facts.slot(call.predicate, k)]);
        }
      }
    }
    for (const Argument& argument : clause.arguments) {
      for (const Term& term : argument) {
        if (term.kind != Term::Kind::shared) continue;
        const ConstBits own = facts.classes.of_set(term.id);
        intersect(shared_.try_emplace(term.tag, own.begin(), own.end()).first->second, own);
      }
    }
  }

  /// Returns whether the head's contents grew.
  bool add_to_head() {
    bool grew = false;
    BitSets found(1, facts_.classes.size());
    for (size_t k = 0; k < clause_.arguments.size(); ++k) {
      clear_bits(found[0]);
      for (const Term& term : clause_.arguments[k]) add(term, found[0]);
      grew |= unite(facts_.contents[facts_.slot(clause_.predicate, k)], found[0]);
    }
    return grew;
  }

 private:
  void add(const Term& term, Bits to) {
    if (term.is_variable()) {
      unite(to, variables_[term.id]);
    } else if (term.kind == Term::Kind::shared) {
      unite(to, shared_[term.tag]);
    } else {
      for (uint32_t offset = 0; offset < unit_length(grammar_, term); ++offset)
        facts_.classes.add_unit(grammar_, term, offset, to);
    }
  }

  const Grammar& grammar_;
  Facts& facts_;
  const Clause& clause_;
  BitSets variables_;
  std::map<uint16_t, std::vector<uint64_t>> shared_;
};

}  // namespace

void find_contents(Analysis& analysis, uint32_t component) {
  Facts& facts = analysis.facts;
  const PredicateId member{facts.components.members[component][0]};
  if (const auto& external = analysis.grammar.predicates[member].external) {
    for (size_t k = 0; k < external->arguments.size(); ++k)
      facts.classes.add(external->arguments[k].symbols, facts.contents[facts.slot(member, k)]);
    return;
  }
  analysis.fixpoint.run(component, [&](const Clause& clause) {
    return ContentsOfClause(analysis.grammar, facts, clause).add_to_head();
  });
}

}  // namespace rcg::core
