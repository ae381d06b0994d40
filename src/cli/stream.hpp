// The text of one input file, as it arrives. Unless the options say otherwise, it unpacks gzip, drops a
// byte-order mark, turns other encodings into UTF-8, and turns CRLF and CR into LF.
#pragma once

#include <iconv.h>

#include <cstdlib>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "base/common/gunzip.hpp"
#include "base/common/saved_text.hpp"
#include "stored_offsets.hpp"

namespace rcg::cli {

struct StreamOptions {
  bool is_binary = false;  ///< Nothing is altered.
  bool keeps_cr = false;
  std::string encoding;               ///< Empty for UTF-8. A byte-order mark wins.
  std::function<void()> before_wait;  ///< Called when a read is about to block.
  bool tracks_offsets = false;
  bool keeps_case = false;  ///< For the readers of sequences.
};

/// Throws a Failure unless files in this encoding can be read.
void check_encoding(const std::string& encoding);

/// Throws a Failure when the file cannot be read.
class Stream {
 public:
  /// "-" is standard input.
  Stream(const std::string& path, const StreamOptions& options);
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  ~Stream();

  /// What has been read and not yet consumed. It stays in place until the next `fill`.
  std::string_view text() const { return {buffer_.get() + start_, end_ - start_}; }
  void consume(size_t size) {
    start_ += size;
    offsets_.start += size;
  }
  /// For so much of the text, if the options ask for them.
  StoredOffsets stored_offsets(size_t size) const {
    return options_.tracks_offsets ? offsets_.part(size) : StoredOffsets();
  }
  /// Reads more, which may add nothing to the text. False at the end of the file.
  bool fill();

  /// Overrides `is_binary` and `keeps_cr`, for a format that is always text. Call it before the first `fill`.
  void expect_text() { is_text_ = may_be_packed_ = unifies_line_ends_ = true; }

  const StreamOptions& options() const { return options_; }

  /// What the text is converted from, or null. A byte 0xFF stands for whatever was not valid in it.
  const char* converted_from() const { return encoding_; }

 private:
  size_t read_packed(char* into, size_t room);
  size_t read_some(char* into, size_t room);
  char* make_room(size_t size);
  void detect_encoding();
  void convert();
  void unify_line_ends(size_t first);

  std::string path_;
  const StreamOptions& options_;
  int file_ = 0;
  bool has_begun_ = false;
  bool has_ended_ = false;
  bool is_text_ = !options_.is_binary;
  bool unifies_line_ends_ = !options_.keeps_cr;
  bool may_be_packed_ = is_text_;  ///< Until the first bytes have told.
  std::unique_ptr<common::Gunzip> gunzip_;
  common::LineEnds line_ends_;
  StoredOffsets offsets_;
  uint64_t stored_size_ = 0;     ///< Of what has been converted.
  uint64_t converted_size_ = 0;  ///< Of what it has become, before line ends are unified.
  bool follows_cr_ = false;

  std::unique_ptr<char, void (*)(void*)> buffer_{nullptr, std::free};
  size_t capacity_ = 0;
  size_t start_ = 0;
  size_t end_ = 0;

  const char* encoding_ = nullptr;
  std::unique_ptr<void, int (*)(iconv_t)> converter_{nullptr, iconv_close};
  std::string raw_;  ///< Bytes that wait to be converted.
};

}  // namespace rcg::cli
