// What a traced descent notes where it fails.
#include "base/support/unicode.hpp"
#include "running/descent/descent.hpp"

namespace rcg::core {

void Descent::note_symbols(uint32_t pc, Position at, int64_t bound) {
  if (!is_tracing_ || at > std::min(limit_, size_)) return;
  const Site& site = script_->origins[pc].site;
  evaluator_.note_symbols(site, at, bound, notes_);
  if (site.kind == Site::Kind::run && bound == limit_)
    reach(evaluator_.scanner().reach_forward(
        site.run, at,
        static_cast<Position>(
            std::min<uint64_t>({limit_, size_, at + uint64_t{program().runs[site.run].term.max}}))));
}

std::vector<Range> Descent::ranges_of(Operands operands) const {
  const std::span<const Operand> ends = script_->operands(operands);
  std::vector<Range> ranges;
  for (size_t k = 0; k < ends.size(); k += 2)
    ranges.push_back(
        {std::min(value(registers(), ends[k]), size_), std::min(value(registers(), ends[k + 1]), size_)});
  return ranges;
}

void Descent::note_test(Cursor cursor, const Op& op) {
  const Site& site = script_->origins[cursor.pc].site;
  if (site.kind == Site::Kind::symbol)
    return evaluator_.note_symbols(site, value(registers(), op.a), size_, notes_);
  if (evaluator_.passes_test(op, registers())) return;
  if (site.kind == Site::Kind::negation) return note_call(cursor.pc);
  if (site.kind == Site::Kind::fit) return notes_.add(std::min(cursor.at, limit_), {site});
  const Position first = value(registers(), op.a);
  notes_.add(value(registers(), op.b), {site, {}, {{first, first + 1}}});
}

void Descent::note_call(uint32_t pc) {
  if (!is_tracing_) return;
  const Origin& origin = script_->origins[pc];
  Note note{origin.site, {}, ranges_of(origin.ranges)};
  Position at = note.ranges.empty() ? no_limit : 0;
  for (const Range range : note.ranges) at = std::max(at, range.end);
  // A call may look past what was asked about.
  notes_.add(std::min({at, limit_, notes_.limit()}), std::move(note));
}

void Descent::note_range(uint32_t pc, Range range) {
  const Site& site = script_->origins[pc].site;
  // What a rule looks ahead at is not yet read.
  const Position at = code_[pc].action == Action::deny ? range.end : range.start;
  notes_.add(std::min({at, limit_, notes_.limit()}), {site, {}, {range}});
}

/// None if the automaton is to be used. A token that is like a word is wrong as a whole. Any other, such as a
/// string with a bad escape, is searched for its fault.
uint32_t Descent::routine_of(Cursor cursor, const Probe& probe) const {
  if (!is_tracing_ || probe.traced == none<uint32_t>) return probe.routine;
  const bool is_whole =
      cursor.at == probe_ || cursor.at == size_ || is_word_character(tape_.symbol_at(cursor.at));
  return probe.kind == Probe::Kind::longest && is_whole ? probe.routine : probe.traced;
}

void Descent::note_denials(uint32_t pc, const Fence::Guard& guard, Position end) {
  std::vector<Range> ranges = ranges_of(guard.ranges);
  ranges.back().end = end;
  Site site = script_->origins[pc].site;
  site.kind =
      guard.automaton != none<uint32_t> || guard.goal.op.negated ? Site::Kind::negation : Site::Kind::call;
  for (const auto& [predicate, automaton] : guard.denials) {
    site.predicate = predicate;
    if (automaton == none<uint32_t> || evaluator_.scanner().accepts(automaton, ranges.back()))
      notes_.add(probe_, {site, {}, ranges});
  }
}

}  // namespace rcg::core
