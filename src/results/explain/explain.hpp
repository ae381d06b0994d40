// Why an input is rejected or undefined.
#pragma once

#include "running/engine/engine.hpp"

namespace rcg::core {

/// The values are those of rcg_reason_kind.
enum class ReasonKind : uint8_t {
  expected,
  call_failed,
  negation_failed,
  no_fit,
  unknown_token,
  loop,
  normalisation,
  ambiguity,
  step,
};

struct Reason {
  ReasonKind kind;
  Range range;
  std::string message;  ///< It may quote the input as it is.
  PredicateId predicate = none<PredicateId>;
  ClauseId clause = none<ClauseId>;
};

struct Explanation {
  Truth answer = Truth::no;
  std::vector<Reason> reasons;  ///< From the outermost to the cause.
  Position place = 0;           ///< Of the fault.
  std::vector<std::string> expected;
};

/// The engine has begun on the input, and has given this answer.
Explanation explain(Truth answer, const std::shared_ptr<const Compiled>& compiled, Engine& engine,
                    const Input& input, Budget& budget);
inline Explanation explain(const std::shared_ptr<const Compiled>& compiled, Engine& engine,
                           const Input& input, Budget& budget) {
  return explain(engine.match(), compiled, engine, input, budget);
}

/// The cause alone, with its place. The answer is not yes. Binary data has no line.
Diagnostic diagnose(const Explanation& explanation, const Grammar& grammar, const Input& input);

}  // namespace rcg::core
