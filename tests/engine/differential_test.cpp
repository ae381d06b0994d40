// The engine against the plain reference, on seeded random grammars, under every tuning.
//
// RCG_TEST_SEED is the seed of each family's first grammar, and RCG_TEST_ROUNDS the number of grammars
// in each family; RCG_TEST_FAMILY keeps to one family. A failure says how to run its grammar alone.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cstdlib>

#include "running/engine/engine.hpp"
#include "support/loading.hpp"
#include "support/questions.hpp"
#include "support/tunings.hpp"

namespace rcg::testing {
using namespace core;
namespace {

constexpr uint64_t default_rounds = 30;

/// A grammar, and what one engine is asked about it, in order.
struct Case {
  std::string text;
  std::shared_ptr<const Grammar> grammar;
  std::vector<Trial> trials;
};

struct Fault {
  size_t trial = 0;
  size_t question = 0;
  std::string answer;
};

std::optional<Fault> first_fault(const Case& subject, const Tuning& tuning) {
  // Far beyond any need: they turn a run without end into a report.
  Budget budget;
  budget.set_time_limit(120);
  budget.set_memory_limit(size_t{1} << 30);
  budget.start();
  Fault fault;
  try {
    Engine engine(compile(subject.grammar, tuning, budget), budget);
    for (; fault.trial < subject.trials.size(); ++fault.trial) {
      const Trial& trial = subject.trials[fault.trial];
      fault.question = 0;
      budget.start();
      engine.begin(trial.input);
      for (const auto& [goal, expected] : trial.questions) {
        const Truth answer = fault.question == 0 ? engine.match() : engine.query(goal.predicate, goal.ranges);
        if (answer != expected) return Fault{fault.trial, fault.question, name_of(answer)};
        ++fault.question;
      }
    }
  } catch (const std::exception& error) {
    return Fault{fault.trial, fault.question, concat("an error: ", error.what())};
  }
  return std::nullopt;
}

/// The same questions about another grammar, less those whose predicate it lacks. Nothing when it
/// does not load.
std::optional<Case> with_grammar(const Case& old, const std::string& text) {
  Case changed{.text = text};
  try {
    changed.grammar = grammar_from(text);
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
  for (const Trial& trial : old.trials) {
    Trial again{input_from(*changed.grammar, trial.input.text()), {}};
    std::vector<boullier::Goal> goals;
    for (const auto& [goal, answer] : trial.questions) {
      const auto predicate = find_predicate(*changed.grammar, old.grammar->predicates[goal.predicate].name);
      if (predicate) goals.push_back({*predicate, goal.ranges});
    }
    Budget budget;
    const GroundProgram program = boullier::solve(*changed.grammar, again.input, goals, budget);
    for (const auto& goal : goals)
      again.questions.push_back({goal, program.truth(program.find(goal.predicate, goal.ranges))});
    changed.trials.push_back(std::move(again));
  }
  return changed;
}

/// Drops inputs, questions and statements for as long as some fault remains.
void shrink(Case& subject, Fault& fault, const Tuning& tuning) {
  const auto accept = [&](std::optional<Case> smaller) {
    const auto found = smaller ? first_fault(*smaller, tuning) : std::nullopt;
    if (!found) return false;
    subject = std::move(*smaller);
    fault = *found;
    return true;
  };
  subject.trials.resize(fault.trial + 1);
  accept(Case{subject.text, subject.grammar, {subject.trials.back()}});
  Case one_question = subject;
  std::vector<Question>& questions = one_question.trials[fault.trial].questions;
  questions = {questions[0], questions[fault.question]};
  accept(one_question);
  for (size_t size = 0; std::exchange(size, subject.text.size()) != subject.text.size();) {
    // The first line names the start predicate, and stays.
    for (size_t line = subject.text.find('\n') + 1; line < subject.text.size();) {
      const size_t end = subject.text.find('\n', line) + 1;
      const bool is_alphabet = subject.text.compare(line, 8, "alphabet") == 0;
      if (is_alphabet || !accept(with_grammar(subject, std::string(subject.text).erase(line, end - line))))
        line = end;
    }
  }
}

std::string describe(const Case& subject, const Fault& fault) {
  const Trial& trial = subject.trials[fault.trial];
  const auto& [goal, expected] = trial.questions[fault.question];
  std::string input;
  for (const char byte : trial.input.text()) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    const auto value = static_cast<uint8_t>(byte);
    const bool is_text = subject.grammar->alphabet != Alphabet::bytes;
    input += is_text ? concat(byte) : concat("\\x", digits[value / 16], digits[value % 16]);
  }
  std::string question =
      fault.question == 0 ? "match" : concat("query ", subject.grammar->predicates[goal.predicate].name);
  for (const Range range : goal.ranges) question += concat(' ', range.start, "..", range.end);
  return concat(subject.text, "input \"", input, "\" (", trial.input.size(), " symbols, after ", fault.trial,
                " other inputs)\n", question, " (after ", fault.question,
                " other questions): the reference gives ", name_of(expected), ", the engine ", fault.answer);
}

/// How often the reference gave each answer to `match`.
struct Tally {
  uint64_t answers[3] = {};

