// rcg count
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

class Count : public InputCommand {
  Verdict answer(rcg_parser* parser, const Record& /*record*/, Output& output) const override {
    const auto forest = make<Owned<rcg_forest, rcg_forest_delete>>(rcg_parser_forest, parser);
    const auto count = make<Owned<rcg_text, rcg_text_delete>>(rcg_forest_count, forest.get());
    const rcg_string digits = rcg_text_get(count.get());
    output.write({digits.data, digits.length});
    output.write("\n");
    return verdict_of(rcg_forest_answer(forest.get()));
  }
};

}  // namespace

const CommandEntry count_command{
    "count", "Count the trees of each input",
    "Prints the exact number (0 if rejected), infinite, undefined or error for each input, in order.\n"
    "Exit status: 0 all accepted, 1 some rejected, 2 an error or an undefined answer.\n\n"
    "Example: rcg count examples/copy.rcg -e abcab",
    make_command<Count>};

}  // namespace rcg::cli
