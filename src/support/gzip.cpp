#include "support/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "support/file.hpp"

namespace rcg::core {

Result<std::string> gunzip(std::string_view name, std::string_view packed, size_t max_bytes, Budget& budget) {
  constexpr int gzip_only = 16 + MAX_WBITS;
  constexpr size_t block = size_t{64} << 10;
  const auto refuse = [name](ErrorCode code, std::string message) {
    return failure({.code = code, .message = std::move(message), .file = std::string(name)});
  };

  z_stream stream{};
  if (inflateInit2(&stream, gzip_only) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  Charge charge(budget);
  std::string bytes;
  while (true) {
    budget.check();
    const size_t size = bytes.size();
    const size_t offered = std::min(block, packed.size());
    charge.add(bytes.capacity() < size + block ? std::max(size, block) : 0);
    bytes.resize(size + block);
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(bytes.data() + size);
    stream.avail_out = block;
    const int status = inflate(&stream, Z_NO_FLUSH);
    packed.remove_prefix(offered - stream.avail_in);
    bytes.resize(size + block - stream.avail_out);
    if (bytes.size() > max_bytes) {
      return refuse(ErrorCode::limit,
                    concat("the file unpacks to more than the limit of ", max_bytes, " bytes"));
    }
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_STREAM_END) {
      // Tapes and some archivers pad a file with zeros.
      if (packed.find_first_not_of('\0') == std::string_view::npos) return bytes;
      inflateReset(&stream);
    } else if (status != Z_OK) {
      return refuse(ErrorCode::io, concat("the gzip file is damaged: ",
                                          stream.msg != nullptr ? stream.msg : "it ends too early"));
    }
  }
}

Result<std::string> read_unpacked_file(const std::string& path, size_t max_bytes, Budget& budget) {
  Result<std::string> bytes = read_file(path, max_bytes, budget);
  if (!bytes || !is_gzip(*bytes)) return bytes;
  Charge charge(budget);
  charge.add(bytes->size());
  return gunzip(path, *bytes, max_bytes, budget);
}

std::string_view without_gz(std::string_view path) {
  return extension_of(path) == "gz" ? path.substr(0, path.size() - 3) : path;
}

}  // namespace rcg::core
