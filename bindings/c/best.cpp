// The best trees of a parser's input, and the choice between the best-first search and the chart.
// A lattice always takes the search.
#include "results.hpp"
#include "results/forest/first_then_rest.hpp"
#include "results/forest/trees.hpp"
#include "results/lattice/lattice_trees.hpp"
#include "results/search/best_first.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

/// It depends only on the grammar, so ties do not depend on what was parsed before.
bool should_search(rcg_parser& parser, core::SearchPays needed, core::Budget& budget) {
  if (!parser.search_pays) parser.search_pays = core::where_search_pays(*parser.model, budget);
  if (*parser.search_pays < needed) return false;
  if (!parser.searchable) parser.searchable = core::make_searchable(parser.model, budget);
  if (!parser.searchable) parser.search_pays = core::SearchPays::never;
  return parser.searchable != nullptr;
}

/// Null if the input is rejected, and nothing if the chart must answer.
std::optional<std::unique_ptr<core::TreeSource>> search(rcg_parser& parser, core::SearchPays needed,
                                                        core::Budget& budget) {
  require_input(parser);
  budget.start();
  if (parser.input->size() > core::max_guided_length || !should_search(parser, needed, budget))
    return std::nullopt;
  drop_engine(parser);
  try {
    auto trees = core::search_best_trees(parser.searchable, parser.input, {}, budget);
    parser.note_peak(budget);
    return trees;
  } catch (const core::Interruption& interruption) {
    parser.note_peak(budget);
    // The guide is dense, and the chart of a context-free grammar may be far smaller.
    if (interruption.code() != core::ErrorCode::memory ||
        parser.search_pays != core::SearchPays::for_best_trees)
      throw;
    return std::nullopt;
  }
}

core::LatticeQuestion lattice_question(rcg_parser& parser, core::Budget& budget) {
  budget.start();
  if (!parser.relaxation) parser.relaxation = core::relax(*parser.model, budget);
  const bool searches = should_search(parser, core::SearchPays::for_matching_too, budget);
  return {parser.compiled, parser.relaxation, searches ? parser.searchable : nullptr, parser.lattice};
}

core::Truth truth_of(const std::unique_ptr<core::TreeSource>& trees) {
  return trees ? core::Truth::yes : core::Truth::no;
}

/// So that a parser and the trees that are drawn from its forest keep within one limit between them.
void hand_over(rcg_parser& parser, const core::Forest& forest, core::Budget& budget) {
  if (parser.limits.budget.memory_used() > parser.limits.budget.memory_left() / 16) drop_engine(parser);
  budget.charge(forest.memory() + forest.input->memory());
}

class AtMostOneTree : public core::TreeSource {
 public:
  explicit AtMostOneTree(std::unique_ptr<core::Tree> tree = nullptr) : tree_(std::move(tree)) {}
  std::unique_ptr<core::Tree> next() override { return std::move(tree_); }

 private:
  std::unique_ptr<core::Tree> tree_;
};

}  // namespace

std::optional<core::Truth> rcg::api::match_by_search(rcg_parser& parser) {
  if (parser.lattice) {
    const core::Truth truth =
        core::match_lattice(lattice_question(parser, parser.limits.budget), parser.limits.budget);
    parser.note_peak(parser.limits.budget);
    return truth;
  }
  const auto trees = search(parser, core::SearchPays::for_matching_too, parser.limits.budget);
  return trees ? std::optional(truth_of(*trees)) : std::nullopt;
}

rcg_status rcg_parser_best_trees(rcg_parser* parser, rcg_trees** result, rcg_error** error) {
  clear(result);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(result, "result");
    auto trees = std::make_unique<rcg_trees>(self.limits.allowance);
    if (self.lattice) {
      std::tie(trees->answer, trees->source) =
          core::best_lattice_trees(lattice_question(self, trees->budget), trees->budget);
      self.note_peak(trees->budget);
    } else if (core::has_first_as_best(*self.model)) {
      core::FoundTrees first =
          with_engine(self, [&](core::Engine& engine) { return core::first_tree(question(self, engine)); });
      trees->answer = first.answer;
      trees->source = first.tree ? core::first_then_rest(std::move(first.tree), self.compiled, trees->budget)
                                 : std::make_unique<AtMostOneTree>();
    } else if (auto found = search(self, core::SearchPays::for_best_trees, trees->budget)) {
      trees->answer = truth_of(*found);
      trees->source = *found ? std::move(*found) : std::make_unique<AtMostOneTree>();
    } else {
      core::FoundTrees known = with_engine(
          self, [&](core::Engine& engine) { return core::tree_or_forest(question(self, engine)); });
      trees->answer = known.answer;
      if (known.forest) hand_over(self, *known.forest, trees->budget);
      trees->source = known.forest ? core::best_trees(std::move(known.forest), trees->budget)
                                   : std::make_unique<AtMostOneTree>(std::move(known.tree));
    }
    *result = trees.release();
  });
}
