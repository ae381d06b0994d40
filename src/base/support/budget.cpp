#include "base/support/budget.hpp"

#include <algorithm>
#include <chrono>

#include "base/support/error.hpp"

namespace rcg::core {
namespace {

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

void Budget::restart_count() {
  steps_ = steps();
  until_check_ = interval_;
}

void Budget::set_sampling_interval(uint32_t steps) {
  restart_count();
  until_check_ = interval_ = steps;
}

void Budget::start() {
  peak_ = used_;
  if (time_limit_ > 0) deadline_ = now() + time_limit_;
  restart_count();
  if (cancelled_ != nullptr && cancelled_->load(std::memory_order_relaxed)) check();
}

void Budget::sample() {
  restart_count();
  if (sampler_ != nullptr) (*sampler_)();
  if (interval_ == usual_interval || steps_ - checked_at_ >= usual_interval) check();
}

void Budget::check() {
  checked_at_ = steps_;
  if (cancelled_ != nullptr && cancelled_->load(std::memory_order_relaxed)) {
    throw Interruption(ErrorCode::cancelled, "cancelled");
  }
  if (time_limit_ > 0 && now() > deadline_) {
    const auto milliseconds = static_cast<int64_t>(time_limit_ * 1000);
    throw Interruption(ErrorCode::timeout, concat("the time limit of ", milliseconds, " ms is spent"));
  }
}

void Budget::charge(size_t bytes) {
  if (bytes > memory_left()) {
    throw Interruption(ErrorCode::memory, concat("the memory limit of ", memory_limit_, " bytes is spent"));
  }
  used_ += bytes;
  peak_ = std::max(peak_, used_);
}

}  // namespace rcg::core
