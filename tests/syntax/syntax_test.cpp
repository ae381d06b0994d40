// The readers and the writer. A grammar's meaning is stated as the clauses that the writer prints.
#include <pthread.h>

#include <boost/test/unit_test.hpp>
#include <functional>
#include <map>

#include "base/support/limits.hpp"
#include "reading/notations/load.hpp"
#include "reading/syntax/writer.hpp"

namespace {

using namespace rcg::core;
using namespace std::string_literals;

struct ShippedPlugins : PluginRegistry {
  ShippedPlugins() { add_directory(RCG_BINARY_DIR "/lib/rcg/plugins"); }
};

PluginRegistry& shipped_plugins() {
  static ShippedPlugins registry;
  return registry;
}

Result<LoadedGrammar> load(std::string_view text, std::string_view name = "g.rcg",
                           const LoadOptions& options = {}) {
  Budget budget;
  return load_text(name, text, options, shipped_plugins(), budget);
}

std::string written(const Grammar& grammar) {
  Budget budget;
  return write_rcg(grammar, budget);
}

std::string describe(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& each : diagnostics)
    text += concat(each.line, ':', each.column, ": ", each.message, '\n');
  return text;
}

/// The clauses on one line, or else the errors.
std::string clauses_of(const Result<LoadedGrammar>& loaded) {
  if (!loaded) return describe(loaded.error());
  std::string text;
  for (const Clause& clause : loaded->grammar.clauses) {
    text += concat(text.empty() ? "" : " ", write_clause(loaded->grammar, clause));
  }
  return text;
}

std::string times(size_t count, const std::function<std::string(size_t)>& part) {
  std::string text;
  for (size_t index = 0; index < count; ++index) text += part(index);
  return text;
}

struct Case {
  std::string text;
  std::string expected;
  std::string name = "g.rcg";
};

const Case meanings[] = {
    {R"(S(X "c" Y)->A(X)!A(Y)@0.5.A(_ "ab"* .).)", R"(S(X "c" Y) -> A(X), !A(Y) @ 0.5. A(_ "ab"* .).)"},
    {"Ω(ε) → ¬नाम(ε) @ 1e-3. नाम(εx εx) @ 2.", R"(Ω("") -> !नाम("") @ 0.001. नाम(εx εx) @ 2.)"},
    {R"(`a b`(`_`, `_`) -> `S\NP`(`x``y`). `S\NP`(_). start `S\NP`.)",
     R"(`a b`(`_`, `_`) -> `S\NP`(`x``y`). `S\NP`(_).)"},
    {"start(X) -> import(X). import -> export. export(_).",
     "`start`(X) -> `import`(X). `import`(X1) -> `export`(X1). `export`(_)."},
    {R"(S("a"{0} ""* .{0,0} "b"{1} "c"{2} [d]{2,} .{0,1} "e"{1,}).)", R"(S("b" "c"{2} [d]{2,} .? "e"+).)"},
    {R"(S("\"\\\/\b\f\n\r\t\xe9\u00e9\u{1F600}\uD83D\uDE00#").)", R"(S("\"\\/\x08\x0C\n\r\téé😀😀#").)"},
    {R"(S("\xe9é\u00e9" [^\x00-\x7f]). alphabet bytes.)", R"(S("\xE9\xC3\xA9\xC3\xA9" [^\x00-\x7F]).)"},
    {R"(S([a-c-] [-a] [\]\[^"] [^,\n] [\u{10000}-\u{10FFFF}]).)",
     R"(S([\-a-c] [\-a] ["\[\]\^] [^\n,] [𐀀-\u{10FFFF}]).)"},
    {"S($a $b:[xy] $a).", "S($t $t2:[xy] $t)."},
    {R"(alphabet tokens. S("ab" "cd"+ $w "" . $w).)", R"(S("ab" "cd"+ $t . $t).)"},
    {"S(X) -> P(). P() -> S(_).", "S(X) -> P(). P() -> S(_)."},
    {R"(E -> E "+" E @ 0.25 | [0-9]+ .* _ | | "x" @ 1.)",
     R"(E(X1 "+" X2) -> E(X1), E(X2) @ 0.25. E([0-9]+ .* _). E(""). E("x").)"},
    {"S -> (.) S*.", R"(S_1(.). S_2(""). S_2(X1 X2) -> S_2(X1), S(X2). S(X1 X2) -> S_1(X1), S_2(X2).)"},
    {R"(S -> ("a" @ 0.5 | S)*.)",
     R"(S_1(""). S_1(X1 "a") -> S_1(X1) @ 0.5. S_1(X1 X2) -> S_1(X1), S(X2). S(X1) -> S_1(X1).)"},
    {"import lengths (Len) as l. import strings. S(X Y) -> Len(2, X), !l::Len(3, Y), strings::Eq(X, Y).",
     "S(X Y) -> Len(2, X), !Len(3, Y), Eq(X, Y)."},
    {"S -> Prime. import lengths (Prime).", "S(X1) -> Prime(X1)."},
    {"# a\n%start B\nA/b^<c>-d -> B \"it's\" | '\"x' |\nB -> \\ \n  é'xy'B # note",
     R"(`A/b^<c>-d`(X1 "it's") -> B(X1). `A/b^<c>-d`("\"x"). `A/b^<c>-d`(""). B(X1 "xy" X2) -> é(X1), B(X2).)",
     "g.cfg"},
    {"S -> 'ab' [.25] | S S [0.75]\n# caf\xE9", R"(S("ab") @ 0.25. S(X1 X2) -> S(X1), S(X2) @ 0.75.)",
     "G.PCFG"},
};

