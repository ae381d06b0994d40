// The RCG notation of Boullier's own parser, in INRIA's SYNTAX. Its built-in predicates become calls
// of plugins; those that steer its search have no meaning here, and are refused.
#include <algorithm>
#include <charconv>

#include "base/common/remedies.hpp"
#include "base/support/unicode.hpp"
#include "reading/notations/cursor.hpp"
#include "reading/notations/formalisms.hpp"
#include "reading/syntax/entity.hpp"
#include "reading/syntax/lint.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

struct BuiltIn {
  std::string_view name;
  std::string_view plugin;
  std::string_view member;
};

constexpr BuiltIn built_ins[] = {
    {"streq", "strings", "Eq"}, {"streqlen", "lengths", "EqLen"}, {"strlen", "lengths", "Len"}};
constexpr std::string_view refused[] = {"cut", "first", "last", "lex"};

/// SYNTAX's own encoding is Latin-1, so a byte that is not UTF-8 is read as that.
SourceId with_latin_1(GrammarBuilder& builder, SourceId source) {
  if (builder.undecodable(source).empty()) return source;
  constexpr size_t replacement_size = 3;
  const std::string_view text = builder.text(source);
  std::string mended;
  size_t at = 0;
  for (const auto [offset, byte] : builder.undecodable(source)) {
    mended += text.substr(at, offset - at);
    append_code_point(mended, byte);
    at = offset + replacement_size;
  }
  mended += text.substr(at);
  return builder.add_source(builder.grammar().sources.name(source), std::move(mended)).value_or(source);
}

class SyntaxReader {
 public:
  SyntaxReader(GrammarBuilder& builder, Module& module, Alphabet alphabet)
      : alphabet_(alphabet),
        builder_(builder),
        module_(module),
        in_(builder, with_latin_1(builder, module.source)),
        externals_(builder) {}

  void read() {
    builder_.set_alphabet(alphabet_, in_.here());
    find_shared_heads();
    while (!in_.rest().empty() && !builder_.gave_up()) {
      try {
        if (peek() != '\n') read_clause();
      } catch (const BadStatement&) {
        skip_clause();
      }
    }
    warn_of_undefined(builder_, module_);
    if (character_ && !has_words_ && alphabet_ == Alphabet::tokens) {
      builder_.warn(*character_,
                    concat("the terminals are all characters, but are read as tokens with blanks between "
                           "them; for text with none, read it with ",
                           common::remedy::format.for_host, "syntax-chars"));
    }
  }

 private:
  /// `&Name(…) -->` defines a predicate for other modules, and this one may call it before that.
  void find_shared_heads() {
    const std::string_view text = in_.rest();
    size_t mark = text.npos;
    for (size_t at = 0; at < text.size(); ++at) {
      if (text[at] == '\\') {
        ++at;
      } else if (text[at] == '"' || text[at] == '%') {
        const std::string_view ends = text[at] == '"' ? "\"\n" : "\n";
        at = std::min(text.find_first_of(ends, at + 1), text.size());
      } else if (text[at] == '&') {
        mark = at;
      } else if (text[at] == ')' && mark != text.npos) {
        const std::string_view call = text.substr(mark + 1, at - mark);
        const std::string_view after =
            text.substr(std::min(text.find_first_not_of(" \t\n", at + 1), text.size()));
        if (after.starts_with("-->") || after.starts_with('='))
          shared_heads_.intern(call.substr(0, call.find_first_of(" \t(")));
        mark = text.npos;
      }
    }
  }

  bool is_at_shared_head() const {
    return shared_heads_.find(in_.rest().substr(0, in_.rest().find_first_of(" \t\n("))).has_value();
  }

  /// The next character past line breaks and comments; a line break at the end of the text.
  char32_t peek() {
    while (true) {
      const char32_t next = in_.peek();
      if (next == '%') {
        in_.skip_line();
      } else if (in_.rest().starts_with("/*")) {
        const Place start = in_.here();
        const size_t end = in_.rest().find("*/", 2);
        in_.skip(end);
        if (!in_.accept("*/")) in_.fail(start, "this comment is not closed; add `*/`");
      } else if (next == '\n' && !in_.rest().empty()) {
        in_.skip(1);
      } else {
        return next;
      }
    }
  }

  bool accept(std::string_view text) { return peek() != '\n' && in_.accept(text); }

  /// To the end of the next line that ends a clause.
  void skip_clause() {
    for (bool is_last = false; !is_last && !in_.rest().empty(); in_.skip(1)) {
      const std::string_view line = in_.rest().substr(0, in_.rest().find('\n'));
      const std::string_view code = line.substr(0, line.find('%'));
      const std::string_view bare = code.substr(0, code.find_last_not_of(" \t") + 1);
      is_last = bare.ends_with('.') || bare.ends_with(';');
      in_.skip(line.size());
    }
  }

  std::string_view word(std::string_view wanted) {
    peek();
    if (in_.rest().starts_with("..."))
      in_.fail(in_.here(), "`...` is not supported; write out the terms", ErrorCode::unsupported);
    const std::string_view text = in_.take_while(is_word_character);
    if (text.empty()) in_.unexpected(wanted);
    return text;
  }

  void read_clause() {
    clause_ = {.place = in_.here()};
    variables_.clear();
    is_possible_ = true;
    accept("&");
    Call head = read_call("the head of a clause");
    clause_.predicate = head.predicate;
    clause_.arguments = std::move(head.arguments);
    if (module_.start == none<PredicateId>)
      std::tie(module_.start, module_.start_place) = std::pair(head.predicate, head.place);
    if (!accept("-->") && !accept("=")) in_.unexpected("`-->`");
    while ((peek() != '.' && peek() != ';') || in_.rest().starts_with("...")) {
      const bool negated = accept("!") || accept("-");
      std::optional<Call> call =
          accept("&") && !is_at_shared_head() ? read_built_in(negated) : read_call("a call or `.`");
      accept(",");
      if (!call) continue;
      call->negated = negated;
      clause_.calls.push_back(std::move(*call));
    }
    in_.skip(1);
    if (is_possible_) builder_.add_clause(std::move(clause_));
    if (accept("@")) in_.take_while(is_word_character);
  }

