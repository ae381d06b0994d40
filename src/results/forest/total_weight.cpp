// Outside cycles this is the inside algorithm. A cycle is a system x = f(x) of polynomials, and its
// least solution is found by Newton's method, which still converges where plain iteration crawls
// (Etessami and Yannakakis 2009). Each x is scaled by its best derivation, so that none underflows.
#include "results/forest/total_weight.hpp"

#include <cmath>

#include "results/forest/viterbi.hpp"

namespace rcg::core {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double tolerance = 1e-15;

class CycleSystem {
 public:
  CycleSystem(const Forest& forest, const Viterbi& scale, Forest::Cycle cycle, Budget& budget)
      : size_(cycle.end - cycle.first), values_(size_ + 1), budget_(budget) {
    values_[size_] = 1;
    const auto variable = [&](uint32_t vertex) {
      return vertex >= cycle.first && vertex < cycle.end ? vertex - cycle.first : size_;
    };
    for (uint32_t vertex = cycle.first; vertex < cycle.end; ++vertex) {
      if (!std::isfinite(scale.weights[vertex])) continue;
      for (const Forest::Edge& edge : forest.edges_of(vertex)) {
        terms_.push_back({vertex - cycle.first, variable(edge.left), variable(edge.right),
                          std::exp(scale.weight_of(edge) - scale.weights[vertex])});
      }
    }
  }

  /// False when there is no finite solution.
  bool solve() {
    // A step of Newton's is cubic, so a large cycle gets plain ones.
    constexpr size_t largest_for_newton = 300;
    const size_t most_steps = size_ <= largest_for_newton ? 200 : 200'000;
    for (size_t step = 0; step < most_steps; ++step) {
      std::vector<double> change = residuals();
      bool is_solved = true;
      for (size_t k = 0; k < size_; ++k) is_solved = is_solved && change[k] <= tolerance * values_[k];
      if (is_solved) return true;
      if (size_ <= largest_for_newton && !divide_by_slope(change)) return false;
      for (size_t k = 0; k < size_; ++k) {
        values_[k] += change[k];
        if (!(values_[k] < 1e150)) return false;
      }
    }
    if (size_ <= largest_for_newton) return true;
    throw Interruption(ErrorCode::limit, "the total weight of a cycle has not settled after 200,000 rounds");
  }

  double value(size_t k) const { return values_[k]; }

 private:
  struct Term {
    size_t row;
    size_t left;  ///< `size_` stands for the constant 1.
    size_t right;
    double coefficient;
  };

  std::vector<double> residuals() const {
    budget_.tick(terms_.size());
    std::vector<double> sums(size_);
    for (const Term& term : terms_)
      sums[term.row] += term.coefficient * values_[term.left] * values_[term.right];
    for (size_t k = 0; k < size_; ++k) sums[k] -= values_[k];
    return sums;
  }

  /// Solves (1 - f'(x)) d = change. Below a finite solution every pivot is positive.
  bool divide_by_slope(std::vector<double>& change) const {
    std::vector<std::vector<double>> rows(size_, std::vector<double>(size_ + 1));
    for (size_t k = 0; k < size_; ++k) rows[k][k] = 1;
    for (const Term& term : terms_) {
      rows[term.row][term.left] -= term.coefficient * values_[term.right];
      rows[term.row][term.right] -= term.coefficient * values_[term.left];
    }
    for (size_t pivot = 0; pivot < size_; ++pivot) {
      if (!(rows[pivot][pivot] > 1e-14)) return false;
      for (size_t row = 0; row < size_; ++row) {
        if (row == pivot || rows[row][pivot] == 0) continue;
        budget_.tick(size_ / 4);
        const double factor = rows[row][pivot] / rows[pivot][pivot];
        for (size_t k = pivot; k < size_; ++k) rows[row][k] -= factor * rows[pivot][k];
        change[row] -= factor * change[pivot];
      }
    }
    for (size_t k = 0; k < size_; ++k) change[k] /= rows[k][k];
    return true;
  }

  size_t size_;
  std::vector<Term> terms_;
  std::vector<double> values_;
  Budget& budget_;
};

}  // namespace

double log_total_weight(const Forest& forest, Budget& budget) {
  if (forest.answer != Truth::yes) return log_zero;
  // Each vertex gets the weight of its best edge, and that is then raised to the sum of them all.
  Viterbi totals(forest, false, budget);
  totals.walk_up(
      [&](uint32_t vertex) {
        totals.settle(vertex);
        double& weight = totals.weights[vertex];
        if (forest.vertices[vertex].edge_count < 2 || !std::isfinite(weight)) return;
        double sum = 0;
        for (const Forest::Edge& edge : forest.edges_of(vertex))
          sum += std::exp(totals.weight_of(edge) - weight);
        weight += std::log(sum);
      },
      [&](Forest::Cycle cycle) {
        const bool is_bounded = totals.settle(cycle);
        CycleSystem system(forest, totals, cycle, budget);
        const bool is_finite = is_bounded && system.solve();
        for (uint32_t vertex = cycle.first; vertex < cycle.end; ++vertex) {
          double& weight = totals.weights[vertex];
          if (std::isfinite(weight))
            weight = is_finite ? weight + std::log(system.value(vertex - cycle.first)) : infinity;
        }
      });
  return totals.weights[forest.root()];
}

}  // namespace rcg::core
