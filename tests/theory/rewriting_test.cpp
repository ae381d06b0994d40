// Normal forms, exports, classic recognisers and generation, each against the engine on the grammar as
// written, for seeded random grammars and all their short inputs.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <map>

#include "compiling/analysis/traits.hpp"
#include "compiling/transform/forms.hpp"
#include "reading/notations/load.hpp"
#include "reading/syntax/writer.hpp"
#include "running/engine/engine.hpp"
#include "study/classic/recognisers.hpp"
#include "study/export/export.hpp"
#include "study/generate/generate.hpp"
#include "study/report/plan_text.hpp"
#include "study/report/time_bound.hpp"
#include "support/loading.hpp"
#include "support/random_grammar.hpp"
#include "support/random_inputs.hpp"

using namespace rcg::core;
using namespace rcg::testing;

namespace {

using Model = std::shared_ptr<const Grammar>;

struct Sample {
  std::string text;
  Model grammar;
  Spelling spelling;
  std::vector<Word> words;
  std::vector<std::string> inputs;
  std::string answers;  ///< A letter for each input.
};

std::string answers_of(const Model& grammar, const std::vector<std::string>& inputs) {
  Budget budget;
  Engine engine(compile(grammar, {}, budget), budget);
  std::string answers;
  for (const std::string& text : inputs) {
    const Input input = input_from(*grammar, text);
    engine.begin(input);
    answers += name_of(engine.match())[0];
  }
  return answers;
}

Sample sample_of(const Family& family, uint64_t seed) {
  Random random = random_for(family, seed);
  RandomGrammar made = random_grammar(family, random);
  Sample sample{made.text, grammar_from(made.text), made.spelling};
  // The higher a grammar's bound, the shorter its inputs, so that no one grammar takes long.
  Budget budget;
  const uint32_t exponent = time_bound(*compile(sample.grammar, {}, budget), budget).exponent;
  sample.words = all_short_words(made.spelling.used, exponent <= 3   ? 127
                                                     : exponent <= 5 ? 63
                                                     : exponent <= 7 ? 31
                                                                     : 15);
  for (const Word& word : sample.words) sample.inputs.push_back(sample.spelling.text_of(word));
  sample.answers = answers_of(sample.grammar, sample.inputs);
  return sample;
}

/// Every family of the engine's own test, and more of the kinds that the forms are for.
const std::vector<Sample>& samples() {
  static const std::vector<Sample> all = [] {
    std::vector<Sample> made;
    for (const Family& family : grammar_families()) {
      for (uint64_t seed = 0; seed < 2; ++seed) made.push_back(sample_of(family, seed));
    }
    const Family simple[] = {
        {.name = "long rules",
         .features = {.max_arity = 1, .max_calls = 5, .classes = 10, .repeats = 10},
         .letters = 2},
        {.name = "nested",
         .features = {.max_arity = 3, .max_calls = 3, .crossing = 0},
         .script = Lettering::tokens,
         .letters = 2},
        {.name = "crossing",
         .features = {.max_arity = 3, .max_calls = 3, .permuted = 30},
         .script = Lettering::tokens,
         .letters = 2},
        {.name = "greibach",
         .patterns =
             {"S(%l X Y) -> A(X, Y).\n<S(%l).;S(%l X Y Z) -> A(X, Z), S(Y).;S(%l X) -> S(X).>\nA(%l, %l).\n"
              "<A(%l X, Y %l) -> A(X, Y).;A(%l X Y, %l) -> A(X, Y).;A(%l X, Y %l) -> S(X), N(Y).>\n"
              "<A(%l X U, V Y %l) -> A(X, Y), A(U, V).;A(%l X U, Y %l) -> A(X, Y), N(U).;"
              "A(%l U, X V Y %l) -> N(U), A(X, Y), N(V).>\nN(%l).\n<N(%l).;N(%l X Y) -> A(X, Y).>\n"},
         .letters = 2}};
    for (const Family& family : simple) {
      for (uint64_t seed = 0; seed < 30; ++seed) made.push_back(sample_of(family, seed));
    }
    return made;
  }();
  return all;
}

bool is_telling(const Sample& sample) {
  return std::ranges::count(sample.answers, 'y') > 1 && std::ranges::count(sample.answers, 'n') > 1;
}

uint32_t arity_of(const Grammar& grammar) {
  return std::ranges::max(grammar.predicates, {}, &Predicate::arity).arity;
}

bool calls_start(const Grammar& grammar) {
  return std::ranges::any_of(grammar.clauses, [&](const Clause& clause) {
    return std::ranges::count(clause.calls, grammar.start, &Call::predicate) > 0;
  });
}

/// `t` for each single terminal, `v` for each variable, and `?` for a repeat.
std::string shape_of(const Argument& terms) {
  std::string shape;
  for (const Term& term : terms)
    shape += term.is_variable() ? 'v' : term.min == 1 && term.max == 1 ? 't' : '?';
  return shape;
}

bool has_form(std::string_view form, const Grammar& grammar, const Clause& clause) {
  const Traits traits = traits_of(grammar, clause);
  const auto all = [](const std::vector<Argument>& arguments, auto test) {
    return std::ranges::all_of(arguments, [&](const Argument& terms) { return test(shape_of(terms)); });
  };
  const auto has_two_variables = [](const std::string& shape) { return std::ranges::count(shape, 'v') <= 2; };
  if (form == "non-combinatorial") return !traits.combinatorial;
  if (form == "non-erasing") return !traits.only_in_body && !traits.only_in_head;
  if (form == "two-var") {
    return all(clause.arguments, has_two_variables) &&
           std::ranges::all_of(clause.calls,
                               [&](const Call& call) { return all(call.arguments, has_two_variables); });
  }
  if (form == "reduced") {
    Budget budget;
    return reached_from_start(grammar, budget)[number(clause.predicate)] &&
           Draft(grammar, budget).drop_unproductive()[number(clause.predicate)];
  }
  if (!why_not_simple(traits).empty() || clause.arguments.empty()) return false;
  const std::string first = shape_of(clause.arguments[0]);
  if (form == "2nf")
    return clause.arguments.size() == 1 && first.size() <= 2 && first.find('?') == first.npos;
  if (traits.empty_argument)
    return clause.predicate == grammar.start && first.empty() && !calls_start(grammar);
  if (form == "gnf") return clause.arguments.size() == 1 && first == 't' + std::string(first.size() - 1, 'v');
  if (form == "mcfg-normal") {
    return !calls_start(grammar) && ((clause.arguments.size() == 1 && first == "t") ||
                                     all(clause.arguments, [](const std::string& shape) {
                                       return shape == std::string(shape.size(), 'v');
                                     }));
  }
  if (form != "coupled-cnf") return true;
  const bool is_unit = clause.calls.size() == 1 && clause.calls[0].arguments == clause.arguments;
  return !is_unit && lcfrs::is_ordered(lcfrs::rule_of(clause)) &&
         lcfrs::is_well_nested(lcfrs::rule_of(clause)) && all(clause.arguments, [](const std::string& shape) {
           return shape == "t" || shape == "v" || shape == "vv";
         });
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_form_has_its_property_and_keeps_the_language) {
  for (const std::string_view form : {"non-combinatorial", "non-erasing", "reduced", "two-var",
                                      "epsilon-free", "2nf", "gnf", "coupled-cnf", "mcfg-normal"}) {
    size_t telling = 0;
    for (const Sample& sample : samples()) {
      Budget budget;
      const Result<Rewritten> result = to_form(*sample.grammar, form, budget);
      if (!result) {
        BOOST_REQUIRE(result.error()[0].code == ErrorCode::unsupported && result.error()[0].line > 0);
        continue;
      }
      const std::string text = write_rcg(result->grammar, budget);
      BOOST_TEST_CONTEXT(form << " of\n" << sample.text << "is\n" << text) {
        for (const Clause& clause : result->grammar.clauses)
          BOOST_REQUIRE_MESSAGE(has_form(form, result->grammar, clause),
                                write_clause(result->grammar, clause));
        if (form == "coupled-cnf") BOOST_REQUIRE_LE(arity_of(result->grammar), arity_of(*sample.grammar));
        BOOST_REQUIRE_EQUAL(answers_of(grammar_from(text), sample.inputs), sample.answers);
      }
      telling += is_telling(sample) ? 1 : 0;
    }
    BOOST_TEST_MESSAGE(form << ": " << telling);
    BOOST_CHECK_MESSAGE(telling >= 20, form << " was tried on only " << telling << " grammars");
  }
}

BOOST_AUTO_TEST_CASE(an_exported_grammar_reads_back_to_the_same_language) {
  std::map<std::string, size_t> telling;
  for (const Sample& sample : samples()) {
    Budget budget;
    const Result<Rewritten> solid = to_form(*sample.grammar, "epsilon-free", budget);
    if (sample.grammar->alphabet != Alphabet::tokens || !solid) continue;
    for (const std::string format : {"nltk", "rustomata", "discodop"}) {
      const Result<std::string> text =
          export_grammar(format == "discodop" ? solid->grammar : *sample.grammar, format, budget);
      if (!text) continue;
      PluginRegistry plugins;
      Result<LoadedGrammar> back = load_text("exported", *text, {.format = format}, plugins, budget);
      BOOST_TEST_CONTEXT(sample.text << "as\n" << *text) {
        BOOST_REQUIRE_MESSAGE(back.has_value(), (back ? "" : back.error()[0].message));
        const auto model = std::make_shared<const Grammar>(std::move(back->grammar));
        BOOST_REQUIRE_EQUAL(answers_of(model, sample.inputs), sample.answers);
        BOOST_REQUIRE_EQUAL(answers_of(grammar_from(write_rcg(
                                           to_form(*model, "mcfg-normal", budget).value().grammar, budget)),
                                       sample.inputs),
                            sample.answers);
      }
      telling[format] += is_telling(sample) ? 1 : 0;
    }
  }
  for (const char* format : {"nltk", "rustomata", "discodop"})
    BOOST_CHECK_MESSAGE(telling[format] >= 5,
                        format << " was tried on only " << telling[format] << " grammars");
}

BOOST_AUTO_TEST_CASE(each_classic_recogniser_agrees_with_the_engine) {
  std::map<decltype(Recogniser::match), size_t> telling;
  for (const std::string_view name : {"cyk", "younger", "semi-dyck", "deductive"}) {
    for (const Sample& sample : samples()) {
      Budget budget;
      const Result<Recogniser> recogniser = make_recogniser(name, sample.grammar, budget);
      // A Greibach form can have thousands of rules, and its recogniser is quadratic in them.
      if (!recogniser || (name == "semi-dyck" && recogniser->grammar->clauses.size() > 200)) continue;
      std::string answers;
      for (const std::string& text : sample.inputs)
        answers +=
            name_of(recogniser->match(*recogniser->grammar, input_from(*sample.grammar, text), budget))[0];
      BOOST_TEST_CONTEXT(name << " on\n" << sample.text) { BOOST_REQUIRE_EQUAL(answers, sample.answers); }
      telling[recogniser->match] += is_telling(sample) ? 1 : 0;
    }
  }
  for (const auto match :
       {match_by_cyk, match_by_younger, match_by_greibach_graph, match_by_green_edges, match_by_deduction})
    BOOST_CHECK_GE(telling[match], 10U);
}

BOOST_AUTO_TEST_CASE(generation_lists_what_trying_every_input_finds) {
  for (const Sample& sample : samples()) {
    std::string symbols;
    for (uint32_t letter = 0; letter < sample.spelling.used; ++letter) {
      const Spelling::Letter& each = sample.spelling.letters[letter];
      symbols += sample.grammar->alphabet == Alphabet::tokens ? each.text + ' ' : each.written;
    }
    std::vector<std::tuple<size_t, std::string, char>> expected;
    for (size_t k = 0; k < sample.inputs.size(); ++k) {
      const Input input = input_from(*sample.grammar, sample.inputs[k]);
      std::string text;
      for (Position at = 0; at < input.size(); ++at)
        text += concat(at > 0 && input.alphabet() == Alphabet::tokens ? " " : "", input.text({at, at + 1}));
      if (sample.answers[k] != 'n') expected.emplace_back(input.size(), text, sample.answers[k]);
    }
    std::ranges::sort(expected);
    decltype(expected) listed;
    const auto take = [&](const Input& input, Truth truth) {
      listed.emplace_back(input.size(), input.text(), name_of(truth)[0]);
      return true;
    };
    Budget budget;
    generate(*sample.grammar, compile(sample.grammar, {}, budget),
             choose_symbols(*sample.grammar, symbols, budget).value(), sample.words.back().size(), take,
             budget);
    BOOST_REQUIRE_MESSAGE(listed == expected, listed.size() << " for " << expected.size() << " of\n"
                                                            << sample.text);
  }
}
