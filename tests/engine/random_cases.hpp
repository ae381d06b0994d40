// Seeded random grammars and inputs, each with the reference's ground program.
// RCG_TEST_SEED, RCG_TEST_ROUNDS and RCG_TEST_FAMILY are as for the differential test.
#pragma once

#include <boost/test/unit_test.hpp>

#include "running/engine/engine.hpp"
#include "support/first_tree.hpp"
#include "support/loading.hpp"
#include "support/questions.hpp"
#include "support/tunings.hpp"

namespace rcg::testing {
using namespace core;

inline constexpr FactId root{0};

struct Subject {
  std::shared_ptr<const Grammar> grammar;
  std::shared_ptr<const Input> input;
  GroundProgram program;
};

inline std::string pick(Random& random, std::initializer_list<const char*> texts) {
  return texts.begin()[random.below(texts.size())];
}

/// Every family, less its long inputs.
inline std::vector<Family> short_families() {
  std::vector<Family> families = chosen_families();
  for (Family& family : families) family.min_long = family.max_long = 0;
  return families;
}

/// Those that have inputs of up to hundreds of symbols, less the one whose trees double with each symbol.
inline std::vector<Family> long_families() {
  std::vector<Family> families = chosen_families();
  std::erase_if(families,
                [](const Family& family) { return family.max_long == 0 || family.name == "long-negation"; });
  return families;
}

/// Gives `check` the inputs of some grammars of each family, and an engine for each tuning.
/// The first tuning has everything off, and the second is the default.
template <class Check>
void for_random_cases(uint64_t rounds, size_t tuning_count, Check check,
                      const std::vector<Family>& families = short_families()) {
  std::vector<NamedTuning> tunings = all_tunings();
  tunings.resize(std::min(tunings.size(), tuning_count));
  const uint64_t first_seed = setting("RCG_TEST_SEED", 1);
  for (const Family& family : families) {
    for (uint64_t seed = first_seed; seed < first_seed + setting("RCG_TEST_ROUNDS", rounds); ++seed) {
      Random random = random_for(family, seed);
      const RandomGrammar generated = random_grammar(family, random);
      const auto grammar = grammar_from(generated.text);
      Budget budget;
      std::vector<Subject> subjects;
      for (const Trial& trial : trials_of(family, *grammar, generated.spelling, random)) {
        if (trial.questions[0].answer == Truth::no && !random.percent(10)) continue;
        const boullier::Goal goal = boullier::start_goal(*grammar, trial.input);
        subjects.push_back({grammar, std::make_shared<Input>(input_from(*grammar, trial.input.text())),
                            boullier::solve(*grammar, trial.input, {&goal, 1}, budget)});
      }
      for (const auto& [name, tuning] : tunings) {
        const auto compiled = compile(grammar, tuning, budget);
        Engine engine(compiled, budget);
        for (const Subject& subject : subjects) {
          BOOST_TEST_INFO_SCOPE(concat(family.name, ", seed ", seed, ", ", name, '\n', generated.text,
                                       "input \"", subject.input->text(), '"'));
          engine.begin(*subject.input);
          check(subject, compiled, engine, budget);
        }
      }
    }
  }
}

}  // namespace rcg::testing
