#include "support/first_tree.hpp"

#include <map>
#include <set>

#include "study/classic/instances.hpp"

namespace rcg::testing {
using namespace core;
namespace {

using Text = std::optional<std::string>;

/// In a large cycle, trying every way to pass over a node takes exponential time.
constexpr size_t most_dead_ends = 2000;
struct GivenUp {};

class Rule {
 public:
  Rule(const Grammar& grammar, const Input& input, const GroundProgram& program, Budget& budget)
      : grammar_(grammar), input_(input), program_(program), budget_(budget) {}

  /// Nothing if it is false, or if every tree of it has a node that is above.
  Text node(PredicateId predicate, std::span<const Range> ranges) {
    if (dead_ends_ > most_dead_ends) throw GivenUp();
    const FactId fact = program_.find(predicate, ranges);
    if (fact == none<FactId> || program_.truth(fact) != Truth::yes) return std::nullopt;
    if (grammar_.predicates[predicate].external) return label(predicate, none<ClauseId>, ranges) + ')';
    const auto shorthand = grammar_.shorthands.find(predicate);
    if (shorthand != grammar_.shorthands.end() && shorthand->second.is_loop()) {
      std::set<std::pair<Position, uint32_t>> dead_ends;
      return items(predicate, shorthand->second, ranges[0], ranges[0].start, 0, dead_ends);
    }
    if (shorthand == grammar_.shorthands.end() && !above_.insert(fact).second)
      return ++dead_ends_, std::nullopt;
    Text text;
    for (const ClauseId clause : grammar_.predicates[predicate].clauses) {
      if (text = children(clause, ranges); !text) continue;
      if (!grammar_.predicates[predicate].hidden) text = label(predicate, clause, ranges) + *text + ')';
      break;
    }
    above_.erase(fact);
    return text;
  }

 private:
  /// With `from`, the clause is one of `(…)*`, and its own first call ends there.
  Text children(ClauseId id, std::span<const Range> head, std::optional<Position> from = std::nullopt) {
    const Clause& clause = grammar_.clauses[id];
    std::map<std::vector<int64_t>, std::vector<std::vector<Range>>> in_order;
    Instances instances(grammar_, clause, input_, budget_);
    for (instances.begin(head); instances.next();) {
      std::vector<int64_t> key;
      for (const Position end : instances.term_ends()) key.push_back(-int64_t{end});
      std::vector<std::vector<Range>> calls;
      bool holds = !from || instances.call_ranges(0)[0].end == *from;
      for (size_t k = 0; k < clause.calls.size() && holds; ++k) {
        const std::span<const Range> ranges = instances.call_ranges(k);
        calls.emplace_back(ranges.begin(), ranges.end());
        for (const Range range : ranges) key.insert(key.end(), {range.start, range.end});
        const FactId fact = program_.find(clause.calls[k].predicate, ranges);
        holds =
            (from && k == 0) || (fact != none<FactId> &&
                                 program_.truth(fact) == (clause.calls[k].negated ? Truth::no : Truth::yes));
      }
      if (holds) in_order.emplace(std::move(key), std::move(calls));
    }
    for (const auto& [key, calls] : in_order) {
      Text all = "";
      for (size_t k = from ? 1 : 0; k < calls.size() && all; ++k) {
        const PredicateId callee = clause.calls[k].predicate;
        const Text child = clause.calls[k].negated ? '!' + label(callee, none<ClauseId>, calls[k]) + ')'
                                                   : node(callee, calls[k]);
        all = child ? Text(*all + *child) : std::nullopt;
      }
      if (all) return all;
    }
    return std::nullopt;
  }

  Text item(PredicateId helper, const Shorthand& loop, Position start, Range range) {
    if (loop.kind == Shorthand::Kind::repeat) return node(loop.item, {&range, 1});
    for (const ClauseId clause : std::span(grammar_.predicates[helper].clauses).subspan(1)) {
      if (Text text = children(clause, std::array{Range{start, range.end}}, range.start)) return text;
    }
    return std::nullopt;
  }

  Text items(PredicateId helper, const Shorthand& loop, Range whole, Position at, uint32_t count,
             std::set<std::pair<Position, uint32_t>>& dead_ends) {
    if (at == whole.end && count >= loop.min) return "";
    if (count == loop.max ||
        !dead_ends.emplace(at, loop.max == unbounded ? std::min(count, loop.min) : count).second)
      return std::nullopt;
    for (int64_t end = whole.end; end >= at + (count < loop.min ? 0 : 1); --end) {
      budget_.tick(8);
      const Text first = item(helper, loop, whole.start, {at, static_cast<Position>(end)});
      if (const Text rest = first
                                ? items(helper, loop, whole, static_cast<Position>(end), count + 1, dead_ends)
                                : std::nullopt)
        return *first + *rest;
    }
    return std::nullopt;
  }

  const Grammar& grammar_;
  const Input& input_;
  const GroundProgram& program_;
  Budget& budget_;
  std::set<FactId> above_;
  size_t dead_ends_ = 0;
};

}  // namespace

std::optional<std::string> plain_first_tree(const Grammar& grammar, const Input& input,
                                            const GroundProgram& program, Budget& budget) try {
  return Rule(grammar, input, program, budget)
      .node(program.predicate(FactId{0}), program.ranges(FactId{0}))
      .value_or("no tree");
} catch (GivenUp) {
  return std::nullopt;
}

std::string label(PredicateId predicate, ClauseId clause, std::span<const Range> ranges) {
  std::string text = concat('(', number(predicate), '/', number(clause));
  for (const Range range : ranges) text += concat(' ', range.start, '-', range.end);
  return text;
}

std::string spell(const Tree& tree, const Node& node) {
  std::string text = (node.kind() == NodeKind::negation ? "!" : "") +
                     label(node.predicate(), node.clause(), tree.ranges_of(node));
  for (const Node& child : tree.children_of(node)) text += spell(tree, child);
  return text + ')';
}

}  // namespace rcg::testing
