// --timeout is for all the work on one input, and the library's time limit is for each call. So a thread
// watches the total, and cancels the call in hand when that is spent.
#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <thread>

#include "library.hpp"

namespace rcg::cli {

class TimedParser {
 public:
  TimedParser(const rcg_grammar* grammar, const GrammarOptions& options);

  rcg_parser* get() const { return parser_.get(); }

  /// Gives the next input the whole of the time.
  void restart();
  /// Runs `wait` with the clock stopped.
  template <class Wait>
  void pause(Wait wait) {
    const std::optional<Seconds> left = stop();
    wait();
    if (left) start(*left);
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  void start(Seconds left);
  /// The time that is left, if the clock was running.
  std::optional<Seconds> stop();
  void watch(const std::stop_token& ending);

  Parser parser_;
  Seconds timeout_;
  Owned<rcg_cancellation, rcg_cancellation_delete> cancellation_;  ///< Null with no --timeout.
  std::mutex mutex_;
  std::optional<std::chrono::time_point<Clock, Seconds>> deadline_;
  std::jthread watcher_;
};

}  // namespace rcg::cli
