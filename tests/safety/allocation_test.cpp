// Fails each allocation in turn. The call must say that memory ran out, or else give its usual answer;
// nothing may leak; and the same handles must then give the usual answer.
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <string>

#include "safety/faulty_heap.hpp"
#include "safety/host.hpp"

using namespace rcg::testing;

namespace {

// The cost is quadratic, and under the sanitizers only a sample of the allocations is affordable.
#ifdef RCG_SANITIZED
constexpr size_t stride = 23;
#else
constexpr size_t stride = 1;
#endif

struct Case {
  const char* name;
  std::string_view grammar;
  std::string_view input;
  const char* lattice_format = nullptr;
};

constexpr std::string_view treebank =
    "ROOT\tS\t0\t1\nS\tV_2\tn\t010\t2\nS\tS\tS\t01\t1\nS\tn\tn\t01\t1\n"
    "V_2\tn\tS\t0,1\t1\nV_2\tn\tn\t0,1\t3\nn\tn 1\n";

constexpr Case cases[] = {
    {"ambiguous.rcg", R"(S -> S S @ 0.5 | "<" S? ">" | [a-zé]+ @ 2.)", "<é>b"},
    {"cyclic.rcg", R"(S -> S S @ 0.25 | "a" @ 0.5 | "" @ 0.25.)", "aa"},
    {"rejected.rcg", R"(alphabet tokens. E -> E "+" T | T. T -> "x" | "<" E ">".)", "x + y"},
    {"looping.rcg", R"(S(X Y) -> A(X), !S(Y). A("a"*).)", "ab"},
    {"plugins.rcg", R"(import strings. import lengths. S(X "c" Y) -> strings::Eq(X, Y), !lengths::Prime(X).)",
     "ababcabab"},
    {"modules.rcg", R"(import closures (Star). S(X) -> Star<A>(X). A("ab").)", "abab"},
    {"words.pcfg", "S -> S S [0.4] | 'a' [0.6]", "a a a"},
    {"treebank.rules", treebank, "n n n n n"},
    {"lattice.rcg", R"(S(X) -> A(X), B(X). A(. .+). B(.* "a"{1,2}).)",
     "0 1 a\n1 3 b\n0 2 b 1\n2 3 a\n3 4 <eps>\n4", "fst"},
    {"loops.rcg", R"(alphabet tokens. S -> "a" S | "a" @ 2.)",
     "start=0 end=1\nJ=0 S=0 E=0 W=a a=-1\nJ=1 S=0 E=1", "slf"},
};

/// `prepare()` makes fresh handles while the heap works, and `act(handles, outcome)` is put to the test.
template <class Prepare, class Act>
void fail_each_allocation(const std::string& name, Prepare prepare, Act act) {
  const auto attempt = [&](auto& handles, size_t countdown) {
    Outcome outcome;
    FaultyHeap::has_failed = false;
    FaultyHeap::countdown = countdown;
    act(handles, outcome);
    FaultyHeap::countdown = 0;
    return outcome;
  };
  Outcome usual;
  {
    auto handles = prepare();
    usual = attempt(handles, 0);
  }
  BOOST_REQUIRE_MESSAGE(usual.status != RCG_ERROR_MEMORY && usual.status != RCG_ERROR_INTERNAL, name);
  for (const bool stays_empty : {false, true}) {
    FaultyHeap::stays_empty = stays_empty;
    for (size_t countdown = 1;; countdown += stride) {
      BOOST_TEST_CHECKPOINT(name << ", allocation " << countdown);
      const ptrdiff_t before = FaultyHeap::live_blocks;
      Outcome first;
      Outcome second;
      {
        auto handles = prepare();
        first = attempt(handles, countdown);
        if (!FaultyHeap::has_failed) {
          BOOST_REQUIRE_MESSAGE(countdown > 1, name << " allocates nothing");
          break;
        }
        second = attempt(handles, 0);
      }
      const ptrdiff_t leaked = FaultyHeap::live_blocks - before;
      if ((first.status == RCG_ERROR_MEMORY || first == usual) && second == usual && leaked <= 0) continue;
      BOOST_ERROR(name << ", allocation " << countdown << (stays_empty ? " and on" : "") << ": status "
                       << first.status << ", then " << second.status
                       << (second == usual ? "" : " with another answer") << ", " << leaked
                       << " blocks leaked");
      return;
    }
  }
}

Context new_context() { return Outcome().make<Context>(rcg_context_new); }

Grammar load(const Context& context, const Case& subject, Outcome& outcome) {
  return outcome.make<Grammar>(rcg_grammar_load_text, context.get(), subject.name, subject.grammar.data(),
                               subject.grammar.size());
}

void set_input(const Parser& parser, const Case& subject, Outcome& outcome) {
  const auto [text, size] = std::pair(subject.input.data(), subject.input.size());
  subject.lattice_format == nullptr
      ? outcome.call(rcg_parser_set_text, parser.get(), text, size)
      : outcome.call(rcg_parser_set_lattice_text, parser.get(), subject.lattice_format, "input", text, size);
}

/// The system's loader keeps some blocks for good, so each plugin is loaded once before any is counted.
struct LoadedPlugins {
  Context context = new_context();
  Owned<rcg_plugin_list, rcg_plugin_list_delete> list =
      Outcome().make<decltype(list)>(rcg_plugin_list_new, context.get());
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(allocation, LoadedPlugins)

BOOST_AUTO_TEST_CASE(loading_survives_the_failure_of_any_allocation) {
  fail_each_allocation(
      "context", [] { return 0; }, [](int, Outcome& outcome) { outcome.make<Context>(rcg_context_new); });
  for (const Case& subject : cases) {
    fail_each_allocation(subject.name, new_context, [&](const Context& own, Outcome& outcome) {
      outcome.note(rcg_grammar_clause_count(load(own, subject, outcome).get()));
    });
  }
  fail_each_allocation("a faulty grammar", new_context, [](const Context& own, Outcome& outcome) {
    load(own, {"faulty.rcg", "S(X) -> Ss(X). S(“a”)."}, outcome);
  });
}

BOOST_AUTO_TEST_CASE(reading_any_format_survives_the_failure_of_any_allocation) {
  size_t files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(RCG_SOURCE_DIR "/examples/formalisms")) {
    const std::string path = entry.path();
    ++files;
    fail_each_allocation(path, new_context, [&](const Context& own, Outcome& outcome) {
      outcome.note(rcg_grammar_clause_count(
          outcome.make<Grammar>(rcg_grammar_load_file, own.get(), path.c_str()).get()));
    });
  }
  BOOST_TEST(files > 0U);
}

BOOST_AUTO_TEST_CASE(every_question_survives_the_failure_of_any_allocation) {
  for (const Case& subject : cases) {
    Outcome loading;
    const Grammar grammar = load(context, subject, loading);
    BOOST_REQUIRE_MESSAGE(grammar, subject.name);
    fail_each_allocation(
        subject.name, [] { return 0; },
        [&](int, Outcome& outcome) {
          set_input(outcome.make<Parser>(rcg_parser_new, grammar.get()), subject, outcome);
        });
    const auto prepare = [&] {
      auto parser = loading.make<Parser>(rcg_parser_new, grammar.get());
      set_input(parser, subject, loading);
      return parser;
    };
    for (const HostQuestion& question : host_questions()) {
      fail_each_allocation(
          std::string(subject.name) + ' ' + question.name, prepare,
          [&](const Parser& parser, Outcome& outcome) { question.ask(parser.get(), outcome); });
    }
    BOOST_TEST(loading.status == RCG_OK);
  }
}

BOOST_AUTO_TEST_SUITE_END()
