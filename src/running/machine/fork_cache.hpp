// For a wide fork and a symbol class, the few branches that are worth trying.
#pragma once

#include <memory>

#include "compiling/program/program.hpp"
#include "running/tape/tape.hpp"

namespace rcg::core {

class ForkCache {
 public:
  explicit ForkCache(Budget& budget);
  ForkCache(const ForkCache&) = delete;
  ForkCache& operator=(const ForkCache&) = delete;
  ~ForkCache();

  /// Needed for another program, and for another input if the program tests for presence.
  void clear();

  /// Valid until the next call.
  std::span<const uint32_t> branches(const Program& program, const Tape& tape, uint32_t fork,
                                     uint32_t symbol_class);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace rcg::core
