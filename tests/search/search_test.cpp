// The best-first search against the forest, on seeded random simple grammars.
#include <boost/test/unit_test.hpp>
#include <set>

#include "compiling/plan/compiled.hpp"
#include "results/forest/trees.hpp"
#include "results/search/best_first.hpp"
#include "support/loading.hpp"
#include "support/random.hpp"

using namespace rcg::core;
using namespace rcg::testing;

namespace {

struct Shape {
  bool is_ordered;  ///< Calls have their arguments in the head's order.
  bool is_gapped;
  bool has_empties;
  uint32_t max_calls;
};

std::string random_clause(const std::vector<uint32_t>& arities, uint32_t head, uint32_t calls,
                          const Shape& shape, Random& random) {
  static const std::vector<std::string> letters{R"("a")", R"("b")", R"("a")", "[ab]", R"("ab")", R"("a"+)"};
  static const std::vector<std::string> empties{R"("")", R"("a"? "a"?)", R"("ab"* .?)"};
  static const std::vector<std::string> weights{"1",    "0.5",   "0.5",    "0.25", "0.9",
                                                "0.37", "0.011", "0.0002", "1e-40"};
  std::vector<std::string> terms;
  std::string body;
  for (uint32_t call = 0; call < calls; ++call) {
    const uint32_t callee = random.below(arities.size());
    body += concat(call == 0 ? " -> P" : ", P", callee, '(');
    for (uint32_t k = 0, at = 0; k < arities[callee]; ++k) {
      at = random.between(shape.is_ordered && k > 0 ? at + 1 : 0, terms.size());
      body += concat(k == 0 ? "" : ", ", *terms.insert(terms.begin() + at, concat('X', call, '_', k)));
    }
    body += ')';
  }
  while (terms.size() < arities[head] || random.percent(15)) {
    terms.insert(terms.begin() + random.between(0, terms.size()),
                 random.pick(shape.has_empties && random.percent(40) ? empties : letters));
  }
  for (uint32_t commas = 1; commas < arities[head];) {
    std::string& term = terms[random.below(terms.size() - 1)];
    if (term.back() == ',') continue;
    term += ',';
    ++commas;
  }
  std::string text = concat('P', head, '(');
  for (const std::string& term : terms) text += term + ' ';
  return concat(text, ')', body, " @ ", random.pick(weights), ".\n");
}

std::shared_ptr<const Grammar> random_grammar(const Shape& shape, Random& random, std::string& text) {
  const std::vector<uint32_t> arities{1, random.between(1, 2), 2, random.between(1, 3)};
  for (uint32_t head = 0; head < arities.size(); ++head) {
    text += random_clause(arities, head, 0, shape, random);
    for (uint32_t count = random.between(1, 4); count > 0; --count)
      text += random_clause(arities, head, random.between(1, shape.max_calls), shape, random);
  }
  Grammar grammar = *grammar_from(text);
  for (Predicate& predicate : grammar.predicates) predicate.gapped = shape.is_gapped && predicate.arity > 1;
  return std::make_shared<const Grammar>(std::move(grammar));
}

struct Found {
  double log_weight;
  std::string steps;
  bool operator==(const Found&) const = default;
};

std::vector<Found> first_trees(const std::unique_ptr<TreeSource>& source, size_t most) {
  std::vector<Found> found;
  for (std::unique_ptr<Tree> tree; source && found.size() < most && (tree = source->next());) {
    std::string steps;
    for (const Node& node : tree->all) {
      steps += concat(" c", number(node.clause()));
      for (const Range range : tree->ranges_of(node)) steps += concat(':', range.start, '-', range.end);
    }
    found.push_back({tree->log_weight, steps});
  }
  return found;
}

/// The same weights in the same order, and the same trees, but for those that tie with the last.
bool agree(const std::vector<Found>& searched, const std::vector<Found>& ranked, size_t most) {
  if (searched.size() != ranked.size()) return false;
  std::set<std::string> distinct;
  std::set<std::string> expected;
  for (const Found& tree : ranked) expected.insert(tree.steps);
  for (size_t k = 0; k < ranked.size(); ++k) {
    const Found& tree = searched[k];
    if (std::abs(tree.log_weight - ranked[k].log_weight) > 1e-9 || !distinct.insert(tree.steps).second)
      return false;
    const bool ties_with_last = ranked.size() == most && tree.log_weight < ranked.back().log_weight + 1e-8;
    if (!ties_with_last && !expected.contains(tree.steps)) return false;
  }
  return true;
}

/// Gives the number of trees.
size_t compare(const std::shared_ptr<const Grammar>& grammar, const std::string& text, size_t most,
               const std::string& source) {
  Budget budget;
  const auto compiled = compile(grammar, {}, budget);
  const auto input = std::make_shared<const Input>(input_from(*grammar, text));
  Engine engine(compiled, budget);
  engine.begin(*input);
  const auto ranked =
      first_trees(best_trees(read_forest(engine.derive(), compiled, input, budget), budget), most);
  const auto searchable = make_searchable(grammar, budget);
  BOOST_REQUIRE(searchable != nullptr);
  const auto search = [&](SearchTuning tuning) {
    return first_trees(search_best_trees(searchable, input, tuning, budget), most);
  };
  const std::vector<Found> searched = search({});
  const std::string where = concat(" on \"", text, "\" with\n", source);
  BOOST_REQUIRE_MESSAGE(agree(searched, ranked, most), "guided" << where);
  BOOST_REQUIRE_MESSAGE(agree(search({.guided = false}), ranked, most), "unguided" << where);
  BOOST_REQUIRE_MESSAGE(agree(search({.tunes_at_once = true}), ranked, most), "tuned" << where);
  for (uint32_t target = 1; target < min_plus_targets().size(); ++target)
    BOOST_REQUIRE_MESSAGE(search({.vector_target = target}) == searched,
                          min_plus_targets()[target].name << where);
  return ranked.size();
}

void compare_random(const Shape& shape, uint32_t max_length, uint64_t seed) {
  Random random(seed);
  size_t ambiguous = 0;
  size_t rejected = 0;
  for (int round = 0; round < 60; ++round) {
    std::string source;
    const auto grammar = random_grammar(shape, random, source);
    for (int count = 0; count < 6; ++count) {
      std::string text(random.between(0, max_length), 'a');
      for (char& letter : text) letter = random.percent(30) ? 'b' : 'a';
      const size_t trees = compare(grammar, text, 20, source);
      ambiguous += trees > 1 ? 1 : 0;
      rejected += trees == 0 ? 1 : 0;
    }
  }
  BOOST_TEST(ambiguous > 30U);
  BOOST_TEST(rejected > 10U);
}

SearchPays pays_for(std::string_view text) {
  Budget budget;
  return where_search_pays(*grammar_from(text), budget);
}

}  // namespace

