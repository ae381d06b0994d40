// The syntax tree of one .rcg file. Names and literals stay spans of the text, since their meaning
// waits on the alphabet, the imports and a template's arguments. Nested parts are kept in flat lists.
#pragma once

#include <optional>
#include <vector>

#include "grammar/model/grammar.hpp"
#include "reading/syntax/lexer.hpp"

namespace rcg::core::tree {

enum class GroupId : uint32_t {};
enum class TemplateArgumentsId : uint32_t {};

/// `P`, `module::P` or `P<A, 2>`.
struct Reference {
  TextSpan module;  ///< Empty for a bare name.
  TextSpan name;
  TemplateArgumentsId template_arguments = none<TemplateArgumentsId>;
  uint32_t end = 0;  ///< Of the closing `>`, if there is one.

  uint32_t offset() const { return module.empty() ? name.begin : module.begin; }
  bool is_plain() const { return module.empty() && template_arguments == none<TemplateArgumentsId>; }
};

struct Repeat {
  uint32_t min = 1;
  uint32_t max = 1;
  auto operator<=>(const Repeat&) const = default;
};

/// A term of an argument, a part of an alternative, or a template's argument.
struct Item {
  enum class Kind : uint8_t {
    name,          ///< `reference`: a variable, a predicate or an integer, by where it stands.
    gap,           ///< `_`
    negative,      ///< `literal`
    string,        ///< `literal`, which is empty for `ε`.
    symbol_class,  ///< `literal`
    any,           ///< `.`
    shared,        ///< `reference.name`, and in `literal` its class if it has one.
    group,         ///< `group`
    look,          ///< `(?= group)`, or as `is_denial` and `looks_behind` say.
    combination,   ///< `A & B - C`: the sequences of `group`, each about the same range.
  };

  Kind kind = Kind::name;
  uint32_t offset = 0;
  Reference reference;
  TextSpan literal;
  GroupId group = none<GroupId>;
  Repeat repeat;
  /// Where a template's parameter stands for a count, which is then not in `repeat`.
  TextSpan min_parameter;
  TextSpan max_parameter;
  TextSpan label;
  bool is_any_case = false;  ///< Of a string, or a parameter that is one.
  bool is_denial = false;
  bool looks_behind = false;

  bool is_repeated() const { return repeat != Repeat() || !min_parameter.empty() || !max_parameter.empty(); }
};

struct Precedence {
  enum class Kind : uint8_t { left, right, nonassoc };

  Kind kind;
  uint32_t level;
  uint32_t offset;
};

struct Sequence {
  std::vector<Item> items;
  uint32_t offset = 0;
  double weight = 1;  ///< Only an alternative has one.
  std::optional<Precedence> precedence;
  bool is_denial = false;  ///< It comes after a `-`.
};

/// A head, or a call.
struct Atom {
  Reference predicate;
  std::vector<Sequence> arguments;
  bool negated = false;
  TextSpan label;
};

/// A clause, or a context-free rule when it has alternatives.
struct Rule {
  Atom head;
  std::vector<Atom> calls;
  double weight = 1;
  std::vector<Sequence> alternatives;
  bool has_new_notation = false;  ///< The first release could not read it.

  bool is_context_free() const { return !alternatives.empty(); }
  size_t arity() const { return is_context_free() ? 1 : head.arguments.size(); }
};

struct Import {
  TextSpan target;  ///< A name, or a string that holds a path.
  bool is_path = false;
  std::vector<TextSpan> folders;  ///< Before the name, each with its `::`.
  TextSpan alias;
  std::vector<TextSpan> names;
  std::vector<TextSpan> sources;  ///< After `with`.
};

struct AlphabetStatement {
  Alphabet alphabet;
  uint32_t offset;
};

struct File {
  std::vector<Rule> rules;
  std::vector<Import> imports;
  std::vector<TextSpan> exports;
  std::vector<AlphabetStatement> alphabets;
  std::optional<Reference> start;
  /// What the statements `token`, `skip`, `hide` and `inline` name.
  std::vector<Reference> tokens;
  std::vector<Reference> skipped;
  std::vector<Reference> hidden;
  std::vector<Reference> inlined;
  bool reads_whole_files = false;
  bool reads_carriage_returns = false;
  IdVector<GroupId, std::vector<Sequence>> groups;
  IdVector<TemplateArgumentsId, std::vector<Item>> template_arguments;
};

}  // namespace rcg::core::tree
