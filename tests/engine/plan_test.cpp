// What the planner makes of grammars: their time bounds, and the tables that they need as inputs grow.
#include <boost/test/unit_test.hpp>
#include <set>

#include "compiling/automata/strides.hpp"
#include "compiling/for_descent/script.hpp"
#include "running/engine/engine.hpp"
#include "study/report/plan_text.hpp"
#include "study/report/time_bound.hpp"
#include "support/loading.hpp"
#include "support/random_grammar.hpp"

namespace rcg::testing {
using namespace core;
namespace {

TimeBound bound_of(std::string_view text) {
  Budget budget;
  return time_bound(*compile(grammar_from(text), {}, budget), budget);
}

std::string times(std::string_view text, size_t count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

struct Work {
  uint64_t tables;
  size_t peak_bytes;
  uint64_t steps;
};

/// The input must be accepted.
Work match(std::string_view grammar_text, std::string_view text) {
  Budget budget;
  const auto grammar = grammar_from(grammar_text);
  const Input input = input_from(*grammar, text);
  Engine engine(compile(grammar, {}, budget), budget);
  engine.begin(input);
  BOOST_TEST((engine.match() == Truth::yes), grammar_text);
  return {engine.table_count(), budget.memory_peak(), budget.steps()};
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_bound_names_the_costliest_clause) {
  BOOST_TEST(bound_of("S -> [a-z]+ (\",\" [a-z]+)*.").exponent == 1U);
  BOOST_TEST(bound_of("import strings (Eq). S(X Y) -> Eq(X, Y).").exponent == 1U);
  const TimeBound cubic = bound_of("S -> \"a\" | S S S S.");
  BOOST_TEST(cubic.exponent == 3U);
  BOOST_TEST(number(cubic.clause) == 1U);
  BOOST_TEST((bound_of(R"(S -> "a" S "a" | "b" S "b" | "".)").clause != none<ClauseId>));
}

BOOST_AUTO_TEST_CASE(no_context_free_grammar_gets_more_than_cubic_time) {
  for (const Family& family : grammar_families()) {
    if (family.name != "context-free" && family.name != "rules" && family.name != "deterministic") continue;
    for (uint64_t seed = 0; seed < 300; ++seed) {
      Random random = random_for(family, seed);
      const std::string text = random_grammar(family, random).text;
      BOOST_TEST(bound_of(text).exponent <= 3U, text);
    }
  }
}

BOOST_AUTO_TEST_CASE(wrapping_many_calls_round_each_other_costs_no_more_than_a_tag) {
  BOOST_TEST(bound_of(R"(S(X Y) -> A(X, Y).
                         A(L1 L2 L3 L4, R4 R3 R2 R1) -> A(L1, R1), A(L2, R2), A(L3, R3), A(L4, R4).
                         A("a"*, "b"*).)")
                 .exponent <= 6U);
}

BOOST_AUTO_TEST_CASE(the_plan_shows_each_procedure_and_its_fast_paths) {
  Budget budget;
  const auto grammar =
      grammar_from(R"(S(X Y) -> A(X, Y), W(X). W([ab]*). A("", ""). A($t X, $t Y) -> A(X, Y).)");
  const std::string plan = plan_text(*compile(grammar, {}, budget), budget);
  for (const char* line :
       {"to match S(p1..p2):", "== A match, by the machine", "== The first tree, by a descent",
        "read each [ab]*", "2?p3 = 0", "by its automaton", "jump to A(p1+1..p2, p3+1..p4)"})
    BOOST_TEST(plan.find(line) != std::string::npos, line << " in\n" << plan);
}

BOOST_AUTO_TEST_CASE(nesting_needs_no_tables_however_the_grammar_is_written) {
  const std::string nested = times("(a+", 5000) + "a" + times(")*a", 5000);
  for (const char* grammar : {
           R"-(E -> E "+" T | T. T -> T "*" F | F. F -> "a" | "(" E ")".)-",
           R"-(E -> T "+" E | T. T -> F "*" T | F. F -> "a" | "(" E ")".)-",
           R"-(E -> W F W ([+*] W F W)*. F -> W "a" W | "(" W E W ")". W -> " "*.)-",
           R"-(E -> E "+" E | E "*" E | "(" E ")" | "a".)-",
           R"-(E -> Sum | F. Sum -> E [+*] F. F -> "a" | "(" E ")".)-",
       })
    BOOST_TEST(match(grammar, nested).tables <= 1U, grammar);
}

BOOST_AUTO_TEST_CASE(memory_for_matching_tags_grows_in_step_with_the_input_however_they_are_written) {
  const std::string plain = R"(Element("<" N ">" C "</" M ">") -> Name(N), Eq(N, M), Content(C).)";
  const std::string star = "Content -> (Element | [^<>])*.";
  for (const std::string& clauses : {
           plain + star,
           plain + R"(Content -> "" | Item Content. Item -> Element | [^<>]+.)",
           plain + R"(Content -> Content Content | Element | [^<>] | "".)",
           R"(Element(O C E) -> Open(O, N), Close(E, M), Eq(N, M), Content(C).
              Open("<" N ">", N) -> Name(N). Close("</" N ">", N) -> Name(N).)" +
               star,
       }) {
    const auto peak = [&](size_t count) {
      return match("import strings (Eq)." + clauses + "Name([a-z]+).",
                   "<a><b>" + times("<a></a>xyz", count) + "</b></a>")
          .peak_bytes;
    };
    BOOST_TEST(peak(4000) < 6 * peak(1000), clauses);
  }
}

BOOST_AUTO_TEST_CASE(a_left_recursive_list_is_tested_from_the_left_alone) {
  const std::string grammar = R"(E("<" $t C ">" $t) -> L(C). L -> "" | L E | L [a-z].)";
  // From the right, each letter would be a step that goes through all the ends.
  BOOST_TEST(match(grammar, "<a" + times("x", 20'000) + ">a").steps < 400'000U);
}

BOOST_AUTO_TEST_CASE(the_tree_of_matching_tags_takes_memory_in_step_with_the_input) {
  for (const std::string rules : {
           R"(E("<" N ">" C "</" M ">") -> Name(N), L(C), Eq(N, M). L -> "" | E L.)",
           R"(E -> "<" Name ">" L "</" Name ">". L -> E | E L | "".)",
           R"(E(O C Z) -> Tags(O, Z), L(C). Tags("<" N ">", "</" M ">") -> Name(N), Eq(N, M). L -> E*.)",
           R"(E(O C Z) -> Open(O, N), Close(Z, M), Eq(N, M), L(C). L -> E*.
              Open("<" N ">", N) -> Name(N). Close("</" N ">", N) -> Name(N).)",
       }) {
    const auto peak = [&](size_t siblings) {
      Budget budget;
      const auto grammar = grammar_from("import strings (Eq). " + rules + " Name([a-z]+).");
      const Input input = input_from(*grammar, "<a><b>" + times("<c></c>", siblings) + "</b></a>");
      Engine engine(compile(grammar, {}, budget), budget);
      engine.begin(input);
      BOOST_TEST((engine.parse(Aim::only_tree).derivations.answer == Truth::yes), rules);
      return budget.memory_peak();
    };
    BOOST_TEST(peak(1000) < 11 * peak(100), rules);
  }
}

BOOST_AUTO_TEST_CASE(a_regular_rule_minus_its_exceptions_needs_no_tables) {
  const std::string name = R"(Name(X) -> Word(X), !Keyword(X). Keyword -> "if" | "then".)";
  for (
      const std::string& grammar : {
          R"(Text -> (Name " "?)+. Word -> [a-z]+.)" + name,
          R"(Text -> Text " " Text | Name. Word -> Char+. Char(X) -> Any(X), !Blank(X). Any(.). Blank(" ").)" +
              name,
      })
    BOOST_TEST(match(grammar, times("iffy thence ", 1000) + "i").tables <= 1U, grammar);
}

BOOST_AUTO_TEST_CASE(a_list_reads_a_run_that_can_be_cut_anywhere_only_once) {
  for (const std::string list :
       {"L -> (Twice | [a-z]+)*.", "L -> Item L | \"\". Item -> Twice | Text.", "L -> L L | Twice | Text.",
        "L -> L L | Twice | Text | \"\".", "L -> L Item | \"\". Item -> Twice | Text."}) {
    const std::string grammar =
        list + R"(Twice("<" $t $t ">"). Text -> Letter | Letter Text. Letter -> [a-z].)";
    const auto steps = [&](size_t count) { return match(grammar, times("a", count) + "<bb>").steps; };
    BOOST_TEST(steps(8000) < 12 * steps(1000), grammar);
  }
}

BOOST_AUTO_TEST_CASE(a_look_behind_of_any_length_is_read_once) {
  const auto steps = [](size_t count) {
    return match(R"(S -> "z" ((?<= "z" .*) [a-y])*.)", "z" + times("a", count)).steps;
  };
  BOOST_TEST(steps(80'000) < 12 * steps(10'000));
}

BOOST_AUTO_TEST_CASE(a_regular_test_of_a_shared_symbol_needs_no_search_for_it) {
  const std::string grammar = R"(S($t X $t) -> Letter($t), !Vowel($t), S(X). S("").
                                 Letter([a-z]). Vowel -> "a" | "e".)";
  // The square of this would take hours.
  BOOST_TEST(match(grammar, times("bc", 500'000) + times("cb", 500'000)).tables < 10'000U);
}

BOOST_AUTO_TEST_CASE(strides_end_in_the_state_that_steps_do) {
  Random random(1);
  std::set<uint32_t> lengths;
  for (int round = 0; round < 300; ++round) {
    const uint32_t width = 2 + random.below(14);
    const uint32_t states = 1 + random.below(60);
    std::vector<uint32_t> steps;
    while (steps.size() < size_t{states} * width)
      steps.push_back(steps.size() % width == 3 ? steps.back() : random.below(states) * width);
    std::vector<uint32_t> text(random.below(30));
    for (uint32_t& symbol_class : text) symbol_class = 1 + random.below(width - 1);
    const Strides strides(steps, width);
    lengths.insert(strides.length());
    if (strides.length() == 0) continue;
    uint32_t state = random.below(states) * width;
    size_t end = 0;
    const uint32_t reached = strides.advance(state, end, text.size(), [&](size_t at) { return text[at]; });
    BOOST_TEST(end == text.size() / strides.length() * strides.length());
    for (size_t at = 0; at < end; ++at) state = steps[state + text[at]];
    BOOST_TEST(reached == state);
  }
  BOOST_TEST((lengths == std::set<uint32_t>{0, 2, 4}));
}

BOOST_AUTO_TEST_CASE(the_clauses_decide_where_the_pushdown_automaton_is_stuck) {
  // Each is accepted, and with more steps than the automaton's one for each symbol.
  BOOST_TEST(match(R"(P -> "a" P "a" | "b" P "b" | "".)", times("a", 5000)).steps > 10'000U);
  BOOST_TEST(match(R"(S -> N S "b" | "a". N -> "" | "c".)", "ca" + times("b", 100)).tables > 1U);
}

}  // namespace rcg::testing
