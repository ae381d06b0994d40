// The RCG notation of TuLiPA: one clause a line, with each term in brackets.
#include "base/support/unicode.hpp"
#include "reading/notations/cursor.hpp"
#include "reading/notations/formalisms.hpp"
#include "reading/syntax/lint.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

class TulipaReader {
 public:
  TulipaReader(GrammarBuilder& builder, Module& module)
      : builder_(builder), module_(module), in_(builder, module.source) {}

  void read() {
    module_.start_place = in_.here();
    builder_.set_alphabet(Alphabet::tokens, module_.start_place);
    in_.each_line([this] { read_line(); });
    if (builder_.failed() || module_.predicates.empty()) return;
    module_.start = module_.find(start_);
    if (module_.start == none<PredicateId> || builder_.grammar().predicates[module_.start].clauses.empty()) {
      builder_.error(
          module_.start_place, ErrorCode::grammar,
          concat("the start predicate ", quote(start_), " has no clause; name another with `# start NAME`"));
    }
    warn_of_undefined(builder_, module_);
  }

 private:
  void read_line() {
    if (in_.accept("%")) return;
    if (!in_.accept("#")) return read_clause();
    if (in_.take_while(is_word_character) != "start") return;
    module_.start_place = in_.here();
    start_ = name();
  }

  std::string_view name() {
    const std::string_view text = in_.take_while([](char32_t code) { return code != '('; });
    if (text.empty()) in_.unexpected("a predicate");
    return text;
  }

  void read_clause() {
    Clause clause{.place = in_.here()};
    NameTable variables;
    Call head = read_call(clause, variables);
    clause.predicate = head.predicate;
    clause.arguments = std::move(head.arguments);
    in_.expect("-->");
    if (in_.peek() == '[' && ascii_lower_case(in_.rest().substr(0, 5)) == "[eps]") in_.skip(5);
    while (in_.peek() != '\n') {
      clause.calls.push_back(read_call(clause, variables));
      in_.accept(",");
    }
    builder_.add_clause(std::move(clause));
  }

  Call read_call(Clause& clause, NameTable& variables) {
    Call call{.place = in_.here()};
    const std::string_view callee = name();
    in_.expect("(");
    do {
      Argument& argument = call.arguments.emplace_back();
      if (in_.peek() != '[') in_.unexpected("a term in brackets, such as `[a]`, `[_X]` or `[Eps]`");
      while (in_.accept("[")) {
        const std::string_view text = in_.take_while([](char32_t code) { return code != ']'; });
        if (text.empty()) in_.unexpected("a token or a variable");
        in_.expect("]");
        if (text[0] == '_') {
          argument.push_back(variable_named(clause, variables, text.substr(1)));
        } else if (ascii_lower_case(text) != "eps") {
          argument.push_back(Term::symbol(builder_.token(text)));
        }
      }
    } while (in_.accept(","));
    in_.expect(")");
    call.predicate = builder_.named_predicate(module_, callee, call.arguments.size(), call.place);
    return call;
  }

  GrammarBuilder& builder_;
  Module& module_;
  TextCursor in_;
  std::string_view start_ = "S";
};

}  // namespace

void read_tulipa(GrammarBuilder& builder, Module& module) { TulipaReader(builder, module).read(); }

}  // namespace rcg::core
