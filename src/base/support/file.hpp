// Reading a whole file, finding files, and taking their names apart.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/support/budget.hpp"
#include "base/support/error.hpp"

namespace rcg::core {

/// Reads a pipe as well as a regular file. More than `max_bytes` is ErrorCode::limit.
Result<std::string> read_file(const std::string& path, size_t max_bytes, Budget& budget);

/// The entries that end with `suffix`, less that, in no order. None if the directory cannot be read.
std::vector<std::string> names_in(const std::string& directory, std::string_view suffix);

/// In lower case, without the dot; empty when there is none.
std::string extension_of(std::string_view path);

}  // namespace rcg::core
