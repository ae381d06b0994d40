// Lexers, look-ahead points and the jumps of joins, on seeded grammars that are made to reach them. Short
// inputs are compared with the reference, and long ones with the machine's forest, which the other tests hold
// to the reference.
#include "compiling/for_descent/script_writer.hpp"
#include "random_cases.hpp"
#include "results/explain/explain.hpp"
#include "results/forest/one_tree.hpp"
#include "support/trees.hpp"

namespace rcg::testing {
namespace {

std::string random_pattern(Random& random, int depth) {
  std::string row;
  for (uint32_t left = random.between(1, 3); left > 0; --left) {
    if (depth > 0 && random.percent(40)) {
      const std::string opener = pick(random, {"(?= ", "(?! ", "(?<= ", "(?<! ", "(", "("});
      row += opener + random_pattern(random, depth - 1) + ')' +
             (opener == "(" ? pick(random, {"*", "+", "?"}) : "");
    } else {
      row += pick(random, {"\"a\"", "\"b\"", "\"ab\"", "\"ba\"", "[ab]", "[ab]*", "[bc]+", "\"c\"?", ".*",
                           "\"ab\"*", "(.)"});
    }
    row += ' ';
  }
  return depth > 0 && random.percent(25) ? row + "| " + random_pattern(random, depth - 1) : row;
}

std::string random_tokens(Random& random) {
  return concat("start S. export T, U, B. token T, U. ", pick(random, {"", "", "skip B. "}), "S -> ",
                pick(random, {"(T | [abc])*", "(T \"c\" | U | \"a\")*", "T* U? [abc]*",
                              "(\"ab\" U | \"ac\" | T | [abc])+", "S T | S \"ab\" | S [bc] | U | \"a\""}),
                " | (", random_pattern(random, 2), "[abc])*. T -> ", random_pattern(random, 2), ". U -> ",
                random_pattern(random, 2), pick(random, {".", ".", "- \"ab\"."}), " B -> \"c\" ",
                random_pattern(random, 1), '.');
}

std::string random_lists(Random& random) {
  std::string text =
      concat("import strings (Eq). import lengths (EqLen, Shorter). start S. export L, M, E, K. ",
             pick(random, {"", "token K. ", "inline L. ", "hide M. "}), "K -> \"c\"*. S(I X ",
             pick(random, {"", "", "_", "\"b\""}), ") -> K(I), L(I, X). ");
  for (uint32_t left = random.between(3, 5); left > 0; --left) {
    text +=
        pick(random, {"L", "L", "M"}) +
        pick(random, {"(_, \"\").", "(I, X) -> E(I, X).", "(I, X R) -> E(I, X), L(I, R).",
                      "(I, X R) -> L(I, R), E(I, X).", "(I, x:X r:R) -> E(I, X), M(I, R).",
                      "(I, R) -> M(I, R).", "(I, [ab]+ R) -> L(I, R).", "(I, _ \"a\" _ \"b\" R) -> L(I, R).",
                      "(I, J \"a\" R) -> K(J), L(J, R), Shorter(I, J).", "(_, \"b\" R) -> S(R).",
                      "(I, R X) -> L(I, R), E(I, X).", "(I, X Y R) -> E(I, X), E(I, Y), M(I, R)."}) +
        ' ';
  }
  return text + "L(_, \"b\"). M(_, \"a\"). E(I, J \"a\") -> K(J), Eq(I, J). E(I, J " +
         pick(random, {"\"b\"+", "\"b\"?", "[ab] [ab]"}) + ") -> EqLen(I, J), K(J).";
}

std::string random_letters(Random& random, size_t size) {
  const std::string unit = pick(random, {"a", "b", "ab", "ca", "cb", "cca"});
  std::string text;
  while (text.size() < size)
    text += random.percent(size > 100 ? 99 : 40) ? unit : pick(random, {"a", "b", "c"});
  return text;
}

std::string results_of(const std::shared_ptr<const Compiled>& compiled,
                       const std::shared_ptr<const Input>& input, bool counts) {
  Budget budget;
  Engine engine(compiled, budget);
  engine.begin(*input);
  const TreeQuestion question{engine, compiled, input, budget};
  std::string answer = name_of(explain(compiled, engine, *input, budget).answer);
  if (!counts) return answer;
  const FoundTrees first = first_tree(question);
  return concat(answer, ' ', count_trees(question), ' ',
                first.tree ? spell(*first.tree, first.tree->all[0]) : "");
}

/// Gives how many accepted inputs had a script of which `reaches` is true.
template <class Write, class Reaches>
size_t compare_with_the_machine(Write write, Reaches reaches, size_t longest, uint64_t rounds) {
  const uint64_t first_seed = setting("RCG_TEST_SEED", 1);
  size_t telling = 0;
  for (uint64_t seed = first_seed; seed < first_seed + rounds; ++seed) {
    Random random(seed);
    const std::string text = write(random);
    BOOST_TEST_INFO_SCOPE(concat("seed ", seed, '\n', text));
    const auto grammar = grammar_from(text);
    Budget budget;
    const auto descending = compile(grammar, {.descent = Use::always}, budget);
    const auto charting = compile(grammar, {.descent = Use::never}, budget);
    const bool is_reached =
        reaches(*write_script(*descending, grammar->start, Aim::first_tree, true, budget));
    for (const size_t size :
         {size_t{2}, size_t{4}, size_t{5}, size_t{9}, size_t{24}, seed % 8 == 0 ? longest : 14}) {
      const auto input = std::make_shared<const Input>(input_from(*grammar, random_letters(random, size)));
      BOOST_TEST_INFO_SCOPE(concat("input \"", input->text(), '"'));
      const std::string found = results_of(descending, input, size < 100);
      BOOST_REQUIRE_EQUAL(found, results_of(charting, input, size < 100));
      telling += is_reached && found.starts_with("yes") ? 1 : 0;
      if (size > 5) continue;
      const boullier::Goal goal = boullier::start_goal(*grammar, *input);
      BOOST_REQUIRE(
          found.starts_with(name_of(boullier::solve(*grammar, *input, {&goal, 1}, budget).truth(root))));
    }
  }
  return telling;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_lexer_reads_what_its_rules_do) {
  const uint64_t rounds = setting("RCG_TEST_ROUNDS", 300);
  const auto has_a_lexer = [](const Script& script) { return !script.lexers.all().empty(); };
  BOOST_TEST(compare_with_the_machine(random_tokens, has_a_lexer, 600, rounds) >= rounds);
}

BOOST_AUTO_TEST_CASE(a_join_that_jumps_gives_the_tree_that_calls_would) {
  const uint64_t rounds = setting("RCG_TEST_ROUNDS", 300) * 2;
  const auto jumps = [](const Script& script) {
    return std::ranges::count(script.code, Action::ask_last, &Instruction::action) > 0;
  };
  BOOST_TEST(compare_with_the_machine(random_lists, jumps, 50, rounds) >= rounds / 2);
}

BOOST_AUTO_TEST_CASE(a_token_whose_lexer_is_stuck_runs_from_its_rules) {
  // It has a million states, of which random letters meet a new one at nearly every step.
  const auto grammar = grammar_from(R"(token T. S -> T "c". T -> [ab]* "a" [ab]{19}.)");
  Budget budget;
  Engine engine(compile(grammar, {.descent = Use::always}, budget), budget);
  Random random(1);
  for (const char* letter : {"a", "b"}) {
    std::string text;
    while (text.size() < 100'000) text += pick(random, {"a", "b"});
    const Input input = input_from(*grammar, text + letter + std::string(19, 'b') + 'c');
    engine.begin(input);
    BOOST_TEST((engine.match() == (*letter == 'a' ? Truth::yes : Truth::no)));
  }
}

}  // namespace rcg::testing
