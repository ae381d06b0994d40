// A predicate that a plugin or the host implements, once its constants are given: `Len(2, _)` and
// `Len(3, _)` are two of them.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "grammar/model/symbol_set.hpp"

namespace rcg::core {

/// The upper bound of a length or a repeat that has none.
inline constexpr uint32_t unbounded = std::numeric_limits<uint32_t>::max();

/// The most ranges that a predicate can have, so that a mode fits one word.
inline constexpr uint32_t max_arity = 32;

/// The boundaries known at a call: bit 2k for the start of argument k, bit 2k+1 for its end.
using Mode = uint64_t;
inline constexpr Mode every_boundary = ~Mode{0};
inline constexpr Mode every_end = 0xAAAAAAAAAAAAAAAA;

constexpr Mode all_known(uint32_t arity) {
  return arity >= max_arity ? ~Mode{0} : (Mode{1} << 2 * arity) - 1;
}

using Constant = std::variant<int64_t, std::string>;

/// Σ coefficients[k]·|argument k| is equal to, or at most, `constant`.
struct LengthRelation {
  std::vector<int64_t> coefficients;
  int64_t constant = 0;
  bool is_equation = true;
};

/// What is so of one argument in every true fact.
struct DeclaredArgument {
  uint32_t min_length = 0;
  uint32_t max_length = unbounded;  ///< Below `min_length` when no fact is true.
  SymbolSet symbols = SymbolSet::all();
};

/// How many facts one call of a solver finds. The values are those of rcg_yield.
enum class Yield : uint8_t { one = 0, few = 1, many = 2 };

struct DeclaredSolver {
  Mode known = 0;
  Yield yield = Yield::many;
};

class Binding;  // grammar/plugin/binding.hpp

struct External {
  std::string plugin;
  std::string name;
  std::string signature;  ///< One letter for each written argument: `r`ange, `i`nteger or `s`tring.
  std::vector<Constant> constants;
  std::vector<DeclaredArgument> arguments;  ///< One for each range.
  std::vector<LengthRelation> relations;
  std::vector<DeclaredSolver> solvers;
  /// The lengths and relations are the whole meaning, so that `test` need not be called.
  bool lengths_decide = false;
  /// Keeps the plugin's code loaded.
  std::shared_ptr<const Binding> binding;
};

}  // namespace rcg::core
