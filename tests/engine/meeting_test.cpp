// A descent spares itself much where many ways meet, but only once it has turned back often. These grammars
// and inputs make it do so. It is compared with the machine and the forest, which the other tests hold to the
// reference.
#include "random_cases.hpp"
#include "results/explain/explain.hpp"
#include "results/forest/one_tree.hpp"
#include "support/trees.hpp"

namespace rcg::testing {
namespace {

std::string random_run(Random& random) {
  return pick(random, {"[ab]", "[ab]", "\"a\"", "[bc]", "\"c\"", "[abc]", "\"ab\""}) +
         pick(random, {"+", "+", "*", "?", "{2,}", "{1,3}", ""});
}

std::string random_row(Random& random) {
  std::string row;
  for (uint32_t left = random.between(1, 2); left > 0; --left)
    row += ' ' + (random.percent(40) ? random_run(random) : pick(random, {"A", "A", "B", "B", "A+", "B?"}));
  return row;
}

std::string random_list(Random& random) {
  const std::string list =
      pick(random,
           {"L -> I*.", "L -> I+.", "L -> I{2,}.", "L -> I{1,30}.", "L -> (I | \"c\")*.", "L -> I L | \"\".",
            "L -> I | A B L.", "L -> [ab]+ L | \"c\" L | \"\".", "L(X Y) -> L(Y), I(X). L(\"\").",
            "L -> I I I*.", "L(K X) -> B(K), M(K, X). M(_, \"\"). M(K, [abc] Y) -> M(K, Y).",
            "L -> L I | \"\".", "L(K X) -> B(K), M(K, X). M(_, \"\"). M(K, X Y) -> I(X), M(K, Y).",
            "L(K X) -> B(K), M(K, X). M(K, X Y) -> I(X), N(K, Y). N(K, X) -> M(K, X). N(_, \"c\"*)."});
  std::string text =
      "start S. S -> " +
      pick(random, {"L.", "L \"c\".", "L B.", "L \"bb\" [ab]{4} [cd] .*.", "A L A.", "L \"(\" L."}) + list;
  text += " I ->" + random_row(random) + (random.percent(50) ? " |" + random_row(random) : "");
  // Only an item that starts well inside a word can read the "d" after it.
  text += pick(random, {"", " | \"bb\" A \"d\"", " | \"b\" [ab]{9,} \"d\"", " | \"ba\" (A | \"c\")* \"d\""});
  text += random.percent(30) ? " | \"(\" L \")\"." : ".";
  text += " A -> " + pick(random, {"[ab]+", "[ab]+", "\"a\" [ab]*", "[ab] A | [ab]", "A [ab] | \"a\"",
                                   "[ab]+ - \"ab\"", "[ab]+ (?! \"c\")"});
  return text + ". B -> " + random_run(random) + '.';
}

std::string random_text(Random& random) {
  std::string text;
  for (const size_t size = random.between(10, 90); text.size() < size;) {
    for (uint32_t left = random.below(random.percent(30) ? 50 : 6); left > 0; --left)
      text += random.percent(70) ? 'a' : 'b';
    text += pick(random, {"c", "c", "cc", "", "", "d", "d", "(ab)"});
  }
  return text;
}

struct Result {
  Truth answer;
  std::string tree;
};

Result first_of(const std::shared_ptr<const Compiled>& compiled, const std::shared_ptr<const Input>& input) {
  Budget budget;
  Engine engine(compiled, budget);
  engine.begin(*input);
  const Truth matched = engine.match();
  const FoundTrees found = first_tree({engine, compiled, input, budget});
  BOOST_REQUIRE(found.answer == matched);
  BOOST_REQUIRE(explain(compiled, engine, *input, budget).answer == matched);
  return {matched, found.tree ? spell(*found.tree, found.tree->all[0]) : ""};
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_descent_finds_the_forests_first_tree_where_runs_meet) {
  const uint64_t first_seed = setting("RCG_TEST_SEED", 1);
  const uint64_t rounds = setting("RCG_TEST_ROUNDS", 400);
  size_t accepted = 0;
  for (uint64_t seed = first_seed; seed < first_seed + rounds; ++seed) {
    Random random(seed);
    const std::string text = random_list(random);
    const auto grammar = grammar_from(text);
    Budget budget;
    const auto descending = compile(grammar, {.descent = Use::always}, budget);
    const auto charting = compile(grammar, {.descent = Use::never}, budget);
    for (int trial = 0; trial < 4; ++trial) {
      const auto input = std::make_shared<const Input>(input_from(*grammar, random_text(random)));
      BOOST_TEST_INFO_SCOPE(concat("seed ", seed, '\n', text, "\ninput \"", input->text(), '"'));
      const Result wanted = first_of(charting, input);
      const Result found = first_of(descending, input);
      BOOST_REQUIRE(found.answer == wanted.answer);
      BOOST_REQUIRE_EQUAL(found.tree, wanted.tree);
      accepted += wanted.answer == Truth::yes ? 1 : 0;
    }
  }
  BOOST_TEST(accepted >= rounds / 8);
}

}  // namespace rcg::testing
