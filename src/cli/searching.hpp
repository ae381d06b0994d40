// The ranges of one input, found by one thread or by several.
#pragma once

#include <functional>

#include "library.hpp"

namespace rcg::cli {

using TakeFound = std::function<void(const rcg_found&)>;

struct Search {
  const rcg_grammar* grammar;
  const GrammarOptions& options;
  rcg_find_mode mode;
  size_t jobs;
  /// If not empty, it is told now and then what share of a long input is done.
  std::function<void(double)> advance;

  /// The parser holds `text`. Whatever the number of jobs, `take` runs on this thread, in order.
  void run(rcg_parser* parser, std::string_view text, const TakeFound& take) const;
};

/// Of DNA or RNA, with IUPAC's codes and in either case. Fails on text that is not ASCII.
std::string reverse_complement(std::string_view bases);

}  // namespace rcg::cli
