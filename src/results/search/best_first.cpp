// The first tree is that of the search. For more, a pass under a higher ceiling keeps its edges, and
// their derivations are ranked lazily: those under the ceiling are the true next best. When they run out
// the ceiling rises again, and the trees that were already given are passed over.
#include "results/search/best_first.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "compiling/analysis/traits.hpp"
#include "results/search/derivations.hpp"

namespace rcg::core {
namespace {

/// With so many clauses that branch and recurse, a grammar was read off a treebank, weighted or not.
constexpr size_t many_branching_clauses = 500;

/// Numbers derivations, so that one can be known again in a later pass.
class Register {
 public:
  explicit Register(Budget& budget) : budget_(budget), charge_(budget), numbers_(budget) {}

  /// False if it was added before. The start can lie within a derivation, so wholes are marked.
  bool add(const Buffer<RuleUse>& uses) {
    numbers_.assign(uses.size(), 0);
    for (uint32_t index = uses.size(); index-- > 0;) {
      Making making = uses[index].making;
      if (making.left != no_id && making.right != no_id) making.right = numbers_[making.right];
      if (making.left != no_id) making.left = numbers_[making.left];
      numbers_[index] = number_of({making.rule, making.left, making.right});
    }
    const size_t before = known_.size();
    number_of({no_id, no_id, numbers_[0]});
    return known_.size() > before;
  }

 private:
  using Key = std::array<uint32_t, 3>;

  uint32_t number_of(const Key& key) {
    budget_.tick(8);
    const auto [entry, is_new] = known_.try_emplace(key, size32(known_));
    if (is_new) charge_.add(4 * sizeof(*entry));
    return entry->second;
  }

  Budget& budget_;
  Charge charge_;
  Buffer<uint32_t> numbers_;
  boost::unordered_flat_map<Key, uint32_t> known_;
};

class SearchedTrees : public TreeSource {
 public:
  SearchedTrees(std::shared_ptr<const Searchable> grammar, std::shared_ptr<const Input> input,
                const SearchTuning& tuning, Budget& budget)
      : grammar_(std::move(grammar)),
        input_(std::move(input)),
        budget_(budget),
        leaves_(read_leaves(*grammar_->written, grammar_->binarised, *input_, budget)),
        search_(grammar_->binarised, grammar_->projection, leaves_, tuning, budget),
        uses_(budget),
        given_(budget) {}

  bool start() { return search_.find_best(); }

  std::unique_ptr<Tree> next() override {
    if (uses_.empty()) {
      best_derivation(search_.agenda(), uses_, budget_);
      return build_tree();
    }
    if (!ranked_) given_.add(uses_);
    for (;;) {
      const std::optional<double> cost = ranked_ ? ranked_->next_cost() : std::nullopt;
      if (cost && *cost <= ceiling_) {
        ranked_->take(uses_);
        if (given_.add(uses_)) return build_tree();
      } else if (std::isinf(ceiling_)) {
        return nullptr;
      } else {
        ranked_.reset();
        ceiling_ = search_.widen();
        ranked_.emplace(grammar_->binarised, leaves_, search_.agenda(), budget_);
      }
    }
  }

 private:
  std::unique_ptr<Tree> build_tree() {
    const Binarised& binarised = grammar_->binarised;
    TreeBuilder builder(grammar_->written, input_, budget_);
    Buffer<uint32_t> nodes(budget_);
    nodes.assign(uses_.size(), no_id);
    for (uint32_t index = uses_.size(); index-- > 0;) {
      const RuleUse& use = uses_[index];
      const Binarised::Rule& rule = binarised.rules[use.making.rule];
      if (rule.clause == none<ClauseId>) continue;
      nodes[index] = builder.add(rule.clause, search_.agenda().ranges_of(use.item));
      const uint32_t* call = binarised.calls.data() + rule.first_call;
      const auto hang = [&](uint32_t child) {
        if (*call != no_id) builder.set_child(nodes[index], *call, nodes[child]);
        ++call;
      };
      for (Making making = use.making; making.left != no_id; making = uses_[making.left].making) {
        if (making.right != no_id) hang(making.right);
        if (binarised.labels[binarised.rules[making.rule].children[0]].is_spine) continue;
        hang(making.left);
        break;
      }
    }
    return std::move(builder).finish(nodes[0], none<PredicateId>);
  }

