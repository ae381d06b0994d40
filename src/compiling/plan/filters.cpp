#include "compiling/plan/filters.hpp"

namespace rcg::core {

Filters::Filters(const Compiled& compiled, Program& program, ClauseView& view, Budget& budget)
    : grammar_(*compiled.grammar),
      facts_(compiled.facts),
      program_(program),
      view_(view),
      budget_(budget),
      looks_ahead_(compiled.tuning.lookahead),
      scratch_(1, facts_.classes.size()),
      start_filters_(facts_.lengths.size(), none<Filter>),
      follow_filters_(start_filters_),
      class_filters_(facts_.classes.size(), none<Filter>) {
  copy_bits(scratch_[0], facts_.classes.any_symbol());
  set_bit(scratch_[0], SymbolClasses::edge);
  [[maybe_unused]] const Filter first = of(scratch_[0]);
  RCG_ASSERT(first == Filter::anything);
}

Filter Filters::both(Filter left, Filter right) {
  copy_bits(scratch_[0], bits(left));
  intersect(scratch_[0], bits(right));
  return of(scratch_[0]);
}

Filter Filters::either(Filter left, Filter right) {
  if (left == right) return left;
  copy_bits(scratch_[0], bits(left));
  return unite(scratch_[0], bits(right)) ? of(scratch_[0]) : left;
}

Filter Filters::without(Filter left, Filter right) {
  std::ranges::transform(bits(left), bits(right), scratch_[0].begin(),
                         [](uint64_t kept, uint64_t removed) { return kept & ~removed; });
  return of(scratch_[0]);
}

void Filters::set_follow(uint32_t slot, Filter follow) {
  copy_bits(follow_[slot], bits(follow));
  start_filters_[slot] = follow_filters_[slot] = none<Filter>;
}

Filter Filters::unit(const Term& term, uint32_t offset) {
  Filter uncached = none<Filter>;
  Filter& known = term.kind == Term::Kind::symbol ? class_filters_[facts_.classes.of(term.id)] : uncached;
  if (known == none<Filter>) {
    clear_bits(scratch_[0]);
    facts_.classes.add_unit(grammar_, term, offset, scratch_[0]);
    known = of(scratch_[0]);
  }
  return known;
}

Filter Filters::edge(Side side, uint32_t slot) {
  return looks_ahead() ? of(facts_.symbols(side, slot)) : Filter::anything;
}

Filter Filters::follow(uint32_t slot) {
  if (!looks_ahead()) return Filter::anything;
  Filter& known = follow_filters_[slot];
  if (known == none<Filter>) known = of(follow_[slot]);
  return known;
}

Filter Filters::start(uint32_t slot) {
  if (!looks_ahead()) return Filter::anything;
  Filter& known = start_filters_[slot];
  if (known == none<Filter>) {
    copy_bits(scratch_[0], facts_.first[slot]);
    if (facts_.lengths[slot].min == 0) unite(scratch_[0], follow_[slot]);
    known = of(scratch_[0]);
  }
  return known;
}

Filter Filters::terms(Side side, std::span<const Term> terms, std::optional<uint32_t> slot) {
  if (!looks_ahead()) return Filter::anything;
  clear_bits(scratch_[0]);
  // Each term of a clause asks about all the rest, which would be quadratic if many can be empty.
  constexpr size_t most_terms = 256;
  budget_.tick(std::min(terms.size(), most_terms));
  if (terms.size() > most_terms) {
    const std::span<const Term> nearest =
        side == Side::first ? terms.first(most_terms) : terms.last(most_terms);
    return view_.add_symbols(side, nearest, scratch_[0]) ? Filter::anything : of(scratch_[0]);
  }
  if (view_.add_symbols(side, terms, scratch_[0]) && slot) unite(scratch_[0], follow_[*slot]);
  return of(scratch_[0]);
}

uint32_t Filters::intern(Run run) {
  run.takes_anything = run.by_class && run.symbols == any_symbol();
  const auto [entry, is_new] = runs_.try_emplace(
      {run.term.kind, run.term.id, run.term.min, run.term.max, run.symbols}, size32(program_.runs));
  if (is_new) program_.runs.push_back(run);
  return entry->second;
}

uint32_t Filters::run(Filter symbols) {
  return intern(Run{.term = {.min = 0, .max = unbounded}, .symbols = symbols});
}

uint32_t Filters::run(const Term& term) {
  if (term.is_variable()) return run(any_symbol());
  const uint32_t length = unit_length(grammar_, term);
  return intern(Run{term, length, unit(term, 0), length == 1 && facts_.classes.exact()});
}

Code Filters::scan_code(uint32_t id, Filter stop, Side from) const {
  const Run& scanned = program_.runs[id];
  const bool only_longest = scanned.unit == 1 && !overlap(bits(scanned.symbols), bits(stop));
  if (from == Side::first) return only_longest ? Code::skip_forward : Code::run_forward;
  return only_longest ? Code::skip_backward : Code::run_backward;
}

}  // namespace rcg::core