BOOST_AUTO_TEST_CASE(treebank_grammars_give_the_best_trees_of_the_forest) {
  compare_random({.is_ordered = true, .is_gapped = true, .max_calls = 2}, 11, 1);
}

BOOST_AUTO_TEST_CASE(long_clauses_with_permuted_arguments_give_the_best_trees_of_the_forest) {
  compare_random({.max_calls = 4}, 9, 2);
}

BOOST_AUTO_TEST_CASE(empty_components_and_cycles_give_the_best_trees_of_the_forest) {
  compare_random({.has_empties = true, .max_calls = 3}, 4, 3);
  compare_random({.is_ordered = true, .has_empties = true, .max_calls = 2}, 6, 4);
}

BOOST_AUTO_TEST_CASE(rows_of_every_width_give_the_best_trees_of_the_forest) {
  const std::string source = R"(S -> S S @ 0.3 | "a" S "b" @ 0.2 | S "b" @ 0.07 | "a" @ 0.4.)";
  for (const size_t length : {7, 8, 9, 16, 17, 63, 64, 65}) {
    std::string text(length, 'a');
    for (size_t at = 2; at < length; at += 3) text[at] = 'b';
    BOOST_TEST(compare(grammar_from(source), text, 8, source) == 8U);
  }
}

BOOST_AUTO_TEST_CASE(costs_too_large_for_the_guide_stay_exact) {
  const std::string source = R"(S -> S S @ 1e-300 | S S S @ 1.0001e-300 | "a" @ 1e-290.)";
  for (const size_t length : {6, 9, 24})
    BOOST_TEST(compare(grammar_from(source), std::string(length, 'a'), 10, source) == 10U);
}

BOOST_AUTO_TEST_CASE(a_parse_far_dearer_than_the_typical_rule_is_found) {
  std::string cheap;
  for (int k = 0; k < 300; ++k) cheap += concat("S -> U", k, ". U", k, " -> \"a\" \"b\" @ 0.99.\n");
  for (
      const std::string dear : {
          // Beyond the guide's first reach: every parse; the true one alone; and all but the best.
          R"(S -> S S @ 1e-300 | "a" | "b".)",
          R"(S(X Y) -> P(X, Y). P("a", "a"). P("ab", "b"). P("aab", "ab") @ 1e-300. P("b", "bab"). P("aa", "a").)",
          R"(S -> "aabab" | S S @ 1e-30 | "a" | "b" @ 1e-200.)",
      }) {
    const std::string source = dear + cheap;
    BOOST_TEST(compare(grammar_from(source), "aabab", 20, dear) > 0U);
  }
}

BOOST_AUTO_TEST_CASE(what_the_search_cannot_do_exactly_is_refused) {
  Budget budget;
  for (const char* text :
       {R"(S -> S S @ 2 | "a".)", R"(S -> S S @ 0 | "a".)", R"(S(X) -> A(X), A(X) @ 0.5. A("a").)",
        R"(S(X) -> !A(X) @ 0.5. A("a").)", "S($t $t) @ 0.5."})
    BOOST_TEST(!make_searchable(grammar_from(text), budget), text);
}

BOOST_AUTO_TEST_CASE(only_grammars_that_branch_and_recurse_are_searched) {
  BOOST_CHECK(pays_for(R"(S -> S "a" @ 0.5 | "a".)") == SearchPays::never);
  BOOST_CHECK(pays_for(R"(S -> S S | "a".)") == SearchPays::never);
  BOOST_CHECK(pays_for(R"(S -> S S @ 0.5 | "a".)") == SearchPays::for_best_trees);
  BOOST_CHECK(pays_for(R"(S(X Y Z) -> A(X, Z), S(Y) @ 0.5. S("a"). A(X, Y) -> S(X), S(Y).)") ==
              SearchPays::for_matching_too);
}
