// rcg check
#include "base/common/remedies.hpp"
#include "console.hpp"
#include "interrupt.hpp"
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
    list += R"(,"message":)" + json_string(common::for_the_command(rcg_error_message(error))) + "}";
  }
  return R"("diagnostics":[)" + list + "]";
}

std::string description(const rcg_grammar* grammar, const char* format) {
  std::string text;
  write_through([&](std::string_view piece) { text += piece; }, rcg_grammar_describe, grammar, format);
  return text;
}

void print_json(const rcg_grammar* grammar, bool wants_plan) {
  const std::string object = description(grammar, "json");
  print_whole(R"({"ok":true,)" + object.substr(1, object.rfind('}') - 1) + "," +
              (wants_plan ? R"("plan":)" + json_string(description(grammar, "plan")) + "," : "") +
              diagnostics_json(rcg_grammar_warnings(grammar)) + "}\n");
}

void print_text(const rcg_grammar* grammar, bool wants_plan) {
  for (const rcg_error* warning = rcg_grammar_warnings(grammar); warning != nullptr;
       warning = rcg_error_next(warning)) {
    print_diagnostic(report_of(warning));
  }
  print(description(grammar, "text"));
  if (wants_plan) print_whole("\nplan:\n" + description(grammar, "plan"));
}

class Check : public Command {
  void declare(Options& options) override {
    options_.declare(options);
    options.push_back({"--json", nullptr, "Print one JSON object, with the diagnostics in it",
                       [this](const std::string&) { wants_json_ = true; }});
    options.push_back({"--plan", nullptr, "Print the engine's plan too",
                       [this](const std::string&) { wants_plan_ = true; }});
  }

  Verdict run() override {
    options_.allows_templates_alone = true;
    try {
      const Grammar grammar = load_grammar(options_);
      (wants_json_ ? print_json : print_text)(grammar.get(), wants_plan_);
      return Verdict::accepted;
    } catch (const LibraryFailure& failure) {
      if (!wants_json_) throw;
      print(R"({"ok":false,)" + diagnostics_json(failure.error()) + "}\n");
      return Verdict::failed;
    }
  }

  GrammarOptions options_;
  bool wants_json_ = false;
  bool wants_plan_ = false;
};

}  // namespace

const CommandEntry check_command{
    "check", "Report a grammar's errors and warnings, its class and its time bound",
    "Exit status: 0 if the grammar loads, even with warnings; else 2.", make_command<Check>};

}  // namespace rcg::cli
