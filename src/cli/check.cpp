// rcg check
#include "console.hpp"
#include "json.hpp"
#include "library.hpp"

namespace rcg::cli {
namespace {

std::string diagnostics_json(const rcg_error* error) {
  std::string list;
  for (; error != nullptr; error = rcg_error_next(error)) {
    list += list.empty() ? "{" : ",{";
    list +=
        std::string(R"("severity":)") + (rcg_error_is_warning(error) != 0 ? R"("warning")" : R"("error")");
    list += R"(,"file":)" + json_string(rcg_error_file(error));
    list += R"(,"line":)" + std::to_string(rcg_error_line(error));
    list += R"(,"column":)" + std::to_string(rcg_error_column(error));
    list += R"(,"message":)" + json_string(rcg_error_message(error)) + "}";
  }
  return R"("diagnostics":[)" + list + "]";
}

/// One thing that `check` says of a grammar.
struct Fact {
  const char* name;
  std::string value;
  bool is_number = false;
};

std::vector<Fact> facts_of(const rcg_grammar* grammar) {
  constexpr const char* alphabets[] = {"chars", "bytes", "tokens"};
  const rcg_string start = rcg_grammar_predicate_name(grammar, rcg_grammar_start(grammar));
  return {{"alphabet", alphabets[rcg_grammar_alphabet(grammar)]},
          {"start", {start.data, start.length}},
          {"predicates", std::to_string(rcg_grammar_predicate_count(grammar)), true},
          {"clauses", std::to_string(rcg_grammar_clause_count(grammar)), true}};
}

void print_json(const rcg_grammar* grammar) {
  std::string text = R"({"ok":true,)";
  for (const Fact& fact : facts_of(grammar)) {
    text += json_string(fact.name) + ":" + (fact.is_number ? fact.value : json_string(fact.value)) + ",";
  }
  print(text + diagnostics_json(rcg_grammar_warnings(grammar)) + "}\n");
}

void print_text(const rcg_grammar* grammar) {
  for (const rcg_error* warning = rcg_grammar_warnings(grammar); warning != nullptr;
       warning = rcg_error_next(warning)) {
    print_diagnostic(rcg_error_report(warning));
  }
  for (const Fact& fact : facts_of(grammar)) print(fact.name + (": " + printable(fact.value)) + "\n");
}

class Check : public Command {
  void declare(Options& options) override {
    options_.declare(options);
    options.push_back({"--json", nullptr, "Print one JSON object, with the diagnostics in it",
                       [this](const std::string&) { wants_json_ = true; }});
  }

  Verdict run() override {
    try {
      const Grammar grammar = load_grammar(options_);
      (wants_json_ ? print_json : print_text)(grammar.get());
      return Verdict::accepted;
    } catch (const LibraryFailure& failure) {
      if (!wants_json_) throw;
      print(R"({"ok":false,)" + diagnostics_json(failure.error()) + "}\n");
      return Verdict::failed;
    }
  }

  GrammarOptions options_;
  bool wants_json_ = false;
};

}  // namespace

const CommandEntry check_command{"check", "Report a grammar's errors and warnings, and describe it",
                                 "Exit status: 0 if the grammar loads, even with warnings; else 2.",
                                 make_command<Check>};

}  // namespace rcg::cli
