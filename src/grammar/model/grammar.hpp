// The grammar model that every stage shares: one flat set of clauses, after modules and templates
// are resolved and context-free rules are spelt out.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/support/ids.hpp"
#include "base/support/source.hpp"
#include "grammar/model/external.hpp"
#include "grammar/model/name_table.hpp"
#include "grammar/model/symbol_set.hpp"

namespace rcg::core {

enum class PredicateId : uint32_t {};
enum class ClauseId : uint32_t {};
/// One more than a place in Grammar::labels.
enum class Label : uint16_t { absent = 0 };

/// The values are those of rcg_alphabet.
enum class Alphabet : uint8_t { chars = 0, bytes = 1, tokens = 2 };

/// One term of an argument. `""` is no term at all.
struct Term {
  enum class Kind : uint8_t {
    variable,  ///< `id` numbers it within the clause; each `_` has a number of its own.
    symbol,    ///< `id` is the Symbol. A string with no repeat is one such term for each symbol.
    string,    ///< `id` indexes Grammar::strings: two symbols or more, and always repeated.
    set,       ///< `id` indexes Grammar::sets. `.` is SymbolSet::all().
    shared,    ///< `$t`: one symbol of Grammar::sets[id], equal to the others with its `tag`.
  };

  Kind kind = Kind::variable;
  uint16_t tag = 0;
  uint32_t id = 0;
  /// How often a symbol, string or set repeats: min <= max and max >= 1, or `unbounded`.
  uint32_t min = 1;
  uint32_t max = 1;

  static Term variable(uint32_t id) { return {.kind = Kind::variable, .id = id}; }
  static Term symbol(Symbol symbol) { return {.kind = Kind::symbol, .id = symbol}; }
  bool is_variable() const { return kind == Kind::variable; }
  bool operator==(const Term&) const = default;
};

using Argument = std::vector<Term>;

struct Call {
  PredicateId predicate = none<PredicateId>;
  std::vector<Argument> arguments;  ///< Ranges only: constants belong to the predicate.
  bool negated = false;
  Place place;
  Label label = Label::absent;  ///< Of its node in a tree, or of the nodes that stand in its place.
};

struct Clause {
  PredicateId predicate = none<PredicateId>;
  std::vector<Argument> arguments;
  std::vector<Call> calls;
  uint32_t variable_count = 0;  ///< Variables are numbered from 0 up to this, and each one occurs.
  double weight = 1;            ///< Finite, and not negative.
  Place place;
  /// The names as written, `_` included; empty when the notation has none.
  std::vector<std::string> variable_names;
  /// It only leads to another form of its own predicate, whose node stands in its place.
  bool is_spliced = false;
};

/// How a tree shows a predicate.
enum class View : uint8_t {
  plain,
  dropped,  ///< Neither its node nor any below it.
  skipped,  ///< The same, and the ranges of other nodes leave it out at their ends.
  capture,  ///< A hidden predicate of one clause, which has a node with no name.
};

struct Predicate {
  /// As its own module spells it, with template arguments or constants: the label in a tree.
  std::string name;
  uint32_t arity = 1;  ///< The number of ranges, at most max_arity. May be 0.
  /// A helper for a group or a repeat: a tree shows its children in its place.
  bool hidden = false;
  /// True only of ranges in order, with at least one symbol between each and the next.
  bool gapped = false;
  std::vector<ClauseId> clauses;
  std::shared_ptr<const External> external;  ///< Null unless a plugin implements it.
  Place place;                               ///< Of its first clause, else of its first use.
  View view = View::plain;
  /// Each of its facts is a leaf with one derivation, whatever its clauses make.
  bool is_sealed = false;
  /// An explanation expects it by its name, and not by the symbols that it can start with.
  bool is_named_when_expected = false;
  PredicateId shown_as = none<PredicateId>;  ///< The written predicate of which it is a form, if any.
};

/// What a predicate was written as. Its clauses mean the same, but do not show which tree is first, or the
/// short way to read it.
struct Shorthand {
  enum class Kind : uint8_t {
    group,           ///< Its clauses are the alternatives. Under `?`, an empty one comes before them.
    repeat,          ///< From `min` to `max` of `item`.
    repeated_group,  ///< Under `*`: an empty clause, and then each alternative after a call of itself.
    longest,         ///< The longest `item` from its start. It is sealed.
    ahead,           ///< An empty range at which an `item` starts, or if `is_denial` does not.
    behind,          ///< The same, at which an `item` ends.
    peek,  ///< An empty range between a symbol of `before` and one of `after`, or if `is_denial` not.
  };

