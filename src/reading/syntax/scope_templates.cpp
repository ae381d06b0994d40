// The part of a Scope that deals with templates: their heads, their parameters and their arguments.
// It recurses on nested arguments and groups, whose depth the parser bounds.
#include <algorithm>
#include <charconv>

#include "base/support/limits.hpp"
#include "base/support/unicode.hpp"
#include "reading/syntax/literal.hpp"
#include "reading/syntax/scope.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using Kind = tree::Item::Kind;

bool is_numeral(std::string_view spelling) { return std::ranges::all_of(spelling, is_ascii_digit); }

Entity or_nothing(PredicateId predicate) { return predicate == none<PredicateId> ? Entity() : predicate; }

}  // namespace

void Scope::define_template(const tree::Rule& rule, const std::string& defined) {
  const Place at = place(rule.head.predicate.offset());
  const std::vector<tree::Item>& parameters =
      file_.template_arguments[rule.head.predicate.template_arguments];
  Template& origin =
      templates_.try_emplace(defined, Template{defined, this, parameters.size(), rule.arity(), at})
          .first->second;
  std::set<std::string> names;
  for (const tree::Item& each : parameters) {
    builder_.budget().tick(16);
    if (each.kind != Kind::name || !each.reference.is_plain() || is_numeral(spelling(each.reference.name)) ||
        !names.insert(name(each.reference.name)).second) {
      return builder_.error(place(each.offset), ErrorCode::grammar,
                            "in a head, each parameter is a plain name of its own, as in `Pair<P, Q>`");
    }
  }
  if (rule.arity() > max_arity) {
    builder_.error(at, ErrorCode::limit, concat("this is past the limit on arity, ", max_arity));
  } else if (origin.parameter_count != parameters.size() || origin.arity != rule.arity()) {
    builder_.error(at, ErrorCode::grammar,
                   concat(quote(defined), " has ", count_of(origin.parameter_count, "parameter"), " and ",
                          count_of(origin.arity, "argument"), " on line ",
                          builder_.grammar().sources.line(origin.place), "; give it as many here"));
  } else {
    origin.rules.push_back(&rule);
  }
}

void Scope::enter(const tree::Rule& rule, std::span<const Entity> arguments) {
  parameters_.clear();
  if (rule.head.predicate.is_plain()) return;
  size_t index = 0;
  for (const tree::Item& each : file_.template_arguments[rule.head.predicate.template_arguments]) {
    builder_.budget().tick(16);
    parameters_.emplace(name(each.reference.name), arguments.empty() ? Entity() : arguments[index++]);
  }
}

void Scope::check_templates() {
  for (const auto& [own, origin] : templates_) {
    for (const tree::Rule* rule : origin.rules) {
      enter(*rule);
      for (const tree::Atom& call : rule->calls) check_names(call.predicate);
      check_names(rule->alternatives);
    }
  }
  parameters_.clear();
}

void Scope::check_names(const tree::Reference& reference) {
  builder_.budget().tick(16);
  look_up(reference);
  if (reference.template_arguments == none<tree::TemplateArgumentsId>) return;
  for (const tree::Item& item : file_.template_arguments[reference.template_arguments]) {
    if (item.kind == Kind::name && !is_numeral(spelling(item.reference.name)) && !constant(item))
      check_names(item.reference);
  }
}

void Scope::check_names(std::span<const tree::Sequence> alternatives) {
  for (const tree::Sequence& alternative : alternatives) {
    for (const tree::Item& item : alternative.items) {
      if (item.kind == Kind::name) check_names(item.reference);
      if (item.group != none<tree::GroupId>) check_names(file_.groups[item.group]);
    }
  }
}

const Constant* Scope::parameter(const tree::Item& item) const {
  if (parameters_.empty() || item.kind != Kind::name || !item.reference.is_plain()) return nullptr;
  const auto found = parameters_.find(name(item.reference.name));
  return found == parameters_.end() ? nullptr : std::get_if<Constant>(&found->second);
}

std::optional<Constant> Scope::constant(const tree::Item& item) {
  if (const Constant* value = parameter(item)) return *value;
  if (item.kind == Kind::string) return read_string(builder_, source(), item.literal);
  if (!item.reference.is_plain()) return std::nullopt;
  std::string_view digits = spelling(item.kind == Kind::name ? item.reference.name : item.literal);
  const bool is_hex = digits.starts_with("0x") && !defines(digits) && !parameters_.contains(digits);
  if (is_hex) digits.remove_prefix(2);
  int64_t value = 0;
  const auto [end, status] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, is_hex ? 16 : 10);
  if (status != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  return value;
}

