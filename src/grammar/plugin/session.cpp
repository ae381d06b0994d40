// Each plugin predicate has one rcg_call that lasts as long as the session, so that a call costs
// only the widening of its ranges. The engine's callbacks never throw into a plugin: they keep the
// exception, tell the plugin to stop, and it is thrown again once the plugin has returned.
#include "grammar/plugin/session.hpp"

#include <array>
#include <cstddef>

#include "grammar/plugin/binding.hpp"

namespace rcg::core {
namespace {

/// The memory that plugins ask for. Small requests share one block, which serves every input.
class Arena {
 public:
  explicit Arena(Budget& budget) : shared_(budget), charge_(budget) {}

  void* allocate(size_t bytes) {
    if (bytes < shared_size - used_) {
      if (shared_.empty()) shared_.extend(shared_size);
      void* memory = std::memset(shared_.data() + used_, 0, bytes);
      used_ += (bytes / alignment + 1) * alignment;
      return memory;
    }
    charge_.add(bytes);
    Block block(std::calloc(std::max<size_t>(bytes, 1), 1), std::free);
    if (block == nullptr) throw std::bad_alloc();
    return blocks_.emplace_back(std::move(block)).get();
  }

  void clear() noexcept {
    used_ = 0;
    blocks_.clear();
    charge_.reset();
  }

 private:
  using Block = std::unique_ptr<void, void (*)(void*)>;
  static constexpr size_t shared_size = 16384;
  static constexpr size_t alignment = alignof(std::max_align_t);

  Buffer<std::byte> shared_;
  size_t used_ = 0;
  std::vector<Block> blocks_;
  Charge charge_;
};

using WideRanges = std::array<rcg_range, max_arity>;

/// What the callbacks of all predicates share.
struct Shared {
  Budget& budget;
  Arena arena;
  const Input* input = nullptr;
  std::exception_ptr exception;
  std::string reason;  ///< From `fail`.

  // Of the solver that is running; `found` is null when there is none.
  Buffer<Range>* found = nullptr;
  std::span<const Range> asked;
  Mode known = 0;
};

struct Caller : rcg_call {
  Shared* shared = nullptr;
  const External* external = nullptr;
  const rcg_predicate* callbacks = nullptr;
  bool is_prepared = false;

  [[noreturn]] void blame(std::string_view fault) const {
    throw Interruption(ErrorCode::plugin, concat(external->plugin, "::", external->name, " ", fault));
  }

  Range checked(rcg_range range, const char* deed) const {
    if (range.start > range.end || range.end > shared->input->size()) [[unlikely]] {
      blame(concat(deed, " the range ", range.start, "..", range.end, " of an input of length ",
                   shared->input->size()));
    }
    return {static_cast<Position>(range.start), static_cast<Position>(range.end)};
  }

  /// Throws whatever went wrong in the callback that has just returned.
  void finish(rcg_outcome outcome, rcg_outcome least) const {
    if (!shared->exception && outcome >= least && outcome <= RCG_TRUE) [[likely]] {
      return;
    }
    const std::string reason = std::exchange(shared->reason, {});
    if (shared->exception) std::rethrow_exception(std::exchange(shared->exception, nullptr));
    if (outcome != RCG_FAILED) blame(concat("returned ", outcome, ", which is no outcome of that callback"));
    blame(reason.empty() ? "failed and gave no reason" : concat("failed: ", reason));
  }
};

/// Runs one of the engine's callbacks. Nonzero when the plugin must stop.
template <class Action>
int attempt(rcg_call* call, Action action) noexcept {
  auto& caller = static_cast<Caller&>(*call);
  if (caller.shared->exception) return 1;
  try {
    action(caller, *caller.shared);
    return 0;
  } catch (...) {
    caller.shared->exception = std::current_exception();
    return 1;
  }
}

rcg_string on_text(rcg_call* call, rcg_range range) {
  std::string_view text;
  attempt(call, [&](Caller& caller, Shared& shared) {
    text = shared.input->text(caller.checked(range, "asked for"));
  });
  return {text.empty() ? "" : text.data(), text.size()};
}

int on_yield(rcg_call* call, const rcg_range* ranges) {
  return attempt(call, [ranges](Caller& caller, Shared& shared) {
    if (shared.found == nullptr) caller.blame("called yield outside a solver");
    if (ranges == nullptr && !shared.asked.empty()) caller.blame("yielded null");
    shared.budget.tick();
    Range* fact = shared.found->extend(shared.asked.size());
    for (size_t k = 0; k < shared.asked.size(); ++k) {
      fact[k] = caller.checked(ranges[k], "yielded");
      if (((shared.known & RCG_START(k)) != 0 && fact[k].start != shared.asked[k].start) ||
          ((shared.known & RCG_END(k)) != 0 && fact[k].end != shared.asked[k].end)) {
        caller.blame(concat("moved a known boundary of range ", k, " in a fact that it yielded"));
      }
    }
  });
}

rcg_outcome on_fail(rcg_call* call, const char* message) {
  attempt(call, [message](Caller&, Shared& shared) { shared.reason = message != nullptr ? message : ""; });
  return RCG_FAILED;
}

int on_poll(rcg_call* call, size_t work) {
  return attempt(call,
                 [work](Caller&, Shared& shared) { shared.budget.tick(std::min<size_t>(work, 1 << 30)); });
}

void* on_allocate(rcg_call* call, size_t bytes) {
  void* memory = nullptr;
  attempt(call, [&](Caller&, Shared& shared) { memory = shared.arena.allocate(bytes); });
  return memory;
}

}  // namespace

struct PluginSession::State {
  const Grammar& grammar;
  Shared shared;
  /// Each is made when its predicate is first called.
  IdVector<PredicateId, std::unique_ptr<Caller>> callers;
  std::vector<Caller*> prepared;

