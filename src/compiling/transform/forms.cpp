#include "compiling/transform/forms.hpp"

#include <algorithm>

#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

struct Form {
  std::string_view name;
  Result<void> (*make)(Draft& draft, std::string_view purpose);
  bool keeps_weights;
};

constexpr Form forms[] = {
    {"non-combinatorial", make_non_combinatorial, true},
    {"non-erasing", make_non_erasing, true},
    {"reduced", make_reduced, true},
    {"epsilon-free", make_epsilon_free, false},
    {"two-var", make_two_var, true},
    {"2nf", make_binary, true},
    {"gnf", make_greibach, false},
    {"coupled-cnf", make_coupled_chomsky, false},
    {"mcfg-normal", make_mcfg_normal, false},
};

}  // namespace

Result<Rewritten> to_form(const Grammar& grammar, std::string_view form, Budget& budget,
                          std::string_view purpose) {
  const Form* chosen = std::ranges::find(forms, form, &Form::name);
  if (chosen == std::end(forms)) {
    std::string known;
    for (const Form& each : forms) known += concat(known.empty() ? "" : ", ", each.name);
    return failure(ErrorCode::argument, concat("unknown form ", quote(form), "; use one of ", known));
  }
  const std::string subject = concat("the form ", quote(form));
  Draft draft(grammar, budget);
  if (Result<void> made = chosen->make(draft, purpose.empty() ? subject : purpose); !made)
    return tl::unexpected(std::move(made.error()));
  Rewritten result{std::move(draft).finish()};
  forget_notation(result.grammar);
  const auto weighted =
      std::ranges::find_if(grammar.clauses, [](const Clause& clause) { return clause.weight != 1; });
  if (!chosen->keeps_weights && weighted != grammar.clauses.end()) {
    for (Clause& clause : result.grammar.clauses) clause.weight = 1;
    result.warnings.push_back(grammar.sources.diagnose(weighted->place, ErrorCode::unsupported,
                                                       subject + " keeps the language, but not the weights",
                                                       Severity::warning));
  }
  return result;
}

}  // namespace rcg::core
