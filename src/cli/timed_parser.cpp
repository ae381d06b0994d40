#include "timed_parser.hpp"

#include <condition_variable>
#include <utility>

#include "interrupt.hpp"

namespace rcg::cli {

TimedParser::TimedParser(const rcg_grammar* grammar, const GrammarOptions& options)
    : parser_(make_parser(grammar, options)), timeout_(options.timeout) {
  if (options.timeout <= 0) return;
  cancellation_ = make<decltype(cancellation_)>(rcg_cancellation_new);
  call(rcg_parser_set_cancellation, get(), cancellation_.get());
  watcher_ = std::jthread([this](const std::stop_token& ending) { watch(ending); });
}

void TimedParser::restart() {
  if (cancellation_ != nullptr) start(timeout_);
}

void TimedParser::start(Seconds left) {
  const std::lock_guard lock(mutex_);
  deadline_ = Clock::now() + left;
  if (left.count() > 0) rcg_cancellation_reset(cancellation_.get());
}

std::optional<TimedParser::Seconds> TimedParser::stop() {
  const std::lock_guard lock(mutex_);
  const auto deadline = std::exchange(deadline_, std::nullopt);
  return deadline ? std::optional(*deadline - Clock::now()) : std::nullopt;
}

// A parser has one cancellation, so Ctrl-C has to be passed on.
void TimedParser::watch(const std::stop_token& ending) {
  constexpr std::chrono::milliseconds between_looks{10};
  block_interrupts();
  std::condition_variable_any sleep;
  std::unique_lock lock(mutex_);
  while (!sleep.wait_for(lock, ending, between_looks, [&] { return ending.stop_requested(); })) {
    if (is_interrupted() || (deadline_ && Clock::now() > *deadline_))
      rcg_cancellation_request(cancellation_.get());
  }
}

}  // namespace rcg::cli
