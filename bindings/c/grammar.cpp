// Loading grammars, and what can be asked of one.
#include "handles.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

/// `read(options, plugins, budget)` gives the model.
template <class Read>
rcg_status load(rcg_context* context, rcg_grammar** result, rcg_error** error, Read read) {
  clear(result);
  return with_context(context, error, [=](rcg_context& self) {
    required(result, "result");
    core::LoadOptions options = self.options;
    options.imports.ask_host = [&self](const std::string& path) { return ask_host(self, path); };
    // A copy, so that what one load charges is not held against the next.
    core::Budget budget = self.limits.budget;
    budget.start();
    core::LoadedGrammar loaded = value_of(read(options, self.plugins, budget));
    const auto model = std::make_shared<const core::Grammar>(std::move(loaded.grammar));
    *result = new rcg_grammar{model, core::compile(model, core::Tuning{}, budget),
                              make_error_list(loaded.warnings), self.limits.allowance};
  });
}

const core::Predicate* predicate_at(const rcg_grammar* grammar, size_t index) {
  return index < rcg_grammar_predicate_count(grammar)
             ? &grammar->model->predicates[static_cast<core::PredicateId>(index)]
             : nullptr;
}

}  // namespace

rcg_status rcg_grammar_load_file(rcg_context* context, const char* path, rcg_grammar** result,
                                 rcg_error** error) {
  return load(context, result, error,
              [=](auto&... rest) { return core::load_file(&required(path, "path"), rest...); });
}

rcg_status rcg_grammar_load_text(rcg_context* context, const char* name, const char* text, size_t length,
                                 rcg_grammar** result, rcg_error** error) {
  return load(context, result, error, [=](auto&... rest) {
    return core::load_text(name != nullptr ? name : "<grammar>", text_of(text, length, "text"), rest...);
  });
}

rcg_status rcg_grammar_load_library(rcg_context* context, const char* name, rcg_grammar** result,
                                    rcg_error** error) {
  return load(context, result, error,
              [=](auto&... rest) { return core::load_library(&required(name, "name"), rest...); });
}

void rcg_grammar_delete(rcg_grammar* grammar) { delete grammar; }

const rcg_error* rcg_grammar_warnings(const rcg_grammar* grammar) {
  return grammar != nullptr ? grammar->warnings.get() : nullptr;
}

rcg_alphabet rcg_grammar_alphabet(const rcg_grammar* grammar) {
  return grammar != nullptr ? static_cast<rcg_alphabet>(grammar->model->alphabet) : 0;
}

int rcg_grammar_reads_whole_files(const rcg_grammar* grammar) {
  return grammar != nullptr && grammar->model->reads_whole_files ? 1 : 0;
}

int rcg_grammar_reads_carriage_returns(const rcg_grammar* grammar) {
  return grammar != nullptr && grammar->model->reads_carriage_returns ? 1 : 0;
}

int rcg_grammar_names_symbol(const rcg_grammar* grammar, uint32_t symbol) {
  if (grammar == nullptr || grammar->model->alphabet == core::Alphabet::tokens) return 0;
  bool is_named = std::ranges::any_of(grammar->model->strings,
                                      [&](const auto& text) { return std::ranges::count(text, symbol) > 0; });
  for (const core::Clause& clause : grammar->model->clauses) {
    for (const core::Argument& terms : clause.arguments)
      is_named = is_named || std::ranges::any_of(terms, [&](const core::Term& term) {
                   return term.kind == core::Term::Kind::symbol && term.id == symbol;
                 });
  }
  return is_named ? 1 : 0;
}

size_t rcg_grammar_clause_count(const rcg_grammar* grammar) {
  return grammar != nullptr ? grammar->model->clauses.size() : 0;
}

size_t rcg_grammar_predicate_count(const rcg_grammar* grammar) {
  return grammar != nullptr ? grammar->model->predicates.size() : 0;
}

size_t rcg_grammar_start(const rcg_grammar* grammar) {
  return grammar != nullptr ? core::number(grammar->model->written_form(grammar->model->start)) : 0;
}

rcg_status rcg_grammar_find_predicate(const rcg_grammar* grammar, const char* name, size_t* predicate,
                                      rcg_error** error) {
  clear(predicate);
  return guard(error, [=] {
    const auto found = core::find_predicate(*required(grammar, "grammar").model, &required(name, "name"));
    if (!found)
      throw core::Interruption(core::ErrorCode::argument,
                               core::concat("the grammar has no predicate `", name, '`'));
    required(predicate, "predicate") = core::number(*found);
  });
}

rcg_string rcg_grammar_predicate_name(const rcg_grammar* grammar, size_t predicate) {
  const core::Predicate* found = predicate_at(grammar, predicate);
  return found != nullptr ? rcg_string{found->name.c_str(), found->name.size()} : rcg_string{"", 0};
}

size_t rcg_grammar_predicate_arity(const rcg_grammar* grammar, size_t predicate) {
  const core::Predicate* found = predicate_at(grammar, predicate);
  return found != nullptr ? found->arity : 0;
}
