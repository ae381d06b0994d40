// rcg explain
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

class Explain : public InputCommand {
  Verdict answer(rcg_parser* parser, const Record& /*record*/, Output& output) const override {
    const auto why = make<Owned<rcg_explanation, rcg_explanation_delete>>(rcg_parser_explain, parser);
    const rcg_answer truth = rcg_explanation_answer(why.get());
    output.write(name_of(truth));
    output.write("\n");
    for (size_t reason = 0; reason < rcg_explanation_count(why.get()); ++reason) {
      output.write("  ");
      output.write(rcg_explanation_message(why.get(), reason));
      output.write("\n");
    }
    return verdict_of(truth);
  }
};

}  // namespace

const CommandEntry explain_command{
    "explain", "Say why each input is rejected or undefined",
    "Prints the answer for each input as `match` does, and then its reasons, indented.\n"
    "Offsets count symbols from 0.\n\n"
    "Example: rcg explain examples/copy.rcg -e abcaa",
    make_command<Explain>};

}  // namespace rcg::cli
