// The families. Those with long inputs are of low degree, so that the reference can keep up.
#include "support/random_grammar.hpp"

#include <cstdlib>
#include <stdexcept>

namespace rcg::testing {
using namespace core;
namespace {

/// A line for each of S, A and B, in which `#` is that predicate.
std::string for_each_predicate(std::string_view line) {
  std::string text;
  for (const char predicate : {'S', 'A', 'B'}) {
    for (const char c : line) text += c == '#' ? predicate : c;
    text += '\n';
  }
  return text;
}

std::vector<std::string> rule_patterns() {
  const std::string atom = "<S;A;A;B;B;%l;%l;%l;%s;%c;(.)>";
  const std::string item =
      concat('<', atom, ';', atom, ';', atom, "%r;(", atom, " <;| ;| \"\" | >", atom, ")<;%r>>");
  const std::string sequence = concat(item, "<; ", item, "; ", item, ' ', atom, "><;;; @ 0.5>");
  return {for_each_predicate(concat("# -> ", sequence, "<; | ", sequence, "> | <%l;%l;%c;\"\">."))};
}

/// `alternative` has one call.
std::string linear_pattern(std::string_view alternative) {
  return for_each_predicate(concat("# -> ", alternative, " | ", alternative, ".\n# -> <", alternative,
                                   ";S;A;B>.\n# -> <\"\";%l;%c>."));
}

std::vector<std::string> regular_patterns() {
  return {linear_pattern("<%l;%l;%l;%s;%c;%l%r> <S;A;B>"), linear_pattern("<S;A;B> <%l;%l;%l;%s;%c;%l%r>")};
}

std::vector<std::string> deterministic_patterns() {
  const std::string factor = "F -> %0<;;+> | %1 S %2<;; | %3 F; | %5 F; | %0 %1 S %2; | %1 %2>.\n";
  return {
      concat("S -> <S %3 T | T;T %3 S | T;T (%3 T)*;S (%3 | %5) T | T>.\n",
             "T -> <T %4 F | F;F %4 T | F;F (%4 F)<*;?>>.\n") +
          factor,
      "S -> T R.\nR -> %3 T R | \"\".\nT -> F Q.\nQ -> %4 F Q | \"\".\n" + factor,
      concat("S -> %0 | %1 <L;L?;L %3?> %2<; | %4 P %5>.\n", "L -> <S | L %3 S;S | S %3 L;S (%3 S)*>.\n",
             "P -> %0 %3 S<; | P %0 %3 S>.\n"),
      // A dangling else; then choices that only the far end decides.
      "S -> %0 | %3 S | %3 S %4 S<; | %1 S %2>.\n",
      "S -> A %4 | B %5.\nA -> %1 A %2 | %0<; | %3 A>.\nB -> %1 B %2<; %2> | %0.\n",
      concat("S -> %1 A %4 | %1 B %5 | %2 A %5 | %2 B %4 | <S %3 S;%3 S>.\n", "A -> %0 | %0 A.\n",
             "B -> %0 | <%0 B;B %0>.\n"),
  };
}

std::vector<std::string> ambiguous_patterns() {
  const std::string pair = "<S;A;B> <S;A;B>";
  return {
      "S -> S S | %0<; | %1; | %1 %0; | %0 S %1><;; | \"\">.\n",
      "S -> S %1 S | %0<; | S S; | %1 S; | S %0>.\n",
      for_each_predicate(
          concat("# -> ", pair, "<;; | ", pair, "; | %l <S;A;B>; | <S;A;B>> | <%l;%l;%c;%s>.")),
      "S -> A B | B A<; | S S>.\nA -> %0 | A S<; | %1 A A>.\nB -> %1 | S B<; | \"\">.\n",
      concat("S(X Y) -> S(X), A(Y)<;, !B(X);, !B(Y);, B(X Y);, Shorter(Y, X);, Prime(Y)>.\n", "S(%0<;+>).\n",
             "A(X) -> S(X).\n", "A(%1).\n", "B(<%l .*;.* %l;.* %s .*;$t .* $t>).\n"),
  };
}

std::vector<std::string> peeling_patterns() {
  const std::string one = "<%l X;X %l;%l X;X %l;%l X %l;$t X $t;%c X;X %s>";
  const auto two = [](std::string_view x, std::string_view y) {
    const std::string clause = concat('(', x, ", ", y, ") -> <A;A;B>(<X, Y;X, Y;X, Y;Y, X>).\n");
    return concat("S(X <;%l> Y) -> A(X, Y).\nA", clause, 'A', clause, 'B', clause, "<A;B>", clause,
                  "A(\"\", \"\").\nB(<\"\";%l;.*>, \"\").\n");
  };
  return {
      for_each_predicate(
          concat("#(", one, ") -> <S;A;B>(X).\n#(", one, ") -> <S;A;B>(X).\n#(<\"\";%l;.?>).")),
      two("%l X", "%l Y"),
      two("X %l", "Y <%l;%s>"),
      two("%l X", "Y %l"),
      two("<$t X;X $t>", "<$t Y;Y $t>"),
      concat("S(X Y Z) -> A(X, Y, Z).\n", "A(<%0 X;X %0>, <%1 Y;Y %1>, <%l Z;Z %l>) -> A(X, Y, Z).\n",
             "A(<\"\";%l>, \"\", \"\").\n"),
  };
}

/// Ranges of bounded length at bounded distances, as in a search for a motif.
std::vector<std::string> motif_patterns() {
  const std::string stem =
      concat("A(X, Y) -> B(X, Y), C(<X;X;Y>).\nC(.{<0,2;1,3;2,2>}).\n", "<B(\"\", \"\");B(%l, .)>.\n");
  const std::string peel =
      "<B(%c X, Y %c) -> B(X, Y);B($t X, $t Y) -> B(X, Y);B(X %c, Y .) -> B(X, Y);"
      "B(. . X, %c Y) -> B(X, Y);B(X, Y) -> <Reverse;Eq>(X, Y)>.\n";
  return {
      "S(<;_> X .{0,2} Y <;_>) -> A(X, Y).\n" + stem + peel,
      "S(W .? X .{0,1} Y .{0,2} Z <;_>) -> A(W, Y), A(X, Z).\n" + stem + peel,
  };
}

/// Clauses that reach their terminals through helpers of several ranges.
std::vector<std::string> helper_patterns() {
  const std::string head =
      "<%l X, X;X %l, X;%l X, Y %l;$t X, Y $t;%c* X, X;X Y, Y;%l, X Y;X X, Y;%l X, Y;X, %l Y>";
  const std::string body = " -> <C(X);!C(X);Eq(X, Y);S(X);C(_);C(X), Eq(X, Y)>";
  return {
      concat("S(<U V W;U %l V W;$t U V W>) -> <A(U, W), C(V);A(U, N), B(W, N);A(U, N), B(W, M), Eq(N, M);"
             "A(U, V), B(V, W);A(W, U), !B(U, V)>.\nS(%l).\nC(%c*).\nA(",
             head, ')', body, ".\nB(", head, ')', body, ".\n")};
}

/// Regular predicates that are intersected and denied, at several levels.
std::vector<std::string> exception_patterns() {
  const std::string regular = "<%c+;%c* %l;(.)*;(.);_ %s _;%s | %l;(%l %c)* %l?;%l _;%c%r;\"\" | %c %c>";
  const std::string top = "S -> <N;N*;N (%l N)*;%l S N | N;S S | N;N S | \"\";(M | N %l)+>.\n";
  const std::string parts =
      concat("A -> ", regular, ".\nB -> ", regular, ".\nC -> <N+;N N;%l N;", regular, ">.\n");
  return {
      concat(top, parts, "N(<X;X;%l X;X %c?>) -> <A(X), !B(X);!B(X), A(X);A(X), B(X);!A(X);!A(X), !B(X)>.\n",
             "<;;N(%l).\n>M(<X Y;X %l Y;Y _ X>) -> <C(X), !A(X);!C(X);C(X), N(X)>, "
             "<B(Y);!N(Y);S(Y);S(Y), A(Y)>.\n"),
      concat("S(<$t X $t;$t $t X;X $t;$t X $u $t;X>) -> <A($t);!A($t);A($t), !B($t);N($t);S($t)>, ",
             "<S(X);C(X);S(X), B($u);S(X), !B($t %c);!A(X), !Prime(X);!B(X $t);!A(Y), "
             "S(Y)>.\nS(<\"\";%l>).\nN(X) -> B(X), !A(X).\n",
             parts)};
}

/// Lists, not context-free as a whole, whose items can be cut in several ways.
std::vector<std::string> run_patterns() {
  const std::string run = "<%c+;%c*;%l+;%s+;%l{1,3};%l{2,3};R;R;R>";
  return {concat("S -> <(E | ", run, ")*;\"\" | I S;I | S I;S S | I;S S | E | ", run, ";%l | ", run,
                 " S | E S>.\n", "I -> <E | ", run, ";R;J | S;J | %l I>.\nJ -> E | ", run, ".\n",
                 "R -> <%c+;%c | %c R;\"\" | R %c;%0 %c*;(%s | %l)+;%l* %l;%c %c+>.\n",
                 "E(<$t %l X $t;%s X Y;$t $t X>) -> <S(X);R(X);!R(X), S(X);Prime(X)>.\n")};
}

/// Recursion on lengths alone.
std::vector<std::string> counting_patterns() {
  const std::string step =
      "<M(X, Y Z) -> EqLen(X, Z), M(X, Y);M(X, Z Y) -> EqLen(X, Z), M(X, Y);M(. X, Y . .) -> M(X, Y);"
      "M(X, Y .{<2;3;7>}) -> M(X, Y);M(X ., . Y) -> Shorter(X, Y), M(X, Y);M(X, Y) -> Shorter(Y, X), M(Y, X);"
      "M(X, Y Z .) -> EqLen(X, Z), !Len(5, Y), M(X, Y);M(X ., Y Z) -> EqLen(X, Z), M(X, Y);"
      "M(X, . Y) -> M(X ., Y);M(X, Y Z) -> EqLen(Y, Z), M(X, Y)>.\n";
  const std::string base = "<M(_, \"\");M(X, Y) -> EqLen(X, Y);M(\"\", .{2,});M(., .{0,3});M(_, .{9})>.\n";
  return {concat("S(X <Y;%c Y>) -> <Len(2, X);Len(3, X);C(X)>, <;;!>M(<X, Y;X, Y;Y, X>).\nC(%c{1,4}).\n",
                 step, "<;;", step, '>', base)};
}

std::vector<std::string> list_patterns() {
  const std::string item = "A -> <%0+;%0 %1*;(%0 | %1)+;%0 | %0 %1;%0{1,3} %1?;%0 A | %1;A %0 | %1;%c+>.\n";
  return {
      "S -> <A | A %2 S;A | S %2 A;A (%2 A)*;(A %2)*;(A %2)+ A?;\"\" | A %2 S;\"\" | S A %2>.\n" + item,
      concat("S(X %2 Y) -> A(X), S(Y)<;, !B(X);, !Len(2, X);, Shorter(X, Y);, !Prime(X)>.\n",
             "S(X) -> A(X).\n", "B(.* %s .*).\n") +
          item,
      concat("S -> <\"\";A> | A S<; | %2 S %2 S; | S S>.\n", "A(X) -> B(X), !Len(3, X).\n",
             "B -> <%0+ | %1;%c+>.\n"),
      "S -> <%2 L %c %l;L L;L %l A;%l L;L>.\nL -> <\"\";A;%l> | <A;%c;A %2;S> L<;; | %2 L>.\n" + item,
      "S(<.*;%c*;_> X <.*;%c*;_>) -> B(X).\nB(%2 X %2) -> A(X).\n" + item,
      "S(<%c;%l;%s>%r <%c;%l;.>* <%l;%s> <%c;%s>+ <%c;.>%r).\n",
  };
}

std::vector<std::string> nesting_patterns() {
  return {
      "S -> %0 S %1 S | \"\"<; | %2 S; | %2 S %2>.\n",
      "S -> S %0 S %1 | <\"\";%2;%2*>.\n",
      "S -> %0 S* %1 | %2.\n",
      linear_pattern("<%l;%l;%s> <S;A;B> <%l;%l;%c>"),
      "S(X %2 Y) -> A(X, Y).\nA(%0 X %1, <%1 Y %0;%0 Y;Y %1>) -> A(X, Y).\nA(<\"\";%l>, \"\").\n",
  };
}

std::vector<std::string> copy_patterns() {
  const std::string word = "A -> <(%0 | %1)*;\"\" | %0 A | %1 A;%0 | A %0 | A %1;%0* %1*>.\n";
  const std::string relation = "<Eq(;Eq(;Reverse(;Permutation(;Hamming(1, ;EqLen(;Shorter(;Mul(>";
  return {
      concat("S(X <;%2> Y) -> A(X), <;;;!>", relation, "<X, Y;X, Y;Y, X>).\n", word),
      "S(X <;%2> Y <;%2> Z) -> A(X), <Eq;Reverse;EqLen>(X, Y), <Eq;Reverse>(<X;Y>, Z).\n" + word,
      "S(X <;%2> Y) -> A(X), B(X, Y).\nB(<$t X;X $t>, <$t Y;Y $t>) -> B(X, Y).\nB(\"\", \"\").\n" + word,
      "S(X <;%2> Y) -> B(X, Y).\nB(%0 X, %0 Y) -> B(X, Y).\nB(%1 X, %1 Y) -> B(X, Y).\nB(\"\", \"\").\n",
      "S(X Y) -> S(X), <Eq;Reverse;EqLen>(X, Y).\nS(%l<;%l>).\nS(<%l X;X %l>) -> S(X), Prime(X).\n",
  };
}

std::vector<std::string> long_negation_patterns() {
  const std::string head = "#(<%l X;X %l;. X;%c X>) -> ";
  return {
      "S(<. X;X .;%c X>) -> !S(X).\nS(<\"\";%l;%l %l>).\n",
      for_each_predicate(
          concat(head, "<;!><S;A;B>(X).\n", head, "<S;A;B>(X), <;!><S;A;B>(X).\n#(<\"\";%l>).")),
      concat("S(X) -> A(X), <;!>B(X).\n", "A(X %l*) -> C(X).\n", "B(%0* X) -> D(X).\n",
             "C -> %0 C %1 | \"\".\n", "D -> %1 D %l | %1*.\n"),
  };
}

}  // namespace

std::vector<Family> grammar_families() {
  const Features everything{.max_arity = 3,
                            .max_calls = 3,
                            .permuted = 20,
                            .non_linear = 15,
                            .erasing = 15,
                            .combinatorial = 12,
                            .plugins = 15,
                            .weights = 20,
                            .shared = 12,
                            .classes = 30,
                            .repeats = 25};
  Features negating = everything;
  negating.negation = Negation::stratified;
  Features looping = everything;
  looping.negation = Negation::looping;
  const Features terms{.plugins = 12, .shared = 20, .classes = 35, .repeats = 30};
  const auto with_long_inputs = [](std::string_view name, std::vector<std::string> patterns, uint32_t letters,
                                   uint32_t max_long) {
    return Family{.name = name,
                  .patterns = std::move(patterns),
                  .letters = letters,
                  .min_long = 200,
                  .max_long = max_long};
  };
  // Where the reference is cubic, the inputs are no longer than they need to be.
  return {
      {.name = "context-free", .features = {.max_arity = 1, .max_calls = 4}},
      {.name = "rules", .patterns = rule_patterns()},
      {.name = "motifs", .patterns = motif_patterns(), .letters = 2},
      {.name = "helpers", .patterns = helper_patterns(), .letters = 2},
      {.name = "exceptions", .patterns = exception_patterns(), .script = Lettering::any, .letters = 2},
      {.name = "runs", .patterns = run_patterns(), .letters = 3},
      {.name = "well-nested", .features = {.max_arity = 3, .max_calls = 4, .crossing = 0}},
      {.name = "crossing", .features = {.max_arity = 4, .max_calls = 3, .crossing = 100}},
      {.name = "long-clauses", .features = {.max_calls = 6, .permuted = 15}},
      {.name = "permuted", .features = {.max_arity = 4, .permuted = 70}},
      {.name = "non-linear", .features = {.permuted = 20, .non_linear = 55, .classes = 30, .repeats = 15}},
      {.name = "erasing", .features = {.erasing = 35}},
      {.name = "combinatorial", .features = {.erasing = 10, .combinatorial = 40, .classes = 20}},
      {.name = "stratified", .features = {.negation = Negation::stratified, .erasing = 10, .classes = 20}},
      {.name = "dynamically-stratified", .features = {.negation = Negation::shrinking}},
      {.name = "looping", .features = {.negation = Negation::looping, .non_linear = 15}},
      {.name = "plugins", .features = {.combinatorial = 8, .plugins = 45}},
      {.name = "weights", .features = {.max_calls = 3, .weights = 90}},
      {.name = "shared-symbols", .features = {.combinatorial = 10, .shared = 55}},
      {.name = "classes", .features = {.classes = 75}, .script = Lettering::ascii, .letters = 3},
      {.name = "repeats", .features = {.combinatorial = 10, .classes = 25, .repeats = 75}},
      {.name = "tokens", .features = terms, .script = Lettering::tokens},
      {.name = "bytes", .features = terms, .script = Lettering::bytes},
      {.name = "wide-chars", .features = terms, .script = Lettering::wide},
      {.name = "mixed", .features = everything},
      {.name = "mixed-stratified", .features = negating},
      {.name = "mixed-looping", .features = looping},
      with_long_inputs("regular", regular_patterns(), 3, 400),
      with_long_inputs("deterministic", deterministic_patterns(), 6, 220),
      with_long_inputs("peeling", peeling_patterns(), 0, 280),
      with_long_inputs("lists", list_patterns(), 3, 300),
      with_long_inputs("nesting", nesting_patterns(), 3, 210),
      with_long_inputs("copies", copy_patterns(), 3, 400),
      with_long_inputs("long-negation", long_negation_patterns(), 2, 400),
      {.name = "counting", .patterns = counting_patterns(), .letters = 2, .min_long = 20, .max_long = 45},
      {.name = "ambiguous", .patterns = ambiguous_patterns(), .letters = 2, .min_long = 70, .max_long = 130},
  };
}

Random random_for(const Family& family, uint64_t seed) {
  for (const char letter : family.name) seed = Random(seed).next() + static_cast<uint8_t>(letter);
  return Random(seed);
}

std::vector<Family> chosen_families() {
  std::vector<Family> families = grammar_families();
  const char* only = std::getenv("RCG_TEST_FAMILY");
  std::erase_if(families, [&](const Family& family) { return only != nullptr && family.name != only; });
  if (families.empty()) throw std::invalid_argument("RCG_TEST_FAMILY names no family");
  return families;
}

RandomGrammar random_grammar(const Family& family, Random& random) {
  const uint32_t letters = family.letters != 0 ? family.letters : random.percent(75) ? 2 : 3;
  RandomGrammar grammar{.text = "start S.\n", .spelling = spelling_in(family.script, letters, random)};
  const Alphabet alphabet = grammar.spelling.alphabet;
  const std::string pattern = family.patterns.empty() ? random_clauses(family.features, alphabet, random)
                                                      : random.pick(family.patterns);
  const std::string clauses = expand(pattern, grammar.spelling, random);
  if (alphabet != Alphabet::chars)
    grammar.text += alphabet == Alphabet::bytes ? "alphabet bytes.\n" : "alphabet tokens.\n";
  const auto import = [&](std::string_view plugin, std::initializer_list<std::string_view> predicates) {
    std::string used;
    for (const std::string_view name : predicates) {
      if (clauses.find(concat(name, '(')) != std::string::npos)
        used += concat(used.empty() ? "" : ", ", name);
    }
    if (!used.empty()) grammar.text += concat("import ", plugin, " (", used, ").\n");
  };
  import("strings", {"Eq", "Reverse", "Permutation", "Hamming"});
  import("lengths", {"Len", "EqLen", "Shorter", "Mul", "Prime"});
  grammar.text += clauses;
  return grammar;
}

}  // namespace rcg::testing
