// Lists the instances of one clause that have a given head: the loop at line 5 of Boullier's Table 1.
//
// An instance is a position for each *cut*: the start of every argument, and the end of every term.
// The cuts are placed from left to right, head first, by backtracking. The cuts before the current
// one always agree with the input and with each other. The cost is O(n^k) for k cuts that are free.
#pragma once

#include <span>
#include <vector>

#include "grammar/input/input.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

class Instances {
 public:
  /// Everything given outlives this.
  Instances(const Grammar& grammar, const Clause& clause, const Input& input, Budget& budget);

  /// Starts again, with these ranges for the head.
  void begin(std::span<const Range> head);
  /// Moves to the next instance. After it gives false, only `begin` may be called.
  bool next();
  /// The ranges of one call in the current instance. Valid until this is next called.
  std::span<const Range> call_ranges(size_t call);
  /// Where each term of the head ends in the current instance.
  std::vector<Position> term_ends() const;

 private:
  static constexpr uint32_t nowhere = unbounded;

  struct Cut {
    const Term* term = nullptr;        ///< The term that ends here; null at the start of an argument.
    uint32_t head_argument = nowhere;  ///< `nowhere` in a call.
    uint32_t same_as = nowhere;        ///< The end of an earlier occurrence of this term's variable.
    uint32_t same_symbol = nowhere;    ///< The end of an earlier `$t` with this term's tag.
    uint64_t least_after = 0;          ///< Bounds on the length of the rest of the argument.
    uint64_t most_after = 0;
    int64_t at = 0;  ///< Where it is now; it has yet to try at + stride, and so on up to `last`.
    int64_t last = 0;
    uint32_t stride = 1;
  };
  struct ArgumentCuts {
    uint32_t first;
    uint32_t last;
  };

  ArgumentCuts add_cuts(const Argument& argument, uint32_t head_argument);
  void link_repeated_terms(uint32_t variable_count);
  void place_first(size_t index);
  int64_t end_of_run(const Term& term, int64_t start, int64_t limit) const;

  const Grammar& grammar_;
  const Input& input_;
  Budget& budget_;
  std::vector<Cut> cuts_;
  std::vector<std::vector<ArgumentCuts>> calls_;
  std::vector<Range> head_;
  std::vector<Range> call_ranges_;
  bool is_fresh_ = true;
};

}  // namespace rcg::core
