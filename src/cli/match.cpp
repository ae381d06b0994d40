// rcg match
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

class Match : public InputCommand {
  Verdict answer(rcg_parser* parser, const Record& /*record*/, Output& output) const override {
    rcg_answer truth = RCG_NO;
    call(rcg_parser_match, parser, &truth);
    output.write(name_of(truth));
    output.write("\n");
    return verdict_of(truth);
  }
};

}  // namespace

const CommandEntry match_command{
    "match", "Say whether the grammar accepts each input",
    "Prints yes, no, undefined or error for each input, in order.\n"
    "Exit status: 0 all accepted, 1 some rejected, 2 an error or an undefined answer.\n\n"
    "Example: rcg match examples/copy.rcg -e abcab",
    make_command<Match>};

}  // namespace rcg::cli
