// What the opaque handles of rcg.h hold.
#pragma once

#include <atomic>
#include <optional>

#include "engine/engine.hpp"
#include "formats/load.hpp"
#include "guard.hpp"

struct rcg_cancellation {
  std::shared_ptr<std::atomic<bool>> flag = std::make_shared<std::atomic<bool>>(false);
};

namespace rcg::api {

/// A budget as the host sets it.
struct Limits {
  core::Budget budget;
  std::shared_ptr<const std::atomic<bool>> cancelled;

  Limits() { set_memory(RCG_DEFAULT_MEMORY_LIMIT); }

  void set_memory(size_t bytes) { budget.set_memory_limit(bytes == 0 ? core::Budget::unlimited : bytes); }
  void set_time(double seconds) {
    if (!(seconds >= 0)) misuse("seconds", "must be 0 or more");
    budget.set_time_limit(seconds);
  }
  void watch(const rcg_cancellation* cancellation) {
    cancelled = cancellation != nullptr ? cancellation->flag : nullptr;
    budget.set_cancel_flag(cancelled.get());
  }
};

}  // namespace rcg::api

struct rcg_context {
  bool is_busy = false;
  rcg::core::PluginRegistry plugins;
  rcg::core::LoadOptions options;  ///< Its grammar path lacks `installed_grammars`, which comes last.
  std::string installed_grammars;
  rcg::api::Limits limits;
};

struct rcg_grammar {
  std::shared_ptr<const rcg::core::Grammar> model;
  std::shared_ptr<const rcg::core::Compiled> compiled;
  rcg::api::ErrorList warnings;
};

struct rcg_parser {
  std::shared_ptr<const rcg::core::Grammar> model;
  std::shared_ptr<const rcg::core::Compiled> compiled;
  bool is_busy = false;
  rcg::api::Limits limits;

  /// Results may share it. It is assigned again only while the parser is its one owner.
  std::shared_ptr<rcg::core::Input> input = std::make_shared<rcg::core::Input>();
  rcg::core::Charge input_charge{limits.budget};
  bool has_input = false;
  size_t peak_bytes = 0;
  std::vector<std::string_view> tokens;

  /// Made at the first question, and dropped when its memory is needed.
  std::optional<rcg::core::Engine> engine;
  bool engine_has_input = false;
};

namespace rcg::api {

/// Runs `body(context)` under the guard, with the context held.
template <class Body>
rcg_status with_context(rcg_context* context, rcg_error** error, Body body) noexcept {
  return guard(error, [&] {
    const Exclusive hold(context, "context");
    body(*context);
  });
}

/// Runs `body(parser)` under the guard, with the parser held.
template <class Body>
rcg_status with_parser(rcg_parser* parser, rcg_error** error, Body body) noexcept {
  return guard(error, [&] {
    const Exclusive hold(parser, "parser");
    body(*parser);
  });
}

/// Zeroes a result before anything can fail.
template <class T>
void clear(T* result) noexcept {
  if (result != nullptr) *result = T{};
}

}  // namespace rcg::api
