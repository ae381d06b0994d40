// Turns facts about symbols into a program's filters and runs, and makes each only once.
#pragma once

#include <map>
#include <tuple>

#include "compiling/analysis/clause_view.hpp"
#include "compiling/plan/compiled.hpp"
#include "compiling/program/program.hpp"

namespace rcg::core {

class Filters {
 public:
  /// `view` has read the clause that is being planned.
  Filters(const Compiled& compiled, Program& program, ClauseView& view, Budget& budget);

  /// For each slot, the symbols that can follow it. Must come before any filter that looks ahead.
  void set_follow(BitSets follow) { follow_ = std::move(follow); }
  void set_follow(uint32_t slot, Filter follow);
  void set_looks_ahead(bool looks_ahead) { looks_ahead_ = looks_ahead; }
  bool looks_ahead() const { return looks_ahead_; }

  ConstBits bits(Filter filter) const {
    return {program_.filters.data() + number(filter), scratch_[0].size()};
  }
  Filter of(ConstBits classes) { return Filter{program_.filters.intern(classes)}; }
  /// Every symbol, but not the edge of the input.
  Filter any_symbol() { return of(facts_.classes.any_symbol()); }
  Filter both(Filter left, Filter right);
  Filter either(Filter left, Filter right);
  Filter without(Filter left, Filter right);
  Filter nothing() { return without(Filter::anything, Filter::anything); }
  Filter unit(const Term& term, uint32_t offset);

  // Each of these is Filter::anything when look-ahead is off.
  Filter edge(Side side, uint32_t slot);
  Filter follow(uint32_t slot);
  /// The symbol at the start of the slot's range, even if that is empty.
  Filter start(uint32_t slot);
  /// The symbol on that side of the terms. If they can be empty, what follows `slot` is added.
  Filter terms(Side side, std::span<const Term> terms, std::optional<uint32_t> slot);

  /// A variable stands for any symbols.
  uint32_t run(const Term& term);
  /// Any number of these symbols.
  uint32_t run(Filter symbols);
  /// A scan of the run, as a skip if the symbols at which it stops cannot be in the run.
  Code scan_code(uint32_t run, Filter stop, Side from) const;

  size_t bytes() const { return facts_.lengths.size() * (scratch_[0].size_bytes() + 40); }

 private:
  uint32_t intern(Run run);

  const Grammar& grammar_;
  const Facts& facts_;
  Program& program_;
  ClauseView& view_;
  Budget& budget_;
  bool looks_ahead_;
  BitSets follow_;
  BitSets scratch_;
  std::vector<Filter> start_filters_;
  std::vector<Filter> follow_filters_;
  std::vector<Filter> class_filters_;
  std::map<std::tuple<Term::Kind, uint32_t, uint32_t, uint32_t, Filter>, uint32_t> runs_;
};

}  // namespace rcg::core
