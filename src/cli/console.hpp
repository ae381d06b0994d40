// Standard output and standard error. Nothing here buffers, and one thread uses it at a time.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

namespace rcg::cli {

/// Writes all of it to standard output, or ends the process: quietly if the reader has gone, else
/// with a message and status 2.
void print(std::string_view text);

/// Writes it and a line break to standard error, in colour on a terminal.
void print_diagnostic(std::string_view text);

/// Any exception, as a diagnostic.
std::string describe(const std::exception& exception);

/// As `\x1B`.
std::string hex_escape(uint8_t byte);
/// With control characters escaped, for a name or an argument inside a message.
std::string printable(std::string_view text);

/// Seconds on a clock that is cheap to read, and good to some milliseconds.
double coarse_time();

/// A bar on standard error, drawn only on a terminal and only once the run has taken a while.
class Progress {
 public:
  /// `total_bytes` is 0 when it is not known.
  Progress(bool is_wanted, uint64_t total_bytes);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { hide(); }

  /// Takes what is done so far.
  void show(uint64_t inputs, uint64_t bytes);
  /// Makes way for other text.
  void hide();

 private:
  bool is_enabled_;
  bool is_shown_ = false;
  uint64_t total_bytes_;
  double next_draw_;
};

}  // namespace rcg::cli
