// What jobs print, held until it can be written in order and in large pieces.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace rcg::cli {

/// A job that fails or is interrupted never cuts a line short: a line leaves whole, or with a way to
/// end it.
class Output {
 public:
  struct Diagnostic {
    size_t offset;  ///< Of the text that it comes before.
    std::string text;
  };

  /// `drain` is called when much is held. It takes the lines, and may wait for its turn to do so.
  explicit Output(std::function<void(Output&)> drain) : drain_(std::move(drain)) {}

  void write(std::string_view text) {
    text_ += text;
    const size_t last_break = text.rfind('\n');
    if (last_break == std::string_view::npos) return;
    ending_ = {};
    release(text_.size() - text.size() + last_break + 1);
  }
  /// Lets what there is of a long line leave. Should the job fail, `ending` finishes the line and
  /// stands as its answer; it must last for the whole run.
  void release_line(std::string_view ending) {
    ending_ = ending;
    release(text_.size());
  }
  /// Moves the progress bar on, to so many bytes into the input at hand.
  void advance(size_t bytes) {
    advanced_ = bytes;
    drain_(*this);
  }
  void end_input() { advanced_ = 0; }
  size_t advanced() const { return advanced_; }
  /// For standard error.
  void report(std::string text) { diagnostics_.push_back({lines_size_, std::move(text)}); }
  /// Drops the unfinished line, or ends it if it was released. True if it was.
  bool abandon_line() {
    text_.resize(lines_size_);
    if (ending_.empty()) return false;
    write(ending_);
    return true;
  }
  size_t unfinished_size() const { return text_.size() - lines_size_; }

  std::string_view lines() const { return std::string_view(text_).substr(0, lines_size_); }
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
  /// Forgets the lines and the diagnostics, once they are written.
  void clear() {
    text_.erase(0, lines_size_);
    lines_size_ = 0;
    diagnostics_.clear();
  }

 private:
  static constexpr size_t drain_size = size_t{1} << 16;

  void release(size_t size) {
    lines_size_ = size;
    if (lines_size_ >= drain_size) drain_(*this);
  }

  std::function<void(Output&)> drain_;
  std::string_view ending_;
  std::string text_;
  size_t lines_size_ = 0;
  size_t advanced_ = 0;
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace rcg::cli
