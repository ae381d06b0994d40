// Systems of linear equations over the integers, by fraction-free Gaussian elimination.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace rcg::core {

/// Σ row[k]·x[k] + row.back(), as an expression or as the equation that it is zero.
using Row = std::vector<int64_t>;

/// Whether every coefficient, and the constant, is zero.
bool is_trivial(const Row& row);

/// Reduces the rows so that each has a pivot among the `chosen` columns that is zero in every other
/// row, or has no chosen column at all. Trivial rows go. So does a row whose numbers grow so large
/// that its value at 31-bit positions could overflow; the result is false then, and the remaining
/// rows are still consequences of the original ones.
bool eliminate(std::vector<Row>& rows, const std::vector<bool>& chosen);

/// What the rows say of the columns from `first` on, whatever the earlier ones are.
std::vector<Row> project(std::vector<Row> rows, size_t first);

/// Whether the equation is a linear combination of the rows.
bool implies(std::vector<Row> rows, Row equation);

/// Equations that hold wherever either system does: the affine hull of their union.
std::vector<Row> common_equations(const std::vector<Row>& left, const std::vector<Row>& right);

}  // namespace rcg::core
