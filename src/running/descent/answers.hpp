// What a frame with several ways has found, and which derivation of each fact comes first.
//
// Take `S -> "a" | "a" "b"?.` on "ab". The ways give the ends 1, 2 and 1. Sorted, the longest first and then
// by the rule of the first tree, they are 2 by the second clause and 1 by the first. The other 1 is a tie,
// and is dropped.
#pragma once

#include "running/descent/memo.hpp"
#include "running/descent/records.hpp"
#include "running/descent/stack.hpp"

namespace rcg::core {

/// Orders the instances of one clause of a join. It lies among the ranks of the Answers.
class Rank {
 public:
  /// Appends one, and gives its place. Only those with one `jump` and one `shape` can be compared.
  static uint32_t store(Buffer<uint32_t>& ranks, uint32_t jump, const Script& script,
                        const Conclusion& conclusion, const Position* registers);
  explicit Rank(const uint32_t* words)
      : jump_(words[0]),
        shape_(words[1]),
        term_ends_(words + 4, words[2]),
        calls_(words + 4 + words[2], words[3]) {}

  std::span<const uint32_t> calls() const { return calls_; }
  bool is_of_the_same_clause(const Rank& other) const {
    return jump_ == other.jump_ && shape_ == other.shape_;
  }
  /// Then the two are one step.
  bool makes_the_same_calls(const Rank& other) const {
    return is_of_the_same_clause(other) && std::ranges::equal(calls_, other.calls_);
  }
  bool comes_before(const Rank& other) const {
    return std::ranges::equal(term_ends_, other.term_ends_)
               ? std::ranges::lexicographical_compare(calls_, other.calls_)
               : std::ranges::lexicographical_compare(other.term_ends_, term_ends_);
  }

 private:
  uint32_t jump_;
  uint32_t shape_;
  std::span<const uint32_t> term_ends_;
  std::span<const uint32_t> calls_;
};

class Answers {
 public:
  struct Answer {
    Finding finding;
    Position seed_end = 0;           ///< Of the seed that a row has grown.
    uint32_t rank = none<uint32_t>;  ///< If a join has built it.
    uint32_t order = 0;              ///< In which it was found.
  };
  /// An answer of a family that has yet to grow, by the instruction at `pc`.
  struct Seed {
    Answer answer;
    uint32_t pc;
  };

  Answers(Records& records, uint64_t& steps, Budget& budget)
      : findings(budget),
        tuples(budget),
        ranks(budget),
        records_(records),
        steps_(steps),
        answers_(budget),
        seeds_(budget) {}

  void reset();
  void release();
  size_t bytes() const {
    return findings.bytes() + tuples.bytes() + ranks.bytes() + answers_.bytes() + seeds_.bytes();
  }

  // Each of these is about the top frame, which has branched.

  void begin(Frame& frame) const {
    frame.answers = answers_.size();
    frame.seeds = seeds_.size();
  }
  uint32_t count(const Frame& frame) const { return answers_.size() - frame.answers; }
  bool has_seeds(const Frame& frame) const { return seeds_.size() > frame.seeds; }
  RCG_HOT void add(const Finding& finding, uint32_t rank = none<uint32_t>) {
    fill(*answers_.extend(1), finding, 0, rank);
  }
  RCG_HOT void add_seed(const Frame& frame, const Finding& finding, Position seed_end, uint32_t rank,
                        uint32_t pc) {
    Seed& seed = *seeds_.extend(1);
    fill(seed.answer, finding, seed_end, rank);
    seed.pc = pc;
    if (seeds_.size() > frame.seeds + 1) sift_seed(frame);
  }
  /// The shortest, by its first derivation. Whatever could derive it has grown already. It is valid until the
  /// next seed is added.
  RCG_HOT const Seed& take_seed(const Frame& frame, const Routine& routine) {
    steps_ += 2;
    if (seeds_.size() > frame.seeds + 1) move_first_seed_last(frame, routine);
    const Seed& seed = seeds_.back();
    seeds_.truncate(seeds_.size() - 1);
    return seed;
  }
  Finding take_only() {
    const Answer& only = answers_.back();
    if (only.rank != none<uint32_t>) ranks.truncate(only.rank);
    answers_.truncate(answers_.size() - 1);
    return by_fields(only.finding);
  }
  /// Each fact once, by its first derivation, and the longest first.
  Outcome take_all(const Frame& frame, const Routine& routine);

  /// For an outcome with one output at most.
  const Finding* find(const Outcome& outcome, Position end, uint32_t member) const;

  Buffer<Finding> findings;  ///< Those of outcomes, after the first of each.
  Buffer<uint32_t> tuples;   ///< The outputs of facts that have several.
  Buffer<uint32_t> ranks;    ///< Those of the open frames.

 private:
  RCG_HOT void fill(Answer& answer, const Finding& finding, Position seed_end, uint32_t rank) {
    assign(answer.finding, finding);
    answer.seed_end = seed_end;
    answer.rank = rank;
    answer.order = found_++;
  }
  void sift_seed(const Frame& frame);
  /// Drops its later derivations.
  void move_first_seed_last(const Frame& frame, const Routine& routine);
  std::strong_ordering compare_facts(const Finding& left, const Finding& right, uint32_t outputs) const;
  bool comes_first(const Answer& left, const Answer& right) const;
  void note_tie(Answer& first, const Answer& other);

  Records& records_;
  uint64_t& steps_;
  Buffer<Answer> answers_;
  Buffer<Seed> seeds_;  ///< A heap for each frame.
  uint32_t found_ = 0;
};

}  // namespace rcg::core
