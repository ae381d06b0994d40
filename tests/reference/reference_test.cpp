// The plain reference, and the counts and weights read off it, against answers worked out by hand.
#include <boost/test/unit_test.hpp>
#include <cmath>

#include "study/classic/boullier.hpp"
#include "support/loading.hpp"
#include "support/trees.hpp"

namespace rcg::testing {
using namespace core;
namespace {

constexpr FactId root{0};

GroundProgram solved(const Grammar& grammar, std::string_view text, Budget& budget) {
  const Input input = input_from(grammar, text);
  const boullier::Goal goal = boullier::start_goal(grammar, input);
  return boullier::solve(grammar, input, {&goal, 1}, budget);
}

struct Example {
  const char* grammar;
  /// An input, and its count of trees or `undefined`.
  std::vector<std::pair<std::string, const char*>> cases;
};

void check(std::initializer_list<Example> examples) {
  for (const Example& example : examples) {
    const auto grammar = grammar_from(example.grammar);
    for (const auto& [input, expected] : example.cases) {
      BOOST_TEST_INFO_SCOPE(example.grammar << " on " << input);
      Budget budget;
      const GroundProgram program = solved(*grammar, input, budget);
      const std::string count = tree_count(program, root);
      BOOST_TEST(count == expected);
      BOOST_TEST((program.truth(root) == Truth::no) == (count == "0"));
    }
  }
}

double best(std::string_view text, std::string_view input) {
  const auto grammar = grammar_from(text);
  Budget budget;
  return best_log_weight(*grammar, solved(*grammar, input, budget), root).value();
}

}  // namespace

BOOST_AUTO_TEST_CASE(terms_match_every_run_that_they_allow) {
  check({
      {R"(S("ab"{2,3} "a"?).)", {{"ab", "0"}, {"abab", "1"}, {"abababa", "1"}, {"abababab", "0"}}},
      {R"(S(X "ab"* Y) -> A(X), A(Y). A(.*).)", {{"abab", "8"}, {"ba", "3"}}},
      {R"(S($t [^a]+ $u:[xy] $t).)", {{"ébxé", "1"}, {"ébxe", "0"}, {"aaxa", "0"}, {"abza", "0"}}},
      {R"(alphabet tokens. S($t "and" $t).)", {{"on and on", "1"}, {"on and off", "0"}}},
  });
}

BOOST_AUTO_TEST_CASE(a_variable_is_one_range_wherever_it_stands) {
  check({
      {R"(S(X X "a").)", {{"a", "1"}, {"aaa", "0"}}},
      {R"(S(X Y) -> Same(X, Y). Same(X, X).)", {{"", "1"}, {"aa", "0"}}},
      {R"(S(_) -> A(X). A("a").)", {{"aba", "2"}, {"b", "0"}}},
      {R"(S(_ X _) -> Any("a" X "b"). Any(_).)", {{"aab", "2"}, {"ba", "0"}}},
      {R"(S(_) -> Any(""). Any(_).)", {{"ab", "3"}}},
      {R"(S(X Y) -> Any("ab"+ Y). Any(_).)", {{"abab", "2"}, {"aba", "1"}}},
  });
}

BOOST_AUTO_TEST_CASE(instances_that_no_argument_tells_apart_are_one_step) {
  check({
      {"S(_ _).", {{"abc", "1"}}},
      {"S(X Y Z) -> A(Z). A(_).", {{"abc", "4"}}},
      {R"(S("a"). S("a").)", {{"a", "2"}}},
      {R"(S -> S S | "a".)", {{"aaaaa", "14"}, {std::string(41, 'a'), "2622127042276492108820"}}},
  });
}

BOOST_AUTO_TEST_CASE(a_cycle_loses_no_answer_and_counts_only_on_a_tree) {
  check({
      {R"(S(X) -> A(X), B(X). A(X) -> B(X). B(X) -> A(X). A("x").)", {{"x", "infinite"}, {"y", "0"}}},
      {R"(S(X) -> S(X), A(X). S("x"). A("y").)", {{"x", "1"}, {"y", "0"}}},
  });
}

BOOST_AUTO_TEST_CASE(negation_has_its_well_founded_meaning) {
  check({
      {R"(S("a" X) -> !S(X).)", {{"a", "1"}, {std::string(300, 'a'), "0"}, {std::string(301, 'a'), "1"}}},
      {R"(S(X) -> !S(X). S("a").)", {{"a", "1"}, {"b", "undefined"}}},
      {"S(X) -> !A(X). A(X) -> A(X), !S(X).", {{"a", "1"}}},
      {"S(X) -> A(X). S(X) -> B(X). A(X) -> !B(X). B(X) -> !A(X).", {{"a", "undefined"}}},
      {R"(S(_) -> !A(_). A("a"*).)", {{"aa", "0"}, {"ab", "2"}}},
  });
}

BOOST_AUTO_TEST_CASE(plugin_calls_are_leaves) {
  check({
      {"import strings (Eq). S(X Y) -> Eq(X, Y).", {{"abab", "1"}, {"abba", "0"}}},
      {"import lengths (Prime). S(X _) -> !Prime(X).", {{"aaaaa", "3"}}},
  });
}

BOOST_AUTO_TEST_CASE(a_gapped_predicate_needs_a_symbol_between_its_ranges) {
  Grammar grammar = *grammar_from("S(X _ Y) -> A(X, Y). S(X _ Y) -> A(Y, X). A(_, _).");
  grammar.predicates[*find_predicate(grammar, "A")].gapped = true;
  Budget budget;
  BOOST_TEST(tree_count(solved(grammar, "abc", budget), root) == "6");
  BOOST_TEST(name_of(boullier::match(grammar, input_from(grammar, ""), budget)) == "no");
}

BOOST_AUTO_TEST_CASE(the_best_weight_is_that_of_the_heaviest_tree, *boost::unit_test::tolerance(1e-9)) {
  BOOST_TEST(best(R"(S -> S S @ 0.5 | "a" @ 0.4 | "aa" @ 0.05.)", "aa") == std::log(0.08));
  BOOST_TEST(best(R"(S -> A @ 4 | "a" @ 0.1. A -> S @ 0.25 | "a" @ 0.5.)", "a") == std::log(2));
  BOOST_TEST((best(R"(S -> S @ 2 | "a".)", "a") == HUGE_VAL));
  BOOST_TEST((best(R"(S -> S @ 2 | "a" @ 0.)", "a") == -HUGE_VAL));
}

BOOST_AUTO_TEST_CASE(depth_takes_no_stack_and_memory_is_charged) {
  const auto grammar = grammar_from(R"(S("a" X) -> S(X). S("").)");
  const std::string input(200'000, 'a');
  Budget budget;
  BOOST_TEST(tree_count(solved(*grammar, input, budget), root) == "1");
  budget.set_memory_limit(100'000);
  BOOST_CHECK_THROW(solved(*grammar, input, budget), Interruption);
  BOOST_TEST(budget.memory_used() == 0U);
}

}  // namespace rcg::testing
