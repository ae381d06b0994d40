// What only a host can see of writing: the callback, the statuses and the limits.
#include <boost/test/unit_test.hpp>
#include <string>

#include "rcg/rcg.hpp"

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
  rcg::Cancellation flag;
  rcg::Forest forest = rcg::Parser(rcg::Context().load_text(R"(S -> "a" S | "".)"))
                           .set_cancellation(&flag)
                           .set_text(std::string(50000, 'a'))
                           .forest();
  rcg::Tree tree = forest.trees().next().value();
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(misuse_is_refused_before_any_output, Parsed) {
  std::string text;
  BOOST_TEST(rcg_tree_write(tree.get(), "pdf", 1, collect, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(rcg_tree_write(tree.get(), nullptr, 1, collect, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(rcg_tree_write(tree.get(), "text", 1, nullptr, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(rcg_tree_write(nullptr, "text", 1, collect, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(rcg_forest_write(forest.get(), "svg", collect, &text, nullptr) == RCG_ERROR_ARGUMENT);
  BOOST_TEST(text.empty());
  BOOST_TEST((rcg_tree_format_header("pdf") == nullptr && rcg_tree_format_header(nullptr) == nullptr));
}

BOOST_FIXTURE_TEST_CASE(the_callback_or_a_cancellation_stops_every_format, Parsed) {
  const auto check = [this](auto write) {
    int calls = 0;
    BOOST_TEST(write(refuse, &calls) == RCG_ERROR_IO);
    BOOST_TEST(calls == 1);
    BOOST_TEST(write(cancel, flag.get()) == RCG_ERROR_CANCELLED);
    flag.reset();
    std::string text;
    BOOST_TEST(write(collect, &text) == RCG_OK);
    BOOST_TEST(text.ends_with('\n'));
  };
  for (const char* format : {"text", "json", "discbracket", "export", "dot", "svg", "html"})
    check([&](rcg_write_function take, void* data) {
      return rcg_tree_write(tree.get(), format, 1, take, data, nullptr);
    });
  for (const char* format : {"text", "json", "dot"})
    check([&](rcg_write_function take, void* data) {
      return rcg_forest_write(forest.get(), format, take, data, nullptr);
    });
}
