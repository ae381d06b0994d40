// What the opaque handles of rcg.h hold.
#pragma once

#include <array>
#include <atomic>
#include <map>
#include <optional>

#include "guard.hpp"
#include "reading/notations/load.hpp"
#include "running/engine/engine.hpp"

namespace rcg::core {
struct Relaxation;
struct Recogniser;
struct Searchable;
struct WordGraph;
enum class SearchPays : uint8_t;
}  // namespace rcg::core

struct rcg_cancellation {
  std::shared_ptr<std::atomic<bool>> flag = std::make_shared<std::atomic<bool>>(false);
};

namespace rcg::api {

/// Limits as the host has set them. A result keeps a copy, for the work that is done on it later.
struct Allowance {
  size_t memory = RCG_DEFAULT_MEMORY_LIMIT;
  double seconds = 0;
  std::shared_ptr<const std::atomic<bool>> cancelled;

  void apply_to(core::Budget& to) const {
    to.set_memory_limit(memory == 0 ? core::Budget::unlimited : memory);
    to.set_time_limit(seconds);
    to.set_cancel_flag(cancelled.get());
  }
  /// A new one, with its clock started. It must not outlive this.
  core::Budget budget() const {
    core::Budget fresh;
    apply_to(fresh);
    fresh.start();
    return fresh;
  }
};

/// A budget that follows an allowance.
struct Limits {
  Allowance allowance;
  core::Budget budget = allowance.budget();

  void set_memory(size_t bytes) {
    allowance.memory = bytes;
    allowance.apply_to(budget);
  }
  void set_time(double seconds) {
    if (!(seconds >= 0)) misuse("seconds", "must be 0 or more");
    allowance.seconds = seconds;
    allowance.apply_to(budget);
  }
  void watch(const rcg_cancellation* cancellation) {
    allowance.cancelled = cancellation != nullptr ? cancellation->flag : nullptr;
    allowance.apply_to(budget);
  }
};

}  // namespace rcg::api

struct rcg_context {
  bool is_busy = false;
  rcg::core::PluginRegistry plugins;
  rcg::core::LoadOptions options;
  std::map<std::string, std::string> modules;  ///< From the host, by path.
  rcg_resolve_function resolve = nullptr;
  void* resolve_data = nullptr;
  rcg::api::Limits limits;
};

struct rcg_grammar {
  std::shared_ptr<const rcg::core::Grammar> model;
  std::shared_ptr<const rcg::core::Compiled> compiled;
  rcg::api::ErrorList warnings;
  rcg::api::Allowance allowance;  ///< That of its load.
};

struct rcg_parser {
  std::shared_ptr<const rcg::core::Grammar> model;
  std::shared_ptr<const rcg::core::Compiled> compiled;
  bool is_busy = false;
  rcg::api::Limits limits;

  /// Results may share it. It is assigned again only while the parser is its one owner.
  std::shared_ptr<rcg::core::Input> input = std::make_shared<rcg::core::Input>();
  rcg::core::Charge input_charge{limits.budget};
  bool has_input = false;  ///< Of symbols. A lattice is held instead of one.
  std::shared_ptr<const rcg::core::WordGraph> lattice;
  size_t peak_bytes = 0;
  std::vector<std::string_view> tokens;

  /// Made at the first question, and dropped when its memory is needed.
  std::optional<rcg::core::Engine> engine;
  bool engine_has_input = false;

  /// For the best-first search, each made when it is first needed.
  std::optional<rcg::core::SearchPays> search_pays;
  std::shared_ptr<const rcg::core::Searchable> searchable;
  std::shared_ptr<const rcg::core::Relaxation> relaxation;

  std::shared_ptr<const rcg::core::Recogniser> recogniser;  ///< The classic one that was last used.

  void note_peak(const rcg::core::Budget& budget) { peak_bytes = std::max(peak_bytes, budget.memory_peak()); }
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

/// The module of that path that the host has added, or that its resolver gives.
core::Result<std::optional<std::string>> ask_host(const rcg_context& context, const std::string& path);

void drop_engine(rcg_parser& parser);
/// Begins the setting of a new one.
void forget_input(rcg_parser& parser);
/// Fails unless the parser holds a string of symbols.
void require_input(const rcg_parser& parser);
/// Nothing if the engine is the better way to answer.
std::optional<core::Truth> match_by_search(rcg_parser& parser);

/// Runs `ask(engine)` on the parser's input, with the clock started.
template <class Ask>
auto with_engine(rcg_parser& parser, Ask ask) {
  require_input(parser);
  core::Budget& budget = parser.limits.budget;
  budget.start();
  try {
    if (!parser.engine) parser.engine.emplace(parser.compiled, budget);
    if (!parser.engine_has_input) parser.engine->begin(*parser.input);
    parser.engine_has_input = true;
    auto result = ask(*parser.engine);
    parser.note_peak(budget);
    return result;
  } catch (const core::Interruption& interruption) {
    parser.note_peak(budget);
    if (interruption.code() == core::ErrorCode::memory) drop_engine(parser);
    throw;
  } catch (...) {
    drop_engine(parser);
    throw;
  }
}

/// A predicate and ranges from the host, checked against the parser's grammar and input.
class Query {
 public:
  Query(const rcg_parser& parser, size_t index, const rcg_range* given, size_t count);
  std::span<const core::Range> ranges() const { return {ranges_.data(), count_}; }

  core::PredicateId predicate;

 private:
  std::array<core::Range, core::max_arity> ranges_;
  size_t count_;
};

inline rcg_string string_of(std::string_view text) { return {text.data(), text.size()}; }
inline rcg_range widen(core::Range range) { return {range.start, range.end}; }
template <class Id>
size_t index_or_none(Id id) {
  return id == core::none<Id> ? RCG_NONE : number(id);
}

/// Zeroes a result before anything can fail.
template <class T>
void clear(T* result) noexcept {
  if (result != nullptr) *result = T{};
}

}  // namespace rcg::api