const Case errors[] = {
    {"", "1:1: the grammar has no rule"},
    {"S(X) -> Wrod(X).\nWord(_).", "1:9: unknown predicate `Wrod`; did you mean `Word`?"},
    {"S(X) -> Eq(X, X).", "1:9: unknown predicate `Eq`; add `import strings (Eq).`"},
    {"import strings. S(X) -> Eq(X, X).", "1:25: unknown predicate `Eq`; did you mean `strings::Eq`?"},
    {"import string (Eq). S(X) -> Eq(X, X).",
     "1:8: there is no grammar or plugin `string`; did you mean `strings`?"},
    {"import strings (Reverze). S(_).",
     "1:17: `strings` has no predicate `Reverze`; did you mean `Reverse`?"},
    {"S(X) -> a::B(X), a::C(X).", "1:9: nothing is imported as `a`"},
    {"import strings as a. import lengths as a. S(_).", "1:40: `a` already names another import"},
    {"import strings (Eq). S(_). Eq(X, X).", "1:28: `Eq` is imported"},
    {"import lengths (Len). S(X) -> Len(X, 2).", "1:35: this must be an integer"},
    {"import lengths (Len). S(X) -> Len(X).",
     "1:31: this call has 1 argument, but the predicate is `Len(integer, range)`"},
    {"import lengths (Len). S -> Len.", "1:28: only a predicate of one range"},
    {"S(X) -> A(X).\nA(X, X).", "1:9: `A` has 1 argument here, but 2 on line 2"},
    {"A(X, X).", "1:1: the start predicate `A` has 2 arguments"},
    {"start S. start S. S(_).", "1:10: a file has one `start`"},
    {"alphabet bytes. alphabet chars. S(_).", "1:26: the alphabet is already `bytes`"},
    {"S(\"a\")\nA(_).", "1:7: a `.` is missing"},
    {"S(X) -> A(X)\nA(X) -> S(X).", "1:13: a `.` is missing"},
    {"S -> A\nA -> S.", "1:7: a `.` is missing"},
    {"S -> \"a\" . \"b\".",
     "1:12: expected a clause, a rule or a keyword, but found `\"b\"`; the `.` before"},
    {"é(“a”).", "1:3: `“` (U+201C) is a curly quote"},
    {"S(\"a”).", "1:3: this string is not closed: a curly quote"},
    {"S(X, ).", "1:6: expected a term"},
    {"S(X*).", "1:4: a variable cannot be repeated"},
    {"S(.{3,2}).", "1:4: the first count is above the second"},
    {"S(.{99999999999}).", "1:5: this is past the limit on a repeat count"},
    {"S(\"ab\"{600000000}).", "1:3: this is past the limit on the symbols"},
    {"S(_) @ -1.", "1:8: expected a weight"},
    {"S(_) @ 1e999.", "1:8: this weight is too large"},
    {"S -> ($t) $t.", "1:7: a `$` symbol cannot stand in a group"},
    {R"(S("a\q").)", "1:5: a backslash before `q` is no escape"},
    {R"(S("\uD83D").)", "1:4: this is half of a surrogate pair"},
    {R"(S("\u{110000}").)", "1:4: there is no character past"},
    {"S([z-a]).", "1:4: this range runs backwards"},
    {"S([]).", "1:3: this class is empty"},
    {"alphabet bytes. S([é]).", "1:20: `é` (U+00E9) is several bytes"},
    {"alphabet tokens. S([a]).", "1:20: there are no classes"},
    {"S -> " + std::string(100000, '('),
     concat("1:", 6 + max_nesting, ": this is past the limit on nesting")},
    {"S(_). A(_" + times(max_arity, [](size_t) { return ", _"; }) + ").", "1:7: `A` has 33 arguments"},
    {"# \xE9\nS(\"caf\xE9\").\nS(\"\xE9\").",
     "2:7: byte 0xE9 is not UTF-8; if it means `é` (U+00E9), set the encoding to latin-1"},
    {"S -> 'a'\nS -> '\x93'",
     "2:7: byte 0x93 is not UTF-8; if it means `“` (U+201C), set the encoding to windows-1252", "g.cfg"},
    {"S\0(\0_\0)\0.\0"s, "0:0: from line 1 on, every other byte is zero"},
    {"\xFF\xFES\0\n\0("s, "0:0: line 2 has half of a UTF-16 character"},
    {"S->'a'", "1:2: this `->` is read as part of the name", "g.cfg"},
    {"S -> 'a", "1:6: this word is not closed", "g.cfg"},
    {"S -> ‘a’", "1:6: `‘` (U+2018) is a curly quote", "g.cfg"},
    {"S -> 'a' [1.5]", "1:10: expected a probability", "g.pcfg"},
    {"%start T\nS -> 'a'", "1:8: the start symbol has no rule", "g.cfg"},
};

