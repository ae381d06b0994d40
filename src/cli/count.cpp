// rcg count
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

class Count : public InputCommand {
  Verdict answer(rcg_parser* parser, const Record& /*record*/, Output& output) const override {
    const auto count = make<Owned<rcg_text, rcg_text_delete>>(rcg_parser_count, parser);
    const rcg_string text = rcg_text_get(count.get());
    const std::string_view digits(text.data, text.length);
    output.write(digits);
    output.write("\n");
    return verdict_of(digits == "0" ? RCG_NO : digits == "undefined" ? RCG_UNDEFINED : RCG_YES);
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
