// Searching an input.
#include "handles.hpp"

using namespace rcg;
using namespace rcg::api;

rcg_status rcg_parser_find(rcg_parser* parser, rcg_find_mode mode, rcg_found_function found, void* data,
                           rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    if (found == nullptr) misuse("found", "is null");
    if (mode != RCG_FIND_ALL && mode != RCG_FIND_LONGEST) misuse("mode", "is not an rcg_find_mode");
    with_engine(self, [&](core::Engine& engine) {
      engine.find(mode == RCG_FIND_LONGEST, [&](core::Range range, core::Truth truth) {
        const rcg_found result{sizeof(rcg_found), static_cast<rcg_answer>(truth), widen(range),
                               widen(self.input->byte_range(range)), string_of(self.input->text(range))};
        return found(data, &result) == 0;
      });
      return true;
    });
  });
}
