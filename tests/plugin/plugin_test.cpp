// Inputs, and the shipped plugins against plain definitions: `test`, every solver and every fact.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <functional>
#include <numeric>

#include "grammar/plugin/session.hpp"
#include "support/loading.hpp"
#include "support/random.hpp"

using namespace rcg::core;
using namespace rcg::testing;

namespace {

using Word = const std::vector<Symbol>&;
using Fact = std::vector<Position>;  ///< Start, end, start, end.

struct Definition {
  const char* call;
  std::function<bool(Word, Word)> holds;  ///< The second word is empty at arity 1.
};

bool is_within(size_t most, Word x, Word y) {
  return x.size() == y.size() && std::inner_product(x.begin(), x.end(), y.begin(), size_t{0}, std::plus(),
                                                    std::not_equal_to()) <= most;
}

bool is_prime(Word x, Word /*y*/) {
  size_t divisors = 0;
  for (size_t divisor = 1; divisor <= x.size(); ++divisor) divisors += x.size() % divisor == 0;
  return divisors == 2;
}

const Definition definitions[] = {
    {"Eq(X, Y)", [](Word x, Word y) { return x == y; }},
    {"Reverse(X, Y)", [](Word x, Word y) { return std::equal(x.begin(), x.end(), y.rbegin(), y.rend()); }},
    {"Permutation(X, Y)", [](Word x, Word y) { return std::ranges::is_permutation(x, y); }},
    {"Hamming(0, X, Y)", [](Word x, Word y) { return is_within(0, x, y); }},
    {"Hamming(2, X, Y)", [](Word x, Word y) { return is_within(2, x, y); }},
    {"Len(3, X)", [](Word x, Word) { return x.size() == 3; }},
    {"Len(4294967299, X)", [](Word, Word) { return false; }},
    {"EqLen(X, Y)", [](Word x, Word y) { return x.size() == y.size(); }},
    {"Shorter(X, Y)", [](Word x, Word y) { return x.size() < y.size(); }},
    {"Mul(X, Y)", [](Word x, Word y) { return x.empty() ? y.empty() : y.size() % x.size() == 0; }},
    {"Prime(X)", is_prime},
};

std::vector<Range> ranges_of(const Fact& fact) {
  std::vector<Range> ranges;
  for (size_t k = 0; k < fact.size(); k += 2) ranges.push_back({fact[k], fact[k + 1]});
  return ranges;
}

/// One plugin predicate and one input.
struct Subject {
  std::shared_ptr<const Grammar> grammar;
  PredicateId id;
  const External& external;
  Budget budget;
  Input input;
  PluginSession session{*grammar, budget};

  explicit Subject(const std::string& call)
      : grammar(grammar_from("import strings (Eq, Reverse, Permutation, Hamming).\n"
                             "import lengths (Len, EqLen, Shorter, Mul, Prime).\nS(X Y) -> " +
                             call + ".")),
        id(grammar->clauses.front().calls.front().predicate),
        external(*grammar->predicates[id].external) {}

  void begin(std::string_view text) {
    input = input_from(*grammar, text);
    session.begin(input);
  }

  std::vector<Symbol> word(const Fact& fact, size_t k) const {
    std::vector<Symbol> symbols;
    if (2 * k >= fact.size()) return symbols;
    for (Position at = fact[2 * k]; at < fact[2 * k + 1]; ++at) symbols.push_back(input[at]);
    return symbols;
  }

  std::vector<Fact> candidates() const {
    std::vector<Fact> facts(1);
    for (size_t k = 0; k < external.arguments.size(); ++k) {
      for (const Fact& shorter : std::exchange(facts, {})) {
        for (Position start = 0; start <= input.size(); ++start) {
          for (Position end = start; end <= input.size(); ++end) {
            facts.push_back(shorter);
            facts.back().insert(facts.back().end(), {start, end});
          }
        }
      }
    }
    return facts;
  }

  bool fits_declarations(const std::vector<Range>& ranges) const {
    for (size_t k = 0; k < ranges.size(); ++k) {
      const DeclaredArgument& declared = external.arguments[k];
      if (ranges[k].length() < declared.min_length || ranges[k].length() > declared.max_length) return false;
    }
    return std::ranges::all_of(external.relations, [&](const LengthRelation& relation) {
      int64_t sum = 0;
      for (size_t k = 0; k < ranges.size(); ++k) sum += relation.coefficients[k] * ranges[k].length();
      return relation.is_equation ? sum == relation.constant : sum <= relation.constant;
    });
  }

  /// The shipped solvers keep to the bounds, so they must give exactly the facts within them.
  bool solves(uint32_t solver, const Fact& bounds, std::vector<Fact> truths) {
    std::erase_if(truths, [&](const Fact& fact) {
      for (size_t b = 0; b < fact.size(); ++b) {
        const bool is_known = (external.solvers[solver].known >> b & 1) != 0;
        if (is_known ? fact[b] != bounds[b] : b % 2 == 0 ? fact[b] < bounds[b] : fact[b] > bounds[b])
          return true;
      }
      return false;
    });
    Buffer<Range> found(budget);
    session.solve(id, solver, ranges_of(bounds), found);
    std::vector<Fact> facts;
    for (const Range range : found) {
      if (facts.empty() || facts.back().size() == bounds.size()) facts.emplace_back();
      facts.back().insert(facts.back().end(), {range.start, range.end});
    }
    std::ranges::sort(facts);
    return facts == truths;
  }
};

std::string random_text(Random& random, size_t size, bool is_wide) {
  const char* const letters[] = {"a", "a", is_wide ? "é" : "b", is_wide ? "𝒳" : "c"};
  const uint32_t variety = random.between(2, 4);
  std::string text;
  while (size-- > 0) text += letters[random.below(variety)];
  return text;
}

}  // namespace

