#include "stream.hpp"

#include <fcntl.h>
#include <poll.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "base/common/platform.hpp"
#include "command.hpp"
#include "interrupt.hpp"

namespace rcg::cli {
namespace {

constexpr size_t read_size = size_t{1} << 16;
/// No encoding takes more UTF-8 than this for one byte.
constexpr size_t max_expansion = 12;

bool is_utf8(const char* name) {
  return *name == '\0' || strcasecmp(name, "utf-8") == 0 || strcasecmp(name, "utf8") == 0;
}

iconv_t open_converter(const char* name) {
  iconv_t converter = iconv_open("UTF-8", strcasecmp(name, "latin-1") == 0 ? "ISO-8859-1" : name);
  if (reinterpret_cast<intptr_t>(converter) != -1) return converter;
  fail(std::string("unknown encoding \"") + name +
       "\"; try utf-8, utf-16le, utf-16be, latin-1 or windows-1252");
}

size_t unit_size(const char* encoding) {
  return strncasecmp(encoding, "utf-16", 6) == 0 ? 2 : strncasecmp(encoding, "utf-32", 6) == 0 ? 4 : 1;
}

/// Latin text in UTF-16 is often valid UTF-8 too, with a NUL in every other place. Gives the
/// encoding that `head` seems to have, or null.
const char* unmarked_utf16(std::string_view head) {
  const size_t pairs = std::min<size_t>(head.size() / 2, 256);
  const auto nuls = common::count_zeros(head.substr(0, 2 * pairs));
  if (pairs < 2 || std::min(nuls[0], nuls[1]) != 0 || std::max(nuls[0], nuls[1]) * 2 <= pairs) return nullptr;
  return nuls[0] == 0 ? "utf-16le" : "utf-16be";
}

/// To move a block breaks up its huge pages, so a long record gets room for the rest of its file at once.
size_t next_capacity(int file, size_t needed) {
  constexpr size_t long_record = size_t{1} << 20;
  constexpr size_t largest_guess = size_t{256} << 20;
  struct stat status {};
  if (needed < long_record || fstat(file, &status) != 0) return 2 * needed;
  return std::max(2 * needed, std::min(static_cast<size_t>(status.st_size) + 2 * read_size, largest_guess));
}

}  // namespace

void check_encoding(const std::string& encoding) {
  if (!is_utf8(encoding.c_str())) iconv_close(open_converter(encoding.c_str()));
}

Stream::Stream(const std::string& path, const StreamOptions& options)
    : path_(path == "-" ? "standard input" : path), options_(options) {
  make_room(read_size);
  if (path != "-") file_ = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file_ < 0) fail("cannot read " + path_ + ": " + std::strerror(errno));
}

Stream::~Stream() {
  if (file_ != STDIN_FILENO) close(file_);
}

size_t Stream::read_some(char* into, size_t room) {
  if (has_ended_) return 0;
  size_t size = gunzip_ == nullptr ? read_packed(into, room) : 0;
  if (std::exchange(may_be_packed_, false)) {
    if (size == 1 && *into == common::gzip_magic[0]) size += read_packed(into + 1, room - 1);
    if (const std::string why = common::refuse_other_packing({into, size}); !why.empty())
      fail(path_ + ": " + why);
    if (std::string_view(into, size).starts_with(common::gzip_magic)) {
      gunzip_ = std::make_unique<common::Gunzip>(
          std::string_view(into, size), [this](char* to, size_t most) { return read_packed(to, most); });
    }
  }
  try {
    if (gunzip_ != nullptr) size = gunzip_->read(into, room);
  } catch (const common::DamagedGzip& damage) {
    fail(path_ + " is a damaged gzip file: " + damage.what());
  }
  has_ended_ = size == 0;
  return size;
}

size_t Stream::read_packed(char* into, size_t room) {
  while (true) {
    if (is_interrupted()) fail("interrupted");
    pollfd request{file_, POLLIN, 0};
    if (poll(&request, 1, 0) <= 0) {
      options_.before_wait();
      // A signal that comes just before a wait does not end it, so each wait is short.
      constexpr int milliseconds = 200;
      int ready = 0;
      while (ready == 0 && !is_interrupted()) ready = poll(&request, 1, milliseconds);
      if (ready <= 0) continue;
    }
    const ssize_t size = read(file_, into, room);
    if (size >= 0) return static_cast<size_t>(size);
    if (errno != EINTR && errno != EAGAIN) fail("cannot read " + path_ + ": " + std::strerror(errno));
  }
}

