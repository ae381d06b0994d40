#include "reading/syntax/entity.hpp"

#include <algorithm>
#include "grammar/model/caseless.hpp"

#include "reading/syntax/wording.hpp"

namespace rcg::core {

Offer offer_of(const Module& module, Budget& budget) {
  Offer offer{.module = &module};
  for (uint32_t index = 0; index < module.names.size(); ++index) {
    budget.tick(16);
    offer.members.emplace(module.names[index], module.predicates[index]);
  }
  for (const auto& [key, predicate] : module.borrowed) {
    if (key.starts_with(caseless_key(""))) offer.members.emplace(key, predicate);
  }
  return offer;
}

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

void Externals::apply_marks() {
  for (const auto& [key, predicate] : known_) {
    const auto marks = marks_.find({std::get<0>(key), std::get<1>(key)});
    if (marks != marks_.end() && predicate != none<PredicateId>)
      marks->second.apply_to(builder_.grammar().predicates[predicate]);
  }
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
