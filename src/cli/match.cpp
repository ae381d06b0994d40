// rcg match
#include <optional>

#include "console.hpp"
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

class Match : public InputCommand {
  void declare(Options& options) override {
    InputCommand::declare(options);
    options.push_back({"--algorithm", "NAME",
                       "A classic recogniser: boullier, cyk, younger, semi-dyck or deductive",
                       [this](const std::string& value) { algorithm_ = value; }});
    options.push_back({"--table", nullptr, "Draw the table of cyk for each input",
                       [this](const std::string&) { wants_table_ = true; }});
    options.push_back(
        {"--format", "FORMAT", "Of the table: text or html (text)", [this](const std::string& value) {
           if (value != "text" && value != "html") throw std::invalid_argument("expected text or html");
           format_ = value;
         }});
  }

  Verdict run() override {
    if (wants_table_ && algorithm_.value_or("cyk") != "cyk") fail("only --algorithm cyk has a table");
    if (!wants_table_ && format_ != "text") fail("--format goes with --table");
    if (wants_table_) algorithm_ = "cyk";
    return InputCommand::run();
  }

  /// A grammar that the algorithm cannot take is refused once, and not for each input.
  void begin() override {
    if (!algorithm_) return;
    rcg_answer ignored = RCG_NO;
    call(rcg_parser_match_by, make_parser(grammar(), grammar_options()).get(), algorithm_->c_str(), &ignored);
    if (format_ == "html") print("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>CYK tables</title>\n");
  }

  Verdict answer(rcg_parser* parser, const Record& /*record*/, Output& output) const override {
    rcg_answer truth = RCG_NO;
    if (wants_table_) {
      const auto draw = [&](rcg_write_function write, void* data, rcg_error** error) {
        return rcg_parser_write_cyk_table(parser, format_.c_str(), write, data, &truth, error);
      };
      write_through([&](std::string_view piece) { output.write(piece); }, draw);
      if (format_ == "html") return verdict_of(truth);
    } else if (algorithm_) {
      call(rcg_parser_match_by, parser, algorithm_->c_str(), &truth);
    } else {
      call(rcg_parser_match, parser, &truth);
    }
    output.write(name_of(truth));
    output.write("\n");
    return verdict_of(truth);
  }

  std::optional<std::string> algorithm_;
  bool wants_table_ = false;
  std::string format_ = "text";
};

}  // namespace

const CommandEntry match_command{
    "match", "Say whether the grammar accepts each input",
    "Prints yes, no, undefined or error for each input, in order.\n"
    "Exit status: 0 all accepted, 1 some rejected, 2 an error or an undefined answer.\n\n"
    "Example: rcg match examples/copy.rcg -e abcab",
    make_command<Match>};

}  // namespace rcg::cli
