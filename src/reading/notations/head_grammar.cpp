// Head grammars (Boullier 1998, §8.3). A nonterminal derives a string with a split point, so it is a
// predicate of two ranges, and each operation is one clause. The start joins the two.
#include "reading/notations/formalisms.hpp"
#include "reading/notations/statements.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using lcfrs::Component;
using Kind = Token::Kind;
using Pair = std::pair<Component, Component>;

void append(Component& to, const Component& more) { to.insert(to.end(), more.begin(), more.end()); }

class HeadGrammarReader {
 public:
  HeadGrammarReader(GrammarBuilder& builder, Module& module)
      : builder_(builder), module_(module), in_(builder, module) {}

  void read() {
    in_.read_all([this] { read_production(); });
    in_.finish();
    if (builder_.failed() || !in_.start()) return;
    const lcfrs::Rule joined{
        .head = builder_.named_predicate(module_, in_.start()->text + '\'', 1, module_.start_place),
        .components = {{lcfrs::Part::of(0, 0), lcfrs::Part::of(0, 1)}},
        .callees = {module_.start},
        .place = module_.start_place};
    builder_.add_clause(lcfrs::clause_of(joined));
    module_.start = joined.head;
  }

 private:
  void read_production() {
    const Name head = in_.name("a nonterminal");
    in_.propose_start(head);
    in_.expect(Kind::arrow, "`->`");
    Place place = head.place;
    do {
      lcfrs::Rule rule{.head = builder_.named_predicate(module_, head.text, 2, head.place), .place = place};
      const bool is_operation = in_.at(Kind::name) && in_.peek().kind == Kind::open_paren;
      auto [left, right] = is_operation ? read_operation(rule) : read_operand(rule);
      rule.components = {std::move(left), std::move(right)};
      rule.weight = in_.weight();
      builder_.add_clause(lcfrs::clause_of(rule));
      place = in_.here();
    } while (in_.accept(Kind::bar));
  }

  Pair read_operand(lcfrs::Rule& rule) {
    if (in_.at(Kind::name)) {
      const Name name = in_.name("a nonterminal");
      const uint32_t call = rule.add_call(builder_.named_predicate(module_, name.text, 2, name.place));
      return {{lcfrs::Part::of(call, 0)}, {lcfrs::Part::of(call, 1)}};
    }
    Pair pair;
    while (in_.accept_string(pair.first)) continue;
    if (!in_.accept_text("^") && !in_.accept_text("↑"))
      in_.unexpected("a nonterminal, or strings split by `^`");
    while (in_.accept_string(pair.second)) continue;
    return pair;
  }

  Pair read_operation(lcfrs::Rule& rule) {
    const Name operation = in_.name("an operation");
    in_.take();
    std::vector<Pair> operands;
    do operands.push_back(read_operand(rule));
    while (in_.accept(Kind::comma));
    in_.expect(Kind::close_paren, "`,` or `)`");
    if (operation.text == "wrap") {
      if (operands.size() != 2) in_.fail(operation.place.offset, "`wrap` takes two operands");
      append(operands[1].first, operands[0].first);
      append(operands[0].second, operands[1].second);
      return {operands[1].first, operands[0].second};
    }
    size_t head = 0;
    while (head < operands.size() && operation.text != concat("concat", head + 1)) ++head;
    if (head == operands.size()) {
      in_.fail(operation.place.offset,
               concat("expected `wrap`, or `concat` with the number of an operand: `concat1` to `concat",
                      operands.size(), '`'));
    }
    Pair result;
    for (size_t k = 0; k < operands.size(); ++k) {
      append(k <= head ? result.first : result.second, operands[k].first);
      append(k < head ? result.first : result.second, operands[k].second);
    }
    return result;
  }

  GrammarBuilder& builder_;
  Module& module_;
  Statements in_;
};

}  // namespace

void read_head_grammar(GrammarBuilder& builder, Module& module) { HeadGrammarReader(builder, module).read(); }

}  // namespace rcg::core
