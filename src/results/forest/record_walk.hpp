// Goes through the records of a tree from the last, which is about the order in which they lie.
#pragma once

#include "compiling/for_descent/script.hpp"
#include "running/descent/records.hpp"

namespace rcg::core {

class RecordWalk {
 public:
  /// `script` and `classes` may be null if no descent made the records.
  RecordWalk(Records& records, const Script* script, const uint16_t* classes, Budget& budget)
      : script_(script), records_(records), classes_(classes), budget_(budget), pending_(budget) {}

  /// The next run gives back the memory of a descent's records as it leaves them behind, so that they and the
  /// tree are never both whole.
  void make_last_run() { is_last_run_ = script_ != nullptr; }

  /// Gives `visit(shape, range, depth, label)` each node that is shown, a parent before its children and the
  /// last child first, and `unseen(shape, range)` each other step. Stops with false at a mark that is set.
  ///
  /// It goes by stages of some records, so that the steps need no checks for room. Before each,
  /// `prepare(levels)` is told how many levels there can be by its end.
  template <bool HasViews, class Prepare, class Visit, class Unseen>
  [[gnu::always_inline]] bool run(Prepare prepare, Visit visit, Unseen unseen) {
    const bool has_permuted_rows = script_ != nullptr && !script_->permuted_rows.empty();
    const InlineNode* inline_nodes = script_ != nullptr ? script_->inline_nodes.data() : nullptr;
    const Record* records = &records_[0];
    Place place{records_.root, 0, Label::absent, false};
    pending_.assign(1, {});
    Place* top = pending_.data();
    for (uint32_t left = 0;; --left) {
      if (place.list == 0) {
        place = {top->list, top->depth, HasViews ? top->label : Label::absent, HasViews && top->is_dropped};
        if (place.list == 0) return true;
        --top;
      }
      if (left == 0) [[unlikely]] {
        left = stage;
        top = start_stage(top, place.list);
        prepare(place.depth + size_t{stage} * (1 + (script_ != nullptr ? script_->tallest_inline_node : 0)));
      }
      RCG_ASSERT(place.list < needed_end_ || place.list >= records_.root);
      const uint32_t at = std::exchange(place.list, records[place.list].previous);
      const Shape shape = records[at].shape;
      const Range range = records[at].range;
      uint32_t children = records[at].children;
      const Label label = !HasViews                      ? Label::absent
                          : place.label != Label::absent ? place.label
                                                         : records_.label(at);
      const bool is_shown = shape.is_node() && !(HasViews && place.is_dropped);
      uint32_t depth = place.depth;
      if (is_shown) {
        visit(shape, range, depth++, label);
        if (children == 0) continue;
        if ((children & InlineNode::flag) != 0) {
          visit_chain(inline_nodes, InlineNode::place(children), range, depth, Label::absent, visit);
          continue;
        }
        if (has_permuted_rows) {
          children = in_order_of_calls(shape, children);
          records = &records_[0];
        }
      } else if (shape.kind() <= Shape::Kind::skipped) {
        unseen(shape, range);
        if ((children & InlineNode::flag) != 0) unseen_inline_node(std::exchange(children, 0), unseen);
      } else if (shape.kind() == Shape::Kind::chain) {
        if (!(HasViews && place.is_dropped))
          depth = visit_chain(inline_nodes, shape.chain(), range, depth, label, visit);
      } else if (shape.kind() == Shape::Kind::symbols) {
        budget_.tick(range.length());
        const uint32_t* table = script_->tables.data() + children;
        const uint16_t* classes = classes_;
        for (Position end = range.end; end > range.start; --end) {
          const uint32_t entry = table[classes[end - 1]];
          if (HasViews && place.is_dropped) {
            unseen_inline_node(entry, unseen);
          } else {
            visit_chain(inline_nodes, InlineNode::place(entry), {end - 1, end}, depth, label, visit);
          }
        }
        continue;
      } else {
        if (shape.kind() == Shape::Kind::mark && children != 0) return false;
        if (shape.kind() == Shape::Kind::jumps) records_.undo_jumps(place.list = at, *script_);
        records = &records_[0];
        continue;
      }
      if (place.list != 0) {
        ++top;
        top->list = place.list;
        top->depth = place.depth;
        if (HasViews) top->label = place.label;
        if (HasViews) top->is_dropped = place.is_dropped;
      }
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

  static constexpr uint32_t stage = 128;

  /// Gives the top of the stack, which may have moved.
  [[gnu::noinline]] Place* start_stage(const Place* top, uint32_t list) {
    budget_.tick(stage);
    const size_t height = top - pending_.data();
    if (height + stage >= pending_.size()) pending_.extend(stage);
    walked_ += stage;
    if (is_last_run_ && walked_ > height) discard_behind(list, {pending_.data(), height + 1});
    return &pending_[height];
  }

  /// A descent's record leads only to earlier ones, or to those that a walk has added after the root.
  void discard_behind(uint32_t list, std::span<const Place> pending) {
    constexpr uint32_t worth_a_call = 1 << 16;
    walked_ = 0;
    const uint32_t highest = std::max(list, std::ranges::max(pending, {}, &Place::list).list);
    if (highest >= records_.root) return;
    needed_end_ = highest + 1;
    if (discarded_from_ - needed_end_ < worth_a_call) return;
    discarded_from_ = needed_end_;
    common::discard(&records_[needed_end_], (records_.root - needed_end_) * sizeof(Record));
  }

  /// Gives the depth under the last.
  template <class Visit>
  [[gnu::always_inline]] static uint32_t visit_chain(const InlineNode* inline_nodes, uint32_t place,
                                                     Range range, uint32_t depth, Label label, Visit& visit) {
    for (; place != 0; place = InlineNode::place(inline_nodes[place].child))
      visit(inline_nodes[place].shape, range, depth++, std::exchange(label, Label::absent));
    return depth;
  }
  template <class Unseen>
  void unseen_inline_node(uint32_t entry, Unseen& unseen) const {
    const auto visit = [&](Shape shape, Range range, uint32_t, Label) { unseen(shape, range); };
    visit_chain(script_->inline_nodes.data(), InlineNode::place(entry), {}, 0, Label::absent, visit);
  }

  uint32_t in_order_of_calls(Shape parent, uint32_t children) {
    const auto row = script_->permuted_rows.find(parent.clause());
    if (row == script_->permuted_rows.end()) return children;
    std::vector<Record> by_call(row->second.size());
    auto call = row->second.rbegin();
    for (uint32_t list = children; list != 0;) {
      if (records_[list].shape.kind() == Shape::Kind::jumps) records_.undo_jumps(list, *script_);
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
  Buffer<Place> pending_;  ///< A stack, with an empty list at the bottom.
  bool is_last_run_ = false;
  size_t walked_ = 0;  ///< Since the stack was last looked through.
  uint32_t needed_end_ = records_.root;
  uint32_t discarded_from_ = records_.root;
};

}  // namespace rcg::core
