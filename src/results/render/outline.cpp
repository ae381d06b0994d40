// Binarisation is known by its names, which disco-dop and NLTK share: `NP|<det,noun>` is a node that
// it added, `NP^<S>` notes the parent, and `VP_2` the number of ranges.
#include "results/render/outline.hpp"

#include <algorithm>

#include "results/render/labels.hpp"

namespace rcg::core {
namespace {

/// Covers an item, its pieces, and what any format keeps for it.
constexpr size_t bytes_per_item = 256;

bool is_added_by_binarisation(std::string_view name) {
  const size_t mark = name.find("|<");
  return mark != name.npos && name.find('>', mark) != name.npos;
}

std::string_view label_of(const Predicate& predicate) {
  std::string_view name = predicate.name;
  if (const size_t mark = name.find("^<");
      mark != 0 && mark != name.npos && name.find('>', mark) != name.npos)
    name = name.substr(0, mark);
  if (!predicate.gapped || predicate.arity < 2) return name;
  const std::string fan_out = concat('_', predicate.arity);
  if (name.size() > fan_out.size() && name.ends_with(fan_out)) name.remove_suffix(fan_out.size());
  return name;
}

bool is_empty(Range range) { return range.length() == 0; }

}  // namespace

Outline::Outline(const Tree& whole, Keep keep, Budget& budget)
    : tree(whole), budget_(budget), charge_(budget) {
  charge_.add(tree.all.size() * bytes_per_item);
  reserve_large(items, tree.all.size());
  std::vector<std::pair<const Node*, uint32_t>> pending{{tree.all.data(), nothing}};
  std::vector<const Node*> children;
  while (!pending.empty()) {
    const auto [node, parent] = pending.back();
    pending.pop_back();
    const uint32_t item = size32(items);
    items.push_back({node,
                     node->kind() == NodeKind::capture
                         ? tree.grammar->text_of(node->label())
                         : label_of(tree.grammar->predicates[node->predicate()]),
                     parent, parent == nothing ? 0 : items[parent].depth + 1, item + 1});
    gather_children(*node, keep, children);
    add_pieces(item, children);
    for (size_t index = children.size(); index-- > 0;) pending.emplace_back(children[index], item);
  }
  for (size_t item = items.size(); item-- > 1;) {
    uint32_t& end = items[items[item].parent].end;
    end = std::max(end, items[item].end);
  }
  std::ranges::stable_sort(pieces, {}, [&](const Piece& piece) {
    budget.tick();
    return piece.range.start;
  });
  const auto clash = std::ranges::adjacent_find(
      pieces, [](const Piece& left, const Piece& right) { return right.range.start < left.range.end; });
  if (clash != pieces.end()) shared_symbol = clash[1].range.start;
}

std::string Outline::shown_label(uint32_t item) const {
  const Node& node = *items[item].node;
  const std::string label =
      node.label() != Label::absent ? shown(tree.grammar->text_of(node.label())) + ':' : "";
  return node.kind() == NodeKind::capture ? label : label + shown_name(items[item].label, node.kind());
}

Position Outline::start_of(const Node& node) const {
  const std::span<const Range> ranges = tree.ranges_of(node);
  if (ranges.empty()) return tree.input->size();
  return std::ranges::min(ranges, {}, [](Range range) { return std::pair(is_empty(range), range.start); })
      .start;
}

void Outline::gather_children(const Node& node, Keep keep, std::vector<const Node*>& children) {
  const auto open = [this](const Node& parent) {
    const std::span<const Node> calls = tree.children_of(parent);
    for (size_t index = calls.size(); index-- > 0;) unopened_.push_back(&calls[index]);
  };
  children.clear();
  for (open(node); !unopened_.empty();) {
    budget_.tick(8);
    const Node& child = *unopened_.back();
    unopened_.pop_back();
    if (child.child_count() != 0 &&
        is_added_by_binarisation(tree.grammar->predicates[child.predicate()].name)) {
      open(child);
    } else if (keep == Keep::everything ||
               ((child.kind() == NodeKind::derived || child.kind() == NodeKind::capture) &&
                !std::ranges::all_of(tree.ranges_of(child), is_empty))) {
      children.push_back(&child);
    }
  }
  const auto place = [this](const Node* child) {
    return std::pair(start_of(*child), !std::ranges::all_of(tree.ranges_of(*child), is_empty));
  };
  if (!std::ranges::is_sorted(children, {}, place)) std::ranges::stable_sort(children, {}, place);
}

void Outline::add_pieces(uint32_t item, std::span<const Node* const> children) {
  own_.assign(ranges_of(item).begin(), ranges_of(item).end());
  covered_.clear();
  for (const Node* child : children)
    std::ranges::remove_copy_if(tree.ranges_of(*child), std::back_inserter(covered_), is_empty);
  std::ranges::sort(own_, {}, &Range::start);
  std::ranges::sort(covered_, {}, &Range::start);
  auto cover = covered_.begin();
  Position at = 0;  // Everything before it is dealt with.
  for (const Range range : own_) {
    for (at = std::max(at, range.start); at < range.end;) {
      if (cover != covered_.end() && cover->start <= at) {
        at = std::max(at, cover->end);
        ++cover;
      } else {
        const Position end = cover == covered_.end() ? range.end : std::min(range.end, cover->start);
        pieces.push_back({{at, end}, item});
        at = end;
      }
    }
  }
}

}  // namespace rcg::core
