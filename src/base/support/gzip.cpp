#include "base/support/gzip.hpp"

#include <algorithm>

#include "base/support/file.hpp"

namespace rcg::core {

Result<std::string> gunzip(std::string_view name, std::string_view packed, size_t max_bytes, Budget& budget) {
  constexpr size_t block = size_t{64} << 10;
  const auto refuse = [name](ErrorCode code, std::string message) {
    return failure({.code = code, .message = std::move(message), .file = std::string(name)});
  };

  common::Gunzip reader({}, [&](char* into, size_t room) {
    budget.check();
    const size_t size = packed.copy(into, room);
    packed.remove_prefix(size);
    return size;
  });
  Charge charge(budget);
  std::string bytes;
  try {
    for (size_t size = 0;; size = bytes.size()) {
      budget.check();
      charge.add(bytes.capacity() < size + block ? std::max(size, block) : 0);
      bytes.resize(size + block);
      bytes.resize(size + reader.read(bytes.data() + size, block));
      if (bytes.size() == size) return bytes;
      if (bytes.size() > max_bytes) {
        return refuse(ErrorCode::limit,
                      concat("the file unpacks to more than the limit of ", max_bytes, " bytes"));
      }
    }
  } catch (const common::DamagedGzip& damage) {
    return refuse(ErrorCode::io, concat("the gzip file is damaged: ", damage.what()));
  }
}

Result<std::string> read_unpacked_file(const std::string& path, size_t max_bytes, Budget& budget) {
  Result<std::string> bytes = read_file(path, max_bytes, budget);
  if (!bytes) return bytes;
  if (std::string why = common::refuse_other_packing(*bytes); !why.empty())
    return failure({.code = ErrorCode::io, .message = std::move(why), .file = path});
  if (!is_gzip(*bytes)) return bytes;
  Charge charge(budget);
  charge.add(bytes->size());
  return gunzip(path, *bytes, max_bytes, budget);
}

std::string_view without_gz(std::string_view path) {
  return extension_of(path) == "gz" ? path.substr(0, path.size() - 3) : path;
}

}  // namespace rcg::core
