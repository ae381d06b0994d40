// Small conveniences over plugin.h that the shipped plugins share.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include "rcg/plugin.h"

namespace rcg::plugins {

constexpr rcg_mode both_ends(size_t range) { return RCG_START(range) | RCG_END(range); }

inline size_t length(rcg_range range) { return range.end - range.start; }
inline rcg_outcome outcome(bool is_true) { return is_true ? RCG_TRUE : RCG_FALSE; }

/// `count` zeroed values that live as long as the input. Null means that the callback must stop.
template <class T>
T* allocate(rcg_call* call, size_t count = 1) {
  return static_cast<T*>(call->allocate(call, count * sizeof(T)));
}

/// A `prepare` that makes the state a zeroed T.
template <class T>
rcg_outcome prepare_zeroed(rcg_call* call) {
  call->state = allocate<T>(call);
  return call->state != nullptr ? RCG_DONE : RCG_FAILED;
}

/// Counts the work of one callback, and reports it to the engine in lots.
class Meter {
 public:
  explicit Meter(rcg_call* call) : call_(call) {}
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter() {
    if (work_ > negligible) call_->poll(call_, work_);
  }

  /// True when the callback must stop.
  bool spent(size_t work = 1) {
    work_ += work;
    if (work_ < lot) return false;
    if (call_->poll(call_, work_) != 0) return true;
    work_ = 0;
    return false;
  }

 private:
  static constexpr size_t lot = 8192;
  static constexpr size_t negligible = 32;

  rcg_call* call_;
  size_t work_ = 0;
};

/// Calls `action` with the input as an array of its own type, so that loops need not test which.
template <class Action>
auto with_symbols(const rcg_call* call, Action action) {
  return call->wide != nullptr ? action(call->wide) : action(call->narrow);
}

/// Calls `action(symbols, size)` with the characters of a range. Under `tokens` they are the bytes of
/// its text, so that one token can spell a number.
template <class Action>
auto with_spelling(rcg_call* call, rcg_range range, Action action) {
  if (call->alphabet == RCG_ALPHABET_TOKENS) {
    const rcg_string text = call->text(call, range);
    return action(reinterpret_cast<const uint8_t*>(text.data), text.length);
  }
  return with_symbols(call, [&](const auto* text) { return action(text + range.start, length(range)); });
}

/// Yields a fact of two ranges, of which `range` is number `index`. True when the solver must stop.
inline bool yield_pair(rcg_call* call, size_t index, rcg_range range, rcg_range other) {
  const rcg_range fact[] = {index == 0 ? range : other, index == 0 ? other : range};
  return call->yield(call, fact) != 0;
}

/// The `size` symbols at the start of `bounds` when `forward`, else those at its end.
inline rcg_range anchored(rcg_range bounds, bool forward, size_t size) {
  return forward ? rcg_range{bounds.start, bounds.start + size} : rcg_range{bounds.end - size, bounds.end};
}

/// The symbol by which `anchored` grows from `size` to `size + 1`.
inline uint32_t next_symbol(const rcg_call* call, rcg_range bounds, bool forward, size_t size) {
  return rcg_symbol_at(call, forward ? bounds.start + size : bounds.end - 1 - size);
}

template <size_t Size>
void declare_symbols(rcg_binder* binder, size_t range, const uint32_t (&intervals)[Size]) {
  binder->declare_symbols(binder, range, intervals, Size / 2);
}

inline rcg_outcome refuse_tokens(rcg_binder* binder) {
  return binder->fail(binder, "it reads single symbols; use `alphabet chars` or `alphabet bytes`");
}

inline void declare_equal_lengths(rcg_binder* binder) {
  const int32_t difference[] = {1, -1};
  binder->declare_relation(binder, difference, RCG_EQUAL, 0);
}

/// Makes a copy of `value` the binding, for `bound` to read and `free_binding` to free.
template <class T>
rcg_outcome bind_value(rcg_binder* binder, const T& value) {
  binder->binding = std::malloc(sizeof(T));
  if (binder->binding == nullptr) return binder->fail(binder, "out of memory");
  *static_cast<T*>(binder->binding) = value;
  return RCG_DONE;
}

template <class T>
const T& bound(const rcg_call* call) {
  return *static_cast<const T*>(call->binding);
}

inline void free_binding(void* /*data*/, void* binding) { std::free(binding); }

}  // namespace rcg::plugins