  void add(const Trial& trial) { ++answers[number(trial.questions[0].answer)]; }
  uint64_t percent(Truth truth) const {
    return 100 * answers[number(truth)] / std::max<uint64_t>(1, answers[0] + answers[1] + answers[2]);
  }
};

/// Stops at the first fault, since those after it are mostly the same one.
void check_family(const Family& family, uint64_t first_seed, uint64_t rounds) {
  const std::vector<NamedTuning> tunings = all_tunings();
  Tally all;
  Tally long_ones;
  for (uint64_t seed = first_seed; seed < first_seed + rounds; ++seed) {
    Random random = random_for(family, seed);
    const RandomGrammar generated = random_grammar(family, random);
    Case subject{generated.text, grammar_from(generated.text), {}};
    subject.trials = trials_of(family, *subject.grammar, generated.spelling, random);
    for (const Trial& trial : subject.trials) {
      all.add(trial);
      if (trial.input.size() >= family.min_long) long_ones.add(trial);
    }
    for (size_t k = 0; k < tunings.size(); ++k) {
      // Unless the rounds are given, the tunings that change one switch take turns.
      constexpr size_t broad_tunings = 4;
      constexpr size_t turns = 5;
      if (rounds == default_rounds && k >= broad_tunings && (seed + k) % turns != 0) continue;
      const auto& [name, tuning] = tunings[k];
      const std::string heading = concat("\nRCG_TEST_FAMILY=", family.name, " RCG_TEST_SEED=", seed,
                                         " RCG_TEST_ROUNDS=1\ntuning: ", name, '\n');
      BOOST_TEST_CHECKPOINT(heading << subject.text);
      if (auto fault = first_fault(subject, tuning)) {
        shrink(subject, *fault, tuning);
        BOOST_ERROR(heading << describe(subject, *fault));
        return;
      }
    }
  }
  if (rounds < default_rounds) return;
  BOOST_TEST_CONTEXT("the answers in family " << family.name) {
    for (const Tally& tally : {all, long_ones}) {
      BOOST_TEST(tally.percent(Truth::yes) >= 5U);
      BOOST_TEST(tally.percent(Truth::no) >= 5U);
    }
    if (family.features.negation == Negation::looping)
      BOOST_TEST(all.answers[number(Truth::undefined)] >= 5U);
  }
}

}  // namespace

// CTest runs two shards side by side.
BOOST_AUTO_TEST_CASE(the_engine_agrees_with_the_reference_under_every_tuning) {
  const std::vector<Family> families = chosen_families();
  for (size_t k = setting("RCG_TEST_SHARD", 0); k < families.size(); k += setting("RCG_TEST_SHARDS", 1))
    check_family(families[k], setting("RCG_TEST_SEED", 1), setting("RCG_TEST_ROUNDS", default_rounds));
}

}  // namespace rcg::testing