BOOST_AUTO_TEST_CASE(tests_solvers_and_facts_agree_with_the_definitions) {
  Random random(1);
  for (const Definition& definition : definitions) {
    Subject subject(definition.call);
    for (size_t round = 0; round < 12; ++round) {
      const std::string text =
          random_text(random, round * (subject.external.arguments.size() == 1 ? 6 : 1), round % 2 == 1);
      BOOST_TEST_INFO_SCOPE(definition.call << " on " << text);
      subject.begin(text);
      const std::vector<Fact> candidates = subject.candidates();
      std::vector<Fact> truths;
      for (const Fact& fact : candidates) {
        const bool holds = definition.holds(subject.word(fact, 0), subject.word(fact, 1));
        const bool fits = subject.fits_declarations(ranges_of(fact));
        const bool is_declared_right = subject.external.lengths_decide ? fits == holds : fits || !holds;
        if (subject.session.test(subject.id, ranges_of(fact)) != holds) BOOST_FAIL("test differs");
        if (!is_declared_right) BOOST_FAIL("a declared fact is wrong");
        if (holds) truths.push_back(fact);
      }
      for (uint32_t solver = 0; solver < subject.external.solvers.size(); ++solver) {
        for (size_t trial = 0; trial < 60; ++trial)
          BOOST_REQUIRE(subject.solves(solver, random.pick(candidates), truths));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(eq_stays_exact_when_it_remembers_and_hashes) {
  Random random(2);
  Subject subject("Eq(X, Y)");
  // Hashes of this kind collide on the Thue-Morse word.
  std::string thue_morse;
  for (unsigned at = 0; at < 8192; ++at) thue_morse += "ab"[std::popcount(at) % 2];
  const std::string sparse = std::string(5000, 'a') + "b" + std::string(3191, 'a');
  for (const std::string& text : {thue_morse, sparse}) {
    subject.begin(text);
    size_t equal = 0;
    for (size_t trial = 0; trial < 20000; ++trial) {
      const Position size = 512 * random.between(1, 7) + (trial % 2 == 0 ? 0 : random.below(512));
      const Position x = 512 * random.below(8);
      const Position y = 512 * random.below(8);
      const bool holds = text.compare(x, size, text, y, size) == 0;
      equal += holds && x != y;
      if (subject.session.test(subject.id, ranges_of({x, x + size, y, y + size})) != holds)
        BOOST_FAIL(x << " " << y << " " << size);
    }
    BOOST_TEST(equal > 100U);
  }
}

BOOST_AUTO_TEST_CASE(ranges_of_symbols_map_to_their_text) {
  const auto chars = grammar_from("S(_).");
  std::vector<std::string> letters;
  for (size_t round = 0; round < 12; ++round) letters.insert(letters.end(), {"a", "é", "€", "𝒳"});
  const Input input = input_from(*chars, std::accumulate(letters.begin(), letters.end(), std::string()));
  BOOST_REQUIRE(input.size() == letters.size());
  for (Position at = 0; at < input.size(); ++at) BOOST_TEST(input.text({at, at + 1}) == letters[at]);

  const Input words = input_from(*grammar_from("alphabet tokens. S(\"the\" _)."), "\tthe\u00A0x  y x ");
  BOOST_TEST(words.size() == 4U);
  BOOST_TEST(words.text({1, 3}) == "x  y");
  BOOST_TEST((words[0] == 0 && words[1] == words[3] && words[1] != words[2] && words[1] != words[0]));
  BOOST_TEST((words.byte_range({4, 4}) == Range{12, 12}));
}

BOOST_AUTO_TEST_CASE(characters_are_the_same_with_an_array_of_them_and_without) {
  const auto grammar = grammar_from("S(_).");
  Budget budget;
  Random random(1);
  for (const uint32_t rarity : {1U, 10U, 300U}) {
    std::string text;
    std::vector<std::pair<Symbol, uint32_t>> wanted;
    for (size_t k = 0; k < 70'000; ++k) {
      const Symbol code =
          std::array<Symbol, 4>{'a', 0xE9, 0x4E00, 0x1F600}[random.below(rarity) == 0 ? random.below(4) : 0];
      wanted.emplace_back(code, size32(text));
      rcg::common::append_code_point(text, code);
    }
    for (const bool needs_symbols : {false, true}) {
      Input input;
      BOOST_REQUIRE(input.assign_text(*grammar, text, budget, {.needs_symbols = needs_symbols}));
      std::vector<std::pair<Symbol, uint32_t>> found;
      for (Position at = 0; at < input.size(); ++at)
        found.emplace_back(input[at], input.byte_range({at, at}).start);
      BOOST_TEST((found == wanted));
    }
  }
}

BOOST_AUTO_TEST_CASE(invalid_utf8_is_refused_with_its_offset) {
  const auto grammar = grammar_from("S(_).");
  Budget budget;
  Input input;
  for (const char* bad : {"\x80", "\xC0\xAF", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"}) {
    const Result<void> result = input.assign_text(*grammar, std::string("0123456é") + bad, budget);
    BOOST_REQUIRE(!result);
    BOOST_TEST(result.error()[0].message.ends_with("at offset 9"));
    BOOST_TEST(input.size() + budget.memory_used() == 0U);
  }
}
