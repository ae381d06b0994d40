// What the positive calls of one clause say about the terms of its arguments.
#pragma once

#include <array>
#include <span>

#include "compiling/analysis/facts.hpp"

namespace rcg::core {

/// Reads one clause after another, and reuses its memory.
class ClauseView {
 public:
  ClauseView(const Grammar& grammar, const Facts& facts)
      : grammar_(grammar), facts_(facts), scratch_(1, facts.classes.size()) {}

  /// False when the facts show that the clause has no true instance.
  bool read(const Clause& clause);

  Bounds bounds(const Term& term) const;
  Bounds bounds(std::span<const Term> terms) const;

  /// Adds the classes that the terms can start, or end, with. Returns whether they can be empty.
  bool add_symbols(Side side, std::span<const Term> terms, Bits to);

 private:
  /// A call's argument that starts, or ends, with the variable.
  struct Use {
    uint32_t slot;
    uint32_t next;
  };
  struct Variable {
    Bounds bounds;
    std::array<uint32_t, 2> uses{none<uint32_t>, none<uint32_t>};  ///< By Side.
  };

  void add_use(Side side, const Term& term, uint32_t slot);
  void add_variable_symbols(Side side, uint32_t variable, Bits to);

  const Grammar& grammar_;
  const Facts& facts_;
  std::vector<Variable> variables_;
  std::vector<Use> uses_;
  BitSets scratch_;
};

}  // namespace rcg::core
