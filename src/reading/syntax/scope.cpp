#include "reading/syntax/scope.hpp"

#include <algorithm>

#include "base/common/remedies.hpp"
#include "grammar/model/caseless.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

template <class Map>
void consider_keys(Suggestion& suggestion, const Map& map) {
  for (const auto& entry : map) suggestion.consider(entry.first);
}

}  // namespace

void Scope::add_import(const tree::Import& import, const std::string& prefix, const Imported& offered) {
  builder_.budget().tick(64);
  if (namespaces_.try_emplace(prefix, offered).first->second != offered) {
    builder_.error(place((import.alias.empty() ? import.target : import.alias).begin), ErrorCode::grammar,
                   concat(quote(prefix), " already names another import; choose a new name with `as`"));
  }
  for (const TextSpan source : import.sources) supply(offered, source);
  for (const TextSpan listed : import.names) {
    builder_.budget().tick(16);
    const Entity entity = offered ? member_of(*offered, prefix, listed) : Entity();
    if (bare_.try_emplace(name(listed), entity).first->second != entity) {
      builder_.error(
          place(listed.begin), ErrorCode::grammar,
          concat(quote(name(listed)), " is already imported from elsewhere; leave it out here, and write ",
                 quote(concat(prefix, "::", name(listed)))));
    }
  }
}

/// Gives each open rule the predicate of its name, or of the name that its prose cites, in an earlier import.
void Scope::supply(const Imported& offered, TextSpan source) {
  const auto found = namespaces_.find(name(source));
  if (found == namespaces_.end())
    return builder_.error(place(source.begin), ErrorCode::grammar,
                          concat("nothing is imported as ", quote(name(source)), " before this"));
  if (!offered || !found->second || offered->module == nullptr) return;
  const Grammar& grammar = builder_.grammar();
  for (const Module::OpenRule& open : offered->module->open_rules) {
    const std::string own = grammar.predicates[open.predicate].name;
    for (const std::string& key : {open.cited, caseless_key(open.cited), own, caseless_key(own)}) {
      const auto member = found->second->members.find(key);
      const auto* supplier =
          member != found->second->members.end() ? std::get_if<PredicateId>(&member->second) : nullptr;
      if (supplier == nullptr || !grammar.predicates[open.predicate].clauses.empty() ||
          grammar.predicates[*supplier].arity != 1 || grammar.predicates[*supplier].clauses.empty())
        continue;
      Production production;
      production.add_call(*supplier, place(source.begin));
      builder_.add_clause(production.take(open.predicate, 1, place(source.begin)));
    }
  }
}

PredicateId Scope::open_rule(const tree::Rule& rule) {
  const tree::Reference& head = rule.head.predicate;
  const Entity entity = look_up(head);
  if (entity == Entity()) return none<PredicateId>;
  const auto* predicate = std::get_if<PredicateId>(&entity);
  const Module* owner = namespaces_[name(head.module)]->module;
  if (predicate != nullptr && owner != nullptr &&
      head.template_arguments == none<tree::TemplateArgumentsId> &&
      std::ranges::count(owner->open_rules, *predicate, &Module::OpenRule::predicate) > 0)
    return builder_.check_arity(*predicate, rule.arity(), place(head.offset())) ? *predicate
                                                                                : none<PredicateId>;
  builder_.error(place(head.offset()), ErrorCode::grammar,
                 "a clause cannot be added to another module, but for a rule that its ABNF leaves open; use "
                 "a name of your own");
  return none<PredicateId>;
}

Entity Scope::member_of(const Offer& offered, std::string_view owner, TextSpan member) {
  const std::string wanted = name(member);
  if (const auto found = offered.members.find(wanted); found != offered.members.end()) return found->second;
  if (const auto found = offered.members.find(caseless_key(wanted)); found != offered.members.end())
    return found->second;
  if (builder_.gave_up() || !reported_.insert(concat(owner, "::", wanted)).second) return {};
  Suggestion suggestion(wanted, builder_.budget());
  consider_keys(suggestion, offered.members);
  const bool is_private = offered.module != nullptr && offered.module->find(wanted) != none<PredicateId>;
  const std::string advice =
      offered.module == nullptr
          ? concat("; ", common::remedy::plugin_list.for_host, " what each plugin has")
          : concat("; see what ", builder_.grammar().sources.name(offered.module->source), " exports");
  builder_.error(place(member.begin), ErrorCode::grammar,
                 is_private
                     ? concat(quote(owner), " does not export ", quote(wanted), advice)
                     : concat(quote(owner), " has no predicate ", quote(wanted), suggestion.advice(advice)));
  return {};
}

PredicateId Scope::define(const tree::Rule& rule) {
  const tree::Reference& head = rule.head.predicate;
  if (!head.module.empty()) return open_rule(rule);
  const std::string defined = name(head.name);
  const bool is_template = !head.is_plain();
  const char* fault = nullptr;
  if (bare_.contains(defined)) {
    fault = " is imported, so it cannot have clauses here; rename it, or take it out of the import's list";
  } else if (is_template ? module_.find(defined) != none<PredicateId> : templates_.contains(defined)) {
    fault = " is both a template and a predicate; rename one, or give every head its parameters";
  } else if (is_template) {
    define_template(rule, defined);
  } else {
    return builder_.named_predicate(module_, defined, rule.arity(), place(head.offset()));
  }
  if (fault != nullptr && reported_.insert(defined).second)
    builder_.error(place(head.offset()), ErrorCode::grammar, quote(defined) + fault);
  return none<PredicateId>;
}

