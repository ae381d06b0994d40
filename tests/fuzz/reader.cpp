// Fuzzes the reader that RCG_FUZZ_FORMAT names, and then every question about what it has read.
// A case for a grammar format is the grammar, and perhaps a line `%%` and an input. One for a lattice
// format is the lattice.
#include <cstdio>
#include <cstdlib>

#include "safety/host.hpp"

using namespace rcg::testing;

namespace {

constexpr size_t memory_limit = size_t{16} << 20;
constexpr double time_limit = 0.1;

void check(const Outcome& outcome, const char* what) {
  if (outcome.status != RCG_ERROR_INTERNAL && outcome.status != RCG_ERROR_ARGUMENT) return;
  std::fprintf(stderr, "%s gives status %d\n", what, outcome.status);
  std::abort();
}

Context make_context(const char* format) {
  Outcome outcome;
  auto context = outcome.make<Context>(rcg_context_new);
  outcome.call(rcg_context_set_format, context.get(), format);
  outcome.call(rcg_context_set_file_access, context.get(), RCG_FILES_NAMED);
  outcome.call(rcg_context_set_memory_limit, context.get(), memory_limit);
  outcome.call(rcg_context_set_time_limit, context.get(), time_limit);
  check(outcome, "making a context");
  return context;
}

Parser make_parser(const Context& context, std::string_view text, Outcome& outcome) {
  const auto grammar =
      outcome.make<Grammar>(rcg_grammar_load_text, context.get(), "case", text.data(), text.size());
  auto parser = outcome.make<Parser>(rcg_parser_new, grammar.get());
  outcome.call(rcg_parser_set_memory_limit, parser.get(), memory_limit);
  outcome.call(rcg_parser_set_time_limit, parser.get(), time_limit);
  return parser;
}

void ask_all(const Parser& parser, const Outcome& so_far) {
  check(so_far, "reading");
  if (so_far.status != RCG_OK) return;
  for (const HostQuestion& question : host_questions()) {
    Outcome outcome;
    question.ask(parser.get(), outcome);
    check(outcome, question.name);
    if (outcome.status == RCG_ERROR_TIMEOUT) return;
  }
}

void try_lattice(const char* format, std::string_view text) {
  static const Context context = make_context(nullptr);
  Outcome outcome;
  static const Parser parsers[] = {
      make_parser(context, R"(alphabet tokens. S -> S S @ 0.5 | "a" S? "b" | (.).)", outcome),
      make_parser(context, R"(S(X Y) -> A(X, Y), !B(X). A(. X, . Y) -> A(X, Y). A("", .?). B("a"*).)",
                  outcome)};
  for (const Parser& parser : parsers) {
    outcome.call(rcg_parser_set_lattice_text, parser.get(), format, "case", text.data(), text.size());
    ask_all(parser, outcome);
  }
}

void try_grammar(const char* format, std::string_view text) {
  static const Context context = make_context(format);
  const size_t mark = text.rfind("\n%%\n");
  const std::string_view input = mark == std::string_view::npos ? "a" : text.substr(mark + 4, 24);
  Outcome outcome;
  const Parser parser = make_parser(context, text.substr(0, mark), outcome);
  outcome.call(rcg_parser_set_text, parser.get(), input.data(), input.size());
  ask_all(parser, outcome);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const given = std::getenv("RCG_FUZZ_FORMAT");
  const std::string_view format = given != nullptr ? given : "rcg";
  (format == "slf" || format == "fst" ? try_lattice : try_grammar)(
      format.data(), {reinterpret_cast<const char*>(data), size});
  return 0;
}
