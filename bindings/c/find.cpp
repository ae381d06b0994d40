// Searching an input.
#include "handles.hpp"

using namespace rcg;
using namespace rcg::api;

rcg_status rcg_parser_find(rcg_parser* parser, rcg_find_mode mode, rcg_found_function found, void* data,
                           rcg_error** error) {
  return rcg_parser_find_from(parser, mode, {0, rcg_parser_input_length(parser)}, found, data, error);
}

rcg_status rcg_parser_find_from(rcg_parser* parser, rcg_find_mode mode, rcg_range starts,
                                rcg_found_function found, void* data, rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    if (found == nullptr) misuse("found", "is null");
    if (mode != RCG_FIND_ALL && mode != RCG_FIND_LONGEST) misuse("mode", "is not an rcg_find_mode");
    with_engine(self, [&](core::Engine& engine) {
      if (starts.start > starts.end || starts.end > self.input->size())
        misuse("starts", "is not in the input");
      const core::Range part{static_cast<core::Position>(starts.start),
                             static_cast<core::Position>(starts.end)};
      engine.find(mode == RCG_FIND_LONGEST, part, [&](core::Range range, core::Truth truth) {
        const rcg_found result{sizeof(rcg_found), static_cast<rcg_answer>(truth), widen(range),
                               widen(self.input->byte_range(range)), string_of(self.input->text(range))};
        return found(data, &result) == 0;
      });
      return true;
    });
  });
}
