// One pass from the leaves up. It is tried in machine words first, since nearly every count fits one.
#include "results/forest/count.hpp"

#include <boost/multiprecision/cpp_int.hpp>

namespace rcg::core {
namespace {

using Number =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// Empty ranges can square a count at each clause, and arithmetic on more words could not be stopped in time.
constexpr size_t max_count_words = 16384;

/// `add_product(sum, left, right)` returns false to give up.
template <class Count, class AddProduct>
std::optional<Count> count_in(const Forest& forest, Budget& budget, AddProduct add_product) {
  Charge charge(budget);
  charge.add(forest.vertices.size() * sizeof(Count));
  const Count one = 1;
  std::vector<Count> counts;
  reserve_large(counts, forest.vertices.size());
  const auto count_of = [&](uint32_t vertex) -> const Count& {
    return vertex == Forest::nothing ? one : counts[vertex];
  };
  for (uint32_t vertex = 0; vertex < forest.vertices.size(); ++vertex) {
    counts.emplace_back(forest.vertices[vertex].edge_count == 0 ? 1U : 0U);
    for (const Forest::Edge& edge : forest.edges_of(vertex)) {
      budget.tick();
      if (!add_product(counts[vertex], count_of(edge.left), count_of(edge.right))) return std::nullopt;
    }
  }
  return std::move(counts[forest.root()]);
}

}  // namespace

std::string count_trees(const Forest& forest, Budget& budget) {
  if (forest.answer != Truth::yes) return forest.answer == Truth::no ? "0" : "undefined";
  if (forest.is_infinite()) return "infinite";
  const std::optional<uint64_t> small =
      count_in<uint64_t>(forest, budget, [](uint64_t& sum, uint64_t left, uint64_t right) {
        uint64_t product = 0;
        return !__builtin_mul_overflow(left, right, &product) && !__builtin_add_overflow(sum, product, &sum);
      });
  if (small) return std::to_string(*small);

  Charge digits(budget);
  Number product;
  return count_in<Number>(forest, budget,
                          [&](Number& sum, const Number& left, const Number& right) {
                            const size_t words = left.backend().size() + right.backend().size();
                            if (words > max_count_words) {
                              throw Interruption(
                                  ErrorCode::limit,
                                  "the number of trees has more than 300,000 digits, which is the limit");
                            }
                            budget.tick(words + left.backend().size() * right.backend().size() / 4);
                            if (sum.is_zero()) digits.add(words * sizeof(uint64_t));
                            multiply(product, left, right);
                            sum += product;
                            return true;
                          })
      ->str();
}

}  // namespace rcg::core
