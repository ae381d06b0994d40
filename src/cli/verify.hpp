// rcg plugins --verify
#pragma once

#include "command.hpp"
#include "rcg/rcg.h"

namespace rcg::cli {

class Verification {
 public:
  void declare(Options& options);
  /// The one to check, or "". Throws a Failure if other options ask for a check that names none.
  const std::string& plugin() const;
  Verdict run(rcg_context* context, const rcg_plugin& plugin) const;

 private:
  bool check(rcg_context* context, const rcg_predicate& predicate) const;

  std::string plugin_;
  std::vector<std::string> constants_;
  std::vector<std::string> samples_;
  size_t seed_ = 1;
};

}  // namespace rcg::cli
