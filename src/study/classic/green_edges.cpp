// The semi-Dyck recogniser for coupled grammars of rank 2 in generalised Greibach form (Hotz and
// Pitsch, §5). A rule is `N -> t U` or `(X, X̄) -> (t U, V u)`.
//
// A *red edge* is a rule's terminal at a place of the input. A *green edge* spans text that a correctly
// nested word of nonterminals derives, and they are found by growing length: two side by side (step 1),
// N from a red edge and a green one that yields U (step 2), and X…X̄ from two coupled red edges around a
// green one that yields `U v V` (step 3). The last is marked with the span of v, which X and X̄ enclose.
//
// The paper leaves open how to search the yield of an edge. Here each U and `U v V` is taken apart along
// its nesting, and each piece keeps, for each span that yields it, the places of v. O(n⁶).
#include <algorithm>
#include <set>

#include "grammar/model/lcfrs.hpp"
#include "study/classic/recognisers.hpp"

namespace rcg::core {
namespace {

/// The spans of v. A word with no v has `no_gap` if it is in the yield at all.
using Gaps = std::set<std::pair<Position, Position>>;
constexpr std::pair<Position, Position> no_gap{1, 0};

/// Its pieces come before it in the list.
struct Word {
  enum class Kind : uint8_t { empty, gap, single, nested, linear };
  Kind kind;
  PredicateId predicate{};  ///< Of `single` and `nested`.
  uint32_t inner = 0;       ///< What `nested` encloses, and the left of `linear`.
  uint32_t right = 0;
};

class GreenEdges {
 public:
  GreenEdges(const Grammar& grammar, const Input& input, Budget& budget)
      : grammar_(grammar), input_(input), budget_(budget), charge_(budget), rules_(lcfrs::rules_of(grammar)) {
    for (const lcfrs::Rule& rule : rules_) insides_.push_back(take_apart(rule));
  }

  bool accepts() {
    for (Position length = 0; length <= input_.size(); ++length) {
      for (Position start = 0; start + length <= input_.size(); ++start) fill({start, start + length});
    }
    return !span({0, input_.size()}).marks[grammar_.start].empty();
  }

 private:
  struct Span {
    bool is_green = false;
    IdVector<PredicateId, Gaps> marks;
    std::vector<Gaps> yields;  ///< For each word.
  };

  uint32_t add(Word word) {
    words_.push_back(word);
    return size32(words_) - 1;
  }

  uint32_t take_apart(const lcfrs::Rule& rule) {
    std::vector<uint32_t> open{0};
    const auto append = [&](uint32_t word) {
      open.back() =
          open.back() == 0 ? word : add({.kind = Word::Kind::linear, .inner = open.back(), .right = word});
    };
    for (const lcfrs::Component& parts : rule.components) {
      if (&parts != rule.components.data()) append(1);
      for (const lcfrs::Part& part : parts) {
        if (part.is_terminal()) continue;
        const PredicateId callee = rule.callees[part.call];
        if (grammar_.predicates[callee].arity == 1) {
          append(add({Word::Kind::single, callee}));
        } else if (part.component == 0) {
          open.push_back(0);
        } else {
          const uint32_t inner = open.back();
          open.pop_back();
          append(add({Word::Kind::nested, callee, inner}));
        }
      }
    }
    return open.back();
  }

  Span& span(Range range) { return spans_[range.length()][range.start]; }

  void unite(Gaps& to, const Gaps& more) {
    const size_t before = to.size();
    to.insert(more.begin(), more.end());
    budget_.tick(1 + 8 * more.size());
    charge_.add(48 * (to.size() - before));
  }

  void fill(Range range) {
    budget_.tick(rules_.size());
    charge_.add((grammar_.predicates.size() + words_.size() + 2) * sizeof(Gaps));
    spans_.resize(range.length() + 1);
    Span& here = spans_.back().emplace_back(Span{.is_green = range.length() == 0});
    here.marks.resize(grammar_.predicates.size());
    for (size_t index = 0; index < rules_.size(); ++index) {
      const lcfrs::Rule& rule = rules_[index];
      const bool is_coupled = rule.components.size() == 2;
      if (range.length() < rule.components.size() ||
          !unit_admits(grammar_, rule.components[0][0].terminal, 0, input_[range.start]) ||
          (is_coupled &&
           !unit_admits(grammar_, rule.components[1].back().terminal, 0, input_[range.end - 1])))
        continue;
      unite(here.marks[rule.head],
            span({range.start + 1, range.end - (is_coupled ? 1 : 0)}).yields[insides_[index]]);
      here.is_green = here.is_green || !here.marks[rule.head].empty();
    }
    for (Position cut = range.start + 1; cut < range.end && !here.is_green; ++cut)
      here.is_green = span({range.start, cut}).is_green && span({cut, range.end}).is_green;
    for (const Word& word : words_) here.yields.push_back(search(word, range));
  }

  Gaps search(const Word& word, Range range) {
    const Span& here = span(range);
    Gaps gaps;
    budget_.tick(4 + range.length());
    if (word.kind == Word::Kind::empty && range.length() == 0) unite(gaps, {no_gap});
    if (word.kind == Word::Kind::gap && here.is_green) unite(gaps, {{range.start, range.end}});
    if (word.kind == Word::Kind::single) unite(gaps, here.marks[word.predicate]);
    if (word.kind == Word::Kind::nested) {
      for (const auto& [start, end] : here.marks[word.predicate])
        unite(gaps, span({start, end}).yields[word.inner]);
    }
    for (Position cut = range.start; word.kind == Word::Kind::linear && cut <= range.end; ++cut) {
      const Gaps& left = span({range.start, cut}).yields[word.inner];
      const Gaps& right = span({cut, range.end}).yields[word.right];
      if (!left.empty() && !right.empty()) unite(gaps, left.contains(no_gap) ? right : left);
    }
    return gaps;
  }

  const Grammar& grammar_;
  const Input& input_;
  Budget& budget_;
  Charge charge_;
  std::vector<lcfrs::Rule> rules_;
  std::vector<Word> words_{{Word::Kind::empty}, {Word::Kind::gap}};
  std::vector<uint32_t> insides_;         ///< For each rule, its U or `U v V`.
  std::vector<std::vector<Span>> spans_;  ///< By length, then by start.
};

}  // namespace

std::string_view why_not_generalised_greibach(const Clause& clause) {
  const lcfrs::Rule rule = lcfrs::rule_of(clause);
  const auto has_rank = [](size_t arity) { return arity == 1 || arity == 2; };
  if (!has_rank(clause.arguments.size()) ||
      !std::ranges::all_of(clause.calls, [&](const Call& call) { return has_rank(call.arguments.size()); }))
    return "this clause has a predicate with neither one nor two arguments";
  if (!lcfrs::is_ordered(rule) || !lcfrs::is_well_nested(rule))
    return "the calls of this clause are not correctly nested";
  for (const lcfrs::Component& parts : rule.components) {
    const bool is_first = &parts == rule.components.data();
    if (std::ranges::count_if(parts, &lcfrs::Part::is_terminal) == 1 &&
        (is_first ? parts.front() : parts.back()).is_terminal())
      continue;
    return is_first ? "the first argument of this clause is not one symbol and then variables"
                    : "the second argument of this clause is not variables and then one symbol";
  }
  return {};
}

Truth match_by_green_edges(const Grammar& generalised_greibach, const Input& input, Budget& budget) {
  return truth_of(GreenEdges(generalised_greibach, input, budget).accepts());
}

}  // namespace rcg::core
