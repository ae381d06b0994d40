#include "running/descent/tracer.hpp"

#include "base/support/unicode.hpp"

namespace rcg::core {

void Tracer::note_mismatch(Site site, Position at, int64_t bound) {
  Scanner& scanner = evaluator_.scanner();
  const Run& run = view_.program().runs[site.run];
  const Position limit = notes.limit();
  if (at > limit) return;
  if (site.kind == Site::Kind::run) {
    const int64_t longest = int64_t{run.term.max} * run.unit;
    const auto last = static_cast<Position>(std::clamp<int64_t>(std::min(bound, at + longest), at, limit));
    const Position from = std::exchange(at, scanner.reach_forward(site.run, at, last));
    const bool has_enough = at - from >= int64_t{run.term.min} * run.unit;
    if (at == last && has_enough) return;
    site.offset = 0;
    for (; site.offset + 1 < run.unit && at < limit && scanner.admits(run, site.offset, at); ++at)
      ++site.offset;
  } else if (at < limit && scanner.admits(run, site.offset, at)) {
    return;
  }
  if (notes.wants(at)) notes.add(at, {site, run.term, {}});
}

void Tracer::note_symbols(uint32_t pc, Position at, int64_t bound) {
  if (!is_on || at > std::min(limit_, view_.size)) return;
  const Site& site = site_at(pc);
  note_mismatch(site, at, bound);
  if (site.kind != Site::Kind::run || bound != limit_) return;
  const uint64_t longest = at + uint64_t{view_.program().runs[site.run].term.max};
  reach(evaluator_.scanner().reach_forward(
      site.run, at, static_cast<Position>(std::min<uint64_t>({limit_, view_.size, longest}))));
}

std::vector<Range> Tracer::ranges_of(Operands operands, Registers registers) const {
  const std::span<const Operand> ends = view_.script->operands(operands);
  const auto at = [&](size_t k) { return std::min(value(registers, ends[k]), view_.size); };
  std::vector<Range> ranges;
  for (size_t k = 0; k < ends.size(); k += 2) ranges.push_back({at(k), at(k + 1)});
  return ranges;
}

void Tracer::note_test(uint32_t pc, Position at, const Op& op, Registers registers) {
  const Site& site = site_at(pc);
  if (site.kind == Site::Kind::symbol) return note_mismatch(site, value(registers, op.a), view_.size);
  if (evaluator_.passes_test(op, registers)) return;
  if (site.kind == Site::Kind::negation) return note_call(pc, registers);
  if (site.kind == Site::Kind::fit) return notes.add(std::min(at, limit_), {site});
  const Position first = value(registers, op.a);
  notes.add(value(registers, op.b), {site, {}, {{first, first + 1}}});
}

void Tracer::note_call(uint32_t pc, Registers registers) {
  if (!is_on) return;
  Note note{site_at(pc), {}, ranges_of(view_.script->origins[pc].ranges, registers)};
  Position at = note.ranges.empty() ? no_limit : 0;
  for (const Range range : note.ranges) at = std::max(at, range.end);
  // A call may look past what was asked about.
  notes.add(std::min({at, limit_, notes.limit()}), std::move(note));
}

void Tracer::note_range(uint32_t pc, Range range) {
  if (!is_on) return;
  // What a rule looks ahead at is not yet read.
  const Position at = view_.code[pc].action == Action::deny ? range.end : range.start;
  notes.add(std::min({at, limit_, notes.limit()}), {site_at(pc), {}, {range}});
}

// A token that is like a word is wrong as a whole. Any other, such as a string with a bad escape, is searched
// for its fault.
uint32_t Tracer::routine_of(const Lexeme& lexeme, Position at) const {
  if (!is_on || lexeme.traced == none<uint32_t>) return lexeme.routine;
  const bool is_whole = at == view_.focus || at == view_.size || is_word_character(tape_.symbol_at(at));
  return lexeme.kind == Lexeme::Kind::longest && is_whole ? lexeme.routine : lexeme.traced;
}

void Tracer::note_denials(uint32_t pc, const Fence::Guard& guard, Position end, Registers registers) {
  std::vector<Range> ranges = ranges_of(guard.ranges, registers);
  ranges.back().end = end;
  Site site = site_at(pc);
  site.kind =
      guard.automaton != none<uint32_t> || guard.goal.op.negated ? Site::Kind::negation : Site::Kind::call;
  for (const auto& [predicate, automaton] : guard.denials) {
    site.predicate = predicate;
    if (automaton == none<uint32_t> || evaluator_.scanner().accepts(automaton, ranges.back()))
      notes.add(view_.focus, {site, {}, ranges});
  }
}

}  // namespace rcg::core
