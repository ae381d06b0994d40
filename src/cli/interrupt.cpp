#include "interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

#include "console.hpp"
#include "library.hpp"

namespace rcg::cli {
namespace {

constexpr int stopping_signals[] = {SIGINT, SIGTERM};
/// The process ends after this long even if a stalled reader or a plugin holds it up.
constexpr unsigned grace_seconds = 2;

// A signal handler can reach only what is global.
std::atomic<int> received = 0;
rcg_cancellation* cancellation = nullptr;

void on_signal(int number) {
  if (received.exchange(number) == 0) alarm(grace_seconds);
  rcg_cancellation_request(cancellation);
}

}  // namespace

void catch_interrupts() {
  if (cancellation != nullptr) return;
  call(rcg_cancellation_new, &cancellation);
  for (const int number : stopping_signals) {
    struct sigaction action {};
    if (sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
    action.sa_handler = on_signal;
    action.sa_flags = 0;  // No SA_RESTART: a read that waits must return.
    sigaction(number, &action, nullptr);
  }
}

void block_interrupts() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : stopping_signals) sigaddset(&signals, number);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

void print_whole(std::string_view text) {
  catch_interrupts();
  print(text);
}

const rcg_cancellation* interruption() { return cancellation; }

bool is_interrupted() { return received.load(std::memory_order_relaxed) != 0; }

void end_if_interrupted() {
  if (!is_interrupted()) return;
  std::signal(received, SIG_DFL);
  std::raise(received);
}

}  // namespace rcg::cli
