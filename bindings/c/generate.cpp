// Generating inputs.
#include "study/generate/generate.hpp"

#include "handles.hpp"

using namespace rcg;
using namespace rcg::api;

rcg_status rcg_parser_generate(rcg_parser* parser, size_t max_length, const char* symbols,
                               rcg_found_function found, void* data, int* is_partial, rcg_error** error) {
  clear(is_partial);
  return with_parser(parser, error, [=](rcg_parser& self) {
    if (found == nullptr) misuse("found", "is null");
    core::Budget& budget = self.limits.budget;
    budget.start();
    const auto wanted = symbols != nullptr ? std::optional<std::string_view>(symbols) : std::nullopt;
    const core::Repertoire repertoire = value_of(core::choose_symbols(*self.model, wanted, budget));
    const auto report = [&](const core::Input& input, core::Truth truth) {
      const core::Range whole{0, input.size()};
      const rcg_found result{sizeof(rcg_found), static_cast<rcg_answer>(truth), widen(whole),
                             widen(input.byte_range(whole)),
                             string_of(input.size() == 0 ? "" : input.text())};
      return found(data, &result) == 0;
    };
    const bool used_stand_in =
        core::generate(*self.model, self.compiled, repertoire, max_length, report, budget);
    if (is_partial != nullptr) *is_partial = used_stand_in ? 1 : 0;
  });
}
