// The first tree, and the short way to a count or to the only tree, against the reference.
#include "support/first_tree.hpp"

#include "random_cases.hpp"
#include "results/forest/one_tree.hpp"
#include "support/trees.hpp"

namespace rcg::testing {
namespace {

struct Tally {
  size_t trees = 0;
  size_t ambiguous = 0;
  size_t without_forest = 0;
  size_t long_ones = 0;
  size_t skipped = 0;  ///< The reference gave up.
};

Tally compare(uint64_t rounds, const std::vector<Family>& families) {
  Tally tally;
  std::map<std::shared_ptr<const Input>, std::optional<std::string>> first_trees;
  const auto check = [&](const Subject& subject, const auto& compiled, Engine& engine, Budget& budget) {
    const TreeQuestion question{engine, compiled, subject.input, budget};
    const std::string count = tree_count(subject.program, root);
    const FoundTrees first = first_tree(question);
    BOOST_REQUIRE(first.answer == subject.program.truth(root));
    BOOST_REQUIRE_EQUAL(count_trees(question), count);
    if (first.answer != Truth::yes) return;
    const auto [known, is_new] = first_trees.try_emplace(subject.input);
    if (is_new) known->second = plain_first_tree(*subject.grammar, *subject.input, subject.program, budget);
    if (!known->second) {
      ++tally.skipped;
      return;
    }
    const std::string& expected = *known->second;
    BOOST_REQUIRE_EQUAL(spell(*first.tree, first.tree->all[0]), expected);
    if (const FoundTrees only = tree_or_forest(question); only.tree) {
      BOOST_REQUIRE_EQUAL(count, "1");
      BOOST_REQUIRE_EQUAL(spell(*only.tree, only.tree->all[0]), expected);
      BOOST_REQUIRE_SMALL(only.tree->log_weight - *best_log_weight(*subject.grammar, subject.program, root),
                          1e-9);
      ++tally.without_forest;
    }
    ++tally.trees;
    tally.ambiguous += count != "1" ? 1 : 0;
    tally.long_ones += subject.input->size() >= 200 ? 1 : 0;
  };
  // With everything off the tree comes from the forest, and with everything forced from a descent.
  for_random_cases(rounds, 3, check, families);
  BOOST_TEST_MESSAGE(tally.trees << " trees were compared, and " << tally.skipped << " skipped");
  BOOST_TEST(tally.skipped <= tally.trees / 10);
  return tally;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_first_tree_is_the_one_that_the_rule_gives) {
  const Tally tally = compare(12, short_families());
  BOOST_TEST((tally.ambiguous > tally.trees / 10 && tally.without_forest > tally.trees / 10));
}

BOOST_AUTO_TEST_CASE(so_are_those_of_long_inputs) {
  BOOST_TEST(compare(2, long_families()).long_ones >= 10U);
}

}  // namespace rcg::testing
