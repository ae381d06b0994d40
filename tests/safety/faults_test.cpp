// What goes wrong while the library is at work: a cancellation, a callback's fault, a small stack.
#include <pthread.h>

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <functional>
#include <string>
#include <thread>

#include "safety/host.hpp"

using namespace rcg::testing;

namespace {

/// On many `a`s, no question about it could ever be finished.
constexpr std::string_view intractable = R"(S(A B C D E F) -> P(A, C, E), P(F, B, D). S("b").
P(A B, C D, E F) -> P(A, C, E), P(F, B, D). P(A B, C D, E F) -> P(D, A, F), P(C, E, B).
P("a", "a", "a"). P("a"+, "", "a"?).)";

struct Host {
  Outcome setup;
  Context context = setup.make<Context>(rcg_context_new);

  Parser parser_for(std::string_view text, std::string_view input) {
    const auto grammar =
        setup.make<Grammar>(rcg_grammar_load_text, context.get(), "g.rcg", text.data(), text.size());
    auto parser = setup.make<Parser>(rcg_parser_new, grammar.get());
    setup.call(rcg_parser_set_text, parser.get(), input.data(), input.size());
    return parser;
  }
  Tree best_tree(const Parser& parser) {
    return setup.make<Tree>(rcg_trees_next, setup.make<Trees>(rcg_parser_best_trees, parser.get()).get());
  }
};

Outcome ask(const HostQuestion& question, const Parser& parser) {
  Outcome outcome;
  question.ask(parser.get(), outcome);
  return outcome;
}

rcg_status match(const Parser& parser) { return ask(host_questions()[0], parser).status; }

