// What one operation may spend: memory and time. Whatever can run long calls `tick`, and whatever
// can grow large calls `charge`; both throw an Interruption when the budget is spent.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>

#include "base/support/assert.hpp"

namespace rcg::core {

class Budget {
 public:
  static constexpr size_t unlimited = std::numeric_limits<size_t>::max();
  static constexpr uint32_t usual_interval = 16384;

  void set_memory_limit(size_t bytes) { memory_limit_ = bytes; }
  /// 0 for no limit.
  void set_time_limit(double seconds) { time_limit_ = seconds; }
  /// The flag belongs to the caller, who may raise it from any thread. May be null.
  void set_cancel_flag(const std::atomic<bool>* flag) { cancelled_ = flag; }

  /// Starts the clock of an operation.
  void start();

  /// Counts `work` steps of some nanoseconds each, and looks at the clock now and then.
  void tick(size_t work = 1) {
    until_check_ -= static_cast<int64_t>(work);
    if (until_check_ <= 0) [[unlikely]] {
      sample();
    }
  }
  /// Looks at the clock and the cancel flag now.
  void check();

  /// All that were ever counted.
  uint64_t steps() const { return steps_ + static_cast<uint64_t>(interval_ - until_check_); }
  /// How many pass between two samples.
  uint32_t interval() const { return static_cast<uint32_t>(interval_); }
  void set_sampling_interval(uint32_t steps);
  /// Is called at that interval. It belongs to the caller, and may be null. Gives the last.
  const std::function<void()>* set_sampler(const std::function<void()>* sampler) {
    return std::exchange(sampler_, sampler);
  }

  void charge(size_t bytes);
  void refund(size_t bytes) noexcept {
    RCG_ASSERT(bytes <= used_);
    used_ -= bytes;
  }
  size_t memory_left() const { return used_ < memory_limit_ ? memory_limit_ - used_ : 0; }
  size_t memory_used() const { return used_; }
  /// The most that was in use since `start`.
  size_t memory_peak() const { return peak_; }

 private:
  void restart_count();
  void sample();

  int64_t interval_ = usual_interval;
  int64_t until_check_ = usual_interval;
  uint64_t steps_ = 0;  ///< Up to the last sample.
  uint64_t checked_at_ = 0;
  const std::function<void()>* sampler_ = nullptr;
  size_t used_ = 0;
  size_t peak_ = 0;
  size_t memory_limit_ = unlimited;
  double time_limit_ = 0;
  double deadline_ = 0;
  const std::atomic<bool>* cancelled_ = nullptr;
};

/// Memory that something other than a Buffer holds, refunded when this goes away.
class Charge {
 public:
  explicit Charge(Budget& budget) : budget_(budget) {}
  Charge(const Charge&) = delete;
  Charge& operator=(const Charge&) = delete;
  ~Charge() { reset(); }

  void add(size_t bytes) {
    budget_.charge(bytes);
    bytes_ += bytes;
  }
  void reset() noexcept {
    budget_.refund(bytes_);
    bytes_ = 0;
  }

 private:
  Budget& budget_;
  size_t bytes_ = 0;
};

}  // namespace rcg::core
