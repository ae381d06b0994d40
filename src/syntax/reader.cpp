#include "syntax/reader.hpp"

#include "syntax/clauses.hpp"
#include "syntax/context_free.hpp"
#include "syntax/parser.hpp"
#include "syntax/scope.hpp"
#include "syntax/wording.hpp"

namespace rcg::core {
namespace {

void read_exports(Scope& scope, const tree::File& file, Module& module) {
  if (file.exports.empty()) return;
  module.exports.emplace();
  for (const Span name : file.exports) {
    const Entity entity = scope.resolve({.name = name});
    if (const auto* predicate = std::get_if<PredicateId>(&entity)) module.exports->push_back(*predicate);
    if (std::holds_alternative<PluginMember>(entity)) {
      scope.builder().error(
          scope.place(name.begin), ErrorCode::grammar,
          concat(quote(scope.name(name)), " is a plugin's; export a predicate that calls it"));
    }
  }
}

}  // namespace

void read_rcg(GrammarBuilder& builder, Module& module) {
  const tree::File file = parse_rcg(builder, module.source);
  // A statement that was left out would make false errors of the names that it defines.
  if (builder.failed()) return;

  Externals externals(builder);
  Scope scope(builder, module, externals);
  for (const tree::AlphabetStatement& each : file.alphabets)
    builder.set_alphabet(each.alphabet, scope.place(each.offset));
  builder.settle_alphabet();
  for (const tree::Import& import : file.imports) {
    if (!builder.gave_up()) scope.add_import(import);
  }

  builder.expect_clauses(file.rules.size());
  std::vector<PredicateId> heads;
  heads.reserve(file.rules.size());
  for (const tree::Rule& rule : file.rules) {
    builder.budget().tick(16);
    heads.push_back(scope.define(rule.head.predicate, rule.arity()));
  }
  for (size_t index = 0; index < heads.size() && !builder.gave_up(); ++index) {
    if (heads[index] == none<PredicateId>) continue;
    if (file.rules[index].is_context_free()) {
      lower_context_free(scope, file, heads[index], file.rules[index]);
    } else {
      lower_clause(scope, heads[index], file.rules[index]);
    }
  }

  if (file.start) {
    module.start = scope.resolve_unary(*file.start);
    module.start_place = scope.place(file.start->offset());
  } else if (!heads.empty()) {
    module.start = heads.front();
    module.start_place = scope.place(file.rules.front().head.predicate.offset());
  }
  read_exports(scope, file, module);
  module.expects_all_used = true;
}

}  // namespace rcg::core
