// What only a host can see of writing: the callback, the statuses and the limits.
#include <boost/test/unit_test.hpp>
#include <string>

#include "rcg/rcg.h"

namespace {

int collect(void* data, const char* bytes, size_t length) {
  static_cast<std::string*>(data)->append(bytes, length);
  return 0;
}

int refuse(void* calls, const char* /*bytes*/, size_t /*length*/) { return ++*static_cast<int*>(calls); }

int cancel(void* cancellation, const char* /*bytes*/, size_t /*length*/) {
  rcg_cancellation_request(static_cast<rcg_cancellation*>(cancellation));
  return 0;
}

/// A tree and a forest that take many pieces to write, and outlive all that made them.
struct Parsed {
  Parsed() {
    const std::string rules = R"(S -> "a" S | "".)";
    const std::string input(50000, 'a');
    rcg_context* context = nullptr;
    rcg_grammar* grammar = nullptr;
    rcg_parser* parser = nullptr;
    rcg_trees* trees = nullptr;
    rcg_context_new(&context, nullptr);
    rcg_grammar_load_text(context, nullptr, rules.data(), rules.size(), &grammar, nullptr);
    rcg_cancellation_new(&cancellation, nullptr);
    rcg_parser_new(grammar, &parser, nullptr);
    rcg_parser_set_cancellation(parser, cancellation, nullptr);
    rcg_parser_set_text(parser, input.data(), input.size(), nullptr);
    rcg_parser_forest(parser, &forest, nullptr);
    rcg_forest_trees(forest, &trees, nullptr);
    rcg_trees_next(trees, &tree, nullptr);
    rcg_trees_delete(trees);
    rcg_parser_delete(parser);
    rcg_grammar_delete(grammar);
    rcg_context_delete(context);
    BOOST_REQUIRE(tree != nullptr);
  }
  ~Parsed() {
    rcg_tree_delete(tree);
    rcg_forest_delete(forest);
    rcg_cancellation_delete(cancellation);
  }

  rcg_cancellation* cancellation = nullptr;
  rcg_forest* forest = nullptr;
  rcg_tree* tree = nullptr;
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(misuse_is_refused_before_any_output, Parsed) {
  std::string text;
  BOOST_TEST(rcg_tree_write(tree, "pdf", 1, collect, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(rcg_tree_write(tree, nullptr, 1, collect, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(rcg_tree_write(tree, "text", 1, nullptr, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(rcg_tree_write(nullptr, "text", 1, collect, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(rcg_forest_write(forest, "svg", collect, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(text.empty());
  BOOST_TEST((rcg_tree_format_header("pdf") == nullptr && rcg_tree_format_header(nullptr) == nullptr));
}

BOOST_FIXTURE_TEST_CASE(the_callback_or_a_cancellation_stops_every_format, Parsed) {
  const auto check = [this](auto write) {
    int calls = 0;
    BOOST_TEST(write(refuse, &calls) == RCG_ERROR_IO);
    BOOST_TEST(calls == 1);
    BOOST_TEST(write(cancel, cancellation) == RCG_ERROR_CANCELLED);
    rcg_cancellation_reset(cancellation);
    std::string text;
    BOOST_TEST(write(collect, &text) == RCG_OK);
    BOOST_TEST(text.ends_with('\n'));
  };
  for (const char* format : {"text", "json", "discbracket", "export", "dot", "svg", "html"})
    check([&](rcg_write_function take, void* data) {
      return rcg_tree_write(tree, format, 1, take, data, nullptr);
    });
  for (const char* format : {"text", "json", "dot"})
    check([&](rcg_write_function take, void* data) {
      return rcg_forest_write(forest, format, take, data, nullptr);
    });
}
