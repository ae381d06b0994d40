// What a descent needs of the engine, and how it tells the engine that it cannot go on.
#pragma once

#include "grammar/model/grammar.hpp"
#include "grammar/model/range.hpp"

namespace rcg::core {

/// Why the machine must take over a whole question. A descent throws it.
struct Fallback {
  enum class Reason : uint8_t {
    steps,  ///< The allowance is spent.
    memory,
    ambiguity,  ///< One tree was wanted, and there are several.
    cycle,      ///< A rule that builds can call itself with nothing read.
    undefined,
    backward,  ///< A repeat or a token would have to be built with no known start.
  };

  Reason reason;
  PredicateId predicate = none<PredicateId>;  ///< That was at work.
};

/// How many steps a descent may take.
struct StepLimits {
  uint64_t steps = UINT64_MAX;
  uint64_t steps_with_ties = UINT64_MAX;  ///< Once it has met a second derivation.
};

class DescentHost {
 public:
  /// For each fact, the boundaries that were not given. Valid until the next question.
  struct Reply {
    uint32_t count = 0;
    const Position* outputs = nullptr;
    bool has_undefined = false;
  };

  /// The facts that are true or undefined, and that have these boundaries.
  virtual Reply consult(PredicateId predicate, Mode mode, std::span<const Position> inputs,
                        bool is_tracing) = 0;
  /// Whether `note_call` is to hear of each frame.
  virtual bool counts_calls() const = 0;
  virtual void note_call(PredicateId predicate, Position at, bool is_repeat) = 0;

 protected:
  ~DescentHost() = default;
};

}  // namespace rcg::core
