// The cliff hunter. It rewrites grammars in ways that keep their language, and holds the engine to the laws
// of docs/speed.md. It counts steps, and never time.
//
// RCG_TEST_SEED and RCG_TEST_ROUNDS are as for the differential test, and RCG_TEST_FAMILY names one language.
#include "engine/cliff_subjects.hpp"
#include "random_cases.hpp"
#include "results/explain/explain.hpp"
#include "results/forest/one_tree.hpp"

namespace rcg::testing {
namespace {

/// The smaller is past the length at which a scan keeps checkpoints, and at which a descent's steps are
/// bounded by the input. The larger is past each interval between samples many times over.
constexpr size_t small_size = 1500;
constexpr size_t growth = 8;

constexpr std::array<const char*, 5> questions{"match", "first tree", "count", "reject", "explain"};
constexpr size_t match = 0;
constexpr size_t reject = 3;

struct Costs {
  std::array<uint64_t, questions.size()> steps{};
  Position fault = 0;
};

class Hunted {
 public:
  explicit Hunted(const std::string& text)
      : grammar_(grammar_from(text)), compiled_(compile(grammar_, {}, budget_)), engine_(compiled_, budget_) {
    // They turn a cliff that would take hours into a report.
    budget_.set_time_limit(120);
    budget_.set_memory_limit(size_t{1} << 30);
  }

  /// The input is asked about as it is, and then with its last symbol spoilt.
  Costs costs(const std::string& text) {
    const auto sound = std::make_shared<const Input>(input_from(*grammar_, text));
    const Input spoilt = input_from(*grammar_, text.substr(0, text.size() - 1) + '\x02');
    const TreeQuestion question{engine_, compiled_, sound, budget_};
    Costs found;
    found.steps = {steps(*sound, [&] { BOOST_REQUIRE(engine_.match() == Truth::yes); }),
                   steps(*sound, [&] { BOOST_REQUIRE(first_tree(question).tree != nullptr); }),
                   steps(*sound, [&] { BOOST_REQUIRE_EQUAL(count_trees(question), "1"); }),
                   steps(spoilt, [&] { BOOST_REQUIRE(engine_.match() == Truth::no); }),
                   steps(spoilt, [&] { found.fault = explain(compiled_, engine_, spoilt, budget_).place; })};
    return found;
  }

  /// With its plans made, which is part of the loading. A large automaton is built once, when enough has been
  /// read to pay for it, so the lesser of two counts is taken.
  Costs warm_costs(const std::string& text) {
    costs(text);
    Costs least = costs(text);
    std::ranges::transform(least.steps, costs(text).steps, least.steps.begin(), std::ranges::min);
    return least;
  }

 private:
  template <class Ask>
  uint64_t steps(const Input& input, Ask ask) {
    budget_.start();
    const uint64_t before = budget_.steps();
    engine_.begin(input);
    ask();
    return budget_.steps() - before;
  }

  Budget budget_;
  std::shared_ptr<const Grammar> grammar_;
  std::shared_ptr<const Compiled> compiled_;
  Engine engine_;
};

/// `found` may be `factor` times `base`, and a step for each symbol more.
void check_within(const Costs& found, double factor, const Costs& base, size_t size, const char* law) {
  for (size_t k = 0; k < questions.size(); ++k) {
    BOOST_TEST(
        static_cast<double>(found.steps[k]) <=
            factor * static_cast<double>(base.steps[k]) + static_cast<double>(size),
        law << ": " << questions[k] << " takes " << found.steps[k] << " steps, against " << base.steps[k]);
  }
}

void hunt(const Language& language, const std::string& grammar, Random& random) {
  const std::string small = language.input(small_size);
  const std::string large = language.input(growth * small_size);
  Hunted hunted(grammar);
  const Costs less = hunted.warm_costs(small);
  const Costs more = hunted.costs(large);
  check_within(more, 1.5 * growth, less, large.size(), "growth");
  BOOST_TEST(more.fault + 40 >= large.size(), "the fault is at the end, and not at " << more.fault);
  BOOST_TEST(hunted.costs(small).steps == less.steps, "no history");

  const std::string edited = with_unused_rules(grammar, random);
  BOOST_TEST_INFO_SCOPE("with " << edited.substr(grammar.size(), 100));
  const Costs unused = Hunted(edited).warm_costs(small);
  // A new rule may end with the spoilt symbol. The input is then no longer refused unread, and costs a match.
  Costs before = less;
  before.steps[reject] = std::max(less.steps[reject], less.steps[match]);
  check_within(unused, 1.5, before, small.size(), "unused rules");
  BOOST_TEST(unused.fault == less.fault);
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_way_to_write_a_language_meets_a_cliff) {
  const char* only = std::getenv("RCG_TEST_FAMILY");
  const uint64_t first_seed = setting("RCG_TEST_SEED", 0);
  for (const Language& language : everyday_languages()) {
    if (only != nullptr && language.name != only) continue;
    for (uint64_t seed = first_seed; seed < first_seed + setting("RCG_TEST_ROUNDS", 12); ++seed) {
      Random random(seed);
      const std::string grammar = seed == 0 ? plain_grammar(language) : rewritten_grammar(language, random);
      BOOST_TEST_CONTEXT("RCG_TEST_FAMILY=" << language.name << " RCG_TEST_SEED=" << seed << '\n'
                                            << grammar) {
        try {
          hunt(language, grammar, random);
        } catch (const Interruption& interruption) {
          BOOST_ERROR(interruption.what());
        }
      }
    }
  }
}

}  // namespace rcg::testing
