// The promises of rcg.h and plugin.h, through the shared library.
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <functional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "rcg/rcg.h"

namespace {

/// The plugin `host`, whose one predicate P(X) does what a test says, and which counts its callbacks.
struct HostPlugin {
  std::function<rcg_outcome(rcg_call*, const rcg_range*)> test;
  std::function<void(rcg_binder*)> declare = [](rcg_binder*) {};
  int bound = 0;
  int prepared = 0;
  int destroyed = 0;

  static HostPlugin& of(void* data) { return *static_cast<HostPlugin*>(data); }

  rcg_predicate predicate{
      sizeof(rcg_predicate),
      "P",
      "r",
      nullptr,
      this,
      [](rcg_call* call, const rcg_range* ranges) { return of(call->data).test(call, ranges); },
      [](rcg_binder* binder) -> rcg_outcome {
        of(binder->data).declare(binder);
        ++of(binder->data).bound;
        return RCG_DONE;
      },
      [](void* data, void*) { --of(data).bound; },
      [](rcg_call* call) -> rcg_outcome {
        ++of(call->data).prepared;
        return RCG_DONE;
      },
      [](void* data, void*) { --of(data).prepared; }};
  const rcg_predicate* predicates[1] = {&predicate};
  rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof(rcg_plugin),
                    "host",         nullptr,
                    predicates,     1,
                    this,           [](void* data) { ++of(data).destroyed; }};
};

struct Host {
  HostPlugin host;
  rcg_context* context = nullptr;
  rcg_grammar* grammar = nullptr;
  rcg_parser* parser = nullptr;
  rcg_error* error = nullptr;
  rcg_answer answer = RCG_NO;

  Host() {
    BOOST_REQUIRE(rcg_context_new(&context, nullptr) == RCG_OK);
    BOOST_REQUIRE(rcg_context_add_plugin_dir(context, RCG_TEST_PLUGINS, nullptr) == RCG_OK);
    BOOST_REQUIRE(rcg_context_add_plugin(context, &host.plugin, nullptr) == RCG_OK);
  }
  ~Host() {
    drop_all_but_the_parser();
    rcg_parser_delete(parser);
    rcg_error_delete(error);
  }

