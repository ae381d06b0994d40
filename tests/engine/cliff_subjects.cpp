#include "engine/cliff_subjects.hpp"

#include <algorithm>
#include <sstream>

#include "base/support/error.hpp"

namespace rcg::testing {
using core::concat;
namespace {

std::string repeated(size_t size, std::string_view unit) {
  std::string text;
  while (text.size() < size) text += unit;
  return text;
}

std::string table_of_offsets(size_t size) {
  const auto padded = [](size_t value) { return concat(1'000'000 + value).substr(1); };
  const size_t count = size / 10;
  std::string text;
  for (size_t k = 0; k < count; ++k) text += padded(6 * count + 1 + 4 * (k * 7 % count));
  return text + '|' + repeated(4 * count, "abc;");
}

std::vector<std::string> split(const std::string& text, std::string_view separator) {
  std::vector<std::string> parts;
  for (size_t from = 0; from < text.size();) {
    const size_t end = std::min(text.find(separator, from), text.size());
    parts.push_back(text.substr(from, end - from));
    from = end + separator.size();
  }
  return parts;
}

std::string list_rules(const std::string& line, uint32_t style) {
  const std::vector<std::string> words = split(line, " ");
  const std::string& name = words[1];
  const std::string& item = words[2];
  if (words[0] == "list2") {
    const std::string empty = concat(name, "(_,\"\").\n");
    if (style == 1) return concat(empty, name, "(I,R X) -> ", name, "(I,R), ", item, "(I,X).");
    const std::string more = concat(name, "(I,X R) -> ", item, "(I,X), ", name, "(I,R).");
    return style == 2 ? concat(more, '\n', empty) : empty + more;
  }
  if (style == 0) return concat(name, " -> ", item, "*.");
  if (style == 1) return concat(name, " -> \"\" | ", name, ' ', item, '.');
  if (style == 2) return concat(name, " -> ", item, ' ', name, " | \"\".");
  return concat(name, "(\"\").\n", name, "(X R) -> ", item, "(X), ", name, "(R).");
}

/// Gives the call of a helper that only makes this one, and appends the helper's clause.
std::string through_a_helper(const std::string& call, std::string& helpers) {
  const size_t open = call.find('(');
  if (call[0] == '!' || call.find_first_of("\"0123456789") != std::string::npos) return call;
  const std::string name = concat("Helper", helpers.size());
  const char* arguments = call.find(',') == std::string::npos ? "(A)" : "(A,B)";
  helpers += concat(name, arguments, " -> ", call.substr(0, open), arguments, ".\n");
  return name + call.substr(open);
}

std::string rewritten_clause(const std::string& line, Random& random, std::string& helpers) {
  const size_t arrow = line.find(") -> ");
  if (arrow == std::string::npos) return line;
  std::vector<std::string> calls = split(line.substr(arrow + 5, line.size() - arrow - 6), ", ");
  for (size_t k = calls.size(); k > 1 && random.percent(60); --k)
    std::swap(calls[k - 1], calls[random.below(k)]);
  std::string text = line.substr(0, arrow + 5);
  for (const std::string& call : calls)
    text += concat(random.percent(12) ? through_a_helper(call, helpers) : call,
                   &call == &calls.back() ? "." : ", ");
  return text;
}

std::string spelt_out(const Language& language, Random* random) {
  std::string text;
  std::string helpers;
  for (const std::string& line : split(language.rules, "\n")) {
    const std::string rules =
        line.starts_with("list") ? list_rules(line, random != nullptr ? random->below(4) : 0) : line;
    for (const std::string& rule : split(rules, "\n"))
      text += (random != nullptr ? rewritten_clause(rule, *random, helpers) : rule) + '\n';
  }
  const bool has_gap = random != nullptr && random->percent(25);
  return concat(
      "start Whole.\n", text, helpers,
      has_gap ? "Whole(X Y) -> Ended(X), Rest_(Y).\nEnded -> Top (?! .).\nRest_(_).\n" : "Whole -> Top.\n");
}

}  // namespace

std::span<const Language> everyday_languages() {
  static const Language all[] = {
      {"indented", R"(import lengths (EqLen,Shorter).
token Indent.
Indent -> " "*.
Top(I E R) -> Indent(I), Entry(I,E), Lines(I,R).
list2 Lines Line
Line(I,J E) -> Indent(J), EqLen(I,J), Entry(I,E).
Entry(_,[a-z]+ ": " [a-z]+ "\n").
Entry(_,"- " [a-z]+ "\n").
Entry(I,[a-z]+ ":\n" J E R) -> Indent(J), Shorter(I,J), Entry(J,E), Lines(J,R).)",
       [](size_t size) {
         return "all:\n" + repeated(size, "  key: value\n  more:\n    - one\n    - two\n");
       }},
      {"tags", R"(import strings (Eq).
Top("<" N ">" C "</" M ">") -> Name(N), Content(C), Eq(N,M).
list Content Part
Part -> Top | [a-z ].
Name -> [a-z]+.)",
       [](size_t size) { return "<all>" + repeated(size, "<b>some <i>text</i></b> and") + "</all>"; }},
      {"closers", R"(import strings (Eq).
list Top Quote
Quote("$" T "$" B "$" U "$") -> Tag(T), Eq(T,U), !Closes(T,B "$").
Closes(T,_ "$" U "$" _) -> Tag(U), Eq(T,U).
Tag -> [a-z]+.)",
       [](size_t size) { return repeated(size, "$a$ one $b$ two $a$$end$ three $end$"); }},
      {"lengths", R"(import numbers (Decimal).
list Top Record
Record(N ":" X ",") -> Size(N), Decimal(N,X).
Record(N "[" X "]") -> Size(N), Decimal(N,X), Top(X).
Size -> [0-9]+.)",
       [](size_t size) { return repeated(size, "5:he,lo,8[1:a,1:],]"); }},
      {"offsets", R"(alphabet bytes.
import binary (Points).
Top(T "|" D) -> Table(D,T), Data(D).
list2 Table Offset
Offset(_ P W _,O) -> Six(O), Points("decimal",O,P), Word(W).
Six([0-9]{6}).
list Data Word
Word -> [a-z]+ ";".)",
       table_of_offsets},
      {"statements", R"rules(skip Blank.
token Name,Number.
Blank -> " " | "/*" ((?! "*/") .)* "*/" | (?<! [a-z0-9] " "*) "\n".
Name -> [a-z]+ - ("if" | "else").
Number -> [0-9]+.
list Top Statement
Statement -> Name "=" Sum "\n" | "if" Sum "{" Top "}" ("else" "{" Top "}")?.
Sum -> Sum "+" Sum @left 1 | Sum "*" Sum @left 2 | Name | Number | "(" Sum ")" "!".)rules",
       [](size_t size) {
         return repeated(size, "iffy = a +\n 2 * (b + 1)! + c\nif x { /* why */ y = 1\n} else { }");
       }},
      {"comments", R"(list Top Piece
Piece -> [a-z]+ ";" | Comment.
Comment("/*" X "*/") -> Text(X), !Has(X).
list Text Letter
Letter -> [a-z*/; ].
Has(_ "*/" _).)",
       [](size_t size) { return repeated(size, "word;/* a * b / c */"); }},
  };
  return all;
}

std::string plain_grammar(const Language& language) { return spelt_out(language, nullptr); }

std::string rewritten_grammar(const Language& language, Random& random) {
  return spelt_out(language, &random);
}

std::string with_unused_rules(const std::string& grammar, Random& random) {
  std::string extra;
  switch (random.below(4)) {
    case 0: extra = "Extra -> Extra Extra | \"a\".\n"; break;
    case 1: extra = "import strings (Reverse).\nExtra(X Y) -> Reverse(X, Y).\n"; break;
    case 2: extra = "Extra(X) -> !Extra(X).\n"; break;
    default:
      for (int k = 0; k < 1500; ++k)
        extra += concat("Extra -> Extra", k, ".\nExtra", k, " -> \"k", k, ";\" | \"j\" [a-z] | \"\".\n");
  }
  const std::string rules = grammar.substr(grammar.find('\n'));
  return random.percent(50) ? concat("start Whole.", rules, "export Extra.\n", extra)
                            : concat("start Edited.", rules, "Edited -> Whole | \"\\x01\" Extra.\n", extra);
}

}  // namespace rcg::testing
