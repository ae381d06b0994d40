// Eight threads share grammars, a forest and a cancellation flag, and must each get what one thread gets.
// The grammars are fresh when the threads start, so whatever is made lazily is made under contention.
#include <atomic>
#include <iostream>
#include <rcg/rcg.hpp>
#include <thread>

namespace {

constexpr size_t thread_count = 8;

struct Subject {
  const char* rules;
  std::vector<const char*> inputs;
};

std::vector<Subject> subjects() {
  return {
      {R"(import date. import lists. import regex.
          S(X) -> lists::Separated<date::Iso, ",">(X), !regex::Match(".*-01(,.*)?", X).)",
       {"2024-02-29,2025-12-31", "2024-02-01", "2023-02-29"}},
      {R"(import closures. import lengths. import host.
          S(X) -> closures::AnyCopies<W>(X), !lengths::Prime(X), host::NoC(X). W([a-c]+).)",
       {"abababab", "ababa", "acac"}},
      {R"(alphabet tokens. S(X Y Z) -> P(X, Z), N(Y) @ 0.5. P(X, Y) -> N(X), N(Y). N -> N N @ 0.25 | "a".)",
       {"a a a a a a", "a b"}},
      {R"(S("a" X) -> !S(X). S("b" X) -> !S("b" X).)", {"aaa", "aab"}},
  };
}

struct Shared {
  std::vector<rcg::Grammar> grammars;
  rcg::Forest forest =
      rcg::Parser(rcg::Context().load_text(R"(S -> S S | "a".)")).set_text("aaaaaaaa").forest();
  rcg::Cancellation flag;

  Shared() {
    rcg::Context context;
    context.add_plugin(
        "host", {{"NoC", 1, [](const auto& texts) { return texts[0].find('c') == std::string_view::npos; }}});
    for (const Subject& subject : subjects()) grammars.push_back(context.load_text(subject.rules));
  }

  /// Everything that can be asked, as text.
  std::string transcript() const {
    std::string text = forest.count() + forest.best_trees().next()->to_string();
    flag.reset();
    auto grammar = grammars.begin();
    for (const Subject& subject : subjects()) {
      rcg::Parser parser(*grammar++);
      parser.set_cancellation(&flag);
      for (const char* input : subject.inputs) {
        text += parser.accepts(input) ? "yes" : "no";
        text += parser.forest().count();
        if (const auto tree = parser.best_trees().next()) text += tree->to_string("json");
        for (const rcg::Reason& reason : parser.explain().reasons) text += reason.message;
        parser.find([&](const rcg::Found& found) { return text += found.text, true; });
      }
    }
    return text;
  }
};

}  // namespace

int main() try {
  const std::string expected = Shared().transcript();
  const Shared shared;
  std::atomic<size_t> started = 0;
  std::atomic<size_t> agreed = 0;
  std::vector<std::thread> threads(thread_count);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (++started; started < thread_count;) std::this_thread::yield();
      // Loading in a context of one's own must not disturb the others either.
      if (shared.transcript() == expected && Shared().transcript() == expected) ++agreed;
    });
  }
  for (std::thread& thread : threads) thread.join();
  std::cout << agreed << " of " << thread_count << " threads agree\n";
  return agreed == thread_count ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