  void drop_all_but_the_parser() {
    rcg_context_delete(std::exchange(context, nullptr));
    rcg_grammar_delete(std::exchange(grammar, nullptr));
  }
  rcg_error** fresh_error() {
    rcg_error_delete(std::exchange(error, nullptr));
    return &error;
  }
  rcg_status load(std::string_view text) {
    rcg_parser_delete(std::exchange(parser, nullptr));
    rcg_grammar_delete(grammar);
    const rcg_status status =
        rcg_grammar_load_text(context, "g.rcg", text.data(), text.size(), &grammar, fresh_error());
    return status != RCG_OK ? status : rcg_parser_new(grammar, &parser, fresh_error());
  }
  rcg_status match(std::string_view text) {
    const rcg_status status = rcg_parser_set_text(parser, text.data(), text.size(), fresh_error());
    return status != RCG_OK ? status : rcg_parser_match(parser, &answer, fresh_error());
  }
  bool accepts(std::string_view text) { return match(text) == RCG_OK && answer == RCG_YES; }
  bool says(std::string_view part) const {
    return std::string_view(rcg_error_report(error)).find(part) != std::string_view::npos;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(api, Host)

BOOST_AUTO_TEST_CASE(an_error_has_a_place_and_a_caret) {
  BOOST_TEST(load("S(X) ->\n\tA(\"\x1b漢\" X), Nope(X).\nA(_).") != RCG_OK);
  BOOST_TEST(!says("\x1b"));
  BOOST_TEST(load("S(X) ->\n\tA(\"漢\" X), Nope(X).\nA(_).") == RCG_ERROR_GRAMMAR);
  BOOST_TEST((grammar == nullptr && rcg_error_line(error) == 2 && rcg_error_column(error) == 12));
  BOOST_TEST(says("g.rcg:2:12: error: "));
  BOOST_TEST(says("\n   A(\"漢\" X), Nope(X).\n" + std::string(14, ' ') + "^"));
}

BOOST_AUTO_TEST_CASE(each_alphabet_takes_its_own_kind_of_input) {
  const rcg_string tokens[] = {{"New York", 8}, {"x", 1}};
  BOOST_REQUIRE(load("alphabet tokens. S(\"x\" .). S(. \"x\").") == RCG_OK);
  BOOST_TEST(rcg_parser_set_tokens(parser, tokens, 2, nullptr) == RCG_OK);
  BOOST_TEST((rcg_parser_match(parser, &answer, nullptr) == RCG_OK && answer == RCG_YES));
  BOOST_TEST(rcg_parser_set_bytes(parser, "a", 1, nullptr) == RCG_ERROR_INPUT);
  BOOST_TEST(rcg_parser_match(parser, &answer, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(match("\xFF") == RCG_ERROR_ENCODING);
  BOOST_REQUIRE(load("alphabet bytes. S(\"\\x00\\xFF\").") == RCG_OK);
  BOOST_TEST(accepts({"\0\xFF", 2}));
  BOOST_TEST(rcg_parser_set_tokens(parser, tokens, 2, nullptr) == RCG_ERROR_INPUT);
}

BOOST_AUTO_TEST_CASE(any_predicate_can_be_asked_about_ranges_of_the_input) {
  BOOST_REQUIRE(load("import strings (Eq). S(X Y) -> Same(X, Y). Same(X, Y) -> Eq(X, Y).") == RCG_OK);
  size_t same = 0;
  BOOST_REQUIRE(rcg_grammar_find_predicate(grammar, "Same", &same, nullptr) == RCG_OK);
  BOOST_TEST(!accepts("éb-éb"));
  const auto ask = [&](std::vector<rcg_range> ranges) {
    const rcg_status status = rcg_parser_query(parser, same, ranges.data(), ranges.size(), &answer, nullptr);
    return status == RCG_OK ? answer : -status;
  };
  BOOST_TEST(ask({{0, 2}, {3, 5}}) == RCG_YES);
  BOOST_TEST(ask({{0, 2}, {2, 4}}) == RCG_NO);
  BOOST_TEST(ask({{0, 2}, {4, 6}}) == -RCG_ERROR_ARGUMENT);
  BOOST_TEST(ask({{2, 1}, {3, 5}}) == -RCG_ERROR_ARGUMENT);
  BOOST_TEST(ask({{0, 2}}) == -RCG_ERROR_ARGUMENT);
}

BOOST_AUTO_TEST_CASE(null_and_wild_arguments_are_refused) {
  BOOST_REQUIRE(load("S(\"\").") == RCG_OK);
  rcg_grammar* other = grammar;
  size_t predicate = 0;
  for (const rcg_status status :
       {rcg_context_new(nullptr, nullptr), rcg_cancellation_new(nullptr, nullptr),
        rcg_context_add_plugin_dir(context, nullptr, nullptr),
        rcg_context_add_grammar_dir(context, "", nullptr), rcg_context_add_plugin(context, nullptr, nullptr),
        rcg_context_set_start(nullptr, "S", nullptr), rcg_plugin_list_new(context, nullptr, nullptr),
        rcg_grammar_load_file(context, nullptr, &other, nullptr),
        rcg_grammar_load_text(context, nullptr, nullptr, 1, &other, nullptr),
        rcg_grammar_find_predicate(grammar, "T", &predicate, nullptr),
        rcg_parser_new(grammar, nullptr, nullptr), rcg_parser_set_time_limit(parser, -1, nullptr),
        rcg_parser_match(parser, nullptr, nullptr), rcg_parser_match(nullptr, &answer, nullptr),
        rcg_parser_query(parser, 99, nullptr, 0, &answer, nullptr),
        rcg_parser_query(parser, 0, nullptr, 1, &answer, nullptr),
        rcg_parser_set_text(parser, nullptr, 1, nullptr)}) {
    BOOST_TEST(status == RCG_ERROR_ARGUMENT);
  }
  BOOST_TEST((other == nullptr && rcg_grammar_predicate_name(grammar, 99).length == 0));
  BOOST_TEST(accepts({}));
}

BOOST_AUTO_TEST_CASE(a_plugin_lives_as_long_as_its_last_user) {
  host.test = [this](rcg_call* call, const rcg_range* ranges) {
    return host.prepared == 1 && call->text(call, ranges[0]).data[0] == 'a';
  };
  BOOST_REQUIRE(load("import good. import host. S(X) -> good::Odd(X), host::P(X).") == RCG_OK);
  drop_all_but_the_parser();
  BOOST_TEST((!accepts("bbb") && !accepts("ab") && accepts("abb")));
  BOOST_TEST((host.bound == 1 && host.destroyed == 0));
  rcg_parser_delete(std::exchange(parser, nullptr));
  BOOST_TEST((host.bound == 0 && host.prepared == 0 && host.destroyed == 1));
}

BOOST_AUTO_TEST_CASE(a_bad_plugin_is_refused_with_the_cause) {
  for (const auto& [name, cause] : {std::pair{"future", "plugin ABI 2"},
                                    {"misnamed", "name the file good.so"},
                                    {"entryless", "rcg_plugin_entry"},
                                    {"prose", "cannot be loaded"}}) {
    BOOST_TEST(load(std::string("import ") + name + ". S(_).") == RCG_ERROR_PLUGIN);
    BOOST_TEST(says(cause));
  }
  BOOST_TEST(load("import `../plugins/good`. S(_).") != RCG_OK);
  host.declare = [](rcg_binder* binder) { binder->declare_length(binder, 1, 0, 0); };
  BOOST_TEST(load("import host. S(X) -> host::P(X).") == RCG_ERROR_PLUGIN);
  host.plugin.name = "second";
  host.predicate.signature = "x";
  BOOST_TEST(rcg_context_add_plugin(context, &host.plugin, fresh_error()) == RCG_ERROR_PLUGIN);
  BOOST_TEST((says("signature") && host.destroyed == 0 && host.bound == 0));
}

BOOST_AUTO_TEST_CASE(a_callback_that_goes_wrong_fails_only_that_call) {
  BOOST_REQUIRE(load("import host. S(X) -> host::P(X).") == RCG_OK);
  host.test = [](rcg_call* call, const rcg_range*) { return call->fail(call, "no dictionary"); };
  BOOST_TEST((match("a") == RCG_ERROR_PLUGIN && says("host::P failed: no dictionary")));
  host.test = [](rcg_call* call, const rcg_range*) { return call->text(call, {0, 9}).length == 0; };
  BOOST_TEST((match("a") == RCG_ERROR_PLUGIN && says("0..9")));
  host.test = [](rcg_call* call, const rcg_range*) { return call->allocate(call, SIZE_MAX) == nullptr; };
  BOOST_TEST(match("a") == RCG_ERROR_MEMORY);
  host.test = [this](rcg_call*, const rcg_range*) {
    return rcg_parser_set_text(parser, "", 0, nullptr) == RCG_ERROR_ARGUMENT;
  };
  BOOST_TEST(accepts("a"));
}

BOOST_AUTO_TEST_CASE(a_spent_budget_is_a_status_and_the_parser_goes_on) {
  BOOST_REQUIRE(load("import host. S(\"a\"*). S(\"b\" X) -> host::P(X).") == RCG_OK);
  host.test = [](rcg_call* call, const rcg_range*) {
    while (call->poll(call, 1000) == 0) continue;
    return RCG_FALSE;
  };
  rcg_parser_set_memory_limit(parser, 1 << 20, nullptr);
  BOOST_TEST(match(std::string(2 << 20, 'a')) == RCG_ERROR_MEMORY);
  rcg_parser_set_time_limit(parser, 0.01, nullptr);
  BOOST_TEST(match("b") == RCG_ERROR_TIMEOUT);
  rcg_parser_set_time_limit(parser, 0, nullptr);
  rcg_cancellation* cancellation = nullptr;
  rcg_cancellation_new(&cancellation, nullptr);
  rcg_parser_set_cancellation(parser, cancellation, nullptr);
  rcg_cancellation_request(cancellation);
  BOOST_TEST(match("a") == RCG_ERROR_CANCELLED);
  rcg_cancellation_reset(cancellation);
  rcg_cancellation_delete(cancellation);
  BOOST_TEST(accepts("aa"));
}

BOOST_AUTO_TEST_CASE(a_node_gives_its_clause_its_ranges_and_its_text_after_the_parser_is_gone) {
  BOOST_REQUIRE(load("S(X \"-\" Y) -> A(X, Y), !B(X) @ 0.5.\nA(.+, .+).\nB(\"b\").") == RCG_OK);
  BOOST_REQUIRE(accepts("é-xy"));
  rcg_trees* trees = nullptr;
  rcg_tree* tree = nullptr;
  BOOST_REQUIRE(rcg_parser_best_trees(parser, &trees, nullptr) == RCG_OK);
  drop_all_but_the_parser();
  rcg_parser_delete(std::exchange(parser, nullptr));
  BOOST_REQUIRE(rcg_trees_next(trees, &tree, nullptr) == RCG_OK);
  rcg_trees_delete(trees);

  BOOST_TEST(rcg_tree_log_weight(tree) == std::log(0.5));
  const rcg_node* a = rcg_node_child(rcg_tree_node(tree, 0), 0);
  const auto view = [](rcg_string text) { return std::string_view(text.data, text.length); };
  BOOST_TEST((view(rcg_node_name(a)) == "A" && rcg_node_clause(a) == 1 && rcg_node_line(a) == 2));
  BOOST_TEST((rcg_node_range(a, 1).start == 2 && rcg_node_byte_range(a, 1).start == 3));
  BOOST_TEST(view(rcg_node_text(a, 1)) == "xy");
  BOOST_TEST(rcg_node_get_kind(rcg_node_child(rcg_tree_node(tree, 0), 1)) == RCG_NODE_NEGATION);
  BOOST_TEST(rcg_node_child(a, 0) == nullptr);
  rcg_tree_delete(tree);
}

BOOST_AUTO_TEST_CASE(a_forest_is_counted_walked_and_drawn_from) {
  BOOST_REQUIRE(load("S -> S S | \"a\".") == RCG_OK);
  BOOST_REQUIRE(accepts("aaaa"));
  rcg_forest* forest = nullptr;
  BOOST_REQUIRE(rcg_parser_forest(parser, &forest, nullptr) == RCG_OK);
  BOOST_TEST((rcg_forest_node_count(forest) == 10 && rcg_forest_is_infinite(forest) == 0));
  rcg_text* count = nullptr;
  BOOST_REQUIRE(rcg_forest_count(forest, &count, nullptr) == RCG_OK);
  BOOST_TEST(rcg_text_get(count).data == "5");
  rcg_text_delete(count);

  rcg_steps* steps = nullptr;
  BOOST_REQUIRE(rcg_forest_steps(forest, 0, &steps, nullptr) == RCG_OK);
  std::set<size_t> cuts;
  for (int found = 0; rcg_steps_next(steps, &found, nullptr) == RCG_OK && found != 0;)
    cuts.insert(rcg_node_range(rcg_steps_child(steps, 1), 0).start);
  BOOST_TEST((cuts == std::set<size_t>{1, 2, 3}));
  rcg_steps_delete(steps);

  rcg_trees* trees = nullptr;
  BOOST_REQUIRE(rcg_forest_trees(forest, &trees, nullptr) == RCG_OK);
  rcg_forest_delete(forest);
  int drawn = 0;
  for (rcg_tree* tree = nullptr; rcg_trees_next(trees, &tree, nullptr) == RCG_OK && tree != nullptr; ++drawn)
    rcg_tree_delete(tree);
  BOOST_TEST(drawn == 5);
  rcg_trees_delete(trees);
}

BOOST_AUTO_TEST_CASE(a_reason_has_a_kind_and_a_range_in_symbols_and_in_bytes) {
  BOOST_REQUIRE(load("S(\"é\"* \"a\").") == RCG_OK);
  BOOST_REQUIRE(!accepts("ééb"));
  rcg_explanation* why = nullptr;
  BOOST_REQUIRE(rcg_parser_explain(parser, &why, nullptr) == RCG_OK);
  BOOST_TEST((rcg_explanation_count(why) == 1 && rcg_explanation_kind(why, 0) == RCG_REASON_EXPECTED));
  BOOST_TEST((rcg_explanation_range(why, 0).start == 2 && rcg_explanation_byte_range(why, 0).start == 4));
  rcg_explanation_delete(why);
}

BOOST_AUTO_TEST_CASE(a_search_ends_when_its_callback_says_so) {
  BOOST_REQUIRE(load("S([0-9]+).") == RCG_OK);
  BOOST_REQUIRE(!accepts("a12b345c6"));
  std::string seen;
  const auto take_two = [](void* data, const rcg_found* found) {
    auto& text = static_cast<std::string*>(data)->append(found->text.data, found->text.length).append(";");
    return text.size() > 3 ? 1 : 0;
  };
  BOOST_TEST(rcg_parser_find(parser, RCG_FIND_LONGEST, take_two, &seen, nullptr) == RCG_OK);
  BOOST_TEST(seen == "12;345;");
}

BOOST_AUTO_TEST_SUITE_END()