  Kind kind = Kind::group;
  PredicateId item = none<PredicateId>;
  uint32_t min = 0;
  uint32_t max = unbounded;
  bool is_denial = false;
  /// Places in Grammar::sets. None is for anything, even the edge of the input. Only a denial may have both.
  uint32_t before = none<uint32_t>;
  uint32_t after = none<uint32_t>;

  bool is_loop() const { return kind == Kind::repeat || kind == Kind::repeated_group; }
  bool is_look_around() const { return kind >= Kind::ahead; }
};

struct ElementaryTrees;  // grammar/model/elementary_trees.hpp

struct Grammar {
  Alphabet alphabet = Alphabet::chars;
  /// Each token of the input is `word/TAG`, and its Symbol is that of what follows its last `/`.
  bool tagged = false;
  PredicateId start = none<PredicateId>;  ///< Of arity 1.
  IdVector<PredicateId, Predicate> predicates;
  IdVector<ClauseId, Clause> clauses;
  std::map<PredicateId, Shorthand> shorthands;  ///< A rewrite of the clauses must drop them.
  NameTable vocabulary;                         ///< Under `tokens`, the text of each Symbol.
  std::vector<std::vector<Symbol>> strings;
  std::vector<SymbolSet> sets;
  Sources sources;
  /// The names by which the main file can call a predicate, `date::Iso` among them.
  NameTable visible_names;
  std::vector<PredicateId> visible_predicates;        ///< In step with `visible_names`.
  std::shared_ptr<ElementaryTrees> elementary_trees;  ///< Null unless some file is a TAG.

  std::vector<std::string> labels;
  /// The labels that more than one child of a node can have, by its written predicate.
  std::set<std::pair<PredicateId, Label>> repeating_labels;
  bool has_views = false;  ///< It has labels, or some view is not plain.
  bool has_skips = false;
  /// The first release could load it, so ties come in that release's order.
  bool keeps_released_order = true;
  /// What it asks of a program that reads its inputs from files.
  bool reads_whole_files = false;
  bool reads_carriage_returns = false;

  PredicateId written_form(PredicateId id) const {
    return predicates[id].shown_as != none<PredicateId> ? predicates[id].shown_as : id;
  }
  std::string_view text_of(Label label) const {
    return label == Label::absent ? std::string_view("") : labels[number(label) - 1];
  }
};

/// Adds the clause, and lists it with its predicate.
ClauseId add_clause(Grammar& grammar, Clause clause);

/// For a grammar whose clauses have been rewritten: leaves plain clauses with plain trees.
void forget_notation(Grammar& grammar);

/// Makes `name` mean `predicate` to the host, unless it has a meaning already.
void make_visible(Grammar& grammar, std::string_view name, PredicateId predicate);
std::optional<PredicateId> find_predicate(const Grammar& grammar, std::string_view name);

/// The number of symbols in one repeat of a term that is no variable.
uint32_t unit_length(const Grammar& grammar, const Term& term);
/// Whether `symbol` can stand at `offset` within one repeat of a term that is no variable.
bool unit_admits(const Grammar& grammar, const Term& term, uint32_t offset, Symbol symbol);

}  // namespace rcg::core
