// The notes of a traced procedure.
#include "engine/machine.hpp"

namespace rcg::core {

void Notes::add(Position at, Note note) {
  constexpr size_t most_notes = 2048;
  if (!wants(at)) return;
  if (std::exchange(furthest_, at) < at) notes_.clear();
  const auto same =
      std::find_if(notes_.begin(), notes_.end(), [&](const Note& other) { return other.site == note.site; });
  if (same == notes_.end()) {
    if (notes_.size() < most_notes) notes_.push_back(std::move(note));
  } else if (!note.ranges.empty() && note.ranges[0].start > same->ranges[0].start) {
    *same = std::move(note);
  }
}

void Machine::note_symbols(const Op& op, Site site) {
  const Run& run = program_->runs[site.run];
  const Position limit = notes_.limit();
  Position at = value(op.a);
  if (at > limit) return;
  if (site.kind == Site::Kind::run) {
    const int64_t longest = int64_t{run.term.max} * run.unit;
    const auto bound =
        static_cast<Position>(std::clamp<int64_t>(std::min(wide_value(op.b), at + longest), at, limit));
    const Position from = std::exchange(at, scanner_.reach_forward(site.run, at, bound));
    const bool has_enough = at - from >= int64_t{run.term.min} * run.unit;
    if (at == bound && has_enough) return;
    site.offset = 0;
    for (; site.offset + 1 < run.unit && at < limit && scanner_.admits(run, site.offset, at); ++at)
      ++site.offset;
  } else if (at < limit && scanner_.admits(run, site.offset, at)) {
    return;
  }
  if (notes_.wants(at)) notes_.add(at, {site, run.term, {}});
}

uint32_t Machine::note(const Op& op) {
  const Site& site = program_->sites[op.site()];
  budget_.tick(1 + notes_.all().size() / 8);
  if (site.kind == Site::Kind::symbol || site.kind == Site::Kind::run) {
    note_symbols(op, site);
  } else if (site.kind == Site::Kind::fit || site.kind == Site::Kind::same_symbol) {
    const Range first{value(op.b), value(op.b) + 1};
    if (!passes_test(op_at(op.next)))
      notes_.add(value(op.a),
                 {site, {}, site.kind == Site::Kind::fit ? std::vector<Range>() : std::vector{first}});
  } else {
    Note failed_call{site};
    Position at = 0;
    const Position* ends = gather(op);
    for (size_t k = 0; k < op.count; k += 2) {
      failed_call.ranges.push_back({std::min(ends[k], tape_.size()), std::min(ends[k + 1], tape_.size())});
      at = std::max(at, failed_call.ranges.back().end);
    }
    // A call may look past what was asked about.
    notes_.add(op.count == 0 ? notes_.limit() : std::min(at, notes_.limit()), std::move(failed_call));
  }
  return op.next;
}

}  // namespace rcg::core
