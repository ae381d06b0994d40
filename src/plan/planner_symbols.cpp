// The members of Planner that turn facts about symbols into filters and runs.
#include "plan/planner.hpp"

namespace rcg::core {

Filter Planner::filter(const SymbolSet& symbols) {
  clear_bits(scratch_[0]);
  facts().classes.add(symbols, scratch_[0]);
  return filter(scratch_[0]);
}

Filter Planner::both(Filter left, Filter right) {
  copy_bits(scratch_[0], bits(left));
  intersect(scratch_[0], bits(right));
  return filter(scratch_[0]);
}

Filter Planner::unit_filter(const Term& term, uint32_t offset) {
  Filter uncached = none<Filter>;
  Filter& known = term.kind == Term::Kind::symbol ? class_filters_[facts().classes.of(term.id)] : uncached;
  if (known == none<Filter>) {
    clear_bits(scratch_[0]);
    facts().classes.add_unit(grammar(), term, offset, scratch_[0]);
    known = filter(scratch_[0]);
  }
  return known;
}

Filter Planner::edge_filter(Side side, uint32_t slot) {
  return looks_ahead() ? filter(facts().symbols(side, slot)) : Filter::anything;
}

Filter Planner::follow_filter(uint32_t slot) {
  if (!looks_ahead()) return Filter::anything;
  Filter& known = follow_filters_[slot];
  if (known == none<Filter>) known = filter(follow_[slot]);
  return known;
}

Filter Planner::start_filter(uint32_t slot) {
  if (!looks_ahead()) return Filter::anything;
  Filter& known = start_filters_[slot];
  if (known == none<Filter>) {
    copy_bits(scratch_[0], facts().first[slot]);
    if (facts().lengths[slot].min == 0) unite(scratch_[0], follow_[slot]);
    known = filter(scratch_[0]);
  }
  return known;
}

Filter Planner::terms_filter(Side side, std::span<const Term> terms, std::optional<uint32_t> slot) {
  if (!looks_ahead()) return Filter::anything;
  clear_bits(scratch_[0]);
  // Each term of a clause asks about all the rest, which would be quadratic if many can be empty.
  constexpr size_t most_terms = 256;
  budget_.tick(std::min(terms.size(), most_terms));
  if (terms.size() > most_terms) {
    const std::span<const Term> nearest =
        side == Side::first ? terms.first(most_terms) : terms.last(most_terms);
    return view_.add_symbols(side, nearest, scratch_[0]) ? Filter::anything : filter(scratch_[0]);
  }
  if (view_.add_symbols(side, terms, scratch_[0]) && slot) unite(scratch_[0], follow_[*slot]);
  return filter(scratch_[0]);
}

uint32_t Planner::intern(Run run) {
  run.takes_anything = run.by_class && run.symbols == filter(facts().classes.any_symbol());
  const auto [entry, is_new] = runs_.try_emplace(
      {run.term.kind, run.term.id, run.term.min, run.term.max, run.symbols}, size32(program_.runs));
  if (is_new) program_.runs.push_back(run);
  return entry->second;
}

uint32_t Planner::run(Filter symbols) {
  return intern(Run{.term = {.min = 0, .max = unbounded}, .symbols = symbols});
}

uint32_t Planner::run(const Term& term) {
  if (term.is_variable()) return run(filter(facts().classes.any_symbol()));
  const uint32_t unit = unit_length(grammar(), term);
  return intern(Run{term, unit, unit_filter(term, 0), unit == 1 && facts().classes.exact()});
}

void Planner::add_symbol_test(const Term& term, uint32_t offset, Operand at, std::vector<Op>& ops) {
  if (!is_tracing_) ops.push_back({.code = Code::filter, .a = at, .guard = unit_filter(term, offset)});
  if (is_tracing_ || !facts().classes.exact())
    ops.push_back({.code = Code::admits, .a = at, .id = run(term), .count = offset});
}

Code Planner::scan_code(uint32_t id, Filter stop, Side from) const {
  const Run& scanned = program_.runs[id];
  const bool only_longest = scanned.unit == 1 && !overlap(bits(scanned.symbols), bits(stop));
  if (from == Side::first) return only_longest ? Code::skip_forward : Code::run_forward;
  return only_longest ? Code::skip_backward : Code::run_backward;
}

}  // namespace rcg::core