const Case warnings[] = {
    {"S(X) -> A(X, Y). A(X, \"\"). A(x y, x y). A(_rest, Z).", ""},
    {"S(a X) -> S(X).", "1:3: the variable `a` is used once"},
    {"S(Rest) -> S(Rset).",
     "1:14: the variable `Rset` is used once, so it matches anything; did you mean `Rest`?"},
    {"S(_). A(_). B(_).", "1:7: `A`, `B` cannot be reached"},
    {"export A. S(_). A(_).", ""},
    {"S(X) -> S(X).\nS(Y) -> S(Y) @ 2.", "2:1: this repeats a clause on line 1"},
    {"S -> \"a\" | .", "1:12: this `.` ends the rule"},
    {"alphabet tokens. S(\"a b\").", "1:20: this is one token with white space"},
    {"S -> A 'a' A", "1:6: `A` has no rule", "g.cfg"},
    {"S -> 'a' [1.0] | 'b'", "1:18: this alternative has no probability", "g.pcfg"},
};

void check_one_diagnostic(const std::vector<Diagnostic>& found, const Case& each) {
  BOOST_TEST_INFO_SCOPE(each.text.substr(0, 80) << "\n" << describe(found));
  BOOST_TEST(found.size() == (each.expected.empty() ? 0U : 1U));
  BOOST_TEST(describe(found).substr(0, each.expected.size()) == each.expected);
}

/// Counts the trees for runs of one symbol, in a context-free grammar with no cycle.
class TreeCounter {
 public:
  explicit TreeCounter(const Grammar& grammar) : grammar_(grammar) {}

