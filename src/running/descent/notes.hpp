// What a traced parse found wrong at the furthest place that it reached.
#pragma once

#include <algorithm>
#include <vector>

#include "compiling/for_descent/site.hpp"
#include "grammar/model/range.hpp"

namespace rcg::core {

struct Note {
  Site site;
  Term term;                  ///< Of a symbol or a run.
  std::vector<Range> ranges;  ///< Of a call; for `same_symbol`, the one that should have come again.
};

class Notes {
 public:
  /// Nothing after `limit` is part of the question.
  explicit Notes(Position limit = 0) : limit_(limit) {}

  Position limit() const { return limit_; }
  Position furthest() const { return furthest_; }
  const std::vector<Note>& all() const { return notes_; }

  bool wants(Position at) const { return at >= furthest_ && at <= limit_; }
  /// Some reading has come this far, so what was noted before it is no cause.
  void reach(Position at) {
    if (at <= furthest_ || furthest_ == limit_) return;
    furthest_ = std::min(at, limit_);
    notes_.clear();
  }
  /// Of the notes from one site, the one whose ranges start last is kept.
  void add(Position at, Note note);

 private:
  Position limit_;
  Position furthest_ = 0;
  std::vector<Note> notes_;
};

}  // namespace rcg::core