void on_small_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size_t{256} << 10);
  pthread_t thread{};
  const auto run = [](void* data) -> void* {
    (*static_cast<std::function<void()>*>(data))();
    return nullptr;
  };
  BOOST_REQUIRE(pthread_create(&thread, &attributes, run, &work) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(faults, Host)

BOOST_AUTO_TEST_CASE(another_thread_can_cancel_any_question_and_the_parser_goes_on) {
  const auto cancellation =
      setup.make<Owned<rcg_cancellation, rcg_cancellation_delete>>(rcg_cancellation_new);
  const std::string endless(10'000, 'a');
  for (const HostQuestion& question : host_questions()) {
    const Parser parser = parser_for(intractable, endless);
    setup.call(rcg_parser_set_cancellation, parser.get(), cancellation.get());
    std::thread other([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
      rcg_cancellation_request(cancellation.get());
    });
    BOOST_TEST(ask(question, parser).status == RCG_ERROR_CANCELLED, question.name);
    other.join();
    rcg_cancellation_reset(cancellation.get());
    setup.call(rcg_parser_set_text, parser.get(), "b", size_t{1});
    BOOST_CHECK(ask(question, parser) == ask(question, parser_for(intractable, "b")));
  }
  BOOST_TEST(setup.status == RCG_OK);
}

BOOST_AUTO_TEST_CASE(any_memory_limit_gives_the_answer_or_says_that_it_is_spent) {
  for (const auto& [grammar, input] :
       {std::pair{R"(S -> S S @ 0.5 | "a" | "".)", "aaaaa"}, {R"(S(X Y) -> A(X), !S(Y). A("a"+).)", "aab"}}) {
    for (const HostQuestion& question : host_questions()) {
      const Outcome usual = ask(question, parser_for(grammar, input));
      size_t spent = 0;
      for (size_t limit = 64; limit < 1'000'000; limit += limit / 4) {
        const Parser parser = parser_for(grammar, input);
        setup.call(rcg_parser_set_memory_limit, parser.get(), limit);
        const Outcome limited = ask(question, parser);
        spent += limited.status == RCG_ERROR_MEMORY ? 1 : 0;
        // Where trees tie, the chart that stands in for the search may put another first.
        BOOST_TEST((limited.status == RCG_ERROR_MEMORY || limited.status == usual.status),
                   question.name << limit);
        setup.call(rcg_parser_set_memory_limit, parser.get(), size_t{0});
        BOOST_TEST((ask(question, parser) == usual), question.name << " after a limit of " << limit);
      }
      BOOST_TEST(spent > 0U);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_solver_that_yields_a_wild_range_fails_the_call) {
  static rcg_range yielded;
  const rcg_predicate predicate{.struct_size = sizeof(rcg_predicate),
                                .name = "P",
                                .signature = "r",
                                .test = [](rcg_call*, const rcg_range*) -> rcg_outcome { return RCG_TRUE; },
                                .bind = [](rcg_binder* binder) -> rcg_outcome {
                                  binder->declare_solver(binder, RCG_START(0), RCG_YIELDS_ONE,
                                                         [](rcg_call* call, const rcg_range*) -> rcg_outcome {
                                                           call->yield(call, &yielded);
                                                           return RCG_DONE;
                                                         });
                                  return RCG_DONE;
                                }};
  const rcg_predicate* const predicates[] = {&predicate};
  const rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof(rcg_plugin), "host", nullptr, predicates, 1};
  setup.call(rcg_context_add_plugin, context.get(), &plugin);
  const Parser parser = parser_for("import host. S(\"a\" X _) -> host::P(X).", "aaa");
  for (const rcg_range wild : {rcg_range{1, 4}, {1, SIZE_MAX}, {1, 0}, {1, (size_t{1} << 32) + 2}, {2, 3}}) {
    yielded = wild;
    BOOST_TEST(match(parser) == RCG_ERROR_PLUGIN, wild.start << ".." << wild.end);
  }
  yielded = {1, 2};
  BOOST_TEST(match(parser) == RCG_OK);
}

BOOST_AUTO_TEST_CASE(a_callback_may_fail_or_use_the_library_but_not_the_handle_that_calls_it) {
  const Parser parser = parser_for(R"(S("a"+).)", "aa");
  const Tree tree = best_tree(parser);
  const rcg_write_function refuse = [](void*, const char*, size_t) { return 1; };
  BOOST_TEST(rcg_tree_write(tree.get(), "json", 1, refuse, nullptr, nullptr) == RCG_ERROR_IO);
  const rcg_write_function parse_again = [](void* data, const char*, size_t) {
    rcg_answer answer = RCG_NO;
    return rcg_parser_match(static_cast<rcg_parser*>(data), &answer, nullptr);
  };
  BOOST_TEST(rcg_tree_write(tree.get(), "json", 1, parse_again, parser.get(), nullptr) == RCG_OK);
  std::pair<rcg_parser*, rcg_status> inner{parser.get(), RCG_OK};
  const rcg_found_function change_input = [](void* data, const rcg_found*) {
    auto& [own, status] = *static_cast<decltype(inner)*>(data);
    status = rcg_parser_set_text(own, "", 0, nullptr);
    return 0;
  };
  BOOST_TEST(rcg_parser_find(parser.get(), RCG_FIND_ALL, change_input, &inner, nullptr) == RCG_OK);
  BOOST_TEST(inner.second == RCG_ERROR_ARGUMENT);
}

BOOST_AUTO_TEST_CASE(a_deep_tree_is_made_written_and_freed_on_a_small_stack) {
  constexpr size_t depth = 30'000;
  size_t nodes = 0;
  on_small_stack([&] {
    for (const char* grammar : {R"(S -> "b" | S "a".)", R"(S -> "a" | [ab] S.)"}) {
      const Parser parser = parser_for(grammar, 'b' + std::string(depth - 1, 'a'));
      const Tree tree = best_tree(parser);
      nodes += rcg_tree_node_count(tree.get());
      const rcg_write_function discard = [](void*, const char*, size_t) { return 0; };
      for (const char* format : {"json", "discbracket", "export", "dot", "svg"})
        setup.call(rcg_tree_write, tree.get(), format, size_t{1}, discard, nullptr);
    }
  });
  BOOST_TEST((setup.status == RCG_OK && nodes == 2 * depth));
}

BOOST_AUTO_TEST_CASE(the_trees_of_a_lattice_outlive_it_and_name_its_arcs) {
  Parser parser = parser_for(R"(alphabet tokens. Card -> ("two" | "four") "clubs" @ 0.5.)", "");
  auto lattice = setup.make<Owned<rcg_lattice, rcg_lattice_delete>>(rcg_lattice_new);
  const auto add = [&](size_t from, size_t to, std::string_view word, double score) {
    return rcg_lattice_add_arc(lattice.get(), from, to, word.data(), word.size(), score, nullptr);
  };
  for (const rcg_status status : {add(7, 1, "for", -1), add(7, 1, "four", -1.5), add(1, 2, "", -0.25),
                                  add(2, SIZE_MAX, "clubs", 0), add(7, 2, "two", std::log(0.0))})
    BOOST_TEST(status == RCG_OK);
  BOOST_TEST(add(0, 1, "x", NAN) == RCG_ERROR_ARGUMENT);
  setup.call(rcg_lattice_set_start, lattice.get(), size_t{7});
  setup.call(rcg_lattice_add_final, lattice.get(), SIZE_MAX, -0.25);
  setup.call(rcg_parser_set_lattice, parser.get(), lattice.get());
  const auto trees = setup.make<Trees>(rcg_parser_best_trees, parser.get());
  BOOST_TEST(add(7, 1, "\xFF", 0) == RCG_OK);
  BOOST_TEST(rcg_parser_set_lattice(parser.get(), lattice.get(), nullptr) == RCG_ERROR_ENCODING);
  BOOST_TEST(match(parser) == RCG_ERROR_ARGUMENT);
  lattice.reset();
  parser.reset();

  const auto tree = setup.make<Tree>(rcg_trees_next, trees.get());
  const rcg_string text = rcg_tree_path_text(tree.get());
  BOOST_TEST(std::string_view(text.data, text.length) == "four clubs");
  BOOST_TEST((rcg_tree_path_score(tree.get()) == -2 && rcg_tree_log_weight(tree.get()) == std::log(0.5) - 2));
  BOOST_TEST(rcg_tree_path_arc_count(tree.get()) == 2U);
  BOOST_TEST((rcg_tree_path_arc(tree.get(), 0) == 1 && rcg_tree_path_arc(tree.get(), 1) == 3));
  BOOST_TEST((!setup.make<Tree>(rcg_trees_next, trees.get()) && setup.status == RCG_OK));
}

BOOST_AUTO_TEST_SUITE_END()
