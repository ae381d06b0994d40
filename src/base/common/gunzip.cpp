#include "base/common/gunzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>

namespace rcg::common {

Gunzip::Gunzip(std::string_view head, Source source)
    : source_(std::move(source)), buffer_(head), stream_(std::make_unique<z_stream>()) {
  constexpr int gzip_only = 16 + MAX_WBITS;
  buffer_.resize(std::max(head.size(), size_t{1} << 16));
  packed_ = {buffer_.data(), head.size()};
  if (inflateInit2(stream_.get(), gzip_only) != Z_OK) throw std::bad_alloc();
}

Gunzip::~Gunzip() { inflateEnd(stream_.get()); }

size_t Gunzip::read(char* into, size_t room) {
  z_stream& stream = *stream_;
  while (true) {
    // Zeros may pad a member.
    if (!is_within_member_) packed_.remove_prefix(std::min(packed_.find_first_not_of('\0'), packed_.size()));
    if (is_within_member_ || !packed_.empty()) {
      stream.next_in = reinterpret_cast<const Bytef*>(packed_.data());
      stream.avail_in = static_cast<uInt>(packed_.size());
      stream.next_out = reinterpret_cast<Bytef*>(into);
      stream.avail_out = static_cast<uInt>(room);
      const int status = inflate(&stream, Z_NO_FLUSH);
      packed_.remove_prefix(packed_.size() - stream.avail_in);
      const size_t size = room - stream.avail_out;
      is_within_member_ = status != Z_STREAM_END;
      if (!is_within_member_) inflateReset(&stream);
      // zlib reports damage again at the next call, so the text before it is not lost.
      if (size > 0) return size;
      if (status == Z_MEM_ERROR) throw std::bad_alloc();
      if (status == Z_DATA_ERROR) throw DamagedGzip(stream.msg);
    }
    if (!packed_.empty()) continue;
    packed_ = {buffer_.data(), source_(buffer_.data(), buffer_.size())};
    if (packed_.empty() && is_within_member_) throw DamagedGzip("it ends too early");
    if (packed_.empty()) return 0;
  }
}

std::string refuse_other_packing(std::string_view head) {
  const bool is_bzip2 = head.starts_with("BZh") && head.size() >= 10 && head.substr(4, 6) == "1AY&SY";
  const std::string packer = is_bzip2                         ? "bzip2"
                             : head.starts_with("\3757zXZ")   ? "xz"
                             : head.starts_with("(\265/\375") ? "zstd"
                                                              : "";
  if (packer.empty()) return "";
  return "this file is packed with " + packer + ", and only gzip is read; unpack it with `" + packer + " -d`";
}

}  // namespace rcg::common
