// The part of a Scope that carries out `token`, `skip`, `hide` and `inline`.
#include "reading/syntax/repeats.hpp"
#include "reading/syntax/scope.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {

void Scope::apply_statements(std::span<const PredicateId> heads) {
  Grammar& grammar = builder_.grammar();
  module_.has_templates = !templates_.empty();
  grammar.reads_carriage_returns = grammar.reads_carriage_returns || file_.reads_carriage_returns;
  for (const tree::Reference& reference : file_.tokens) make_token(reference);
  for (const tree::Reference& reference : file_.hidden) set_view(reference, {.is_dropped = true});
  for (const tree::Reference& reference : file_.inlined) set_view(reference, {.is_inlined = true});
  if (file_.skipped.empty()) return;
  make_skip();
  for (const PredicateId head : heads) {
    if (head != none<PredicateId> && skip_for(head) != none<PredicateId>) skipping_.insert(head);
  }
  for (size_t index = 0; index < heads.size(); ++index) {
    if (!file_.rules[index].is_context_free()) skipping_.erase(heads[index]);
  }
}

PredicateId Scope::skip_for(PredicateId head) const {
  return builder_.grammar().predicates[head].is_sealed || skipped_.contains(head) ? none<PredicateId>
                                                                                  : module_.skip;
}

void Scope::make_token(const tree::Reference& reference) {
  const std::string wanted = name(reference.name);
  if (look_up(reference) == Entity()) return;
  const auto origin = templates_.find(wanted);
  const PredicateId own = module_.find(wanted);
  if (!reference.is_plain() || (own == none<PredicateId> && origin == templates_.end())) {
    builder_.error(place(reference.offset()), ErrorCode::grammar,
                   "a token is a name that this file defines; give this a rule of its own");
  } else if ((own != none<PredicateId> ? builder_.grammar().predicates[own].arity : origin->second.arity) !=
             1) {
    builder_.error(place(reference.offset()), ErrorCode::grammar,
                   concat("a token has one argument, and ", quote(wanted), " has not"));
  } else {
    (own != none<PredicateId> ? builder_.grammar().predicates[own].is_sealed : origin->second.is_token) =
        true;
  }
}

void Scope::set_view(const tree::Reference& reference, Marks marks) {
  builder_.grammar().has_views = true;
  const Entity entity = apply(reference);
  if (const auto* predicate = std::get_if<PredicateId>(&entity))
    marks.apply_to(builder_.grammar().predicates[*predicate]);
  if (const auto* origin = std::get_if<const Template*>(&entity)) instances_.mark(**origin, marks);
  if (const auto* member = std::get_if<PluginMember>(&entity)) externals_.mark(*member, marks);
}

// It is a token whose one clause is the run.
void Scope::make_skip() {
  Grammar& grammar = builder_.grammar();
  grammar.has_views = grammar.has_skips = true;
  const Place at = place(file_.skipped[0].offset());
  const PredicateId skip = builder_.add_predicate(
      {.name = "Skip", .hidden = true, .place = at, .view = View::skipped, .is_sealed = true});
  for (const tree::Reference& reference : file_.skipped) skipped_.insert(resolve_unary(reference));
  if (skipped_.contains(none<PredicateId>)) return;
  Production production;
  const PredicateId item = skipped_.size() == 1 ? *skipped_.begin() : add_helper(builder_, skip, at);
  for (const PredicateId each : skipped_) {
    if (each == item) continue;
    production.add_call(each, at);
    builder_.add_clause(production.take(item, 1, at));
  }
  production.add_call(add_repeat(builder_, skip, item, {0, unbounded}, at), at);
  builder_.add_clause(production.take(skip, 1, at));
  module_.skip = skip;
}

}  // namespace rcg::core
