// What the readers of all formats share. Every file of a load is read into one GrammarBuilder, and
// keeps its own names in a Module.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/budget.hpp"
#include "base/support/encoding.hpp"
#include "grammar/model/grammar.hpp"
#include "reading/syntax/unicode_sets.hpp"

namespace rcg::core {

class PluginRegistry;
class ModuleFinder;

/// What one file defines.
struct Module {
  SourceId source = none<SourceId>;
  bool is_file = true;  ///< False for a text in memory, whose name is no path.
  NameTable names;
  std::vector<PredicateId> predicates;    ///< In step with `names`.
  PredicateId start = none<PredicateId>;  ///< Of any arity: only the main file's must be 1.
  Place start_place;
  std::optional<std::vector<PredicateId>> exports;  ///< Absent when everything can be imported.
  /// The names under which the file calls predicates from elsewhere.
  std::vector<std::pair<std::string, PredicateId>> borrowed;
  /// Whether a predicate that nothing reaches is likely to be a mistake, as in a hand-written file.
  bool expects_all_used = false;
  bool has_templates = false;
  /// A rule of ABNF that has no definition but prose, which another file may supply.
  struct OpenRule {
    PredicateId predicate;
    std::string cited;  ///< The first word of the prose.
  };
  std::vector<OpenRule> open_rules;
  PredicateId skip = none<PredicateId>;  ///< What follows each item of its rules.

  /// `none` when the file has no such name.
  PredicateId find(std::string_view name) const {
    const std::optional<uint32_t> index = names.find(name);
    return index ? predicates[*index] : none<PredicateId>;
  }
};

/// Makes the clause of one context-free alternative, left to right. It can be used again and again.
class Production {
 public:
  void add_term(Term term) { terms_.push_back(term); }
  /// A variable that nothing else uses.
  void add_gap() { terms_.push_back(Term::variable(variable_count_++)); }
  /// `predicate` has arity 1.
  void add_call(PredicateId predicate, Place place, Label label = Label::absent) {
    calls_.push_back({predicate, variable_count_, place, label});
    add_gap();
  }
  uint32_t call_count() const { return size32(calls_); }
  /// Leaves the production empty.
  Clause take(PredicateId head, double weight, Place place);

 private:
  struct Child {
    PredicateId predicate;
    uint32_t variable;
    Place place;
    Label label;
  };
  std::vector<Term> terms_;
  std::vector<Child> calls_;
  uint32_t variable_count_ = 0;
};

/// A reader reports what is wrong and goes on until `gave_up`. After an error the grammar may break
/// the model's invariants, and is good for nothing but finding more errors.
class GrammarBuilder {
 public:
  GrammarBuilder(Encoding encoding, PluginRegistry& plugins, ModuleFinder& finder, Budget& budget)
      : encoding_(encoding), plugins_(plugins), finder_(finder), budget_(budget), charge_(budget) {}

  Grammar& grammar() { return grammar_; }
  PluginRegistry& plugins() { return plugins_; }
  ModuleFinder& finder() { return finder_; }
  UnicodeSets& unicode() { return unicode_; }
  Budget& budget() { return budget_; }
  /// Counts memory against the budget until the load ends.
  void charge(size_t bytes) { charge_.add(bytes); }

  /// Decodes a file. Gives nothing after an error. An imported file has another author, so the
  /// encoding of the load applies to it only if it is not UTF-8.
  std::optional<SourceId> add_source(std::string name, std::string bytes, bool is_imported = false);
  std::string_view text(SourceId source) const { return grammar_.sources.text(source); }
  /// A reader asks this of all but comments. Reports the first undecodable byte up to `end`.
  bool check_decoded(Place start, uint32_t end);
  std::span<const Undecodable> undecodable(SourceId source) const { return undecodable_[source]; }

  void error(Place place, ErrorCode code, std::string message);
  void warn(Place place, std::string message);
  /// Takes over an error from elsewhere, and puts it at `place`.
  void report(Place place, const Error& cause);
  bool failed() const { return !errors_.empty(); }
  size_t error_count() const { return errors_.size(); }
  /// Ends each error from now on. While it is not empty, a place gets one diagnostic at most.
  void set_circumstance(std::string circumstance) { circumstance_ = std::move(circumstance); }
  bool gave_up() const;
  bool wants_warnings() const;
  /// The errors if there are any, else the warnings, in order of place.
  std::vector<Diagnostic> take_diagnostics();

  /// The first call decides, and a later one must agree with it.
  void set_alphabet(Alphabet alphabet, Place place);
  /// Keeps the alphabet as it is now, for a file that does not name one.
  void settle_alphabet() { alphabet_is_settled_ = true; }

  /// The module's predicate of that name, made when it is first met. Checks the arity.
  PredicateId named_predicate(Module& module, std::string_view name, size_t arity, Place place);
  /// A predicate that no module can name.
  PredicateId add_predicate(Predicate predicate);
  /// Reports a use with a number of ranges that the predicate does not have.
  bool check_arity(PredicateId predicate, size_t arity, Place place);
  void add_clause(Clause clause);
  /// A guess at how many more will come, which saves moving them as the list grows.
  void expect_clauses(size_t count);
  /// For a predicate whose clauses can be alike when the rules that they come from are not.
  void allow_duplicates(PredicateId predicate) { with_duplicates_.insert(predicate); }
  bool allows_duplicates(PredicateId predicate) const { return with_duplicates_.contains(predicate); }

  /// Equal names have the same one.
  Label add_label(std::string_view name, Place place);
  /// The Symbol of a token.
  Symbol token(std::string_view text) { return grammar_.vocabulary.intern(text); }
  /// The index in Grammar::sets; equal sets have the same one.
  uint32_t add_set(SymbolSet set);
  /// The index in Grammar::strings; equal strings have the same one.
  uint32_t add_string(std::span<const Symbol> symbols);

 private:
  void add_diagnostic(std::vector<Diagnostic>& list, Diagnostic diagnostic) const;

  Grammar grammar_;
  std::string circumstance_;
  Encoding encoding_;
  PluginRegistry& plugins_;
  ModuleFinder& finder_;
  Budget& budget_;
  Charge charge_;
  IdVector<SourceId, std::vector<Undecodable>> undecodable_;
  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
  bool alphabet_is_settled_ = false;
  UnicodeSets unicode_;
  NameTable labels_;
  NameTable set_keys_;
  NameTable string_keys_;
  std::set<PredicateId> with_duplicates_;
};

/// Reads the text of `module.source` into the grammar, and fills in the rest of the module.
using Reader = void (*)(GrammarBuilder& builder, Module& module);

std::string_view alphabet_name(Alphabet alphabet);
/// The value of a decimal number that is finite and not negative, whatever the locale.
std::optional<double> parse_weight(std::string_view text);

}  // namespace rcg::core