Entity Scope::look_up(const tree::Reference& reference) {
  if (reference.module.empty()) {
    const std::string wanted = name(reference.name);
    if (const auto found = parameters_.find(wanted); found != parameters_.end()) return found->second;
    if (const PredicateId own = module_.find(wanted); own != none<PredicateId>) return own;
    if (const auto found = templates_.find(wanted); found != templates_.end()) return &found->second;
    if (const auto found = bare_.find(wanted); found != bare_.end()) return found->second;
    if (reported_.insert(wanted).second) report_unknown(wanted, reference.offset());
    return {};
  }
  const std::string prefix = name(reference.module);
  const auto [found, is_new] = namespaces_.try_emplace(prefix);
  if (is_new && !builder_.gave_up()) {
    Suggestion suggestion(prefix, builder_.budget());
    for (const auto& [known, offered] : namespaces_) {
      if (offered) suggestion.consider(known);
    }
    builder_.error(place(reference.offset()), ErrorCode::grammar,
                   concat("nothing is imported as ", quote(prefix),
                          suggestion.advice(concat("; add ", quote(concat("import ", prefix, '.'))))));
  }
  return found->second ? member_of(*found->second, prefix, reference.name) : Entity();
}

void Scope::report_unknown(const std::string& unknown, uint32_t offset) {
  if (builder_.gave_up()) return;
  const bool ends_a_string = unknown == "i" && offset > 0 && text_[offset - 1] == '"';
  std::string advice =
      ends_a_string ? "; a string in any case is written `^\"text\"`" : advice_on_import(unknown);
  if (advice.empty()) {
    Suggestion suggestion(unknown, builder_.budget());
    suggestion.consider_all(module_.names);
    consider_keys(suggestion, bare_);
    consider_keys(suggestion, templates_);
    consider_keys(suggestion, parameters_);
    advice = suggestion.advice("; give it a clause, or put it in quotes if it is text to match");
  }
  builder_.error(place(offset), ErrorCode::grammar, concat("unknown predicate ", quote(unknown), advice));
}

std::string Scope::advice_on_import(const std::string& unknown) {
  for (const auto& [prefix, offered] : namespaces_) {
    if (offered && offered->members.contains(unknown))
      return concat("; did you mean ", quote(concat(prefix, "::", unknown)), '?');
  }
  for (const std::string& known : builder_.plugins().names()) {
    const auto plugin = builder_.plugins().find(known);
    if (plugin && *plugin && std::ranges::count((*plugin)->predicates, unknown, &PluginPredicate::name) > 0) {
      return concat("; add ", quote(concat("import ", known, " (", unknown, ").")));
    }
  }
  return {};
}

PredicateId Scope::instantiate(const tree::Reference& reference, const PluginMember& member,
                               std::vector<Constant> constants) {
  const bool is_whole_name = constants.empty();
  const PredicateId predicate =
      externals_.instantiate(member, std::move(constants), place(reference.offset()));
  if (is_whole_name && predicate != none<PredicateId> && borrowed_.insert(predicate).second) {
    const std::string& own = member.predicate->name;
    const auto offers = [&](const Namespace& offered) {
      return offered.contains(own) && offered.at(own) == Entity(member);
    };
    if (offers(bare_)) module_.borrowed.emplace_back(own, predicate);
    for (const auto& [prefix, offered] : namespaces_) {
      if (offered && offers(offered->members))
        module_.borrowed.emplace_back(concat(prefix, "::", own), predicate);
    }
  }
  return predicate;
}

PredicateId Scope::resolve_unary(const tree::Reference& reference) {
  const Entity entity = resolve(reference);
  const Place at = place(reference.offset());
  if (const auto* predicate = std::get_if<PredicateId>(&entity)) {
    const Predicate& known = builder_.grammar().predicates[*predicate];
    if (known.arity == 1) return *predicate;
    builder_.error(at, ErrorCode::grammar,
                   concat(quote(known.name), " has ", count_of(known.arity, "argument"),
                          ", and only a predicate of one can stand here; call it from a clause"));
  } else if (const auto* member = std::get_if<PluginMember>(&entity)) {
    if (member->predicate->signature == "r") return instantiate(reference, *member, {});
    builder_.error(at, ErrorCode::grammar,
                   concat("only a predicate of one range can stand here; call ",
                          describe_signature(*member->predicate), " from a clause"));
  }
  return none<PredicateId>;
}

Offer Scope::offer() {
  if (file_.exports.empty()) {
    Offer offered = offer_of(module_, builder_.budget());
    for (const auto& [own, origin] : templates_) offered.members.emplace(own, &origin);
    return offered;
  }
  Offer offered{.module = &module_};
  module_.exports.emplace();
  for (const TextSpan listed : file_.exports) {
    builder_.budget().tick(16);
    const Entity entity = look_up({.name = listed});
    if (const auto* predicate = std::get_if<PredicateId>(&entity)) module_.exports->push_back(*predicate);
    offered.members.emplace(name(listed), entity);
  }
  return offered;
}

void Scope::publish_imports() {
  const auto publish = [this](const Namespace& members, const std::string& prefix) {
    for (const auto& [member, entity] : members) {
      builder_.budget().tick(16);
      if (const auto* predicate = std::get_if<PredicateId>(&entity))
        module_.borrowed.emplace_back(prefix + member, *predicate);
    }
  };
  publish(bare_, "");
  for (const auto& [prefix, offered] : namespaces_) {
    if (offered) publish(offered->members, prefix + "::");
  }
}

}  // namespace rcg::core
