#include "compiling/transform/simple.hpp"

#include <algorithm>

#include "compiling/analysis/traits.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using lcfrs::Component;
using lcfrs::Part;

void spell_out_gaps(Draft& draft, Clause& clause) {
  const VariableUses uses(clause);
  for (Argument& argument : clause.arguments) {
    for (Term& term : argument) {
      if (term.is_variable() && uses.in_head[term.id] == 1 && uses.in_body[term.id] == 0)
        term = draft.any_text();
    }
  }
  renumber_variables(clause);
}

void replace_by_call(Draft& draft, lcfrs::Rule& rule, Part& part) {
  part = Part::of(rule.add_call(draft.matcher(part.terminal, rule.place)));
}

Result<void> turn_into_rules(Draft& draft, std::string_view purpose, std::string_view need, bool is_unary) {
  if (const Predicate& start = draft.grammar().predicates[draft.grammar().start]; start.external)
    return unfit(draft.grammar(), start.place, purpose, need, "the start predicate is a plugin's");
  draft.drop_unreachable();
  for (Clause& clause : draft.take_clauses()) {
    spell_out_gaps(draft, clause);
    if (const std::string_view reason = why_not_simple(traits_of(draft.grammar(), clause)); !reason.empty())
      return unfit(draft.grammar(), clause.place, purpose, need, reason);
    for (const Call& call : clause.calls) {
      if (!is_unary || call.arguments.size() == 1) continue;
      return unfit(draft.grammar(), clause.place, purpose, need,
                   concat("this clause calls ", quote(draft.name(call.predicate)), ", which has ",
                          count_of(call.arguments.size(), "argument")));
    }
    lcfrs::Rule rule = lcfrs::rule_of(clause);
    for (Component& component : rule.components) {
      for (Part& part : component) {
        const Term& term = part.terminal;
        if (part.is_terminal() && (term.min != 1 || term.max != 1 || term.kind == Term::Kind::string))
          replace_by_call(draft, rule, part);
      }
    }
    draft.add(std::move(rule));
  }
  return {};
}

bool is_unit(const lcfrs::Rule& rule) {
  const auto is_one_variable = [](const Component& parts) {
    return parts.size() == 1 && !parts[0].is_terminal();
  };
  return rule.callees.size() == 1 && std::ranges::all_of(rule.components, is_one_variable) &&
         lcfrs::is_ordered(rule);
}

}  // namespace

tl::unexpected<Error> unfit(const Grammar& grammar, Place place, std::string_view purpose,
                            std::string_view need, std::string_view reason) {
  return failure(grammar.sources.diagnose(place, ErrorCode::unsupported,
                                          concat(purpose, " needs ", need, ", but ", reason)));
}

Result<void> require_simple(Draft& draft, std::string_view purpose) {
  return turn_into_rules(draft, purpose, "a simple grammar", false);
}

Result<void> require_context_free(Draft& draft, std::string_view purpose) {
  return turn_into_rules(draft, purpose, "a context-free grammar", true);
}

void drop_useless(Draft& draft) {
  draft.drop_unproductive();
  draft.drop_unreachable();
}

void call_terminals(Draft& draft,
                    const std::function<bool(const lcfrs::Rule&, const Component&, size_t)>& wanted) {
  for (const lcfrs::Rule& old : draft.take_rules()) {
    lcfrs::Rule rule = old;
    for (size_t k = 0; k < old.components.size(); ++k) {
      for (size_t at = 0; at < old.components[k].size(); ++at) {
        if (old.components[k][at].is_terminal() && wanted(old, old.components[k], at))
          replace_by_call(draft, rule, rule.components[k][at]);
      }
    }
    draft.add(std::move(rule));
  }
}

// Only what is still reachable is built: the inner links of a long chain of unit rules never are.
void drop_unit_rules(Draft& draft) {
  IdVector<PredicateId, std::vector<lcfrs::Rule>> rules(draft.predicate_count());
  for (lcfrs::Rule& rule : draft.take_rules()) rules[rule.head].push_back(std::move(rule));
  std::vector<PredicateId> heads{draft.grammar().start};
  IdVector<PredicateId, bool> is_head(rules.size());
  is_head[heads[0]] = true;
  IdVector<PredicateId, PredicateId> reached_from(rules.size(), none<PredicateId>);
  for (size_t next = 0; next < heads.size(); ++next) {
    const PredicateId head = heads[next];
    for (std::vector<PredicateId> pending{head}; !pending.empty();) {
      const PredicateId from = pending.back();
      pending.pop_back();
      if (std::exchange(reached_from[from], head) == head) continue;
      for (lcfrs::Rule rule : rules[from]) {
        draft.budget().tick(16);
        if (is_unit(rule)) {
          pending.push_back(rule.callees[0]);
          continue;
        }
        for (const PredicateId callee : rule.callees) {
          if (!is_head[callee]) heads.push_back(callee);
          is_head[callee] = true;
        }
        rule.head = head;
        draft.add(std::move(rule));
      }
    }
  }
}

}  // namespace rcg::core
