// What a tree-adjoining grammar's clauses leave out: the shapes of its trees, from which a derived
// tree is put together.
#pragma once

#include <array>
#include <map>
#include <mutex>
#include <set>

#include "grammar/model/grammar.hpp"

namespace rcg::core {

struct ElementaryTrees {
  /// One event of a walk round a tree, from left to right.
  struct Step {
    enum class Kind : uint8_t {
      open,  ///< A node with the label `value`.
      close,
      read,   ///< `value` symbols.
      enter,  ///< Walk `half` of the tree that the predicate `value` attaches here, if it attaches one.
    };
    Kind kind;
    uint8_t half = 0;
    uint32_t value = 0;
  };
  /// Before and after the foot. An initial tree has only the first.
  using Shape = std::array<std::vector<Step>, 2>;

  std::map<PredicateId, Shape> shapes;
  /// Each calls the initial trees of one label.
  std::set<PredicateId> choices;
  NameTable labels;

  /// The grammar with one more predicate for each label, made for the first derived tree.
  std::once_flag has_labelled;
  std::shared_ptr<const Grammar> labelled;
};

}  // namespace rcg::core
