// Checking plugins against themselves.
#include "grammar/plugin/verify.hpp"

#include "handles.hpp"

using namespace rcg;
using namespace rcg::api;

rcg_status rcg_parser_verify_plugins(rcg_parser* parser, uint64_t seed, size_t* facts, rcg_error** error) {
  clear(facts);
  return with_parser(parser, error, [=](rcg_parser& self) {
    require_input(self);
    self.limits.budget.start();
    const size_t met = core::verify_plugins(*self.model, *self.input, seed, self.limits.budget);
    if (facts != nullptr) *facts = met;
  });
}
