// What `compile` makes.
#pragma once

#include "analysis/facts.hpp"
#include "plan/compile.hpp"

namespace rcg::core {

struct Compiled {
  std::shared_ptr<const Grammar> written;
  /// The grammar that is planned: the written one, with its long clauses factored.
  std::shared_ptr<const Grammar> grammar;
  /// See Factored::written_order. Empty when nothing was factored.
  IdVector<ClauseId, std::vector<uint32_t>> written_order;
  Facts facts;
  Tuning tuning;
};

}  // namespace rcg::core