char* Stream::make_room(size_t size) {
  if (start_ != 0) {
    std::memmove(buffer_.get(), buffer_.get() + start_, end_ - start_);
    end_ -= std::exchange(start_, 0);
  }
  if (size > capacity_ - end_) {
    // realloc moves a large block without copying it, and untouched pages cost nothing.
    const size_t capacity = next_capacity(file_, end_ + size);
    char* old = buffer_.release();
    void* larger = std::realloc(old, capacity);
    buffer_.reset(larger != nullptr ? static_cast<char*>(larger) : old);
    if (larger == nullptr) throw std::bad_alloc();
    common::prefer_huge_pages(larger, capacity);
    capacity_ = capacity;
  }
  return buffer_.get() + end_;
}

void Stream::detect_encoding() {
  while (!has_ended_ && common::may_become_a_mark(text())) end_ += read_some(make_room(read_size), read_size);
  const char* encoding = options_.encoding.c_str();
  if (const common::ByteOrderMark* mark = common::byte_order_mark(text())) {
    encoding = mark->encoding;
    start_ += stored_size_ = mark->bytes.size();
    offsets_.encoding.add(0, stored_size_);
  } else if (const char* likely = unmarked_utf16(text()); likely != nullptr && *encoding == '\0') {
    fail(path_ + " looks like UTF-16 with no byte-order mark; pass --encoding " + likely +
         ", or --encoding utf-8 if it is not");
  }
  if (is_utf8(encoding)) return;
  encoding_ = encoding;
  converter_.reset(open_converter(encoding));
  raw_ = text();
  start_ = end_ = 0;
}

void Stream::convert() {
  size_t room = raw_.size() * max_expansion + max_expansion;
  char* to = make_room(room);
  char* from = raw_.data();
  size_t left = raw_.size();
  const char* const first = to;
  // To learn where each character was, it is given one more byte at a time.
  for (size_t step = 1; left != 0;) {
    const size_t given = options_.tracks_offsets ? std::min(step, left) : left;
    size_t rest = given;
    const int fault =
        iconv(converter_.get(), &from, &rest, &to, &room) == static_cast<size_t>(-1) ? errno : 0;
    const bool had_all = given == left;
    left -= given - rest;
    step = fault == EINVAL ? rest + 1 : 1;
    if (fault == E2BIG || (fault == EINVAL && had_all && !has_ended_)) break;
    if (fault == EILSEQ || (fault == EINVAL && had_all)) {
      const size_t skipped = std::min(left, unit_size(encoding_));
      from += skipped;
      left -= skipped;
      *to++ = '\xFF';
      --room;
    }
    if (options_.tracks_offsets && step == 1)
      offsets_.encoding.add(converted_size_ + (to - first), stored_size_ + (from - raw_.data()));
  }
  stored_size_ += raw_.size() - left;
  if (has_ended_) iconv(converter_.get(), nullptr, nullptr, &to, &room);
  end_ = static_cast<size_t>(to - buffer_.get());
  raw_.erase(0, raw_.size() - left);
}

void Stream::unify_line_ends(size_t first) {
  const std::span<char> piece(buffer_.get() + first, end_ - first);
  uint64_t offset = offsets_.start + (first - start_);
  for (size_t at = 0; at < piece.size() && options_.tracks_offsets && unifies_line_ends_; ++at) {
    const bool is_dropped = std::exchange(follows_cr_, piece[at] == '\r') && piece[at] == '\n';
    is_dropped ? offsets_.line_ends.add(offset, converted_size_ + at + 1) : void(++offset);
  }
  converted_size_ += piece.size();
  if (unifies_line_ends_) end_ = first + line_ends_.unify(piece);
}

bool Stream::fill() {
  if (has_ended_) return false;
  const size_t before = text().size();
  if (converter_ == nullptr) {
    char* into = make_room(read_size);
    end_ += read_some(into, read_size);
  } else {
    const size_t kept = raw_.size();
    raw_.resize(kept + read_size);
    raw_.resize(kept + read_some(raw_.data() + kept, read_size));
  }
  if (!is_text_) return !has_ended_;
  if (!std::exchange(has_begun_, true)) detect_encoding();
  if (converter_ != nullptr) convert();
  unify_line_ends(start_ + before);
  return !has_ended_ || text().size() > before;
}

}  // namespace rcg::cli
