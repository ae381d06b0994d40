#include "running/descent/notes.hpp"

#include <algorithm>
#include <utility>

namespace rcg::core {

void Notes::add(Position at, Note note) {
  constexpr size_t most_notes = 2048;
  if (!wants(at)) return;
  reach(at);
  const auto same =
      std::find_if(notes_.begin(), notes_.end(), [&](const Note& other) { return other.site == note.site; });
  if (same == notes_.end()) {
    if (notes_.size() < most_notes) notes_.push_back(std::move(note));
  } else if (!note.ranges.empty() && note.ranges[0].start > same->ranges[0].start) {
    *same = std::move(note);
  }
}

}  // namespace rcg::core
