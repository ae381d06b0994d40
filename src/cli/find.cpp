// rcg find
#include <atomic>

#include "console.hpp"
#include "lend.hpp"
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

/// Keeps a field on its line and in its column.
std::string field(std::string_view text, bool is_binary) {
  std::string escaped;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (const size_t known = std::string_view("\\\t\n\r").find(byte); known != std::string_view::npos) {
      escaped += {'\\', "\\tnr"[known]};
    } else if (code < 0x20 || code == 0x7F || (is_binary && code > 0x7F)) {
      escaped += hex_escape(code);
    } else {
      escaped += byte;
    }
  }
  return escaped;
}

class Find : public InputCommand {
  void declare(Options& options) override {
    InputCommand::declare(options);
    options.push_back({"--longest", nullptr, "Keep only the leftmost-longest ranges, which do not overlap",
                       [this](const std::string&) { mode_ = RCG_FIND_LONGEST; }});
  }

  Verdict run() override {
    const Verdict worst = InputCommand::run();
    return worst == Verdict::failed ? worst : has_found_ ? Verdict::accepted : Verdict::rejected;
  }

  Verdict answer(rcg_parser* parser, const Record& record, Output& output) const override {
    const std::string name =
        record.name.empty() ? std::to_string(std::max<uint64_t>(1, record.line)) : field(record.name, false);
    const bool is_binary = rcg_grammar_alphabet(grammar()) == RCG_ALPHABET_BYTES;
    Verdict verdict = Verdict::rejected;
    const auto take = [&](const rcg_found* found) {
      const std::string start = std::to_string(found->range.start);
      const std::string end = std::to_string(found->range.end);
      if (found->answer == RCG_YES) {
        output.write(name + '\t' + start + '\t' + end + '\t' +
                     field({found->text.data, found->text.length}, is_binary) + '\n');
        if (verdict == Verdict::rejected) verdict = Verdict::accepted;
      } else {
        output.report("rcg: error: the answer for " + name + " at " + start + ".." + end + " is undefined");
        verdict = Verdict::failed;
      }
      return true;
    };
    lend(take,
         [&](rcg_found_function found, void* data) { call(rcg_parser_find, parser, mode_, found, data); });
    if (verdict == Verdict::accepted) has_found_ = true;
    return verdict;
  }

  // The output is a table of ranges, so a failure shows only on standard error.
  void answer_failure(const Record& /*record*/, Output& /*output*/) const override {}

  rcg_find_mode mode_ = RCG_FIND_ALL;
  mutable std::atomic<bool> has_found_ = false;
};

}  // namespace

const CommandEntry find_command{
    "find", "List the parts of each input that the grammar accepts",
    "Prints NAME, START, END and TEXT with tabs between them, which is BED. NAME is the FASTA id or\n"
    "the line number; positions count symbols from 0, and END is excluded.\n"
    "Exit status: 0 something was found, 1 nothing was, 2 an error or an undefined answer.\n\n"
    "Example: rcg find examples/copy.rcg -e xabcabx",
    make_command<Find>};

}  // namespace rcg::cli
