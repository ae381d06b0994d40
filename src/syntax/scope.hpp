// What the names of one .rcg file mean: its own predicates, its namespaces, and what it imports bare.
#pragma once

#include <map>
#include <set>
#include <variant>

#include "plugin/registry.hpp"
#include "syntax/builder.hpp"
#include "syntax/tree.hpp"

namespace rcg::core {

/// A plugin's predicate, before its constants are given.
struct PluginMember {
  std::shared_ptr<const Plugin> plugin;
  const PluginPredicate* predicate = nullptr;
  bool operator==(const PluginMember& other) const { return predicate == other.predicate; }
};

/// What a name stands for; std::monostate when its error has been reported.
using Entity = std::variant<std::monostate, PredicateId, PluginMember>;

/// What an import offers, whatever stands behind it.
using Namespace = std::map<std::string, Entity, std::less<>>;

/// One predicate for each plugin predicate and list of constants, however many scopes call it.
class Externals {
 public:
  explicit Externals(GrammarBuilder& builder) : builder_(builder) {}
  /// `none` after an error.
  PredicateId instantiate(const PluginMember& member, std::vector<Constant> constants, Place place);

 private:
  GrammarBuilder& builder_;
  std::map<std::tuple<std::string, std::string, std::vector<Constant>>, PredicateId> known_;
};

class Scope {
 public:
  Scope(GrammarBuilder& builder, Module& module, Externals& externals)
      : builder_(builder), module_(module), externals_(externals), text_(builder.text(module.source)) {}

  GrammarBuilder& builder() { return builder_; }
  SourceId source() const { return module_.source; }
  Place place(uint32_t offset) const { return {module_.source, offset}; }
  std::string_view spelling(Span span) const { return span.in(text_); }
  std::string name(Span span) const { return name_in(span.in(text_)); }

  void add_import(const tree::Import& import);
  /// Declares the head of a rule, after all imports. `none` after an error.
  PredicateId define(const tree::Reference& head, size_t arity);

  /// After all definitions. An unknown name is reported once.
  Entity resolve(const tree::Reference& reference);
  /// The predicate that a reference to `member` calls. `none` after an error.
  PredicateId instantiate(const tree::Reference& reference, const PluginMember& member,
                          std::vector<Constant> constants);
  /// For a name that is used with no arguments, and so must be of one range. `none` after an error.
  PredicateId resolve_unary(const tree::Reference& reference);

 private:
  /// Null when the import failed.
  using Imported = std::shared_ptr<const Namespace>;

  Imported open(const tree::Import& import);
  Entity member_of(const Namespace& offered, std::string_view owner, Span member);
  bool refuse_template(const tree::Reference& reference);
  void report_unknown(const std::string& unknown, uint32_t offset);
  std::string advice_on_import(const std::string& unknown);

  GrammarBuilder& builder_;
  Module& module_;
  Externals& externals_;
  std::string_view text_;
  std::map<std::string, Imported> opened_;      ///< By the name of what was imported.
  std::map<std::string, Imported> namespaces_;  ///< By the name before `::`.
  Namespace bare_;
  std::set<std::string> reported_;
  std::set<PredicateId> borrowed_;
};

/// How a call is written, for messages: `Len(integer, range)`.
std::string describe_signature(const PluginPredicate& predicate);

}  // namespace rcg::core
