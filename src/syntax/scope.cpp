#include "syntax/scope.hpp"

#include <algorithm>

#include "syntax/wording.hpp"

namespace rcg::core {
namespace {

template <class Map>
void consider_keys(Suggestion& suggestion, const Map& map) {
  for (const auto& entry : map) suggestion.consider(entry.first);
}

}  // namespace

PredicateId Externals::instantiate(const PluginMember& member, std::vector<Constant> constants, Place place) {
  const auto [entry, is_new] =
      known_.try_emplace({member.plugin->name, member.predicate->name, constants}, none<PredicateId>);
  if (!is_new) return entry->second;
  builder_.budget().check();
  auto external =
      core::bind(member.plugin, *member.predicate, std::move(constants), builder_.grammar().alphabet);
  if (!external) {
    builder_.report(place, external.error());
    return none<PredicateId>;
  }
  const auto arity = static_cast<uint32_t>(std::ranges::count(member.predicate->signature, 'r'));
  entry->second = builder_.add_predicate(
      {.name = member.predicate->name, .arity = arity, .external = std::move(*external), .place = place});
  return entry->second;
}

Scope::Imported Scope::open(const tree::Import& import) {
  const Place at = place(import.target.begin);
  if (import.is_path) {
    builder_.error(at, ErrorCode::unsupported,
                   "only plugins can be imported; copy the file's clauses into this one");
    return nullptr;
  }
  const std::string target = name(import.target);
  const auto [entry, is_new] = opened_.try_emplace(target);
  if (!is_new) return entry->second;
  const auto plugin = builder_.plugins().find(target);
  if (!plugin) {
    builder_.report(at, plugin.error());
  } else if (*plugin == nullptr) {
    Suggestion suggestion(target);
    for (const std::string& known : builder_.plugins().names()) suggestion.consider(known);
    builder_.error(at, ErrorCode::grammar,
                   concat("there is no plugin ", quote(target),
                          suggestion.advice("; add its directory with --plugin-dir")));
  } else {
    Namespace offered;
    for (const PluginPredicate& predicate : (*plugin)->predicates) {
      offered.emplace(predicate.name, PluginMember{*plugin, &predicate});
    }
    entry->second = std::make_shared<const Namespace>(std::move(offered));
  }
  return entry->second;
}

void Scope::add_import(const tree::Import& import) {
  builder_.budget().tick(64);
  const Imported offered = open(import);
  const Span prefix = import.alias.empty() ? import.target : import.alias;
  if (namespaces_.try_emplace(name(prefix), offered).first->second != offered) {
    builder_.error(place(prefix.begin), ErrorCode::grammar,
                   concat(quote(name(prefix)), " already names another import; choose a new name with `as`"));
  }
  for (const Span listed : import.names) {
    const Entity entity = offered ? member_of(*offered, name(import.target), listed) : Entity();
    if (bare_.try_emplace(name(listed), entity).first->second != entity) {
      builder_.error(
          place(listed.begin), ErrorCode::grammar,
          concat(quote(name(listed)), " is already imported from elsewhere; leave it out here, and write ",
                 quote(concat(name(prefix), "::", name(listed)))));
    }
  }
}

Entity Scope::member_of(const Namespace& offered, std::string_view owner, Span member) {
  const std::string wanted = name(member);
  if (const auto found = offered.find(wanted); found != offered.end()) return found->second;
  if (reported_.insert(concat(owner, "::", wanted)).second) {
    Suggestion suggestion(wanted);
    consider_keys(suggestion, offered);
    builder_.error(place(member.begin), ErrorCode::grammar,
                   concat(quote(owner), " has no predicate ", quote(wanted),
                          suggestion.advice("; `rcg plugins` lists what each plugin has")));
  }
  return {};
}

bool Scope::refuse_template(const tree::Reference& reference) {
  if (reference.template_arguments == none<tree::TemplateArgumentsId>) return false;
  if (reported_.insert(name(reference.name)).second) {
    builder_.error(place(reference.name.end), ErrorCode::unsupported,
                   "templates are not supported; write the clauses out for each use");
  }
  return true;
}

PredicateId Scope::define(const tree::Reference& head, size_t arity) {
  if (refuse_template(head)) return none<PredicateId>;
  const std::string defined = name(head.name);
  if (bare_.contains(defined)) {
    if (reported_.insert(defined).second) {
      builder_.error(place(head.offset()), ErrorCode::grammar,
                     concat(quote(defined),
                            " is imported, so it cannot have clauses here; rename it, or take it out of the "
                            "import's list"));
    }
    return none<PredicateId>;
  }
  return builder_.named_predicate(module_, defined, arity, place(head.offset()));
}

Entity Scope::resolve(const tree::Reference& reference) {
  if (refuse_template(reference)) return {};
  if (reference.module.empty()) {
    const std::string wanted = name(reference.name);
    if (const PredicateId own = module_.find(wanted); own != none<PredicateId>) return own;
    if (const auto found = bare_.find(wanted); found != bare_.end()) return found->second;
    if (reported_.insert(wanted).second) report_unknown(wanted, reference.offset());
    return {};
  }
  const std::string prefix = name(reference.module);
  const auto [found, is_new] = namespaces_.try_emplace(prefix);
  if (is_new) {
    Suggestion suggestion(prefix);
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
  std::string advice = advice_on_import(unknown);
  if (advice.empty()) {
    Suggestion suggestion(unknown);
    suggestion.consider_all(module_.names, builder_.budget());
    consider_keys(suggestion, bare_);
    advice = suggestion.advice("; give it a clause, or put it in quotes if it is text to match");
  }
  builder_.error(place(offset), ErrorCode::grammar, concat("unknown predicate ", quote(unknown), advice));
}

std::string Scope::advice_on_import(const std::string& unknown) {
  for (const auto& [prefix, offered] : namespaces_) {
    if (offered && offered->contains(unknown))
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
      if (offered && offers(*offered)) module_.borrowed.emplace_back(concat(prefix, "::", own), predicate);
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

std::string describe_signature(const PluginPredicate& predicate) {
  std::string kinds;
  for (const char letter : predicate.signature) {
    if (!kinds.empty()) kinds += ", ";
    kinds += letter == 'r' ? "range" : letter == 'i' ? "integer" : "string";
  }
  return quote(concat(predicate.name, '(', kinds, ')'));
}

}  // namespace rcg::core
