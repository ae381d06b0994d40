// The settings under which the seeded tests run the engine.
#pragma once

#include <string>
#include <vector>

#include "compiling/program/tuning.hpp"

namespace rcg::testing {

struct NamedTuning {
  std::string name;
  core::Tuning tuning;
};

/// Everything off, the default and everything forced; then each fast path by itself, and each vector target.
std::vector<NamedTuning> all_tunings();

/// The number in an environment variable.
uint64_t setting(const char* name, uint64_t otherwise);

}  // namespace rcg::testing
