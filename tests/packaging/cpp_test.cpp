// rcg.hpp: ownership, ranges, and exceptions on their way through the library.
#include <boost/test/unit_test.hpp>
#include <ranges>

#include "rcg/rcg.hpp"

namespace {

static_assert(std::ranges::input_range<rcg::Trees> && std::ranges::input_range<rcg::Steps>);
static_assert(std::ranges::forward_range<decltype(rcg::Node().children())>);
static_assert(std::is_nothrow_move_constructible_v<rcg::Parser> && !std::is_copy_constructible_v<rcg::Tree>);

constexpr std::string_view catalan = R"(S -> S S @ 0.5 | "a".)";

rcg::Parser parser_for(std::string_view rules) {
  return rcg::Parser(rcg::Context().load_text(rules, "g.rcg"));
}

auto says(rcg_status code, std::string_view part) {
  return [=](const rcg::Error& error) {
    return error.code() == code && std::string_view(error.what()).find(part) != std::string_view::npos;
  };
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_failure_is_an_exception_with_its_place) {
  BOOST_CHECK_EXCEPTION(parser_for("S(X) ->\n  Nope(X)."), rcg::Error,
                        says(RCG_ERROR_GRAMMAR, "g.rcg:2:3: error"));
  const rcg::Cancellation flag;
  flag.request();
  BOOST_CHECK_EXCEPTION(parser_for(catalan).set_text(std::string(900, 'a')).set_cancellation(&flag).forest(),
                        rcg::Error, says(RCG_ERROR_CANCELLED, ""));
}

BOOST_AUTO_TEST_CASE(trees_and_steps_are_ranges_that_outlive_their_parser) {
  const rcg::Forest forest = parser_for(catalan).set_text("aaaaa").forest();
  BOOST_TEST((forest.count() == "14" && parser_for(catalan).set_text("aaaa").count() == "5"));
  BOOST_TEST(std::ranges::distance(forest.trees()) == 14);
  BOOST_TEST(std::ranges::distance(forest.steps(forest.nodes()[0])) == 4);
  rcg::Trees trees = forest.best_trees();
  std::vector<rcg::Tree> kept;
  for (rcg::Tree& tree : trees | std::views::take(3)) kept.push_back(std::move(tree));
  BOOST_TEST(std::ranges::distance(trees) == 11);
  std::string text;
  for (const rcg::Node child : kept.back().root().children()) text += child.text();
  BOOST_TEST(text == "aaaaa");
  BOOST_TEST(kept.front().to_string("json").find("\"predicate\":\"S\"") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_range_that_has_failed_does_not_pass_for_an_empty_one) {
  const rcg::Cancellation flag;
  rcg::Trees trees = parser_for(catalan).set_text("aaaaa").set_cancellation(&flag).best_trees();
  flag.request();
  BOOST_CHECK_THROW(trees.begin().is_at_end(), rcg::Error);
  flag.reset();
  BOOST_CHECK_THROW(trees.begin().is_at_end(), rcg::Error);
}

BOOST_AUTO_TEST_CASE(what_a_callback_throws_comes_out_of_the_call) {
  rcg::Parser parser = parser_for(R"(S("a"+).)");
  std::vector<std::string> seen;
  parser.set_text("aa a aaa")
      .find([&](const rcg::Found& found) { return seen.emplace_back(found.text).size() > 1; },
            RCG_FIND_LONGEST);
  BOOST_TEST((seen == std::vector<std::string>{"aa", "a"}));
  BOOST_CHECK_THROW(parser.find([](const rcg::Found&) -> bool { throw std::range_error(""); }),
                    std::range_error);
  BOOST_TEST(parser.explain().reasons.back().range.start == 2U);
  const auto full = [](std::string_view) { throw std::length_error(""); };
  BOOST_CHECK_THROW(parser.set_text("a").forest().write("json", full), std::length_error);
}

BOOST_AUTO_TEST_CASE(lambdas_serve_as_predicates_and_resolvers) {
  const auto token = std::make_shared<int>();
  {
    rcg::Context context;
    context.add_plugin("host", {{"Before", 2, [token](const auto& texts) {
                                   if (texts[0] == "boom") throw std::runtime_error("no good");
                                   return texts[0] < texts[1];
                                 }}});
    context.set_resolver([](std::string_view path) -> std::optional<std::string> {
      if (path != "order.rcg") throw std::runtime_error("not here");
      return R"(import host. Sorted(X "," Y) -> host::Before(X, Y).)";
    });
    rcg::Parser parser(context.load_text("import order. S -> order::Sorted."));
    BOOST_CHECK_EXCEPTION(context.load_text("import other. S(_)."), rcg::Error,
                          says(RCG_ERROR_IO, "not here"));
    context = rcg::Context();
    BOOST_CHECK_EXCEPTION(parser.accepts("boom,b"), rcg::Error, says(RCG_ERROR_PLUGIN, "no good"));
    BOOST_TEST((parser.accepts("a,b") && !parser.accepts("b,a")));
  }
  BOOST_TEST(token.use_count() == 1);
}

BOOST_AUTO_TEST_CASE(a_lattice_gives_its_best_accepted_path) {
  rcg::Parser parser = parser_for(R"(alphabet tokens. S("four" "clubs").)");
  rcg::Lattice lattice;
  lattice.set_start(7)
      .add_arc(7, 1, "for", -1)
      .add_arc(7, 1, "four", -1.5)
      .add_arc(1, 2, "clubs")
      .add_final(2);
  const rcg::Tree tree = *parser.set_lattice(lattice).best_trees().next();
  BOOST_TEST((tree.path_text() == "four clubs" && tree.path_score() == -1.5 && tree.path_arcs()[0] == 1));
  BOOST_TEST((parser.set_lattice_text("fst", "0 1 for\n1 2 clubs\n2\n").match() == rcg::Answer::no));
}

BOOST_AUTO_TEST_CASE(a_grammar_is_described_rewritten_and_run_in_other_ways) {
  const rcg::Grammar grammar = rcg::Context().load_text(R"(S -> "a" S "b" | "".)");
  std::string text;
  const auto sink = [&](std::string_view piece) { text += piece; };
  grammar.transform("2nf").write("rcg", sink);
  rcg::Parser parser(rcg::Context().load_text(std::exchange(text, {})));
  BOOST_TEST(!parser.generate(
      4, [&](const rcg::Found& found) { return text.append(found.text) += ',', true; }, "ab"));
  BOOST_TEST(std::exchange(text, {}) == ",ab,aabb,");
  grammar.describe("json", sink);
  BOOST_TEST(std::exchange(text, {}).starts_with('{'));
  BOOST_TEST((parser.set_text("aabb").match_by("cyk") == rcg::Answer::yes));
  BOOST_TEST((parser.write_cyk_table("text", sink) == rcg::Answer::yes && !text.empty()));
  rcg::Parser adjoining(rcg::Context().load_file(RCG_SOURCE_DIR "/examples/formalisms/abc.tag"));
  BOOST_TEST(adjoining.set_text("abc").best_trees().next()->derived().root().name() == "S");
}

BOOST_AUTO_TEST_CASE(a_first_tree_has_fields_and_places_and_a_rejection_has_a_place) {
  rcg::Parser parser = parser_for(R"(S -> key:[a-z]+ "=\n" (value:N ","?)+. token N. N -> [0-9]+.)");
  const rcg::Tree tree = parser.lend_text("port=\n80,443").first_tree();
  const std::vector<rcg::Node> values = tree.root().fields("value");
  BOOST_REQUIRE_EQUAL(values.size(), 2);
  BOOST_TEST((tree.root().field("key")->text() == "port" && !tree.root().field("other")));
  BOOST_TEST((values[1].input_line() == 2 && values[1].input_column() == 4 && values[1].label_repeats()));
  BOOST_TEST((values[0].next_sibling()->text() == "443" && values[0].previous_sibling()->label() == "key"));
  BOOST_TEST((values[0].parent()->name() == "S" && !tree.root().parent() && !values[1].next_sibling()));
  BOOST_CHECK_EXCEPTION(parser.set_text("a=\n1,x").first_tree(), rcg::Error, says(RCG_ERROR_REJECTED, "2:3"));
  BOOST_TEST(!parser.first_tree_if_any().has_value());
  BOOST_TEST(parser.diagnose().offset == 5);
  BOOST_TEST(parser.set_text("a=\n1").first_tree_if_any().has_value());
  size_t found = 0;
  parser.set_text("ab=\n1").find_from({1, 5}, [&](const rcg::Found&) { return ++found > 0; });
  BOOST_TEST(found == 1);
}

// The last symbol rejects it at once, but to find the fault takes every way to cut the rest.
BOOST_AUTO_TEST_CASE(a_rejection_stays_one_when_the_time_is_spent_on_its_cause) {
  rcg::Parser parser = parser_for(R"(S(X "!") -> E(X). E -> E E E | "a" | E E.)");
  parser.set_text(std::string(20'000, 'a'));
  parser.set_time_limit(0.2);
  BOOST_CHECK_EXCEPTION(parser.first_tree(), rcg::Error, says(RCG_ERROR_REJECTED, ""));
}

BOOST_AUTO_TEST_CASE(a_profile_adds_up_its_inputs) {
  const rcg::Grammar grammar = rcg::Context().load_text(catalan, "g.rcg");
  rcg::Parser parser(grammar);
  rcg::Profile profile(grammar);
  BOOST_TEST((profile.add(parser.set_text("aaa")) == rcg::Answer::yes));
  BOOST_TEST((profile.add(parser.set_text("b")) == rcg::Answer::no));
  std::string text;
  profile.write("json", [&](std::string_view part) { text += part; });
  BOOST_TEST(text.find(R"("inputs":2,"accepted":1)") != std::string::npos, text);
  BOOST_CHECK_THROW(rcg::Profile(grammar, "guess"), rcg::Error);
}
