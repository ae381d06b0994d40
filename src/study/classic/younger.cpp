// The generalised Younger algorithm for coupled context-free grammars (Hotz and Pitsch, §5).
//
// The first phase forgets the coupling, and fills the context-free table. Its entries are the
// nonterminal nodes of their derivation graph, and each way to split one by a rule is a production
// node. The second phase goes down that graph from the start, asking of each tuple of nodes whether one
// coupled rule has a production node below each of them whose children pass in turn. Each tuple is asked
// once. No inquiry leads back to itself, since each rule of the normal form shortens the text or raises
// the arity. O(|P|·n^(3l)) for arity l.
#include <map>

#include "study/classic/cyk.hpp"
#include "study/classic/recognisers.hpp"

namespace rcg::core {
namespace {

/// A predicate, and the start and end of each component.
using Inquiry = std::pair<PredicateId, std::vector<Position>>;

class Traversal {
 public:
  Traversal(const Grammar& grammar, const Input& input, Budget& budget)
      : grammar_(grammar),
        input_(input),
        budget_(budget),
        charge_(budget),
        rules_(lcfrs::rules_of(grammar)),
        table_(grammar, input, budget) {}

  bool test(const Inquiry& root) {
    for (std::vector<Frame> stack{{root}}; !stack.empty();) {
      Frame& frame = stack.back();
      std::optional<Inquiry> unasked;
      bool holds = false;
      while (!holds && !unasked && (!frame.children.empty() || next_candidate(frame, holds))) {
        if (holds) break;
        const auto mark = marks_.find(frame.children.back());
        if (mark == marks_.end()) {
          unasked = frame.children.back();
        } else if (mark->second) {
          frame.children.pop_back();
          holds = frame.children.empty();
        } else {
          frame.children.clear();
        }
      }
      if (unasked) {
        charge_.add(4 * sizeof(Frame));
        stack.push_back({std::move(*unasked)});
      } else {
        marks_.emplace(std::move(frame.inquiry), holds);
        stack.pop_back();
      }
    }
    return marks_.at(root);
  }

 private:
  struct Frame {
    Inquiry inquiry;
    size_t next_rule = 0;
    const lcfrs::Rule* rule = nullptr;
    /// For each component, where its production nodes split it, and which of them is being tried.
    std::vector<std::vector<Position>> cuts;
    std::vector<size_t> chosen;
    std::vector<Inquiry> children;  ///< Those of the present choice that have yet to pass.
  };

  std::vector<Position> production_nodes(const lcfrs::Rule& rule, const lcfrs::Component& parts,
                                         Range range) const {
    budget_.tick(4 + range.length());
    if (parts.empty()) return {};
    if (parts.size() == 1) {
      const bool fits =
          parts[0].is_terminal()
              ? range.length() == 1 && unit_admits(grammar_, parts[0].terminal, 0, input_[range.start])
              : table_.derives(table_.symbol_of(rule, parts[0]), range);
      return fits ? std::vector{range.end} : std::vector<Position>();
    }
    std::vector<Position> cuts;
    for (Position cut = range.start + 1; cut < range.end; ++cut) {
      if (table_.derives(table_.symbol_of(rule, parts[0]), {range.start, cut}) &&
          table_.derives(table_.symbol_of(rule, parts[1]), {cut, range.end}))
        cuts.push_back(cut);
    }
    return cuts;
  }

  /// Moves to the next tuple of production nodes, of this rule or of a later one.
  bool advance(Frame& frame) const {
    for (size_t k = 0; k < frame.chosen.size(); ++k) {
      if (++frame.chosen[k] < frame.cuts[k].size()) return true;
      frame.chosen[k] = 0;
    }
    const auto& [predicate, ends] = frame.inquiry;
    const std::vector<ClauseId>& own = grammar_.predicates[predicate].clauses;
    while (frame.next_rule < own.size()) {
      frame.rule = &rules_[number(own[frame.next_rule++])];
      frame.cuts.clear();
      for (size_t k = 0; k < frame.rule->components.size() && (k == 0 || !frame.cuts.back().empty()); ++k)
        frame.cuts.push_back(
            production_nodes(*frame.rule, frame.rule->components[k], {ends[2 * k], ends[2 * k + 1]}));
      frame.chosen.assign(frame.cuts.size(), 0);
      if (!frame.cuts.back().empty()) return true;
    }
    return false;
  }

  /// Splits the inquiry by the next tuple. `holds` is set if that leaves nothing to ask.
  bool next_candidate(Frame& frame, bool& holds) const {
    if (!advance(frame)) return false;
    budget_.tick(64);
    for (const PredicateId callee : frame.rule->callees)
      frame.children.emplace_back(callee, std::vector<Position>());
    for (size_t k = 0; k < frame.cuts.size(); ++k) {
      const Position ends[] = {frame.inquiry.second[2 * k], frame.cuts[k][frame.chosen[k]],
                               frame.inquiry.second[2 * k + 1]};
      const Position* at = ends;
      // The rule is ordered, so each call's components come in turn.
      for (const lcfrs::Part& part : frame.rule->components[k]) {
        if (part.is_terminal()) continue;
        std::vector<Position>& asked = frame.children[part.call].second;
        asked.insert(asked.end(), at, at + 2);
        ++at;
      }
    }
    holds = frame.children.empty();
    return true;
  }

  const Grammar& grammar_;
  const Input& input_;
  Budget& budget_;
  Charge charge_;
  std::vector<lcfrs::Rule> rules_;
  CykTable table_;
  std::map<Inquiry, bool> marks_;
};

}  // namespace

Truth match_by_younger(const Grammar& coupled_chomsky, const Input& input, Budget& budget) {
  if (input.size() == 0) return truth_of(has_empty_start(coupled_chomsky));
  return truth_of(Traversal(coupled_chomsky, input, budget).test({coupled_chomsky.start, {0, input.size()}}));
}

}  // namespace rcg::core
