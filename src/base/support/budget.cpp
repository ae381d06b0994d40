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

void Budget::start() {
  peak_ = used_;
  if (time_limit_ > 0) deadline_ = now() + time_limit_;
  until_check_ = steps_between_checks;
  if (cancelled_ != nullptr && cancelled_->load(std::memory_order_relaxed)) check();
}

void Budget::check() {
  until_check_ = steps_between_checks;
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