  std::shared_ptr<const Searchable> grammar_;
  std::shared_ptr<const Input> input_;
  Budget& budget_;
  Leaves leaves_;
  Search search_;
  Buffer<RuleUse> uses_;  ///< Of the last derivation.
  Register given_;
  double ceiling_ = 0;
  std::optional<RankedDerivations> ranked_;
};

bool is_weighted(const Grammar& grammar) {
  return std::ranges::any_of(grammar.clauses, [](const Clause& clause) { return clause.weight != 1; });
}

/// The clauses with two calls that can lead back to the head: the source of exponential ambiguity.
size_t count_branching_clauses(const Grammar& grammar, Budget& budget) {
  Digraph calls;
  for (const Predicate& predicate : grammar.predicates) {
    calls.add_vertex();
    for (const ClauseId clause : predicate.clauses) {
      for (const Call& call : grammar.clauses[clause].calls) calls.add_successor(number(call.predicate));
    }
  }
  const Components components = strong_components(calls, budget);
  return std::ranges::count_if(grammar.clauses, [&](const Clause& clause) {
    return std::ranges::count(clause.calls, components.of[number(clause.predicate)],
                              [&](const Call& call) { return components.of[number(call.predicate)]; }) > 1;
  });
}

}  // namespace

SearchPays where_search_pays(const Grammar& grammar, Budget& budget) {
  const bool is_discontinuous = std::ranges::any_of(grammar.predicates, [](const Predicate& predicate) {
    return predicate.arity > 1 && !predicate.external;
  });
  if (!is_discontinuous && !is_weighted(grammar)) return SearchPays::never;
  if (count_branching_clauses(grammar, budget) < (is_weighted(grammar) ? 1 : many_branching_clauses))
    return SearchPays::never;
  return is_discontinuous ? SearchPays::for_matching_too : SearchPays::for_best_trees;
}

std::shared_ptr<const Searchable> make_searchable(std::shared_ptr<const Grammar> grammar, Budget& budget) {
  for (const PredicateId predicate : reachable_predicates(*grammar, budget)) {
    if (grammar->predicates[predicate].external) return nullptr;
    for (const ClauseId id : grammar->predicates[predicate].clauses) {
      const Clause& clause = grammar->clauses[id];
      budget.tick(16);
      if (clause.weight <= 0 || clause.weight > 1 || !is_simple(*grammar, clause)) return nullptr;
    }
  }
  Charge charge(budget);
  std::optional<Binarised> binarised = binarise(*grammar, charge, budget);
  if (!binarised) return nullptr;
  if (!is_weighted(*grammar)) {
    // All trees tie, so any costs give a right order, and with none the search would have no direction.
    for (Binarised::Rule& rule : binarised->rules) {
      if (rule.clause == none<ClauseId>) continue;
      rule.cost =
          std::log(1.0 + size32(grammar->predicates[grammar->clauses[rule.clause].predicate].clauses));
    }
  }
  Projection projection = project(*binarised, charge, budget);
  return std::make_shared<const Searchable>(
      Searchable{std::move(grammar), std::move(*binarised), std::move(projection)});
}

std::unique_ptr<TreeSource> search_best_trees(std::shared_ptr<const Searchable> grammar,
                                              std::shared_ptr<const Input> input, const SearchTuning& tuning,
                                              Budget& budget) {
  auto trees = std::make_unique<SearchedTrees>(std::move(grammar), std::move(input), tuning, budget);
  if (!trees->start()) return nullptr;
  return trees;
}

}  // namespace rcg::core
