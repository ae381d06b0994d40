// The notes of a traced procedure.
#include "running/machine/machine.hpp"

namespace rcg::core {

uint32_t Machine::note(const Op& op) {
  const Site& site = program_->sites[op.site()];
  budget_.tick(1 + notes_.all().size() / 8);
  if (site.kind == Site::Kind::symbol || site.kind == Site::Kind::run) {
    evaluator_.note_symbols(site, value(op.a), wide_value(registers_.data(), op.b), notes_);
  } else if (site.kind == Site::Kind::fit || site.kind == Site::Kind::same_symbol) {
    const Range first{value(op.b), value(op.b) + 1};
    if (!evaluator_.passes_test(op_at(op.next), registers_.data()))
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
