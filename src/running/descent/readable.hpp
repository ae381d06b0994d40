// The symbols that a call can read, given the one that it starts with. It is worked out from the script when
// first needed, since few descents ever ask.
#pragma once

#include "compiling/for_descent/script.hpp"

namespace rcg::core {

class Readable {
 public:
  explicit Readable(Budget& budget) : budget_(budget), charge_(budget) {}

  void reset();
  /// For a call or a run: the number of a set of classes, which may have more than it can read.
  uint32_t of(const Script& script, uint32_t pc, uint32_t first_class);
  bool has(uint32_t set, uint32_t symbol_class) const { return (*sets_[set])[symbol_class]; }

 private:
  Budget& budget_;
  Charge charge_;
  boost::unordered_flat_map<std::pair<uint32_t, uint32_t>, uint32_t> known_;
  std::map<std::vector<bool>, uint32_t> numbers_;
  std::vector<const std::vector<bool>*> sets_;
};

}  // namespace rcg::core