  Call read_call(std::string_view wanted) {
    peek();
    Call call{.place = in_.here()};
    const std::string_view name = word(wanted);
    if (!accept("(")) in_.unexpected("`(`");
    do call.arguments.push_back(read_argument());
    while (accept(","));
    in_.expect(")");
    call.predicate = builder_.named_predicate(module_, name, call.arguments.size(), call.place);
    return call;
  }

  Argument read_argument() {
    Argument terms;
    const auto add_token = [&](std::string_view text) {
      const bool is_character = code_point_at(text, 0).size == text.size();
      if (is_character && !character_) character_ = clause_.place;
      has_words_ = has_words_ || !is_character;
      if (alphabet_ == Alphabet::tokens) return terms.push_back(Term::symbol(builder_.token(text)));
      for (size_t at = 0; at < text.size(); at += std::max<size_t>(1, code_point_at(text, at).size))
        terms.push_back(Term::symbol(code_point_at(text, at).value));
    };
    while (peek() != ',' && peek() != ')') {
      if (peek() == '"') {
        if (const std::string text = in_.take_quoted(); !text.empty()) add_token(text);
      } else if (in_.accept("\\")) {
        const CodePoint next = code_point_at(in_.rest(), 0);
        if (next.size == 0 || next.value == '\n') in_.unexpected("a character after `\\`");
        add_token(in_.rest().substr(0, next.size));
        in_.skip(next.size);
      } else {
        const std::string_view text = word("a variable, a token, `,` or `)`");
        const char32_t first = code_point_at(text, 0).value;
        const bool is_token = is_lower_case(first) || is_ascii_digit(first) || first == '_';
        is_token ? add_token(text) : terms.push_back(variable_named(clause_, variables_, text));
      }
    }
    return terms;
  }

  /// Nothing for a call that is decided here.
  std::optional<Call> read_built_in(bool negated) {
    Call call{.place = in_.here()};
    const std::string_view name = word("a name after `&`");
    const std::string key = ascii_lower_case(name);
    if (std::ranges::count(refused, key) > 0) {
      in_.fail(
          call.place,
          concat(quote(concat('&', name)), " is not supported: it steers the parser of SYNTAX; remove it"),
          ErrorCode::unsupported);
    }
    if (!accept("(")) in_.unexpected("`(`");
    if (key == "true" || key == "false") {
      if (!accept(")")) in_.unexpected("`)`");
      is_possible_ = is_possible_ && (key == "true") != negated;
      return std::nullopt;
    }
    const PluginMember member = find_member(name, key, call.place);
    const std::string& signature = member.predicate->signature;
    std::vector<Constant> constants;
    for (size_t k = 0; k < signature.size(); ++k) {
      if (k > 0 && !accept(","))
        in_.unexpected(concat("`,` and ", count_of(signature.size() - k, "more argument")));
      signature[k] == 'r' ? call.arguments.push_back(read_argument())
                          : constants.push_back(read_constant(signature[k]));
    }
    if (!accept(")")) in_.unexpected("`)`");
    call.predicate = externals_.instantiate(member, std::move(constants), call.place);
    if (call.predicate == none<PredicateId>) throw BadStatement();
    return call;
  }

  Constant read_constant(char kind) {
    if (peek() == '"' && kind == 's') return in_.take_quoted();
    const Place place = in_.here();
    const std::string_view digits = in_.take_while(is_ascii_digit);
    int64_t value = 0;
    if (kind == 's' || std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc())
      in_.fail(place, kind == 's' ? "expected a string" : "expected a number that fits 64 bits");
    return value;
  }

  /// What another module of SYNTAX would supply, a plugin can: the first that has a predicate of the name.
  PluginMember find_member(std::string_view name, const std::string& key, Place place) {
    const BuiltIn* built_in = std::ranges::find(built_ins, key, &BuiltIn::name);
    const bool is_built_in = built_in != std::end(built_ins);
    builder_.budget().check();
    for (const std::string& each :
         is_built_in ? std::vector{std::string(built_in->plugin)} : builder_.plugins().names()) {
      const auto plugin = builder_.plugins().find(each);
      if (!plugin || !*plugin) continue;
      const auto member = std::ranges::find((*plugin)->predicates, is_built_in ? built_in->member : name,
                                            &PluginPredicate::name);
      if (member != (*plugin)->predicates.end()) return {*plugin, &*member};
    }
    in_.fail(place,
             concat(quote(concat('&', name)),
                    " comes from another module, and no plugin has it; copy its clauses here and "
                    "drop the `&`, or add a plugin ",
                    common::remedy::plugin_path.for_host),
             ErrorCode::grammar);
  }

  Alphabet alphabet_;
  GrammarBuilder& builder_;
  Module& module_;
  TextCursor in_;
  Externals externals_;
  Clause clause_;
  NameTable variables_;
  bool is_possible_ = true;
  NameTable shared_heads_;
  std::optional<Place> character_;  ///< Of the first terminal that is one character.
  bool has_words_ = false;
};

}  // namespace

void read_syntax(GrammarBuilder& builder, Module& module) {
  SyntaxReader(builder, module, Alphabet::tokens).read();
}

void read_syntax_chars(GrammarBuilder& builder, Module& module) {
  SyntaxReader(builder, module, Alphabet::chars).read();
}

}  // namespace rcg::core
