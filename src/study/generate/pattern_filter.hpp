// Says whether an input that is only partly known may still be accepted.
//
// The symbols are the leaves of a binary tree, and each place of a *pattern* holds a node: some one of
// the symbols below it. The filter is a grammar over nodes with two copies of each predicate. `P?` holds
// if P may be true of some input that fits the pattern: its terminals match a node that has one
// matching symbol. `P!` holds if P is true of all of them. Each copy negates the other kind, so the
// engine's answer for `S?` is never `no` while an input that fits is accepted or undefined.
//
// For a simple grammar, `S?` is exact. Of a plugin, the filter knows what it declares, and what `Eq`
// and `Reverse` mean.
#pragma once

#include "running/engine/engine.hpp"
#include "study/generate/symbols.hpp"

namespace rcg::core {

/// The root is 1, and the children of k are 2k and 2k + 1.
using PatternNode = uint32_t;

class PatternFilter {
 public:
  static constexpr PatternNode root = 1;

  PatternFilter(const Grammar& grammar, const Repertoire& repertoire, Budget& budget);
  PatternFilter(const PatternFilter&) = delete;
  PatternFilter& operator=(const PatternFilter&) = delete;
  ~PatternFilter();

  /// The leaves are numbered from here, in the order of the repertoire. Those past its end are unused.
  PatternNode first_leaf() const { return first_leaf_; }
  /// The first leaf at or below a node.
  PatternNode leftmost(PatternNode node) const;

  bool may_accept(std::span<const PatternNode> pattern);

 private:
  struct Check;

  SymbolSet nodes_of(const SymbolSet& symbols, bool is_sure) const;
  std::shared_ptr<const External> relaxed(const External& external, bool is_sure);
  Grammar build(const Grammar& grammar);

  Budget& budget_;
  PatternNode first_leaf_;
  std::vector<std::pair<Symbol, PatternNode>> leaves_;  ///< By symbol.
  std::vector<std::unique_ptr<Check>> checks_;
  std::span<const PatternNode> pattern_;
  std::shared_ptr<const Grammar> grammar_;
  std::string text_;
  Input input_;
  std::optional<Engine> engine_;
};

}  // namespace rcg::core
