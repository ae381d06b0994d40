// Files are walked depth first on an explicit stack, which is also the path that a cycle is read
// from. A file is finished after all that it imports, and is read once, by its identity.
#include "reading/syntax/reader.hpp"

#include <algorithm>
#include <deque>

#include "base/common/remedies.hpp"
#include "base/support/gzip.hpp"
#include "base/support/limits.hpp"
#include "reading/syntax/clauses.hpp"
#include "reading/syntax/context_free.hpp"
#include "reading/syntax/label_counts.hpp"
#include "reading/syntax/literal.hpp"
#include "reading/syntax/module_finder.hpp"
#include "reading/syntax/parser.hpp"
#include "reading/syntax/precedence.hpp"
#include "reading/syntax/scope.hpp"
#include "reading/syntax/tokens.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

/// One file of the load. Templates and offers point into it, so it never moves.
struct Unit {
  Location location;
  Module module;
  tree::File file;
  std::optional<Scope> scope;  ///< Only an .rcg file that parses has one.
  Reader check = nullptr;      ///< See Reading.
  size_t imports_done = 0;
  const Unit* awaited = nullptr;  ///< What its next import is, once that is being read.
  bool is_open = false;
  Scope::Imported offer;
};

/// `date` for "dir/date.rcg.gz".
std::string stem_of(std::string_view path) {
  const std::string_view file = without_gz(path.substr(path.rfind('/') + 1));
  return std::string(file.substr(0, file.rfind('.')));
}

void lower_rule(Scope& scope, PredicateId head, const tree::Rule& rule) {
  // Only now, so that a template that is added to a library changes nothing for those who do not use it.
  if (rule.has_new_notation) scope.builder().grammar().keeps_released_order = false;
  if (rule.is_context_free()) {
    lower_context_free(scope, head, rule);
  } else {
    lower_clause(scope, head, rule);
  }
}

class Linker {
 public:
  Linker(GrammarBuilder& builder, ModuleFinder& finder)
      : builder_(builder), finder_(finder), externals_(builder), templates_(builder), helpers_(builder) {}

  void read(Module& main) {
    Unit& first =
        add_unit(ModuleFinder::locate_main(builder_.grammar().sources.name(main.source), main.is_file));
    first.module = std::move(main);
    open(first);
    while (!open_.empty() && !builder_.gave_up()) {
      Unit& unit = *open_.back();
      if (unit.imports_done < unit.file.imports.size()) {
        take_import(unit, unit.file.imports[unit.imports_done]);
      } else {
        finish(unit);
      }
    }
    expand_templates();
    externals_.apply_marks();
    if (!builder_.failed()) apply_precedence(builder_, helpers_.operators);
    if (!builder_.failed()) seal_tokens(builder_, helpers_);
    if (!builder_.failed()) find_repeating_labels(builder_.grammar(), builder_.budget());
    builder_.grammar().reads_whole_files = first.file.reads_whole_files;
    for (Unit& unit : units_) {
      if (unit.check != nullptr && !builder_.failed()) unit.check(builder_, unit.module);
    }
    main = std::move(first.module);
  }

 private:
  Unit& add_unit(Location location) {
    builder_.charge(sizeof(Unit));
    Unit& unit = units_.emplace_back();
    unit.location = std::move(location);
    by_identity_.emplace(unit.location.identity, &unit);
    return unit;
  }

  void open(Unit& unit) {
    const size_t errors = builder_.error_count();
    unit.file = parse_rcg(builder_, unit.module.source);
    // A statement that was left out would make false errors of the names that it defines.
    if (builder_.error_count() > errors) return;
    const Scope& scope =
        unit.scope.emplace(builder_, unit.module, unit.file, externals_, templates_, helpers_);
    for (const tree::AlphabetStatement& each : unit.file.alphabets)
      builder_.set_alphabet(each.alphabet, scope.place(each.offset));
    builder_.settle_alphabet();
    unit.is_open = true;
    open_.push_back(&unit);
  }

  /// Meets an import of an .rcg file twice: to open the file, and when that is finished.
  void take_import(Unit& unit, const tree::Import& import) {
    Scope& scope = *unit.scope;
    const Place at = scope.place(import.target.begin);
    const std::string target =
        import.is_path ? read_string(builder_, scope.source(), import.target) : scope.name(import.target);
    std::string folders;
    for (const TextSpan folder : import.folders) folders += scope.name(folder) + "::";
    Scope::Imported offered;
    if (unit.awaited == nullptr) {
      const Result<std::optional<Location>> found =
          folders.empty() ? locate(target, import.is_path, unit) : finder_.find_in_folder(folders + target);
      if (!found) {
        builder_.report(at, found.error());
      } else if (!*found && !folders.empty()) {
        builder_.error(at, ErrorCode::grammar, finder_.explain_missing(folders + target, builder_.budget()));
      } else if (!*found) {
        offered = plugin_named(target, at);
      } else if (unit.awaited = reach(**found, at); open_.back() != &unit) {
        return;
      }
    }
    if (unit.awaited != nullptr) offered = std::exchange(unit.awaited, nullptr)->offer;
    scope.add_import(import,
                     !import.alias.empty() ? scope.name(import.alias)
                     : import.is_path      ? stem_of(target)
                                           : target,
                     offered);
    ++unit.imports_done;
  }

  /// Nothing for what can only be a plugin. The host's own plugin hides any grammar of its name, so that
  /// a module added to the library cannot take its place.
  Result<std::optional<Location>> locate(const std::string& target, bool is_path, const Unit& importer) {
    if (is_path) return finder_.find_path(target, importer.location);
    if (builder_.plugins().is_registered(target)) return std::nullopt;
    return finder_.find_name(target);
  }