tree::Repeat Scope::repeat(const tree::Item& item) {
  tree::Repeat counts = item.repeat;
  for (const auto& [written, count] :
       {std::pair(item.min_parameter, &counts.min), {item.max_parameter, &counts.max}}) {
    if (written.empty()) continue;
    const auto* value = std::get_if<int64_t>(parameter({.reference = {.name = written}}));
    if (value == nullptr || *value < 0 || *value > max_repeat) {
      builder_.error(place(written.begin), ErrorCode::grammar,
                     concat("a count is an integer from 0 to ", max_repeat));
      return {};
    }
    *count = static_cast<uint32_t>(*value);
  }
  if (counts.min <= counts.max) return counts;
  builder_.error(place(item.offset), ErrorCode::grammar, "the first count is above the second; swap them");
  return {};
}

Entity Scope::argument(const tree::Item& item) {
  if (item.kind == Kind::symbol_class)
    return or_nothing(
        instances_.predicate_for(read_class(builder_, source(), item.literal), place(item.offset)));
  if (std::optional<Constant> value = constant(item)) {
    const auto* text = std::get_if<std::string>(&*value);
    return item.is_any_case && text != nullptr
               ? Entity(instances_.predicate_for(*text, place(item.offset), true))
               : std::move(*value);
  }
  if (item.kind == Kind::name && !is_numeral(spelling(item.reference.name))) return apply(item.reference);
  builder_.error(place(item.offset), ErrorCode::grammar, "this must be an integer of up to 64 bits");
  return {};
}

Entity Scope::apply(const tree::Reference& reference) {
  Entity entity = look_up(reference);
  if (reference.template_arguments == none<tree::TemplateArgumentsId>) return entity;
  std::vector<Entity> arguments;
  for (const tree::Item& item : file_.template_arguments[reference.template_arguments])
    arguments.push_back(argument(item));
  if (entity == Entity() || std::ranges::count(arguments, Entity()) > 0) return {};
  if (const auto* member = std::get_if<PluginMember>(&entity))
    return bind_constants(reference, *member, arguments);

  const Place at = place(reference.offset());
  const auto* origin = std::get_if<const Template*>(&entity);
  if (origin == nullptr || (*origin)->parameter_count != arguments.size()) {
    builder_.error(at, ErrorCode::grammar,
                   quote(name(reference.name)) +
                       (origin == nullptr ? " is no template; remove the `<…>`"
                                          : concat(" has ", count_of((*origin)->parameter_count, "parameter"),
                                                   ", and is given ", arguments.size())));
    return {};
  }
  const PredicateId predicate = instances_.instantiate(**origin, std::move(arguments), at);
  if (parameters_.empty() && predicate != none<PredicateId>)
    module_.borrowed.emplace_back(spelling({reference.offset(), reference.end}), predicate);
  return or_nothing(predicate);
}

Entity Scope::bind_constants(const tree::Reference& reference, const PluginMember& member,
                             std::span<const Entity> arguments) {
  std::string wanted = member.predicate->signature;
  std::erase(wanted, 'r');
  std::string given;
  std::vector<Constant> constants;
  for (const Entity& each : arguments) {
    const auto* value = std::get_if<Constant>(&each);
    given += value == nullptr ? 'r' : std::holds_alternative<int64_t>(*value) ? 'i' : 's';
    if (value != nullptr) constants.push_back(*value);
  }
  if (given == wanted) return or_nothing(instantiate(reference, member, std::move(constants)));
  builder_.error(place(reference.offset()), ErrorCode::grammar,
                 concat("the `<…>` must hold just the constants of ", describe_signature(*member.predicate)));
  return {};
}

Entity Scope::resolve(const tree::Reference& reference) {
  Entity entity = apply(reference);
  const Place at = place(reference.offset());
  if (const auto* origin = std::get_if<const Template*>(&entity)) {
    builder_.error(at, ErrorCode::grammar,
                   concat(quote((*origin)->name), " is a template; give it ",
                          count_of((*origin)->parameter_count, "parameter"), " in `<…>`"));
    return {};
  }
  const auto* value = std::get_if<Constant>(&entity);
  if (value == nullptr) return entity;
  if (const auto* text = std::get_if<std::string>(value)) return instances_.predicate_for(*text, at);
  builder_.error(at, ErrorCode::grammar,
                 concat(quote(name(reference.name)), " is an integer, and cannot be called"));
  return {};
}

}  // namespace rcg::core
