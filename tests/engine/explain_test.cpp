// What explanations say, against the reference, on seeded random grammars.
#include "results/explain/explain.hpp"

#include <map>

#include "compiling/plan/compiled.hpp"
#include "random_cases.hpp"

namespace rcg::testing {
namespace {

/// What the reference says of the call that a reason names. A reason gives only the hull of several ranges,
/// and a solver that finds nothing has no range at all.
std::optional<Truth> truth_of_call(const Subject& subject, const Reason& reason, Budget& budget) {
  if (reason.predicate == none<PredicateId> || subject.grammar->predicates[reason.predicate].arity != 1 ||
      reason.message.find("finds no range") != std::string::npos)
    return std::nullopt;
  const boullier::Goal goal{reason.predicate, {reason.range}};
  return boullier::solve(*subject.grammar, *subject.input, {&goal, 1}, budget).truth(root);
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_reason_is_true_of_the_input) {
  const std::map<ReasonKind, Truth> claims{{ReasonKind::call_failed, Truth::no},
                                           {ReasonKind::negation_failed, Truth::yes},
                                           {ReasonKind::loop, Truth::undefined}};
  std::map<ReasonKind, size_t> checked;
  for_random_cases(6, 2, [&](const Subject& subject, const auto& compiled, Engine& engine, Budget& budget) {
    const Explanation explanation = explain(compiled, engine, *subject.input, budget);
    BOOST_REQUIRE(explanation.answer == subject.program.truth(root));
    BOOST_REQUIRE_EQUAL(explanation.reasons.empty(), explanation.answer == Truth::yes);
    for (const Reason& reason : explanation.reasons) {
      BOOST_TEST_INFO_SCOPE(reason.message);
      BOOST_REQUIRE(reason.range.start <= reason.range.end && reason.range.end <= subject.input->size());
      BOOST_REQUIRE_EQUAL(reason.kind == ReasonKind::loop, explanation.answer == Truth::undefined);
      if (!claims.contains(reason.kind)) continue;
      if (const std::optional<Truth> truth = truth_of_call(subject, reason, budget)) {
        BOOST_REQUIRE(*truth == claims.at(reason.kind));
        ++checked[reason.kind];
      }
    }
  });
  for (const auto& [kind, truth] : claims) BOOST_TEST(checked[kind] >= 20U);
}

// The accepted inputs of a grammar come shortest first, so each rejected one is compared with those before
// it.
BOOST_AUTO_TEST_CASE(a_context_free_input_is_not_faulted_where_an_accepted_one_goes_on) {
  std::shared_ptr<const Grammar> grammar;
  std::vector<std::shared_ptr<const Input>> accepted;
  size_t checked = 0;
  for_random_cases(6, 2, [&](const Subject& subject, const auto& compiled, Engine& engine, Budget& budget) {
    if (!compiled->facts.predicates[subject.grammar->start].context_free) return;
    if (std::exchange(grammar, subject.grammar) != subject.grammar) accepted.clear();
    const Input& input = *subject.input;
    if (subject.program.truth(root) == Truth::yes) return accepted.push_back(subject.input);
    Position shared = 0;
    for (const auto& other : accepted) {
      Position at = 0;
      while (at < std::min(input.size(), other->size()) && input[at] == (*other)[at]) ++at;
      shared = std::max(shared, at);
    }
    for (const Reason& reason : explain(compiled, engine, input, budget).reasons) {
      if (reason.kind != ReasonKind::expected) continue;
      BOOST_REQUIRE_GE(reason.range.start, shared);
      checked += shared > 0 ? 1 : 0;
    }
  });
  BOOST_TEST(checked >= 200U);
}

}  // namespace rcg::testing
