// What starts only on runs and inputs longer than the reference can take: inline runs, the vector scan for an
// anchor, and records that are given back during the layout. Each is compared with the machine and the
// forest, which the other tests hold to the reference.
#include "compiling/for_descent/script_writer.hpp"
#include "random_cases.hpp"
#include "results/forest/one_tree.hpp"

namespace rcg::testing {
namespace {

std::string random_count(Random& random) {
  return pick(random, {"+", "+", "*", "*", "?", "{2}", "{2,}", "{1,3}", "{64}", "{0,65}", "{63,66}"});
}

std::string random_words(Random& random) {
  std::string text =
      "start S. S -> " + pick(random, {"(W \"c\")*.", "(w:W \"c\")* W?.", "W (\"c\" W)* [ac]?.",
                                       "P*. P(X \"c\" Y \"c\") -> W(X), V(Y), !E(X)."});
  text += " W -> " + pick(random, {"V.", "V.", "v:V.", "V | \"d\" V.", "V @ 0.5."});
  text +=
      " V -> " + pick(random, {"L", "L", "l:L", "[ab]", "\"a\" [ab]", "[ad] [ab]", "(L | \"dd\")", "(L?)"});
  text += random_count(random) + ". L -> " + pick(random, {"[ab].", "A | \"b\".", "A | \"b\" | \"d\" A."});
  text += " A -> \"a\". E -> \"b\" .*. ";
  return text +
         pick(random, {"", "", "", "hide L.", "hide V.", "hide W.", "inline L.", "inline V.", "inline W."});
}

std::string random_word_list(Random& random) {
  std::string text;
  for (uint32_t words = 2 * random.between(1, 2); words > 0; --words) {
    const uint32_t length = random.percent(40) ? random.between(62, 67) : random.below(4);
    for (uint32_t k = 0; k < length; ++k) text += random.percent(2) ? "d" : random.percent(70) ? "a" : "b";
    text += 'c';
  }
  return text;
}

/// Every node in order, with all that a host can see of it.
std::string listed(const FoundTrees& found) {
  if (!found.tree) return name_of(found.answer);
  std::string text = std::to_string(found.tree->log_weight);
  for (const Node& node : found.tree->all) {
    text += concat(' ', node.name(), ':', number(node.label()), '/', node.child_count());
    for (const Range range : found.tree->ranges_of(node)) text += concat('@', range.start, '-', range.end);
  }
  return text;
}

std::string first_of(const std::shared_ptr<const Compiled>& compiled,
                     const std::shared_ptr<const Input>& input) {
  Budget budget;
  Engine engine(compiled, budget);
  engine.begin(*input);
  const TreeQuestion question{engine, compiled, input, budget};
  return concat(name_of(engine.match()), ' ', count_trees(question), ' ', listed(first_tree(question)));
}

std::string random_motif(Random& random) {
  std::string text = "S ->";
  for (uint32_t left = random.between(2, 7); left > 0; --left)
    text += ' ' + pick(random, {"\"a\"", "\"c\"", "\"g\"", "\"t\"", "\"ga\"", "[at]", "[cg]", ".{1}", ".{40}",
                                ".{0,2}"});
  return text + '.';
}

std::string ranges_found(const std::shared_ptr<const Compiled>& compiled, const Input& input) {
  Budget budget;
  Engine engine(compiled, budget);
  engine.begin(input);
  std::string text;
  engine.find(false, {0, input.size()},
              [&](Range range, Truth) { return text += concat(range.start, '-', range.end, ' '), true; });
  return text;
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_inline_run_gives_the_nodes_that_the_forest_has) {
  const uint64_t first_seed = setting("RCG_TEST_SEED", 1);
  const uint64_t rounds = setting("RCG_TEST_ROUNDS", 400);
  size_t with_runs = 0;
  for (uint64_t seed = first_seed; seed < first_seed + rounds; ++seed) {
    Random random(seed);
    const std::string text = random_words(random);
    const auto grammar = grammar_from(text);
    Budget budget;
    const auto descending = compile(grammar, {.descent = Use::always}, budget);
    const auto charting = compile(grammar, {.descent = Use::never}, budget);
    const bool has_runs =
        !write_script(*descending, grammar->start, Aim::first_tree, true, budget)->inline_runs.empty();
    for (int trial = 0; trial < 6; ++trial) {
      const auto input = std::make_shared<const Input>(input_from(*grammar, random_word_list(random)));
      BOOST_TEST_INFO_SCOPE(concat("seed ", seed, '\n', text, "\ninput \"", input->text(), '"'));
      const std::string wanted = first_of(charting, input);
      BOOST_REQUIRE_EQUAL(first_of(descending, input), wanted);
      with_runs += has_runs && wanted.starts_with("yes") ? 1 : 0;
    }
  }
  BOOST_TEST(with_runs >= rounds / 8);
}

BOOST_AUTO_TEST_CASE(a_tree_is_whole_though_its_records_are_given_back) {
  // Two clauses share the head, which jumps. The list after it is a loop.
  const auto grammar = grammar_from(
      "S -> Head \"!\" | Head Item*. Head -> Item Head | \";\". Item -> \"(\" Item* \")\" | Pair. Pair -> "
      "\"ab\".");
  std::string items;
  for (Random random(1); items.size() < 200'000;) items += pick(random, {"ab", "(ab)", "()", "(ab(ab))"});
  const auto input = std::make_shared<const Input>(input_from(*grammar, items + ';' + items + items));
  const auto tree_by = [&](Use descent) {
    Budget budget;
    const auto compiled = compile(grammar, {.descent = descent}, budget);
    Engine engine(compiled, budget);
    engine.begin(*input);
    return first_tree({engine, compiled, input, budget}).tree;
  };
  const auto are_alike = [](const Node& left, const Node& right) {
    return left.shape == right.shape && left.range == right.range && left.first_child == right.first_child;
  };
  const auto wanted = tree_by(Use::never);
  BOOST_REQUIRE(wanted->all.size() > 400'000);
  BOOST_TEST(std::ranges::equal(tree_by(Use::always)->all, wanted->all, are_alike));
}

BOOST_AUTO_TEST_CASE(each_vector_scan_for_an_anchor_finds_what_trying_every_start_does) {
  const uint64_t first_seed = setting("RCG_TEST_SEED", 1);
  const uint64_t rounds = setting("RCG_TEST_ROUNDS", 400) / 4;
  size_t anchored = 0;
  for (uint64_t seed = first_seed; seed < first_seed + rounds; ++seed) {
    Random random(seed);
    const std::string text = random_motif(random);
    const auto grammar = grammar_from(text);
    std::string bases(random.between(1100, 3000), 'a');
    for (char& base : bases) base = "acgtaaaa"[random.below(seed % 2 == 0 ? 4 : 8)];
    const Input input = input_from(*grammar, bases);
    Budget budget;
    const auto plain = compile(grammar, {.descent = Use::never}, budget);
    const std::string wanted = ranges_found(plain, input);
    for (uint32_t target = 0; target < vector_targets().size(); ++target) {
      BOOST_TEST_INFO_SCOPE(concat("seed ", seed, '\n', text, '\n', vector_targets()[target].name));
      BOOST_REQUIRE_EQUAL(ranges_found(compile(grammar, {.vector_target = target}, budget), input), wanted);
    }
    const bool has_anchor =
        !write_script(*plain, grammar->start, Aim::search, false, budget)->lacks_an_anchor;
    anchored += has_anchor && !wanted.empty() ? 1 : 0;
  }
  BOOST_TEST(anchored >= rounds / 4);
}

}  // namespace rcg::testing
