// Seeded random lattices against parsing each of their paths.
#include <boost/test/unit_test.hpp>
#include <map>

#include "results/forest/trees.hpp"
#include "results/lattice/lattice_trees.hpp"
#include "support/loading.hpp"
#include "support/random_grammar.hpp"
#include "support/random_inputs.hpp"

using namespace rcg::core;
using namespace rcg::testing;

namespace {

constexpr size_t trees_compared = 6;
/// In a lattice with cycles every word costs at least 1, and paths are listed up to this many words.
constexpr size_t longest_listed = 6;

/// A few paths that have a chance, and then arcs between any of their states.
Lattice random_lattice(const Grammar& grammar, const Spelling& spelling, bool has_cycles, Random& random) {
  constexpr uint64_t last = 7;
  Lattice lattice;
  const auto name = [](uint64_t state) { return state * 0x9E3779B97F4A7C15; };
  const auto add = [&](uint64_t from, uint64_t to, const Word& word) {
    const double score = has_cycles ? -1 - 0.1 * random.below(8) : 1 - 0.25 * random.below(12);
    lattice.arcs.push_back({name(from), name(to), lattice.words.intern(spelling.text_of(word)), score});
  };
  for (uint32_t count = random.between(1, 2); count > 0; --count) {
    const Word word = derived_word(grammar, spelling, 1, 4, random);
    uint64_t state = 0;
    for (size_t k = 0; k < word.size(); ++k) {
      const uint64_t next = random.between(state + 1, last - (word.size() - k));
      add(std::exchange(state, next), next, {word[k]});
    }
    random.percent(50) ? add(state, last, {}) : lattice.finals.push_back({name(state), -0.5});
  }
  lattice.finals.push_back({name(last), 0});
  for (uint32_t count = random.between(1, 6); count > 0; --count) {
    const uint32_t from = random.below(last);
    Word word(random.percent(20) ? 0 : spelling.alphabet != Alphabet::tokens && random.percent(15) ? 2 : 1);
    for (uint32_t& letter : word) letter = random.below(spelling.used);
    add(from, random.between(has_cycles ? 0 : from + 1, last), word);
  }
  return lattice;
}

/// The best score of each string.
std::map<std::string, double> list_paths(const Lattice& lattice, Alphabet alphabet, size_t most_arcs) {
  std::map<std::string, double> strings;
  std::multimap<uint64_t, std::pair<std::string, double>> paths{{lattice.start, {"", 0}}};
  for (size_t length = 0; length <= most_arcs; ++length) {
    for (const auto& [state, path] : std::exchange(paths, {})) {
      const auto& [text, score] = path;
      for (const Lattice::Final& final : lattice.finals) {
        if (final.state != state) continue;
        double& best = strings.try_emplace(text, -infinity).first->second;
        best = std::max(best, score + final.score);
      }
      for (const Lattice::Arc& arc : lattice.arcs) {
        const std::string_view word = lattice.words[arc.word];
        const char* space = alphabet == Alphabet::tokens && !text.empty() && !word.empty() ? " " : "";
        if (arc.from == state) paths.insert({arc.to, {concat(text, space, word), score + arc.score}});
      }
    }
  }
  return strings;
}

struct Outcome {
  Truth answer = Truth::no;
  std::vector<double> weights;
};

/// Nothing if some string has no best tree.
std::optional<Outcome> parse_each(const LatticeQuestion& question, const Grammar& grammar,
                                  const std::map<std::string, double>& strings) {
  Outcome outcome;
  for (const auto& [text, score] : strings) {
    Budget budget;
    const auto input = std::make_shared<const Input>(input_from(grammar, text));
    Engine engine(question.compiled, budget);
    engine.begin(*input);
    const auto forest = read_forest(engine.derive(), question.compiled, input, budget);
    if (outcome.answer != Truth::yes && forest->answer != Truth::no) outcome.answer = forest->answer;
    try {
      const auto trees = best_trees(forest, budget);
      for (size_t k = 0; k < trees_compared; ++k) {
        if (const auto tree = trees->next()) outcome.weights.push_back(tree->log_weight + score);
      }
    } catch (const Interruption&) {
      return std::nullopt;
    }
  }
  std::ranges::sort(outcome.weights, std::greater());
  outcome.weights.resize(std::min(outcome.weights.size(), trees_compared));
  return outcome;
}

bool is_close(double left, double right) { return left == right || std::abs(left - right) < 1e-8; }

/// Gives the answer, or nothing if the case does not apply.
std::optional<Truth> compare(const std::shared_ptr<const Grammar>& grammar, const Lattice& lattice,
                             bool has_cycles) {
  Budget budget;
  Charge charge(budget);
  const LatticeQuestion question{
      compile(grammar, {}, budget), relax(*grammar, budget), nullptr,
      std::make_shared<const WordGraph>(*make_word_graph(*grammar, lattice, charge, budget))};
  if (!question.graph->is_acyclic && !question.relaxation->is_simple) {
    BOOST_CHECK_THROW(match_lattice(question, budget), Interruption);
    return std::nullopt;
  }
  if (has_cycles && !question.relaxation->bounds_weights) return std::nullopt;
  const auto strings =
      list_paths(lattice, grammar->alphabet, has_cycles ? longest_listed : lattice.arcs.size());
  const std::optional<Outcome> expected = parse_each(question, *grammar, strings);
  if (!expected) return std::nullopt;
  double trusted = -infinity;
  if (has_cycles) trusted = -1.0 * longest_listed;

  const auto [answer, trees] = best_lattice_trees(question, budget);
  BOOST_CHECK(match_lattice(question, budget) == answer);
  BOOST_CHECK(answer == expected->answer || (has_cycles && answer == Truth::yes));
  for (size_t k = 0; k < trees_compared; ++k) {
    const auto tree = trees->next();
    const bool is_expected = k < expected->weights.size() && expected->weights[k] >= trusted;
    if (!is_expected) {
      BOOST_CHECK(!tree || tree->log_weight < trusted + 1e-8);
      break;
    }
    BOOST_REQUIRE(tree != nullptr && tree->path);
    BOOST_CHECK_MESSAGE(is_close(tree->log_weight, expected->weights[k]),
                        tree->log_weight << " at rank " << k);
    BOOST_CHECK(is_close(tree->path->score, strings.at(std::string(tree->input->text()))));
  }
  return answer;
}

std::map<Truth, size_t> compare_families(bool has_cycles, uint64_t seeds) {
  std::map<Truth, size_t> answers;
  for (const Family& family : grammar_families()) {
    for (uint64_t seed = 0; seed < seeds; ++seed) {
      Random random = random_for(family, seed);
      const RandomGrammar made = random_grammar(family, random);
      const auto grammar = grammar_from(made.text);
      // On a cycle ranges may overlap in any way, so a high arity would take minutes.
      const auto is_wide = [](const Predicate& predicate) { return predicate.arity > 2; };
      if (has_cycles && std::ranges::any_of(grammar->predicates, is_wide)) continue;
      BOOST_TEST_CONTEXT(concat(family.name, ' ', seed, '\n', made.text)) {
        const Lattice lattice = random_lattice(*grammar, made.spelling, has_cycles, random);
        if (const std::optional<Truth> answer = compare(grammar, lattice, has_cycles)) ++answers[*answer];
      }
    }
  }
  return answers;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_lattice_agrees_with_its_paths_under_every_kind_of_grammar) {
  std::map<Truth, size_t> answers = compare_families(false, 30);
  BOOST_TEST(answers[Truth::yes] > 300U);
  BOOST_TEST(answers[Truth::no] > 30U);
  BOOST_TEST(answers[Truth::undefined] > 0U);
}

BOOST_AUTO_TEST_CASE(a_lattice_with_cycles_agrees_with_its_short_paths_or_is_refused) {
  std::map<Truth, size_t> answers = compare_families(true, 20);
  BOOST_TEST(answers[Truth::yes] > 100U);
  BOOST_TEST(answers[Truth::no] > 10U);
}