  const Unit* reach(const Location& location, Place at) {
    if (const auto known = by_identity_.find(location.identity); known != by_identity_.end()) {
      if (known->second->is_open) report_cycle(*known->second, at);
      return known->second;
    }
    if (open_.size() > max_import_depth) {
      builder_.error(at, ErrorCode::limit,
                     concat("the imports go deeper than the limit of ", max_import_depth, " files"));
      return nullptr;
    }
    builder_.budget().check();
    Unit& unit = add_unit(location);
    Result<std::string> bytes = finder_.read(location, builder_.budget());
    if (!bytes) {
      builder_.error(at, bytes.error()[0].code, concat(location.path, ": ", bytes.error()[0].message));
    } else if (const auto source = builder_.add_source(location.path, std::move(*bytes), true)) {
      unit.module = {.source = *source, .is_file = location.is_file};
      const Reading reading = finder_.reading_for(location.path);
      unit.check = reading.check;
      reading.read == read_rcg ? open(unit) : read_foreign(unit, reading.read);
    }
    return &unit;
  }

  void read_foreign(Unit& unit, Reader reader) {
    reader(builder_, unit.module);
    if (!builder_.failed()) offer_everything(unit);
  }

  /// Only between .rcg files do `export` and templates count.
  void offer_everything(Unit& unit) {
    unit.offer = std::make_shared<const Offer>(offer_of(unit.module, builder_.budget()));
  }

  void report_cycle(const Unit& first, Place at) {
    std::string cycle;
    for (auto each = std::ranges::find(open_, &first); each != open_.end(); ++each)
      cycle += concat((*each)->location.path, " -> ");
    builder_.error(at, ErrorCode::grammar,
                   concat("the imports form a cycle: ", cycle, first.location.path,
                          "; move what they share to a file of its own"));
  }

  Scope::Imported plugin_named(const std::string& name, Place at) {
    const auto [entry, is_new] = plugins_.try_emplace(name);
    if (!is_new) return entry->second;
    const auto plugin = builder_.plugins().find(name);
    if (!plugin) {
      builder_.report(at, plugin.error());
    } else if (*plugin == nullptr) {
      Suggestion suggestion(name, builder_.budget());
      for (const std::string& known : builder_.plugins().names()) suggestion.consider(known);
      for (const std::string& known : finder_.names()) suggestion.consider(known);
      builder_.error(
          at, ErrorCode::grammar,
          concat("there is no grammar or plugin ", quote(name),
                 suggestion.advice(concat("; add its directory ", common::remedy::any_path.for_host,
                                          ", or write ", quote(concat("import \"", name, ".rcg\".")),
                                          " for a file beside this one"))));
    } else {
      Offer offer;
      for (const PluginPredicate& predicate : (*plugin)->predicates)
        offer.members.emplace(predicate.name, PluginMember{*plugin, &predicate});
      entry->second = std::make_shared<const Offer>(std::move(offer));
    }
    return entry->second;
  }

  void finish(Unit& unit) {
    Scope& scope = *unit.scope;
    const tree::File& file = unit.file;
    builder_.expect_clauses(file.rules.size());
    std::vector<PredicateId> heads;
    heads.reserve(file.rules.size());
    for (const tree::Rule& rule : file.rules) {
      builder_.budget().tick(16);
      heads.push_back(scope.define(rule));
    }
    scope.check_templates();
    scope.apply_statements(heads);
    for (size_t index = 0; index < heads.size() && !builder_.gave_up(); ++index) {
      if (heads[index] != none<PredicateId>) lower_rule(scope, heads[index], file.rules[index]);
    }

    Module& module = unit.module;
    if (file.start) {
      module.start = scope.resolve_unary(*file.start);
      module.start_place = scope.place(file.start->offset());
    } else if (!module.predicates.empty()) {
      module.start = module.predicates.front();
      module.start_place = builder_.grammar().predicates[module.start].place;
    }
    module.expects_all_used = true;
    unit.is_open = false;
    open_.pop_back();
    if (open_.empty()) scope.publish_imports();
    if (!open_.empty() || !file.exports.empty()) unit.offer = std::make_shared<const Offer>(scope.offer());
    if (unit.check != nullptr) offer_everything(unit);
  }

  void expand_templates() {
    const Grammar& grammar = builder_.grammar();
    while (const Instance* instance = templates_.next()) {
      builder_.set_circumstance(concat(" (in ", quote(grammar.predicates[instance->predicate].name), ", for ",
                                       grammar.sources.name(instance->first_use.source), ':',
                                       grammar.sources.line(instance->first_use), ')'));
      Scope& scope = *instance->origin->scope;
      for (const tree::Rule* rule : instance->origin->rules) {
        scope.enter(*rule, instance->arguments);
        lower_rule(scope, instance->predicate, *rule);
      }
    }
    builder_.set_circumstance({});
  }

  GrammarBuilder& builder_;
  ModuleFinder& finder_;
  Externals externals_;
  Templates templates_;
  Helpers helpers_;
  std::deque<Unit> units_;
  std::map<std::string, Unit*> by_identity_;
  std::map<std::string, Scope::Imported> plugins_;
  std::vector<Unit*> open_;
};

}  // namespace

void read_rcg(GrammarBuilder& builder, Module& module) { Linker(builder, builder.finder()).read(module); }

}  // namespace rcg::core