  uint64_t trees(PredicateId predicate, uint32_t length) {
    const auto [entry, is_new] = known_.try_emplace({predicate, length}, 0);
    if (!is_new) return entry->second;
    uint64_t total = 0;
    for (const ClauseId id : grammar_.predicates[predicate].clauses)
      total += ways(grammar_.clauses[id], 0, length);
    return entry->second = total;
  }

 private:
  uint64_t ways(const Clause& clause, size_t index, uint32_t length) {
    if (index == clause.arguments[0].size()) return length == 0 ? 1 : 0;
    const Term& term = clause.arguments[0][index];
    if (!term.is_variable()) return length == 0 ? 0 : ways(clause, index + 1, length - 1);
    uint64_t total = 0;
    for (uint32_t part = 0; part <= length; ++part) {
      const uint64_t rest = ways(clause, index + 1, length - part);
      if (rest != 0) total += rest * trees(clause.calls[term.id].predicate, part);
    }
    return total;
  }

  const Grammar& grammar_;
  std::map<std::pair<PredicateId, uint32_t>, uint64_t> known_;
};

/// The ways to write `length` as a sum of `min` to `max` parts, each from `shortest` to 2.
uint64_t cuts(int length, int min, int max, int shortest) {
  uint64_t total = length == 0 && min <= 0 ? 1 : 0;
  for (int part = shortest; max > 0 && part <= std::min(2, length); ++part) {
    total += cuts(length - part, min - 1, max - 1, shortest);
  }
  return total;
}

void check_repeat(const std::string& repeat, int min, int max, int shortest) {
  const std::string unit = shortest == 0 ? R"("" | "a" | "aa")" : R"("a" | "aa")";
  for (const std::string& item : {"N"s, concat('(', unit, ')')}) {
    const auto loaded = load(concat("S -> ", item, repeat, ". N -> ", unit, '.'));
    BOOST_REQUIRE(loaded.has_value());
    TreeCounter counter(loaded->grammar);
    for (int length = 0; length <= (shortest == 0 ? 4 : 12); ++length) {
      BOOST_TEST_INFO(item << repeat << " on " << length);
      BOOST_TEST(counter.trees(loaded->grammar.start, length) == cuts(length, min, max, shortest));
    }
  }
}

std::string utf16(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(is_big_endian ? unit : unit >> 8);
  }
  return bytes;
}

