// The best trees of a simple grammar, without its forest.
#pragma once

#include "results/forest/tree.hpp"
#include "results/search/search.hpp"

namespace rcg::core {

/// A grammar that is ready for the search. Immutable.
struct Searchable {
  std::shared_ptr<const Grammar> written;
  Binarised binarised;
  Projection projection;
};

/// Where the search is expected to beat the chart, for inputs of up to max_guided_length.
enum class SearchPays : uint8_t { never, for_best_trees, for_matching_too };
SearchPays where_search_pays(const Grammar& grammar, Budget& budget);

/// Null unless every clause that the start can reach is simple, with a weight above 0 and at most 1.
std::shared_ptr<const Searchable> make_searchable(std::shared_ptr<const Grammar> grammar, Budget& budget);

/// The trees, the heaviest first, or null if the input is rejected. The budget must outlive them.
/// Its length must suit the guide, whether or not that is used: patterns are tried on every range.
std::unique_ptr<TreeSource> search_best_trees(std::shared_ptr<const Searchable> grammar,
                                              std::shared_ptr<const Input> input, const SearchTuning& tuning,
                                              Budget& budget);

}  // namespace rcg::core
