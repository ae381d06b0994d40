// rcg explain
#include "faults.hpp"
#include "json.hpp"
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

std::string place_json(size_t offset, size_t line, size_t column, const Record& record) {
  std::string text = R"("offset":)" + std::to_string(offset);
  if (line == 0 || !record.has_lines) return text;
  return text + R"(,"line":)" + std::to_string(record.line_of(line)) + R"(,"column":)" +
         std::to_string(column);
}

class Explain : public InputCommand {
  void declare(Options& options) override {
    InputCommand::declare(options);
    options.push_back({"--ambiguity", nullptr, "For an accepted input, say where it has more than one tree",
                       [this](const std::string&) { wants_ambiguity_ = true; }});
    options.push_back({"--format", "FORMAT", "text or json (text)", [this](const std::string& value) {
                         if (value != "text" && value != "json")
                           throw std::invalid_argument("expected text or json");
                         wants_json_ = value == "json";
                       }});
  }

  Verdict answer(rcg_parser* parser, const Record& record, Output& output) const override {
    const auto why =
        make<Explanation>(wants_ambiguity_ ? rcg_parser_explain_ambiguity : rcg_parser_explain, parser);
    output.write(wants_json_ ? json_of(why.get(), record) : text_of(why.get(), record));
    return verdict_of(rcg_explanation_answer(why.get()));
  }

  void answer_failure(const Record& /*record*/, Output& output) const override {
    output.write(wants_json_ ? "{\"match\":\"error\"}\n" : "error\n");
  }

  static std::string text_of(const rcg_explanation* why, const Record& record) {
    std::string text(name_of(rcg_explanation_answer(why)));
    for (size_t reason = 0; reason < rcg_explanation_count(why); ++reason)
      text += "\n  " + std::string(rcg_explanation_message(why, reason));
    if (rcg_explanation_answer(why) == RCG_NO) text += excerpt_of(rcg_explanation_fault(why), record);
    return text + '\n';
  }

  std::string reason_json(const rcg_explanation* why, size_t reason, const Record& record) const {
    constexpr const char* kinds[] = {"expected",      "call_failed",   "negation_failed",
                                     "no_fit",        "unknown_token", "loop",
                                     "normalisation", "ambiguity",     "step"};
    const rcg_range range = rcg_explanation_range(why, reason);
    const rcg_error* fault = rcg_explanation_fault(why);
    const size_t line =
        fault == nullptr || rcg_error_line(fault) != 0 ? rcg_explanation_line(why, reason) : 0;
    std::string text = R"({"kind":")" + std::string(kinds[rcg_explanation_kind(why, reason)]) + "\"," +
                       place_json(range.start, line, rcg_explanation_column(why, reason), record) +
                       R"(,"end":)" + std::to_string(range.end);
    if (const size_t predicate = rcg_explanation_predicate(why, reason); predicate != RCG_NONE)
      text += R"(,"predicate":)" + json_string(view_of(rcg_grammar_predicate_name(grammar(), predicate)));
    if (const size_t clause = rcg_explanation_clause(why, reason); clause != RCG_NONE) {
      text += R"(,"clause":{"file":)" + json_string(rcg_grammar_clause_file(grammar(), clause)) +
              R"(,"line":)" + std::to_string(rcg_grammar_clause_line(grammar(), clause)) + '}';
    }
    const std::string_view message = rcg_explanation_message(why, reason);
    return text + R"(,"message":)" + json_string(message.substr(message.find_first_not_of(' '))) + '}';
  }

  std::string json_of(const rcg_explanation* why, const Record& record) const {
    std::string text = R"({"match":")" + std::string(name_of(rcg_explanation_answer(why))) + "\",";
    if (const rcg_error* fault = rcg_explanation_fault(why)) {
      text +=
          place_json(rcg_explanation_offset(why), rcg_error_line(fault), rcg_error_column(fault), record) +
          R"(,"expected":[)";
      for (size_t index = 0; index < rcg_explanation_expected_count(why); ++index)
        text += (index == 0 ? "" : ",") + json_string(rcg_explanation_expected(why, index));
      text += "],";
    }
    text += R"("reasons":[)";
    for (size_t reason = 0; reason < rcg_explanation_count(why); ++reason)
      text += (reason == 0 ? "" : ",") + reason_json(why, reason, record);
    return text + "]}\n";
  }

  bool wants_ambiguity_ = false;
  bool wants_json_ = false;
};

}  // namespace

const CommandEntry explain_command{
    "explain", "Say why each input is rejected, undefined or ambiguous",
    "Prints the answer for each input as `match` does, and then its reasons, indented.\n"
    "Offsets count symbols from 0.\n\n"
    "Example: rcg explain examples/copy.rcg -e abcaa",
    make_command<Explain>};

}  // namespace rcg::cli
