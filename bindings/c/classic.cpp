// The papers' own recognisers.
#include "study/classic/cyk.hpp"
#include "study/classic/recognisers.hpp"
#include "write.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

/// Starts the parser's clock.
const core::Recogniser& recogniser_of(rcg_parser& parser, std::string_view name) {
  require_input(parser);
  parser.limits.budget.start();
  if (!parser.recogniser || parser.recogniser->name != name) {
    parser.recogniser = nullptr;
    parser.recogniser = std::make_shared<const core::Recogniser>(
        value_of(core::make_recogniser(name, parser.model, parser.limits.budget)));
  }
  return *parser.recogniser;
}

}  // namespace

rcg_status rcg_parser_match_by(rcg_parser* parser, const char* algorithm, rcg_answer* answer,
                               rcg_error** error) {
  clear(answer);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(answer, "answer");
    const core::Recogniser& recogniser = recogniser_of(self, &required(algorithm, "algorithm"));
    *answer = static_cast<rcg_answer>(recogniser.match(*recogniser.grammar, *self.input, self.limits.budget));
    self.note_peak(self.limits.budget);
  });
}

rcg_status rcg_parser_write_cyk_table(rcg_parser* parser, const char* format, rcg_write_function write,
                                      void* data, rcg_answer* answer, rcg_error** error) {
  clear(answer);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(answer, "answer");
    const std::string_view name = &required(format, "format");
    if (name != "text" && name != "html") misuse("format", "must be text or html");
    const core::Grammar& binary = *recogniser_of(self, "cyk").grammar;
    bool accepts = false;
    write_to(write, data, self.limits.allowance, [&](core::Sink& sink) {
      accepts = core::write_cyk_table(binary, *self.input, name == "html", sink);
    });
    *answer = accepts ? RCG_YES : RCG_NO;
  });
}
