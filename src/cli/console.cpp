#include "console.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <ctime>

#include "command.hpp"

namespace rcg::cli {
namespace {

constexpr double first_draw_seconds = 0.5;
constexpr double redraw_seconds = 0.1;
constexpr size_t bar_width = 30;

/// Gives 0, or the errno of the failure.
int write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd request{file, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

bool has_terminal() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

/// Colours the severity of a diagnostic's first line, and the caret of its last.
std::string coloured(std::string line) {
  if (line.starts_with(' '))
    return line.find_first_not_of(" ^") == std::string::npos ? "\x1b[1;32m" + line + "\x1b[m" : line;
  const size_t error = line.find("error: ");
  const size_t start = std::min(error, line.find("warning: "));
  if (start == std::string::npos) return line;
  line.insert(line.find(' ', start), "\x1b[m");
  return "\x1b[1m" + line.insert(start, start == error ? "\x1b[31m" : "\x1b[35m");
}

}  // namespace

void fail(const std::string& message) { throw Failure("rcg: error: " + printable(message)); }

void print(std::string_view text) {
  const int error = write_all(STDOUT_FILENO, text);
  if (error == 0) return;
  if (error != EPIPE)
    print_diagnostic(std::string("rcg: error: cannot write the output: ") + std::strerror(error));
  std::_Exit(static_cast<int>(Verdict::failed));
}

void print_diagnostic(std::string_view text) {
  const char* no_colour = std::getenv("NO_COLOR");
  const bool has_colour = (no_colour == nullptr || *no_colour == '\0') && has_terminal();
  std::string shown;
  while (!text.empty()) {
    const std::string line(text.substr(0, text.find('\n')));
    shown += (has_colour ? coloured(line) : line) + '\n';
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  write_all(STDERR_FILENO, shown);
}

std::string describe(const std::exception& exception) {
  if (dynamic_cast<const Failure*>(&exception) != nullptr) return exception.what();
  const bool is_memory = dynamic_cast<const std::bad_alloc*>(&exception) != nullptr;
  return std::string("rcg: error: ") + (is_memory ? "out of memory" : exception.what());
}

std::string hex_escape(uint8_t byte) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  return {'\\', 'x', digits[byte >> 4], digits[byte & 15]};
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char symbol : text) {
    const auto byte = static_cast<uint8_t>(symbol);
    shown += byte < 0x20 || byte == 0x7F ? hex_escape(byte) : std::string{symbol};
  }
  return shown;
}

double coarse_time() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

Progress::Progress(bool is_wanted, uint64_t total_bytes)
    : is_enabled_(is_wanted && has_terminal()),
      total_bytes_(total_bytes),
      next_draw_(coarse_time() + first_draw_seconds) {}

void Progress::show(uint64_t inputs, uint64_t bytes) {
  if (!is_enabled_ || coarse_time() < next_draw_) return;
  next_draw_ = coarse_time() + redraw_seconds;
  std::string line = "\r";
  if (total_bytes_ != 0) {
    const uint64_t percent = std::min<uint64_t>(100, bytes * 100 / total_bytes_);
    const size_t filled = percent * bar_width / 100;
    line += '[' + std::string(filled, '#') + std::string(bar_width - filled, ' ') + "] " +
            std::to_string(percent) + "%  ";
  }
  line += std::to_string(inputs) + " inputs";
  // A line that wraps cannot be taken back.
  winsize window{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col != 0 && line.size() > window.ws_col)
    line.erase(1, line.size() - window.ws_col);
  write_all(STDERR_FILENO, line + "\x1b[K");
  is_shown_ = true;
}

void Progress::hide() {
  if (!is_shown_) return;
  write_all(STDERR_FILENO, "\r\x1b[K");
  is_shown_ = false;
  next_draw_ = 0;
}

}  // namespace rcg::cli
