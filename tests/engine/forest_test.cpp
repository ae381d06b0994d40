// Counts, trees, weights and searches against the reference's ground program, on seeded random grammars.
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <set>

#include "random_cases.hpp"
#include "results/forest/count.hpp"
#include "results/forest/steps.hpp"
#include "results/forest/total_weight.hpp"
#include "results/forest/trees.hpp"
#include "support/loading.hpp"
#include "support/trees.hpp"
#include "support/tunings.hpp"

namespace rcg::testing {
using namespace core;
namespace {

constexpr double tolerance = 1e-9;

struct Spelt {
  std::string text;
  double log_weight = 0;
};

/// Every tree of a fact that has finitely many.
std::vector<Spelt> enumerate(const Subject& subject, Literal call) {
  const GroundProgram& program = subject.program;
  const PredicateId predicate = program.predicate(call.fact);
  if (call.negated) return {{'!' + label(predicate, none<ClauseId>, program.ranges(call.fact)) + ')'}};
  const bool shows = !subject.grammar->predicates[predicate].hidden;
  std::vector<Spelt> all;
  for (const auto& step : program.steps(call.fact)) {
    if (!program.holds(step)) continue;
    std::vector<Spelt> partial{
        {shows ? label(predicate, step.clause, program.ranges(call.fact)) : "",
         step.clause == none<ClauseId> ? 0 : std::log(subject.grammar->clauses[step.clause].weight)}};
    for (const Literal child : program.calls(step)) {
      const std::vector<Spelt> before = std::exchange(partial, {});
      for (const Spelt& right : enumerate(subject, child)) {
        for (const Spelt& left : before)
          partial.push_back({left.text + right.text, left.log_weight + right.log_weight});
      }
    }
    for (const Spelt& tree : partial) all.push_back({tree.text + (shows ? ")" : ""), tree.log_weight});
  }
  return all;
}

/// Whether the reference has a step that holds with this clause and these calls.
bool is_step(const Subject& subject, const Nodes& nodes, const Node& node, ClauseId clause,
             const std::vector<const Node*>& children) {
  const GroundProgram& program = subject.program;
  const FactId fact = program.find(node.predicate(), nodes.ranges_of(node));
  std::vector<Literal> calls;
  calls.reserve(children.size());
  for (const Node* child : children)
    calls.push_back(
        {program.find(child->predicate(), nodes.ranges_of(*child)), child->kind() == NodeKind::negation});
  return fact != none<FactId> && std::ranges::any_of(program.steps(fact), [&](const auto& step) {
           return step.clause == clause && program.holds(step) &&
                  std::ranges::equal(program.calls(step), calls);
         });
}

bool is_derivation(const Subject& subject, const Tree& tree) {
  return std::ranges::all_of(tree.all, [&](const Node& node) {
    std::vector<const Node*> children;
    for (const Node& child : tree.children_of(node)) children.push_back(&child);
    return node.kind() != NodeKind::derived || is_step(subject, tree, node, node.clause(), children);
  });
}

std::vector<Spelt> draw(TreeSource& source, size_t most) {
  std::vector<Spelt> drawn;
  for (std::unique_ptr<Tree> tree; drawn.size() < most && (tree = source.next());)
    drawn.push_back({spell(*tree, tree->all[0]), tree->log_weight});
  return drawn;
}

std::multiset<std::string> texts(const std::vector<Spelt>& trees) {
  std::multiset<std::string> all;
  for (const Spelt& tree : trees) all.insert(tree.text);
  return all;
}

bool is_near(double left, double right) { return left == right || std::abs(left - right) < tolerance; }

std::shared_ptr<const Forest> forest_of(std::string_view grammar_text, std::string_view text,
                                        Budget& budget) {
  const auto grammar = grammar_from(grammar_text);
  const auto compiled = compile(grammar, {}, budget);
  const auto input = std::make_shared<Input>(input_from(*grammar, text));
  Engine engine(compiled, budget);
  engine.begin(*input);
  return read_forest(engine.derive(), compiled, input, budget);
}

}  // namespace

BOOST_AUTO_TEST_CASE(counts_are_those_of_the_reference_under_every_tuning) {
  std::set<std::string> seen;
  const auto check = [&](const Subject& subject, const auto& compiled, Engine& engine, Budget& budget) {
    const std::string expected = tree_count(subject.program, root);
    BOOST_REQUIRE_EQUAL(count_trees(*read_forest(engine.derive(), compiled, subject.input, budget), budget),
                        expected);
    seen.insert(expected);
  };
  for_random_cases(3, all_tunings().size(), check);
  BOOST_TEST((seen.size() > 30 && seen.contains("0") && seen.contains("infinite")));
}

BOOST_AUTO_TEST_CASE(all_trees_and_the_k_best_are_the_plain_enumeration) {
  size_t ambiguous = 0;
  for_random_cases(6, 2, [&](const Subject& subject, const auto& compiled, Engine& engine, Budget& budget) {
    const auto forest = read_forest(engine.derive(), compiled, subject.input, budget);
    if (forest->answer != Truth::yes || count_trees(*forest, budget).size() > 2) return;
    std::vector<Spelt> expected = enumerate(subject, {root, false});
    ambiguous += expected.size() > 1 ? 1 : 0;
    BOOST_REQUIRE(texts(draw(*all_trees(forest, budget), 200)) == texts(expected));

    const std::vector<Spelt> ranked = draw(*best_trees(forest, budget), 200);
    BOOST_REQUIRE(texts(ranked) == texts(expected));
    std::ranges::sort(expected, std::greater(), &Spelt::log_weight);
    BOOST_REQUIRE(std::ranges::equal(ranked, expected, is_near, &Spelt::log_weight, &Spelt::log_weight));

    double total = 0;
    for (const Spelt& tree : expected) total += std::exp(tree.log_weight);
    BOOST_REQUIRE(is_near(log_total_weight(*forest, budget), std::log(total)));
  });
  BOOST_TEST(ambiguous > 300U);
}

BOOST_AUTO_TEST_CASE(the_trees_of_huge_and_cyclic_forests_are_distinct_derivations) {
  size_t infinite = 0;
  for_random_cases(6, 2, [&](const Subject& subject, const auto& compiled, Engine& engine, Budget& budget) {
    const auto forest = read_forest(engine.derive(), compiled, subject.input, budget);
    if (forest->answer != Truth::yes || count_trees(*forest, budget).size() <= 2) return;
    infinite += forest->is_infinite() ? 1 : 0;
    const double best = *best_log_weight(*subject.grammar, subject.program, root);
    if (best == HUGE_VAL) {
      BOOST_REQUIRE_THROW(best_trees(forest, budget)->next(), Interruption);
      return;
    }
    const std::vector<Spelt> ranked = draw(*best_trees(forest, budget), 10);
    BOOST_REQUIRE(ranked.size() == 10 && is_near(ranked[0].log_weight, best));
    for (size_t k = 1; k < ranked.size(); ++k)
      BOOST_REQUIRE_LE(ranked[k].log_weight, ranked[k - 1].log_weight + tolerance);
    // Without its helpers' nodes, a tree does not show its steps.
    if (std::ranges::any_of(subject.grammar->predicates, &Predicate::hidden)) return;
    for (const auto& source : {all_trees(forest, budget), best_trees(forest, budget)}) {
      std::set<std::string> seen;
      for (int k = 0; k < 10; ++k) {
        const std::unique_ptr<Tree> tree = source->next();
        BOOST_REQUIRE(tree && is_derivation(subject, *tree) &&
                      seen.insert(spell(*tree, tree->all[0])).second);
      }
    }
  });
  BOOST_TEST(infinite > 100U);
}

BOOST_AUTO_TEST_CASE(a_walk_of_the_forest_meets_each_step_of_the_reference_once) {
  for_random_cases(3, 2, [&](const Subject& subject, const auto& compiled, Engine& engine, Budget& budget) {
    const auto forest = read_forest(engine.derive(), compiled, subject.input, budget);
    for (const Node& node : forest->all) {
      if (node.kind() != NodeKind::derived) continue;
      const GroundProgram& program = subject.program;
      auto left =
          std::ranges::count_if(program.steps(program.find(node.predicate(), forest->ranges_of(node))),
                                [&](const auto& step) { return program.holds(step); });
      for (Steps steps(*forest, node.index); steps.next(); --left) {
        std::vector<const Node*> children;
        for (const uint32_t child : steps.children()) children.push_back(&forest->all[child]);
        BOOST_REQUIRE(is_step(subject, *forest, node, steps.clause(), children));
      }
      BOOST_REQUIRE_EQUAL(left, 0);
    }
  });
}

BOOST_AUTO_TEST_CASE(find_reports_the_ranges_that_the_reference_accepts) {
  for_random_cases(2, 3, [&](const Subject& subject, const auto&, Engine& engine, Budget& budget) {
    if (subject.input->size() > 6) return;
    std::vector<boullier::Goal> goals;
    for (Position start = 0; start < subject.input->size(); ++start) {
      for (Position end = start + 1; end <= subject.input->size(); ++end)
        goals.push_back({subject.grammar->start, {{start, end}}});
    }
    const GroundProgram program = boullier::solve(*subject.grammar, *subject.input, goals, budget);
    std::string expected;
    for (const auto& [predicate, ranges] : goals) {
      const Truth truth = program.truth(program.find(predicate, ranges));
      if (truth != Truth::no) expected += concat(ranges[0].start, '-', ranges[0].end, name_of(truth), ' ');
    }
    std::string found;
    const auto take = [&](Range range, Truth truth) {
      found += concat(range.start, '-', range.end, name_of(truth), ' ');
      return true;
    };
    const Position size = subject.input->size();
    engine.find(false, {0, size}, take);
    BOOST_REQUIRE_EQUAL(std::exchange(found, ""), expected);
    engine.find(false, {0, size / 2}, take);
    engine.find(false, {size / 2, size}, take);
    BOOST_REQUIRE_EQUAL(found, expected);
  });
}

BOOST_AUTO_TEST_CASE(counts_and_trees_of_long_inputs_are_those_of_the_reference) {
  size_t long_ones = 0;
  const auto check = [&](const Subject& subject, const auto& compiled, Engine& engine, Budget& budget) {
    if (subject.input->size() <= 12) return;
    const auto forest = read_forest(engine.derive(), compiled, subject.input, budget);
    const std::string count = tree_count(subject.program, root);
    BOOST_REQUIRE_EQUAL(count_trees(*forest, budget), count);
    if (forest->answer != Truth::yes) return;
    long_ones += subject.input->size() >= 200 ? 1 : 0;
    const std::unique_ptr<Tree> tree = best_trees(forest, budget)->next();
    if (count == "1")
      BOOST_REQUIRE_EQUAL(spell(*tree, tree->all[0]), enumerate(subject, {root, false})[0].text);
    if (std::ranges::none_of(subject.grammar->predicates, &Predicate::hidden))
      BOOST_REQUIRE(is_derivation(subject, *tree));
  };
  for_random_cases(3, 2, check, long_families());
  BOOST_TEST(long_ones >= 10U);
}

BOOST_AUTO_TEST_CASE(a_count_is_exact_at_any_size_and_the_first_tree_needs_no_others) {
  Budget budget;
  const auto forest = forest_of("S -> S S | \"a\".", std::string(300, 'a'), budget);
  // 598! / (299! 300!)
  BOOST_TEST(count_trees(*forest, budget) ==
             "112777914854920090579695223688234165607040021243066343844712622526272245749587409817988714"
             "689711577478024485919337092862307095568248039725956017050958711976312167002328777936872");
  BOOST_TEST(all_trees(forest, budget)->next()->all.size() == 599U);
}

BOOST_AUTO_TEST_CASE(the_weights_of_a_cycle_sum_as_a_series) {
  Budget budget;
  const auto total = [&](std::string_view grammar) {
    return std::exp(log_total_weight(*forest_of(grammar, "", budget), budget));
  };
  BOOST_TEST(total("S -> S @ 0.75 | \"\".") == 4.0, boost::test_tools::tolerance(tolerance));
  BOOST_TEST(total("S -> S S @ 0.75 | \"\" @ 0.25.") == 1.0 / 3, boost::test_tools::tolerance(tolerance));
  BOOST_TEST(std::isinf(total("S -> S | \"\".")));
}

}  // namespace rcg::testing
