// The steps of a node in a forest, as the grammar wrote them.
#pragma once

#include "results/forest/forest.hpp"

namespace rcg::core {

/// Turns one choice of edges below a node, as far as the next nodes, into a written step.
class StepReader {
 public:
  explicit StepReader(const Forest& forest) : forest_(forest) {}

  /// A vertex, and whatever tells the caller which edge to take there.
  struct Visit {
    uint32_t vertex;
    uint32_t tag;
  };
  struct Choice {
    const Forest::Edge& edge;
    uint32_t left_tag;
    uint32_t right_tag;
  };

  /// `choose(Visit)` gives a Choice. It is asked in an order that depends only on its answers.
  template <class Choose>
  ClauseId read(Visit node, Choose choose) {
    calls_.clear();
    pending_.assign(1, node);
    ClauseId clause = none<ClauseId>;
    while (!pending_.empty()) {
      const Visit visit = pending_.back();
      pending_.pop_back();
      if (clause != none<ClauseId> && forest_.vertices[visit.vertex].node != Forest::nothing) {
        calls_.push_back(visit);
        continue;
      }
      // A clause's last call hangs from its first edge, and the earlier ones from a spine to the left.
      const uint32_t reduction = read_spine(visit, choose);
      if (clause == none<ClauseId>) clause = forest_.reductions[reduction].clause;
      push_in_clause_order(reduction);
    }
    put_in_written_order(clause);
    return clause;
  }

  /// The nodes of the last step's calls, in the order written.
  std::span<const Visit> calls() const { return calls_; }

 private:
  template <class Choose>
  uint32_t read_spine(Visit visit, Choose& choose) {
    spine_.clear();
    uint32_t reduction = Forest::nothing;
    do {
      const Choice choice = choose(visit);
      if (reduction == Forest::nothing) reduction = choice.edge.reduction;
      if (choice.edge.right != Forest::nothing) spine_.push_back({choice.edge.right, choice.right_tag});
      visit = {choice.edge.left, choice.left_tag};
    } while (visit.vertex != Forest::nothing && is_prefix(visit.vertex));
    if (visit.vertex != Forest::nothing) spine_.push_back(visit);
    return reduction;
  }

  bool is_prefix(uint32_t vertex) const {
    return forest_.vertices[vertex].edge_count > 0 &&
           forest_.edges_of(vertex)[0].reduction == Forest::nothing;
  }
  void push_in_clause_order(uint32_t reduction);
  void put_in_written_order(ClauseId clause);

  const Forest& forest_;
  std::vector<Visit> pending_;
  std::vector<Visit> spine_;  ///< The last call first.
  std::vector<Visit> calls_;
};

/// Counts through the choices that a walk makes, the last one fastest.
class Odometer {
 public:
  /// The next choice of this walk, out of `count`.
  uint32_t choose(uint32_t count) {
    if (count == 1) return 0;
    if (next_ == digits_.size()) digits_.push_back({0, count});
    return digits_[next_++].value;
  }
  /// Sets up the next walk. False when there is none.
  bool advance();

 private:
  struct Digit {
    uint32_t value;
    uint32_t count;
  };
  std::vector<Digit> digits_;
  size_t next_ = 0;
};

/// Each step costs time in proportion to its calls. A leaf has none.
class Steps {
 public:
  Steps(const Forest& forest, uint32_t node);

  /// Moves to the next step, at first to the first. False when there are no more.
  bool next();
  ClauseId clause() const { return clause_; }
  /// The nodes of the step's calls, in the order written.
  std::span<const uint32_t> children() const { return children_; }

 private:
  const Forest& forest_;
  uint32_t vertex_;
  bool has_more_;
  StepReader reader_;
  Odometer odometer_;
  ClauseId clause_ = none<ClauseId>;
  std::vector<uint32_t> children_;
};

}  // namespace rcg::core
