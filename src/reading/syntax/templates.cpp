#include "reading/syntax/templates.hpp"

#include "base/support/limits.hpp"
#include "reading/syntax/literal.hpp"
#include "reading/syntax/notation.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

/// `Pair<P, P>` doubles a name with each level.
constexpr size_t longest_label = 120;

/// Equal for equal entities, and for no others.
std::string key_of(const Entity& entity) {
  if (const auto* predicate = std::get_if<PredicateId>(&entity)) return concat('p', number(*predicate));
  if (const auto* member = std::get_if<PluginMember>(&entity))
    return concat('m', reinterpret_cast<uintptr_t>(member->predicate));
  if (const auto* origin = std::get_if<const Template*>(&entity))
    return concat('t', reinterpret_cast<uintptr_t>(*origin));
  return concat('c', write_constant(Alphabet::bytes, std::get<Constant>(entity)));
}

}  // namespace

std::string Templates::label_of(const Entity& argument) const {
  const Grammar& grammar = builder_.grammar();
  if (const auto* member = std::get_if<PluginMember>(&argument)) return member->predicate->name;
  if (const auto* origin = std::get_if<const Template*>(&argument)) return (*origin)->name;
  if (const auto* constant = std::get_if<Constant>(&argument))
    return write_constant(grammar.alphabet, *constant);
  const Predicate& predicate = grammar.predicates[std::get<PredicateId>(argument)];
  if (!predicate.external || predicate.external->constants.empty()) return predicate.name;
  std::string constants;
  for (const Constant& constant : predicate.external->constants)
    constants += concat(constants.empty() ? "" : ", ", write_constant(grammar.alphabet, constant));
  return concat(predicate.name, '<', constants, '>');
}

PredicateId Templates::instantiate(const Template& origin, std::vector<Entity> arguments, Place place) {
  std::string key = key_of(&origin);
  for (const Entity& argument : arguments) key += key_of(argument);
  builder_.budget().tick(64 + key.size());
  if (const auto found = known_.find(key); found != known_.end()) return found->second;

  std::string labels;
  uint32_t depth = 1;
  for (const Entity& argument : arguments) {
    const std::string label = label_of(argument);
    labels += concat(labels.empty() ? "" : ", ", prefix_of(label, longest_label),
                     label.size() > longest_label ? "…" : "");
    const auto* predicate = std::get_if<PredicateId>(&argument);
    if (predicate != nullptr && depths_.contains(*predicate))
      depth = std::max(depth, depths_[*predicate] + 1);
  }
  if (depth > max_nesting) {
    return give_up(place, concat("this expands without end, or past the limit on nesting, ", max_nesting,
                                 "; a template that calls itself must not wrap its own parameter"));
  }
  if (depths_.size() == max_template_instances) {
    return give_up(place,
                   concat("this is past the limit on instances of templates, ", max_template_instances));
  }
  builder_.charge(sizeof(Instance) + arguments.size() * sizeof(Entity) + 2 * key.size());
  const PredicateId predicate = builder_.add_predicate({.name = concat(origin.name, '<', labels, '>'),
                                                        .arity = static_cast<uint32_t>(origin.arity),
                                                        .place = origin.place,
                                                        .is_sealed = origin.is_token});
  known_.emplace(std::move(key), predicate);
  depths_.emplace(predicate, depth);
  pending_.push_back({&origin, std::move(arguments), predicate, current_ ? current_->first_use : place});
  return predicate;
}

PredicateId Templates::give_up(Place place, std::string message) {
  if (!std::exchange(has_given_up_, true)) builder_.error(place, ErrorCode::limit, std::move(message));
  return none<PredicateId>;
}

const Instance* Templates::next() {
  current_.reset();
  if (pending_.empty() || has_given_up_ || builder_.gave_up()) return nullptr;
  // The newest goes first, so an endless expansion gets deep before it gets wide.
  current_ = std::move(pending_.back());
  pending_.pop_back();
  marks_[current_->origin].apply_to(builder_.grammar().predicates[current_->predicate]);
  return &*current_;
}

PredicateId Templates::predicate_for(const std::string& text, Place place, bool is_any_case) {
  if (is_any_case)
    return literal_predicate('^' + write_constant(builder_.grammar().alphabet, text),
                             any_case_terms(builder_, text, place), place);
  Argument terms;
  for (const Symbol symbol : symbols_of(builder_, text, place)) terms.push_back(Term::symbol(symbol));
  return literal_predicate(write_constant(builder_.grammar().alphabet, text), std::move(terms), place);
}

PredicateId Templates::predicate_for(SymbolSet set, Place place) {
  if (builder_.grammar().alphabet == Alphabet::tokens) return none<PredicateId>;  // Reported with the class.
  std::string name = write_set(builder_.grammar(), set);
  return literal_predicate(std::move(name),
                           {{.kind = Term::Kind::set, .id = builder_.add_set(std::move(set))}}, place);
}

PredicateId Templates::literal_predicate(std::string name, Argument terms, Place place) {
  const auto [entry, is_new] = known_.try_emplace(name);
  if (!is_new) return entry->second;
  entry->second = builder_.add_predicate({.name = std::move(name), .place = place});
  builder_.add_clause({.predicate = entry->second, .arguments = {std::move(terms)}, .place = place});
  return entry->second;
}

}  // namespace rcg::core
