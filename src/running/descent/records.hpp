// What a descent writes down on the way to a tree. A list is its last record, and 0 is the empty one. Lists
// are never changed, so ways that part share what they had, and a way that fails has nothing to undo.
#pragma once

#include "base/support/buffer.hpp"
#include "compiling/for_descent/script.hpp"
#include "grammar/model/range.hpp"

namespace rcg::core {

/// Mostly a node or a splice, with the list of its children. By the kind of its shape it may instead be:
///
///   symbols  The items of a loop that are each one symbol. `children` is the table that has their
///   InlineNodes. jumps    The bottom of a list, which stands for the children of a frame that has jumped.
///   `range.start`
///            is the shape of its last callee, `children` that one's list, and `previous` the last Jump.
///   chain    Nodes of one range, each the only child of the one before, as the InlineNode at `chain()` has
///            them. `children` are those of the last.
///   mark     No child. If `children` is not 0, there was another way to come here.
struct Record {
  Shape shape;
  Range range;        ///< As in a Node.
  uint32_t children;  ///< A list, or for a node an entry of an InlineNode.
  uint32_t previous;
};

/// A clause that has only its last call to go.
struct Jump {
  Position at;        ///< Where that call starts.
  uint32_t pc;        ///< Of that call.
  uint32_t saved;     ///< For a join, the place of its registers.
  uint32_t previous;  ///< 0 for the first.
  uint32_t list = 0;  ///< What a row has read, with any mark.
  Shape outermost;    ///< That of the clause of the frame's first jump.
};

/// That of the clause that has jumped.
Shape shape_after(const Script& script, const Jump& jump);

class Records {
 public:
  explicit Records(Budget& budget)
      : ranges(budget), jumps(budget), saved(budget), records_(budget), labels_(budget) {}

  void clear() {
    records_.clear();
    labels_.clear();
    records_.push_back({});
    jumps.clear();
    jumps.push_back({});
    saved.clear();
    ranges.clear();
    has_ties = false;
  }
  void release() {
    records_.release();
    labels_.release();
    jumps.release();
    saved.release();
    ranges.release();
  }

  void reserve(size_t count) { records_.reserve(count); }

  size_t bytes() const {
    return records_.bytes() + labels_.bytes() + jumps.bytes() + saved.bytes() + ranges.bytes();
  }
  uint32_t size() const { return records_.size(); }
  const Record& operator[](uint32_t list) const { return records_[list]; }
  Record& operator[](uint32_t list) { return records_[list]; }
  uint32_t add(const Record& record) {
    *records_.extend(1) = {
        record.shape, {record.range.start, record.range.end}, record.children, record.previous};
    return size() - 1;
  }
  /// Appends a callee's derivation to `list`.
  uint32_t add_child(uint32_t list, Keep keep, Shape shape, Range range, uint32_t children) {
    if (keep == Keep::nothing) return list;
    if (keep == Keep::children && shape.kind() == Shape::Kind::splice && (children == 0 || list == 0))
      return list | children;
    return add({shape, range, children, list});
  }
  /// The same for each call of a join.
  uint32_t add_children(uint32_t list, const Script& script, const Conclusion& conclusion,
                        const Position* registers);
  /// Makes a record of the kind `jumps` a splice of what calls would have made.
  void undo_jumps(uint32_t place, const Script& script);
  /// For the record that was added last.
  void set_label(Label label) {
    const uint32_t missing = size() - labels_.size();
    // A fixed count is written without a loop, and a few more than are missing do no harm.
    constexpr uint32_t at_once = 8;
    labels_.reserve(size_t{size()} + at_once);
    Label* first = labels_.extend(missing);
    missing <= at_once ? std::fill_n(first, at_once, Label::absent)
                       : std::fill_n(first, missing, Label::absent);
    labels_.back() = label;
  }
  Label label(uint32_t list) const { return list < labels_.size() ? labels_[list] : Label::absent; }
  uint32_t add_mark(uint32_t list) { return add({Shape::of(Shape::Kind::mark), {}, 0, list}); }
  uint32_t set_mark(uint32_t mark) {
    records_[mark].children = 1;
    has_ties = true;
    return mark;
  }

  Buffer<Range> ranges;  ///< Of the nodes that have more than one.
  Buffer<Jump> jumps;
  Buffer<Position> saved;  ///< The registers of joins that have jumped.
  uint32_t root = 0;
  bool has_ties = false;  ///< Some mark is set, though perhaps not under the root.

 private:
  Buffer<Record> records_;
  Buffer<Label> labels_;  ///< In step with the records, as far as the last that has one.
};

}  // namespace rcg::core
