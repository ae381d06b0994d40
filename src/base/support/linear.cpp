#include "base/support/linear.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace rcg::core {
namespace {

constexpr int64_t max_coefficient_sum = int64_t{1} << 28;
constexpr int64_t max_constant = int64_t{1} << 60;

/// Makes row[column] zero with a multiple of `pivot`. False on overflow.
bool cancel(Row& row, const Row& pivot, size_t column) {
  const int64_t shared = std::gcd(row[column], pivot[column]);
  const int64_t own = pivot[column] / shared;
  const int64_t other = row[column] / shared;
  int64_t divisor = 0;
  for (size_t k = 0; k < row.size(); ++k) {
    int64_t left = 0;
    int64_t right = 0;
    if (__builtin_mul_overflow(row[k], own, &left) || __builtin_mul_overflow(pivot[k], other, &right) ||
        __builtin_sub_overflow(left, right, &row[k]) || row[k] > max_constant || row[k] < -max_constant) {
      return false;
    }
    if (row[k] != 0 && divisor != 1) divisor = std::gcd(divisor, row[k]);
  }
  int64_t sum = 0;
  for (size_t k = 0; k < row.size(); ++k) {
    if (divisor > 1) row[k] /= divisor;
    if (k + 1 < row.size()) sum += std::abs(row[k]);
    if (sum > max_coefficient_sum) return false;
  }
  return true;
}

size_t first_nonzero(const Row& row) {
  return std::find_if(row.begin(), row.end(), [](int64_t value) { return value != 0; }) - row.begin();
}

}  // namespace

bool is_trivial(const Row& row) { return first_nonzero(row) == row.size(); }

bool eliminate(std::vector<Row>& rows, const std::vector<bool>& chosen) {
  bool exact = true;
  for (const Row& pivot : rows) {
    size_t column = 0;
    while (column < chosen.size() && (pivot[column] == 0 || !chosen[column])) ++column;
    if (column == chosen.size()) continue;
    for (Row& row : rows) {
      if (&row == &pivot || row[column] == 0 || cancel(row, pivot, column)) continue;
      std::fill(row.begin(), row.end(), 0);
      exact = false;
    }
  }
  std::erase_if(rows, is_trivial);
  return exact;
}

std::vector<Row> project(std::vector<Row> rows, size_t first) {
  if (rows.empty()) return rows;
  eliminate(rows, std::vector<bool>(rows[0].size(), true));
  std::erase_if(rows, [first](const Row& row) { return first_nonzero(row) < first; });
  for (Row& row : rows) row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(first));
  return rows;
}

bool implies(std::vector<Row> rows, Row equation) {
  eliminate(rows, std::vector<bool>(equation.size(), true));
  for (const Row& row : rows) {
    const size_t column = first_nonzero(row);
    if (equation[column] != 0 && !cancel(equation, row, column)) return false;
  }
  return is_trivial(equation);
}

// Zassenhaus: the rows (l, l) and (r, 0) span (0, c) exactly when c lies in both row spaces.
std::vector<Row> common_equations(const std::vector<Row>& left, const std::vector<Row>& right) {
  if (left.empty() || right.empty()) return {};
  const size_t width = left[0].size();
  std::vector<Row> rows;
  for (const Row& row : left) {
    Row& doubled = rows.emplace_back(row);
    doubled.insert(doubled.end(), row.begin(), row.end());
  }
  for (const Row& row : right) rows.emplace_back(row).resize(2 * width);
  return project(std::move(rows), width);
}

}  // namespace rcg::core
