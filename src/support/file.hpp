// Reading a whole file, and taking its name apart.
#pragma once

#include <string>
#include <string_view>

#include "support/budget.hpp"
#include "support/error.hpp"

namespace rcg::core {

/// Reads a pipe as well as a regular file. More than `max_bytes` is ErrorCode::limit.
Result<std::string> read_file(const std::string& path, size_t max_bytes, Budget& budget);

/// In lower case, without the dot; empty when there is none.
std::string extension_of(std::string_view path);

}  // namespace rcg::core
