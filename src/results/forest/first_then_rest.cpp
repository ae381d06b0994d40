#include "results/forest/first_then_rest.hpp"

#include "results/forest/one_tree.hpp"
#include "results/forest/trees.hpp"

namespace rcg::core {
namespace {

bool are_alike(const Tree& left, const Tree& right) {
  return left.labels == right.labels &&
         std::ranges::equal(left.all, right.all, [&](const Node& one, const Node& other) {
           return one.shape == other.shape && one.first_child == other.first_child &&
                  std::ranges::equal(left.ranges_of(one), right.ranges_of(other));
         });
}

class FirstThenRest : public TreeSource {
 public:
  FirstThenRest(std::unique_ptr<Tree> first, std::shared_ptr<const Compiled> compiled, Budget& budget)
      : input_(first->input), first_(std::move(first)), compiled_(std::move(compiled)), budget_(budget) {}

  std::unique_ptr<Tree> next() override {
    if (!std::exchange(has_begun_, true)) return std::move(first_);
    if (compiled_) find_the_rest();
    std::unique_ptr<Tree> tree = rest_ ? rest_->next() : nullptr;
    if (!tree || !first_ || !are_alike(*tree, *first_)) return tree;
    first_.reset();
    return rest_->next();
  }

 private:
  void find_the_rest() {
    Engine engine(compiled_, budget_);
    engine.begin(*input_);
    const TreeQuestion question{engine, std::move(compiled_), input_, budget_};
    std::shared_ptr<const Forest> forest = tree_or_forest(question).forest;
    if (!forest) return;
    first_ = first_tree(question).tree;
    rest_ = all_trees(std::move(forest), budget_);
  }

  std::shared_ptr<const Input> input_;
  std::unique_ptr<Tree> first_;               ///< Once it is given out, a copy by which to pass it over.
  std::shared_ptr<const Compiled> compiled_;  ///< Null once the rest is found.
  Budget& budget_;
  bool has_begun_ = false;
  std::unique_ptr<TreeSource> rest_;
};

}  // namespace

bool has_first_as_best(const Grammar& grammar) {
  return !grammar.keeps_released_order &&
         std::ranges::all_of(grammar.clauses, [](const Clause& clause) { return clause.weight == 1; });
}

std::unique_ptr<TreeSource> first_then_rest(std::unique_ptr<Tree> first,
                                            std::shared_ptr<const Compiled> compiled, Budget& budget) {
  return std::make_unique<FirstThenRest>(std::move(first), std::move(compiled), budget);
}

}  // namespace rcg::core
