// Where the steps and the memory of a question go.
//
// The Budget takes a sample every so many steps, and all that has been spent since the last is put down to
// the predicate that is then at work. At the usual interval that is enough to name the costliest rule when a
// limit is spent. At an interval of one step it is exact.
#pragma once

#include <map>

#include "running/descent/host.hpp"

namespace rcg::core {

struct Profile {
  struct Cost {
    uint64_t steps = 0;
    uint64_t machine_steps = 0;  ///< Those of `steps` that the machine took.
    uint64_t bytes = 0;          ///< By which it raised the peak.
    uint64_t calls = 0;          ///< The frames that a descent opened.
    uint64_t repeats = 0;        ///< Those of `calls` that had been made before, at the same place.

    Cost& operator+=(const Cost& other);
  };

  std::map<PredicateId, Cost> costs;
  std::optional<Fallback> fallback;
  Position furthest = 0;  ///< At which a descent has made a call.

  Cost total() const;
  /// That of another input. The bytes of a predicate are then the most that any input has taken.
  void add(const Profile& other);
  /// With the costs of groups, repeats and twins added to those of the rules that they were written in.
  std::map<PredicateId, Cost> by_rule(const Grammar& grammar) const;
};

/// The predicate that the author wrote, of which this one is a part or a form.
PredicateId written_rule(const Grammar& grammar, PredicateId predicate);
/// As "`Rule` (file:line)".
std::string rule_and_place(const Grammar& grammar, PredicateId rule);

}  // namespace rcg::core
