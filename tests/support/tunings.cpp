#include "support/tunings.hpp"

#include <cstdlib>

#include "base/support/error.hpp"
#include "base/support/vector_kernels.hpp"

namespace rcg::testing {
using namespace core;

std::vector<NamedTuning> all_tunings() {
  Tuning off;
  Tuning forced;
  for (const auto& [name, flag] : tuning_flags) off.*flag = false;
  for (const auto& [name, use] : tuning_uses) {
    off.*use = Use::never;
    forced.*use = Use::always;
  }
  std::vector<NamedTuning> tunings{{"everything off", off}, {"default", {}}, {"everything forced", forced}};
  forced.descent = Use::never;
  tunings.push_back({"everything in the machine forced", forced});
  const auto add = [&](std::string name, Tuning tuning, auto member, auto value) {
    tuning.*member = value;
    tunings.push_back({std::move(name), tuning});
  };
  for (const auto& [name, flag] : tuning_flags) add(concat(name, " off"), {}, flag, false);
  for (const auto& [name, use] : tuning_uses) {
    add(concat(name, " off"), {}, use, Use::never);
    add(concat(name, " forced"), {}, use, Use::always);
    // One fast path can take all the work from another, so each also runs with no rival.
    add(concat(name, " forced, all else off"), off, use, Use::always);
  }
  const Tuning rows{
      .rows = Use::always, .automata = Use::never, .pushdown = Use::never, .descent = Use::never};
  for (uint32_t target = 0; target < vector_targets().size(); ++target) {
    add(concat("rows forced, no automata, no pushdown, vector target ", target), rows, &Tuning::vector_target,
        target);
  }
  return tunings;
}

uint64_t setting(const char* name, uint64_t otherwise) {
  const char* value = std::getenv(name);
  return value == nullptr ? otherwise : std::stoull(value);
}

}  // namespace rcg::testing
