// Chooses the inputs and the questions, and has the reference answer them.
#include "support/questions.hpp"

#include "support/loading.hpp"
#include "support/random_inputs.hpp"

namespace rcg::testing {
using namespace core;
namespace {

constexpr size_t short_inputs = 63;
constexpr size_t memory_for_short_input = size_t{1} << 20;
constexpr size_t memory_for_long_input = size_t{96} << 20;

std::vector<Range> random_ranges(uint32_t arity, Position size, Random& random) {
  std::vector<Position> ends;
  for (uint32_t k = 0; k < 2 * arity; ++k) ends.push_back(random.between(0, size));
  if (random.percent(50)) std::ranges::sort(ends);
  std::vector<Range> ranges;
  for (size_t k = 0; k < ends.size(); k += 2) {
    ranges.push_back({std::min(ends[k], ends[k + 1]), std::max(ends[k], ends[k + 1])});
  }
  return ranges;
}

std::vector<Question> questions_from(const Grammar& grammar, const GroundProgram& program,
                                     const std::vector<boullier::Goal>& goals, size_t extra, Random& random) {
  std::vector<Question> questions;
  questions.reserve(goals.size() + 3 * extra);
  for (const boullier::Goal& goal : goals) {
    questions.push_back({goal, program.truth(program.find(goal.predicate, goal.ranges))});
  }
  IdVector<PredicateId, bool> is_visible(grammar.predicates.size());
  for (const PredicateId predicate : grammar.visible_predicates) is_visible[predicate] = true;
  std::vector<FactId> by_truth[3];
  for (const FactId fact : program.facts()) {
    if (is_visible[program.predicate(fact)]) by_truth[number(program.truth(fact))].push_back(fact);
  }
  for (size_t k = 0; k < extra; ++k) {
    for (const std::vector<FactId>& facts : by_truth) {
      if (k >= facts.size()) continue;
      const FactId fact = random.pick(facts);
      const auto ranges = program.ranges(fact);
      questions.push_back({{program.predicate(fact), {ranges.begin(), ranges.end()}}, program.truth(fact)});
    }
  }
  return questions;
}

}  // namespace

std::optional<Trial> trial_of(const Grammar& grammar, std::string_view text, size_t memory, Random& random) {
  Trial trial{input_from(grammar, text), {}};
  std::vector<boullier::Goal> goals{boullier::start_goal(grammar, trial.input)};
  for (const PredicateId predicate : grammar.visible_predicates) {
    goals.push_back(
        {predicate, random_ranges(grammar.predicates[predicate].arity, trial.input.size(), random)});
  }
  Budget budget;
  budget.set_memory_limit(memory);
  try {
    const GroundProgram program = boullier::solve(grammar, trial.input, goals, budget);
    trial.questions = questions_from(grammar, program, goals, trial.input.size() > 20 ? 6 : 2, random);
  } catch (const Interruption& interruption) {
    if (interruption.code() != ErrorCode::memory) throw;
    return std::nullopt;
  }
  return trial;
}

std::vector<Trial> trials_of(const Family& family, const Grammar& grammar, const Spelling& spelling,
                             Random& random) {
  std::vector<Trial> trials;
  const auto add = [&](const Word& word, size_t memory) {
    auto trial = trial_of(grammar, spelling.text_of(word), memory, random);
    if (trial) trials.push_back(std::move(*trial));
    return trial.has_value();
  };
  // Each kind of input ends at the first that is too much for the reference.
  const auto add_derived = [&](uint32_t count, uint32_t min, uint32_t max, size_t memory) {
    for (uint32_t k = 0; k < count; ++k) {
      Word word = derived_word(grammar, spelling, min, min + (max - min) * (k + 1) / count, random);
      if (random.percent(45)) mutate(word, spelling, random);
      if (!add(word, memory)) break;
    }
  };
  // Long inputs come both before and after short ones, since an engine reuses its memory.
  if (family.max_long > 0) add_derived(1, family.min_long, family.max_long, memory_for_long_input);
  for (const Word& word : all_short_words(spelling.used, short_inputs)) {
    if (!add(word, memory_for_short_input)) break;
  }
  add_derived(14, 3, 12, memory_for_short_input);
  if (family.max_long > 0) {
    add_derived(6, 13, 70, memory_for_long_input);
    add_derived(1, family.min_long, family.max_long, memory_for_long_input);
  }
  return trials;
}

}  // namespace rcg::testing
