// The symbols that can come next at each place in a first tree.
//
// These are Follow sets, made smaller by the rule that an item is as long as it can be. An item *absorbs* a
// symbol if it is still true with that symbol added. What comes next is *firm* in a symbol unless it is still
// true with that symbol taken off its front. An item never ends before a symbol that it absorbs and that is
// not firm. An input that has a tree has a first one, so this serves matching too.
//
// It speeds up:  S -> Blanks Value.   Value -> Blanks "[]".   Blanks -> " "*.
// But not:       S -> Blanks Value.   Value -> Blanks " []".
#pragma once

#include "compiling/analysis/open_ends.hpp"
#include "compiling/for_descent/rules.hpp"

namespace rcg::core {

struct Next {
  Filter any;
  Filter firm;

  bool operator==(const Next&) const = default;
};

class Outlook {
 public:
  /// Unless `is_greedy`, every derivation counts, and so nothing is absorbed.
  Outlook(PlanContext& context, Rules& rules, const OpenEnds& open_ends, PredicateId root, Filter after_root,
          bool is_greedy);

  /// After an argument of the unit, wherever it is called.
  Next after(const Unit& unit, size_t argument = 0) const { return follow_[unit.first_slot + argument]; }
  /// What the row can start with, and then what comes after each of its items.
  std::vector<Next> along(std::span<const Item> items, Next next);
  /// Only the longest end is of use there, or any one.
  Next after_lexeme(PredicateId item) { return ending(edges_[unit_of(item)], {Filter::anything, nothing_}); }
  Next after_item_of(const Unit::Loop& loop, Next next);
  /// After an argument of a call. The view has read the clause, which is one of `unit`.
  Filter after_call(const Unit& unit, const Clause& clause, const Call& call, size_t argument);

 private:
  struct Edges {
    Filter first;
    Filter firm;
    /// As `firm`, but for the symbols that are firm only in that they are all there is.
    Filter firm_in_longer;
    Filter alone;  ///< It is surely true of each of these.
    Filter absorbed;
    bool may_be_empty = false;
    bool is_surely_empty = false;      ///< True of the empty range, wherever that lies.
    Filter denied = Filter::anything;  ///< If `denies`, it never ends before one of these.
    bool denies = false;

    bool operator==(const Edges&) const = default;
  };

  Edges edges_of(const Item& item);
  Edges edges_of(std::span<const Item> items);
  Edges edges_of(const Unit::Loop& loop);
  Edges edges_of(UnitId id);
  void find_edges();
  Next before(const Edges& item, Next next);
  Next ending(const Edges& item, Next next);
  void pass_on(const Unit& unit);
  void add(UnitId id, size_t argument, Next next);

  PlanContext& context_;
  Filters& filters_;
  Rules& rules_;
  const OpenEnds& open_ends_;
  const bool is_greedy_;
  const Filter nothing_;
  IdVector<UnitId, Edges> edges_;
  std::vector<Next> follow_;  ///< For each slot.
  std::vector<UnitId> pending_;
  IdVector<UnitId, bool> is_pending_;
  IdVector<UnitId, bool> is_met_;
};

}  // namespace rcg::core
