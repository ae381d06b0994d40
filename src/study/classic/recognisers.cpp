#include "study/classic/recognisers.hpp"

#include <algorithm>

#include "compiling/transform/forms.hpp"
#include "compiling/transform/simple.hpp"
#include "reading/syntax/wording.hpp"
#include "study/classic/boullier.hpp"

namespace rcg::core {
namespace {

struct Algorithm {
  std::string_view name;
  std::string_view form;  ///< Empty if any grammar will do.
  Truth (*match)(const Grammar& grammar, const Input& input, Budget& budget);
};

constexpr Algorithm algorithms[] = {
    {"boullier", "", boullier::match},
    {"cyk", "2nf", match_by_cyk},
    {"younger", "coupled-cnf", match_by_younger},
    {"semi-dyck", "gnf", match_by_greibach_graph},
    {"deductive", "mcfg-normal", match_by_deduction},
};

/// No construction of this form is known, so the grammar must be written in it.
Result<Grammar> as_generalised_greibach(const Grammar& grammar, std::string_view purpose, Budget& budget) {
  Draft draft(grammar, budget);
  if (Result<void> fits = require_simple(draft, purpose); !fits) return tl::unexpected(fits.error());
  Grammar simple = std::move(draft).finish();
  for (const Clause& clause : simple.clauses) {
    if (const std::string_view reason = why_not_generalised_greibach(clause); !reason.empty())
      return unfit(simple, clause.place, purpose,
                   "a context-free grammar, or one in generalised Greibach form", reason);
  }
  return simple;
}

}  // namespace

Result<Recogniser> make_recogniser(std::string_view name, const std::shared_ptr<const Grammar>& grammar,
                                   Budget& budget) {
  const Algorithm* chosen = std::ranges::find(algorithms, name, &Algorithm::name);
  if (chosen == std::end(algorithms)) {
    std::string known;
    for (const Algorithm& each : algorithms) known += concat(known.empty() ? "" : ", ", each.name);
    return failure(ErrorCode::argument, concat("unknown algorithm ", quote(name), "; use one of ", known));
  }
  if (chosen->form.empty()) return Recogniser{chosen->name, grammar, chosen->match};
  const std::string purpose = concat("the algorithm ", quote(name));
  Result<Rewritten> normal = to_form(*grammar, chosen->form, budget, purpose);
  if (normal)
    return Recogniser{chosen->name, std::make_shared<const Grammar>(std::move(normal->grammar)),
                      chosen->match};
  if (chosen->match != match_by_greibach_graph) return tl::unexpected(std::move(normal.error()));
  return as_generalised_greibach(*grammar, purpose, budget).map([&](Grammar coupled) {
    return Recogniser{chosen->name, std::make_shared<const Grammar>(std::move(coupled)),
                      match_by_green_edges};
  });
}

bool has_empty_start(const Grammar& grammar) {
  return std::ranges::any_of(grammar.predicates[grammar.start].clauses,
                             [&](ClauseId id) { return grammar.clauses[id].arguments[0].empty(); });
}

}  // namespace rcg::core