  State(const Grammar& model, Budget& budget) : grammar(model), shared{budget, Arena(budget)} {}
  ~State() { release(); }

  void release() noexcept {
    for (Caller* caller : prepared) {
      const rcg_predicate& callbacks = *caller->callbacks;
      if (callbacks.prepare != nullptr && callbacks.release != nullptr)
        callbacks.release(callbacks.data, caller->state);
      caller->is_prepared = false;
    }
    prepared.clear();
    shared.arena.clear();
  }

  Caller& ready(PredicateId predicate) {
    Caller* caller = callers.empty() ? nullptr : callers[predicate].get();
    return caller != nullptr && caller->is_prepared ? *caller : prepare(predicate);
  }

  [[gnu::noinline]] Caller& prepare(PredicateId predicate) {
    callers.resize(grammar.predicates.size());
    if (callers[predicate] == nullptr) callers[predicate] = std::make_unique<Caller>();
    if (prepared.size() == prepared.capacity()) prepared.reserve(2 * prepared.size() + 4);
    const External& external = *grammar.predicates[predicate].external;
    const rcg_predicate& callbacks = external.binding->callbacks();
    const Input& input = *shared.input;
    Caller& caller = *callers[predicate];
    caller = {{sizeof(rcg_call), callbacks.data, external.binding->value(), nullptr,
               static_cast<rcg_alphabet>(grammar.alphabet), input.size(), input.narrow(), input.wide(),
               on_text, on_yield, on_fail, on_poll, on_allocate},
              &shared,
              &external,
              &callbacks};
    const rcg_outcome outcome = callbacks.prepare != nullptr ? callbacks.prepare(&caller) : RCG_DONE;
    if (outcome == RCG_DONE) {
      prepared.push_back(&caller);
      caller.is_prepared = true;
    }
    caller.finish(outcome, RCG_DONE);
    return caller;
  }
};

PluginSession::PluginSession(const Grammar& grammar, Budget& budget)
    : state_(std::make_unique<State>(grammar, budget)) {}
PluginSession::~PluginSession() = default;

void PluginSession::begin(const Input& input) {
  state_->release();
  state_->shared.input = &input;
}

bool PluginSession::test(PredicateId predicate, std::span<const Range> ranges) {
  Caller& caller = state_->ready(predicate);
  WideRanges wide;
  for (size_t k = 0; k < ranges.size(); ++k) wide[k] = {ranges[k].start, ranges[k].end};
  const rcg_outcome outcome = caller.callbacks->test(&caller, wide.data());
  caller.finish(outcome, RCG_FALSE);
  return outcome == RCG_TRUE;
}

void PluginSession::solve(PredicateId predicate, uint32_t solver, std::span<const Range> ranges,
                          Buffer<Range>& found) {
  Caller& caller = state_->ready(predicate);
  Shared& shared = state_->shared;
  WideRanges wide;
  for (size_t k = 0; k < ranges.size(); ++k) {
    wide[k] = {ranges[k].start, std::min(ranges[k].end, shared.input->size())};
    // No fact is of interest then, and a plugin may count on ranges that lie within the input.
    if (wide[k].start > wide[k].end) return;
  }
  const size_t size_before = found.size();
  shared.found = &found;
  shared.asked = ranges;
  shared.known = caller.external->solvers[solver].known;
  const rcg_outcome outcome = caller.external->binding->solver(solver)(&caller, wide.data());
  shared.found = nullptr;
  if (shared.exception || outcome != RCG_DONE) found.truncate(size_before);
  caller.finish(outcome, RCG_DONE);
}

}  // namespace rcg::core
