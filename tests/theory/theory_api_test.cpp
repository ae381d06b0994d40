// Reports, forms, generation, classic recognisers and derived trees, as a host meets them.
#include <boost/test/unit_test.hpp>
#include <string>
#include <vector>

#include "safety/host.hpp"

using namespace rcg::testing;

namespace {

int append(void* data, const char* bytes, size_t length) {
  static_cast<std::string*>(data)->append(bytes, length);
  return 0;
}

int refuse(void* /*data*/, const char* /*bytes*/, size_t /*length*/) { return 1; }

/// Stops at the third.
int collect(void* data, const rcg_found* found) {
  auto& texts = *static_cast<std::vector<std::string>*>(data);
  texts.emplace_back(found->text.data, found->text.length);
  return texts.size() == 3 ? 1 : 0;
}

struct Loaded {
  explicit Loaded(const std::string& text, const char* name = "g.rcg") {
    Outcome outcome;
    const auto context = outcome.make<Context>(rcg_context_new);
    cancellation = outcome.make<decltype(cancellation)>(rcg_cancellation_new);
    outcome.call(rcg_context_set_cancellation, context.get(), cancellation.get());
    grammar = outcome.make<Grammar>(rcg_grammar_load_text, context.get(), name, text.data(), text.size());
    parser = outcome.make<Parser>(rcg_parser_new, grammar.get());
    BOOST_REQUIRE_EQUAL(outcome.status, RCG_OK);
  }

  Owned<rcg_cancellation, rcg_cancellation_delete> cancellation;
  Grammar grammar;
  Parser parser;
};

const std::string brackets = R"(S -> "a" S "b" @ 0.5 | "".)";

}  // namespace

BOOST_AUTO_TEST_CASE(a_transformed_grammar_outlives_its_source_and_says_what_it_lost) {
  rcg_grammar* greibach = nullptr;
  BOOST_REQUIRE_EQUAL(rcg_grammar_transform(Loaded(brackets).grammar.get(), "gnf", &greibach, nullptr),
                      RCG_OK);
  BOOST_CHECK(std::string(rcg_error_message(rcg_grammar_warnings(greibach))).ends_with("not the weights"));
  size_t predicate = 0;
  BOOST_CHECK_EQUAL(rcg_grammar_find_predicate(greibach, "S", &predicate, nullptr), RCG_OK);
  rcg_parser* parser = nullptr;
  rcg_parser_new(greibach, &parser, nullptr);
  rcg_grammar_delete(greibach);
  rcg_parser_set_text(parser, "aabb", 4, nullptr);
  rcg_answer answer = RCG_NO;
  rcg_parser_match(parser, &answer, nullptr);
  BOOST_CHECK_EQUAL(answer, RCG_YES);
  rcg_parser_delete(parser);
}

BOOST_AUTO_TEST_CASE(wrong_names_and_nulls_are_refused) {
  const Loaded loaded(brackets);
  std::string text;
  rcg_grammar* result = loaded.grammar.get();
  rcg_answer answer = RCG_YES;
  for (const char* name : {"nothing", static_cast<const char*>(nullptr)}) {
    BOOST_CHECK_EQUAL(rcg_grammar_write(loaded.grammar.get(), name, append, &text, nullptr),
                      RCG_ERROR_ARGUMENT);
    BOOST_CHECK_EQUAL(rcg_grammar_describe(loaded.grammar.get(), name, append, &text, nullptr),
                      RCG_ERROR_ARGUMENT);
    BOOST_CHECK_EQUAL(rcg_grammar_transform(loaded.grammar.get(), name, &result, nullptr),
                      RCG_ERROR_ARGUMENT);
    BOOST_CHECK_EQUAL(rcg_parser_match_by(loaded.parser.get(), name, &answer, nullptr), RCG_ERROR_ARGUMENT);
    BOOST_CHECK_EQUAL(rcg_parser_write_cyk_table(loaded.parser.get(), name, append, &text, &answer, nullptr),
                      RCG_ERROR_ARGUMENT);
  }
  BOOST_CHECK(text.empty() && result == nullptr && answer == RCG_NO);
  BOOST_CHECK_EQUAL(rcg_grammar_write(nullptr, "rcg", append, &text, nullptr), RCG_ERROR_ARGUMENT);
  BOOST_CHECK_EQUAL(rcg_parser_generate(loaded.parser.get(), 1, nullptr, nullptr, nullptr, nullptr, nullptr),
                    RCG_ERROR_ARGUMENT);
  BOOST_CHECK_EQUAL(rcg_grammar_describe(loaded.grammar.get(), "json", refuse, nullptr, nullptr),
                    RCG_ERROR_IO);
}

