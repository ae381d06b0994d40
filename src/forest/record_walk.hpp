// Goes through the records of a tree from the last, which is about the order in which they lie.
#pragma once

#include "descent/records.hpp"
#include "script/script.hpp"

namespace rcg::core {

class RecordWalk {
 public:
  /// `script` and `classes` may be null if no descent made the records.
  RecordWalk(Records& records, const Script* script, const uint16_t* classes, Budget& budget)
      : script_(script), records_(records), classes_(classes), budget_(budget), pending_(budget) {}

  /// Gives `visit(shape, range, depth, label)` each node that is shown, a parent before its children and the
  /// last child first, and `unseen(shape, range)` each other step. Stops with false at a mark that is set.
  template <bool HasViews, class Visit, class Unseen>
  [[gnu::always_inline]] bool run(Visit visit, Unseen unseen) {
    const bool has_permuted_rows = script_ != nullptr && !script_->permuted_rows.empty();
    pending_.clear();
    for (Place place{records_.root, 0, Label::absent, false};;) {
      if (place.list == 0) {
        if (pending_.empty()) return true;
        budget_.tick(4);
        const Place& next = pending_.back();
        place = {next.list, next.depth, HasViews ? next.label : Label::absent, HasViews && next.is_dropped};
        pending_.truncate(pending_.size() - 1);
      }
      const uint32_t at = std::exchange(place.list, records_[place.list].previous);
      const Shape shape = records_[at].shape;
      const Range range = records_[at].range;
      uint32_t children = records_[at].children;
      const Label label = !HasViews                      ? Label::absent
                          : place.label != Label::absent ? place.label
                                                         : records_.label(at);
      const bool is_shown = shape.is_node() && !(HasViews && place.is_dropped);
      uint32_t depth = place.depth;
      if (is_shown) {
        visit(shape, range, depth++, label);
        if ((children & Instant::is_instant) != 0)
          visit_chain(Instant::place(std::exchange(children, 0)), range, depth, Label::absent, visit);
        if (has_permuted_rows && children != 0) children = in_order_of_calls(shape, children);
      } else if (shape.kind() <= Shape::Kind::skipped) {
        unseen(shape, range);
        if ((children & Instant::is_instant) != 0) unseen_instant(std::exchange(children, 0), unseen);
      } else if (shape.kind() == Shape::Kind::chain) {
        if (!(HasViews && place.is_dropped)) depth = visit_chain(shape.chain(), range, depth, label, visit);
      } else {
        if (shape.kind() == Shape::Kind::mark && children != 0) return false;
        if (shape.kind() == Shape::Kind::jumps) undo_jumps(place.list = at);
        if (shape.kind() != Shape::Kind::symbols) continue;
        budget_.tick(range.length());
        for (Position symbol = range.end; symbol-- > range.start;) {
          const uint32_t entry = script_->tables[children + classes_[symbol]];
          HasViews&& place.is_dropped ? unseen_instant(entry, unseen)
                                      : visit_instant(entry, symbol, place.depth, label, visit);
        }
        continue;
      }
      if (children == 0) continue;
      if (place.list != 0) *pending_.extend(1) = {place.list, place.depth, place.label, place.is_dropped};
      place = {children, depth, depth > place.depth ? Label::absent : label,
               HasViews && (place.is_dropped || shape.kind() == Shape::Kind::dropped)};
    }
  }

 private:
  struct Place {
    uint32_t list;
    uint32_t depth;
    Label label;  ///< That of the splice that the list is in.
    bool is_dropped;
  };

  /// Gives the depth under the last.
  template <class Visit>
  [[gnu::always_inline]] uint32_t visit_chain(uint32_t place, Range range, uint32_t depth, Label label,
                                              Visit& visit) const {
    const Instant* instants = script_->instants.data();
    for (; place != 0; place = Instant::place(instants[place].child))
      visit(instants[place].shape, range, depth++, std::exchange(label, Label::absent));
    return depth;
  }
  template <class Visit>
  [[gnu::always_inline]] void visit_instant(uint32_t entry, Position at, uint32_t depth, Label label,
                                            Visit& visit) const {
    visit_chain(Instant::place(entry), {at, at + Instant::length(entry)}, depth, label, visit);
  }
  template <class Unseen>
  void unseen_instant(uint32_t entry, Unseen& unseen) const {
    const auto visit = [&](Shape shape, Range range, uint32_t, Label) { unseen(shape, range); };
    visit_instant(entry, 0, 0, Label::absent, visit);
  }

  /// Makes the record a splice of what calls would have made.
  void undo_jumps(uint32_t place) {
    const Record record = records_[place];
    Shape shape = Shape::from_word(record.range.start);
    uint32_t list = record.children;
    for (uint32_t last = record.previous; last != 0; last = records_.jumps[last].previous) {
      const Jump& jump = records_.jumps[last];
      list = records_.add({std::exchange(shape, jump.shape), {jump.at, record.range.end}, list, jump.list});
    }
    records_[place] = {Shape::splice(), {}, list, 0};
  }

  uint32_t in_order_of_calls(Shape parent, uint32_t children) {
    const auto row = script_->permuted_rows.find(parent.clause());
    if (row == script_->permuted_rows.end()) return children;
    std::vector<Record> by_call(row->second.size());
    auto call = row->second.rbegin();
    for (uint32_t list = children; list != 0;) {
      if (records_[list].shape.kind() == Shape::Kind::jumps) undo_jumps(list);
      const Record& record = records_[list];
      if (record.shape.kind() == Shape::Kind::mark && record.children != 0) return list;
      if (record.shape.is_node() || record.shape.kind() == Shape::Kind::chain) by_call[*call++] = record;
      list = record.shape.kind() == Shape::Kind::splice ? record.children : record.previous;
    }
    uint32_t list = 0;
    for (const Record& record : by_call)
      list = records_.add({record.shape, record.range, record.children, list});
    return list;
  }

  const Script* script_;
  Records& records_;
  const uint16_t* classes_;
  Budget& budget_;
  Buffer<Place> pending_;
};

}  // namespace rcg::core
