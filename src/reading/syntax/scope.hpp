// What the names of one .rcg file mean: its own predicates and templates, its namespaces, what it
// imports bare, and the parameters of the template that is being lowered.
#pragma once

#include <set>

#include "reading/syntax/helpers.hpp"
#include "reading/syntax/templates.hpp"

namespace rcg::core {

class Scope {
 public:
  /// Null when the import failed.
  using Imported = std::shared_ptr<const Offer>;

  Scope(GrammarBuilder& builder, Module& module, const tree::File& file, Externals& externals,
        Templates& templates, Helpers& helpers)
      : builder_(builder),
        module_(module),
        file_(file),
        externals_(externals),
        instances_(templates),
        helpers_(helpers),
        text_(builder.text(module.source)) {}

  GrammarBuilder& builder() { return builder_; }
  Helpers& helpers() { return helpers_; }
  const tree::File& file() const { return file_; }
  SourceId source() const { return module_.source; }
  Place place(uint32_t offset) const { return {module_.source, offset}; }
  std::string_view spelling(TextSpan span) const { return span.in(text_); }
  std::string name(TextSpan span) const { return name_in(span.in(text_)); }

  /// `prefix` is the name before `::`.
  void add_import(const tree::Import& import, const std::string& prefix, const Imported& offered);
  /// Declares the head of a rule, after all imports. `none` for a template's, and after an error.
  PredicateId define(const tree::Rule& rule);

  // The rest is for after all definitions. An unknown name is reported once.

  /// Carries out `token`, `skip`, `hide` and `inline`, before any rule is lowered. `heads` are those of the
  /// rules.
  void apply_statements(std::span<const PredicateId> heads);
  /// What follows each item in the rules of `head`, or none.
  PredicateId skip_for(PredicateId head) const;
  /// Whether all that it matches ends with this file's skip.
  bool ends_with_skip(PredicateId predicate) const { return skipping_.contains(predicate); }
  bool defines(std::string_view name) const {
    return module_.find(name) != none<PredicateId> || bare_.contains(name);
  }

  /// Gives the parameters of a template's rule their values, or with no arguments makes them stand for
  /// nothing. They last until the next call.
  void enter(const tree::Rule& rule, std::span<const Entity> arguments = {});
  /// Reports the unknown names in templates, which might otherwise wait for their first user.
  void check_templates();

  /// A predicate, or a plugin's predicate that still lacks its constants.
  Entity resolve(const tree::Reference& reference);
  /// The predicate that a reference to `member` calls. `none` after an error.
  PredicateId instantiate(const tree::Reference& reference, const PluginMember& member,
                          std::vector<Constant> constants);
  /// For a name that is used with no arguments, and so must be of one range. `none` after an error.
  PredicateId resolve_unary(const tree::Reference& reference);

  /// The integer or the string that an item spells, or that it names as a parameter.
  std::optional<Constant> constant(const tree::Item& item);
  /// Null unless the item names a parameter whose value is a constant.
  const Constant* parameter(const tree::Item& item) const;
  /// The item's counts, with parameters replaced by their values.
  tree::Repeat repeat(const tree::Item& item);

  /// What other files can import. It also fills in the module's `exports`.
  Offer offer();
  /// Lets the host call the imported predicates by the names that this file would.
  void publish_imports();

 private:
  void define_template(const tree::Rule& rule, const std::string& defined);
  void supply(const Imported& offered, TextSpan source);
  PredicateId open_rule(const tree::Rule& rule);
  void make_token(const tree::Reference& reference);
  void set_view(const tree::Reference& reference, Marks marks);
  void make_skip();
  /// What the name means, before its template arguments are applied.
  Entity look_up(const tree::Reference& reference);
  /// As `resolve`, but it may be a template or a constant too.
  Entity apply(const tree::Reference& reference);
  Entity argument(const tree::Item& item);
  Entity bind_constants(const tree::Reference& reference, const PluginMember& member,
                        std::span<const Entity> arguments);
  void check_names(const tree::Reference& reference);
  void check_names(std::span<const tree::Sequence> alternatives);
  Entity member_of(const Offer& offered, std::string_view owner, TextSpan member);
  void report_unknown(const std::string& unknown, uint32_t offset);
  std::string advice_on_import(const std::string& unknown);

  GrammarBuilder& builder_;
  Module& module_;
  const tree::File& file_;
  Externals& externals_;
  Templates& instances_;
  Helpers& helpers_;
  std::string_view text_;
  std::map<std::string, Imported> namespaces_;  ///< By the name before `::`.
  std::map<std::string, Template, std::less<>> templates_;
  Namespace bare_;
  Namespace parameters_;
  std::set<std::string> reported_;
  std::set<PredicateId> borrowed_;
  std::set<PredicateId> skipping_;
  std::set<PredicateId> skipped_;
};

}  // namespace rcg::core
