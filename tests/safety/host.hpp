// Everything that a host can ask about one input, through rcg.h alone. Nothing here allocates, so that
// every allocation is the library's.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <type_traits>

#include "rcg/rcg.h"

namespace rcg::testing {

/// The constant converts to its function, and so serves as a deleter with no state.
template <class Handle, auto Delete>
using Owned = std::unique_ptr<Handle, std::integral_constant<decltype(Delete), Delete>>;

using Context = Owned<rcg_context, rcg_context_delete>;
using Grammar = Owned<rcg_grammar, rcg_grammar_delete>;
using Parser = Owned<rcg_parser, rcg_parser_delete>;
using Tree = Owned<rcg_tree, rcg_tree_delete>;
using Trees = Owned<rcg_trees, rcg_trees_delete>;

/// The first failure of some calls, and a digest of all that they said.
struct Outcome {
  rcg_status status = RCG_OK;
  uint64_t digest = 0;

  void note(uint64_t value) { digest = (digest ^ value) * 0x100000001B3 + 1; }
  void note(std::string_view text) {
    for (const char byte : text) note(static_cast<uint8_t>(byte));
  }

  /// Calls a function of rcg.h, less its last argument, unless an earlier call has failed.
  template <class Function, class... Arguments>
  bool call(Function function, Arguments... arguments) {
    if (status != RCG_OK) return false;
    rcg_error* error = nullptr;
    status = function(arguments..., &error);
    if (rcg_error_code(error) != status) status = RCG_ERROR_INTERNAL;
    note(rcg_error_report(error));
    rcg_error_delete(error);
    return status == RCG_OK;
  }
  template <class Owner, class Function, class... Arguments>
  Owner make(Function function, Arguments... arguments) {
    typename Owner::pointer handle = nullptr;
    call(function, arguments..., &handle);
    return Owner(handle);
  }

  bool operator==(const Outcome&) const = default;
};

struct HostQuestion {
  const char* name;
  void (*ask)(rcg_parser* parser, Outcome& outcome);
};

std::span<const HostQuestion> host_questions();

}  // namespace rcg::testing
