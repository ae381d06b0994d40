// Inputs for a random grammar, with questions about each and the reference's answers to them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/classic/boullier.hpp"
#include "support/random_grammar.hpp"

namespace rcg::testing {

struct Question {
  core::boullier::Goal goal;
  core::Truth answer;
};

struct Trial {
  core::Input input;
  /// The first is whether the input matches. The others are about predicates that a host can name.
  std::vector<Question> questions;
};

/// Asks of random ranges, and of facts that those reach, true ones above all. Gives nothing when the
/// reference needs more than `memory` bytes, which unlike time is the same on every run.
std::optional<Trial> trial_of(const core::Grammar& grammar, std::string_view text, size_t memory,
                              Random& random);

/// All short inputs, some derived ones of up to a dozen symbols, and the family's long ones.
std::vector<Trial> trials_of(const Family& family, const core::Grammar& grammar, const Spelling& spelling,
                             Random& random);

}  // namespace rcg::testing