/// The number of clauses; 0 after an error.
size_t load_on_small_stack(const Case& each) {
  size_t clauses = 0;
  std::function<void()> job = [&] {
    if (const auto loaded = load(each.text, each.name)) clauses = loaded->grammar.clauses.size();
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size_t{256} << 10);
  const auto run = [](void* work) -> void* {
    return (*static_cast<std::function<void()>*>(work))(), nullptr;
  };
  pthread_t thread;
  BOOST_REQUIRE(pthread_create(&thread, &attributes, run, &job) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return clauses;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_notation_means_its_clauses_and_is_written_back) {
  for (const Case& each : meanings) {
    const auto loaded = load(each.text, each.name);
    BOOST_TEST(clauses_of(loaded) == each.expected);
    if (!loaded) continue;
    const auto again = load(written(loaded->grammar));
    BOOST_TEST(clauses_of(again).substr(0, each.expected.size()) == each.expected);
    if (again) BOOST_TEST(written(again->grammar) == written(loaded->grammar));
  }
}

BOOST_AUTO_TEST_CASE(one_mistake_gives_one_error_at_its_place) {
  for (const Case& each : errors) {
    const auto loaded = load(each.text, each.name);
    check_one_diagnostic(loaded ? Error() : loaded.error(), each);
  }
}

BOOST_AUTO_TEST_CASE(likely_mistakes_draw_a_warning_and_idioms_do_not) {
  for (const Case& each : warnings) {
    const auto loaded = load(each.text, each.name);
    BOOST_REQUIRE_MESSAGE(loaded.has_value(), clauses_of(loaded));
    check_one_diagnostic(loaded->warnings, each);
  }
}

BOOST_AUTO_TEST_CASE(reading_goes_on_after_an_error_up_to_a_cap) {
  const Error found = load("A(X -> B(X).\nB(\"b).\nC(_). D(*). E(_).\nF -> 'f'.\nG(_);\nH(_) H.").error();
  std::string lines;
  for (const Diagnostic& each : found) lines += concat(each.line);
  BOOST_TEST(lines == "123456");
  BOOST_TEST(found[1].source_line == "B(\"b).");
  BOOST_TEST(load(times(1000, [](size_t) { return "A(*).\n"; })).error().size() == max_diagnostics);
  BOOST_TEST(load("A -> ? \\\n B\nC\nD -> 'd'", "g.cfg").error().size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_damaged_grammar_is_refused_at_a_place_or_can_be_written_back) {
  for (const Case& each : meanings) {
    for (size_t at = 0; at < each.text.size(); ++at) {
      for (const std::string& text : {each.text.substr(0, at), std::string(each.text).erase(at, 1)}) {
        const auto loaded = load(text, each.name);
        BOOST_TEST_INFO(text);
        BOOST_TEST((loaded ? load(written(loaded->grammar)).has_value() : loaded.error()[0].line > 0));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_repeat_has_one_derivation_for_each_cut) {
  for (int min = 0; min <= 9; ++min) {
    check_repeat(concat('{', min, ",}"), min, 99, 1);
    for (int max = min; max <= 11; ++max) {
      for (const int shortest : {0, 1}) check_repeat(concat('{', min, ',', max, '}'), min, max, shortest);
    }
  }
  BOOST_TEST(load("S -> N{123456789,1000000000}. N(.).")->grammar.clauses.size() < 200U);
}

BOOST_AUTO_TEST_CASE(a_file_means_the_same_however_it_was_saved) {
  const std::u16string wide = u"# c\r\nS -> \"é€\"\r\n# 😀\r\n";
  const std::pair<std::string, std::string> saved[] = {
      {"\xEF\xBB\xBF# c\r\nS -> \"é€\"\r\n", "latin-1"},
      {"# c\rS\t->\u00A0\"é€\"\u202F \r\r", ""},
      {utf16(u"\uFEFF" + wide, false), ""},
      {utf16(u"\uFEFF" + wide, true), "utf-16le"},
      {utf16(wide, true), "UTF_16BE"},
      {"S\xA0-> \"\xE9\x80\"", "CP1252"},
  };
  for (const auto& [text, encoding] : saved) {
    BOOST_TEST(clauses_of(load(text, "G.CFG", {.encoding = encoding})) == "S(\"é€\").");
  }
  BOOST_TEST(clauses_of(load("# c\rS(\xA0\"\xE9\x80\").", "g", {.encoding = "ISO-8859-1"})) ==
             "S(\"é\\x80\").");
  BOOST_TEST(clauses_of(load(utf16(u"\uFEFFS(\"😀\").", false))) == "S(\"😀\").");
}

BOOST_AUTO_TEST_CASE(options_choose_the_format_and_the_start) {
  const auto loaded = load("A -> B\nB -> 'b'", "g.rcg", {.format = "NLTK", .start = "B"});
  BOOST_TEST(loaded->grammar.predicates[loaded->grammar.start].name == "B");
  BOOST_TEST(load("Pair(X, X). Main(_).", "g", {.start = "Main"}).has_value());
  BOOST_TEST(clauses_of(load("Main(_).", "g", {.start = "main"})).ends_with("did you mean `Main`?\n"));
  BOOST_TEST((load("S(_).", "g", {.format = "yacc"}).error()[0].code == ErrorCode::argument));
  BOOST_TEST((load("S(_).", "g", {.encoding = "ebcdic"}).error()[0].code == ErrorCode::argument));
  Budget budget;
  for (const char* path : {RCG_BINARY_DIR "/absent.rcg", RCG_BINARY_DIR}) {
    BOOST_TEST((load_file(path, {}, shipped_plugins(), budget).error()[0].code == ErrorCode::io));
  }
}

BOOST_AUTO_TEST_CASE(a_plugin_predicate_is_made_once_for_each_list_of_constants) {
  const auto loaded =
      load("import lengths (Len, Prime) as l. S(X) -> Len(1, X), l::Len(1, X), Len(2, X), Prime(X).");
  const std::vector<Call>& calls = loaded->grammar.clauses.front().calls;
  BOOST_TEST((calls[0].predicate == calls[1].predicate));
  BOOST_TEST((calls[0].predicate != calls[2].predicate));
  BOOST_TEST((find_predicate(loaded->grammar, "Prime") == calls[3].predicate));
  BOOST_TEST((find_predicate(loaded->grammar, "l::Prime") == calls[3].predicate));
  BOOST_TEST(!find_predicate(loaded->grammar, "Len"));
}

BOOST_AUTO_TEST_CASE(the_writer_spells_out_gaps_and_parts_equal_names) {
  Grammar grammar = load("S(X _ Y) -> A(X, Y), B(Y). A(\"a\", \"b\") @ 0.1. B(_).")->grammar;
  grammar.predicates[*find_predicate(grammar, "A")].gapped = true;
  grammar.predicates[*find_predicate(grammar, "B")].name = "S";
  BOOST_TEST(clauses_of(load(written(grammar))) ==
             "S(X _ Y) -> A(X, Y), S_2(Y). A_parts(\"a\", \"b\") @ 0.1. S_2(_). "
             "A(X1, X2) -> A_parts(X1, X2), Any(X1 .+ X2). Any(_).");
  BOOST_TEST(write_term(grammar, grammar.clauses.front(), Term::variable(2)) == "Y");
  BOOST_CHECK_THROW(written(load("S -> ''", "g.cfg")->grammar), Interruption);
}

BOOST_AUTO_TEST_CASE(large_and_deep_grammars_load_on_a_small_stack) {
  const auto chain = [](size_t index) { return concat('P', index, " -> \"a\" P", index + 1, ".\n"); };
  const auto word = [](size_t index) { return concat(" | \"", index, '"'); };
  const auto call = [](size_t index) { return concat(" S(X", index, ')'); };
  BOOST_TEST(load_on_small_stack({times(300000, chain) + "P300000(_)."}) == 300001U);
  BOOST_TEST(load_on_small_stack({"S -> S" + times(100000, word) + "."}) == 100001U);
  BOOST_TEST(load_on_small_stack({"S -> S" + times(100000, word), "", "g.cfg"}) == 100001U);
  BOOST_TEST(load_on_small_stack({"S(_) ->" + times(200, call) + "."}) == 1U);
  const std::string deep = std::string(max_nesting, '(') + "S{0,1000000000}" + std::string(max_nesting, ')');
  BOOST_TEST(load_on_small_stack({"S -> " + deep + "."}) > max_nesting);
}

BOOST_AUTO_TEST_CASE(loading_stops_when_its_memory_is_spent) {
  const std::string text = times(1000, [](size_t index) { return concat('P', index, "(_).\n"); });
  Budget budget;
  budget.set_memory_limit(50000);
  BOOST_CHECK_THROW((void)load_text("g.rcg", text, {}, shipped_plugins(), budget), Interruption);
  BOOST_TEST(budget.memory_used() == 0U);
}

BOOST_AUTO_TEST_CASE(looking_up_parameters_and_writing_can_be_cancelled) {
  const std::atomic<bool> is_cancelled = true;
  const auto stops = [&](const std::function<void(Budget&)>& work) {
    Budget budget;
    budget.set_cancel_flag(&is_cancelled);
    BOOST_CHECK_THROW(work(budget), Interruption);
  };
  const std::string parameters = times(100, [](size_t index) { return concat('p', index, ", "); });
  const std::string repeats = times(100, [](size_t) { return "last* "; });
  const std::string text = concat("S(_). T<", parameters, "last>(", repeats, ").");
  stops([&](Budget& budget) { (void)load_text("g.rcg", text, {}, shipped_plugins(), budget); });
  const Grammar large = load("S(\"" + std::string(10000, 'a') + "\").")->grammar;
  stops([&](Budget& budget) { write_rcg(large, budget); });
}
