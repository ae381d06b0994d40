// A word lattice as it was given: states, and scored arcs between them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/budget.hpp"
#include "base/support/error.hpp"
#include "grammar/model/name_table.hpp"

namespace rcg::core {

/// States may have any numbers. A score is a natural logarithm: finite, or minus infinity for no way.
struct Lattice {
  struct Arc {
    uint64_t from;
    uint64_t to;
    uint32_t word;  ///< In `words`. The empty word reads nothing.
    double score;
  };
  struct Final {
    uint64_t state;
    double score;
  };

  uint64_t start = 0;
  std::vector<Arc> arcs;
  std::vector<Final> finals;
  NameTable words;
};

/// Whether sums of such scores stay far from overflow.
bool is_valid_score(double score);

/// `format` is as in rcg.h, and `name` stands for the file in diagnostics. The text is UTF-8. A mark that
/// tools write for no word, such as `<s>`, is kept only if `is_word` says so.
Result<Lattice> read_lattice(std::string_view format, std::string_view name, std::string_view text,
                             const std::function<bool(std::string_view)>& is_word, Charge& charge,
                             Budget& budget);

}  // namespace rcg::core