BOOST_AUTO_TEST_CASE(a_grammar_keeps_the_cancellation_of_its_load) {
  std::string text = "S ->";
  for (int k = 0; k < 2000; ++k) text += R"( "a"? "b")";
  const Loaded loaded(text + '.');
  rcg_cancellation_request(loaded.cancellation.get());
  rcg_grammar* result = nullptr;
  BOOST_CHECK_EQUAL(rcg_grammar_transform(loaded.grammar.get(), "gnf", &result, nullptr),
                    RCG_ERROR_CANCELLED);
}

BOOST_AUTO_TEST_CASE(generating_stops_on_request_and_leaves_the_input) {
  const Loaded loaded(brackets);
  rcg_parser_set_text(loaded.parser.get(), "abb", 3, nullptr);
  std::vector<std::string> texts;
  int is_partial = 1;
  BOOST_CHECK_EQUAL(
      rcg_parser_generate(loaded.parser.get(), SIZE_MAX, nullptr, collect, &texts, &is_partial, nullptr),
      RCG_OK);
  BOOST_CHECK((texts == std::vector<std::string>{"", "ab", "aabb"}));
  BOOST_CHECK_EQUAL(is_partial, 0);
  BOOST_CHECK_EQUAL(rcg_parser_input_length(loaded.parser.get()), 3U);
}

BOOST_AUTO_TEST_CASE(one_parser_can_change_its_algorithm) {
  const Loaded loaded(brackets);
  for (const std::string input : {"aabb", "aab"}) {
    rcg_parser_set_text(loaded.parser.get(), input.data(), input.size(), nullptr);
    for (const char* name : {"boullier", "cyk", "younger", "semi-dyck", "deductive"}) {
      rcg_answer answer = RCG_UNDEFINED;
      BOOST_CHECK_EQUAL(rcg_parser_match_by(loaded.parser.get(), name, &answer, nullptr), RCG_OK);
      BOOST_CHECK_EQUAL(answer, input == "aabb" ? RCG_YES : RCG_NO);
    }
  }
}

BOOST_AUTO_TEST_CASE(only_a_derivation_tree_has_a_derived_tree) {
  rcg_tree* tree = nullptr;
  rcg_tree* derived = nullptr;
  {
    const Loaded loaded(R"(alpha: S(A("a") "b") @ 0.5.)", "g.tag");
    rcg_parser_set_text(loaded.parser.get(), "ab", 2, nullptr);
    rcg_trees* trees = nullptr;
    rcg_parser_best_trees(loaded.parser.get(), &trees, nullptr);
    rcg_trees_next(trees, &tree, nullptr);
    rcg_trees_delete(trees);
  }
  BOOST_REQUIRE_EQUAL(rcg_tree_derived(tree, &derived, nullptr), RCG_OK);
  BOOST_CHECK_EQUAL(rcg_tree_log_weight(derived), rcg_tree_log_weight(tree));
  rcg_tree_delete(tree);
  BOOST_REQUIRE_EQUAL(rcg_tree_node_count(derived), 2U);
  const rcg_node* node = rcg_tree_node(derived, 1);
  BOOST_CHECK_EQUAL(std::string(rcg_node_name(node).data, rcg_node_name(node).length), "A");
  BOOST_CHECK_EQUAL(rcg_node_range(node, 0).end, 1U);
  BOOST_CHECK_EQUAL(rcg_tree_derived(derived, &tree, nullptr), RCG_ERROR_UNSUPPORTED);
  rcg_tree_delete(derived);
}
