// A place in a traced plan at which a parse can fail.
#pragma once

#include "grammar/model/grammar.hpp"

namespace rcg::core {

struct Site {
  enum class Kind : uint8_t {
    symbol,       ///< One symbol of a term is not there.
    run,          ///< A repeat could have gone on.
    same_symbol,  ///< A `$t` has two values.
    fit,          ///< A length is wrong.
    call,         ///< A call is false.
    negation,     ///< A negated call is true.
    solver,       ///< A plugin finds no ranges.
    token,        ///< A token is not there.
    end,          ///< The predicate that was asked about ends too soon.
  };

  Kind kind = Kind::end;
  ClauseId clause = none<ClauseId>;
  PredicateId predicate = none<PredicateId>;
  uint32_t run = 0;
  uint32_t offset = 0;             ///< Within one repeat of the run.
  uint32_t term = none<uint32_t>;  ///< Its place in the head, if the clause is a row.

  bool operator==(const Site&) const = default;
};

}  // namespace rcg::core
