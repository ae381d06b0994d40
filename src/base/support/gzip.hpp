// Unpacking gzip files.
#pragma once

#include <string>
#include <string_view>

#include "base/common/gunzip.hpp"
#include "base/support/budget.hpp"
#include "base/support/error.hpp"

namespace rcg::core {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with(common::gzip_magic); }

/// Unpacks every member of the file. More than `max_bytes` is ErrorCode::limit, and damage is
/// ErrorCode::io. `name` is for the diagnostic.
Result<std::string> gunzip(std::string_view name, std::string_view packed, size_t max_bytes, Budget& budget);

/// As read_file, but a gzip file is unpacked, whatever its name. The limit holds before and after.
Result<std::string> read_unpacked_file(const std::string& path, size_t max_bytes, Budget& budget);

/// The path without a final `.gz`, in either case.
std::string_view without_gz(std::string_view path);

}  // namespace rcg::core
