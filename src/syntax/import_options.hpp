// Where a load may get modules from.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/error.hpp"

namespace rcg::core {

/// The values are those of rcg_file_access.
enum class FileAccess : uint8_t { any = 0, named = 1, none = 2 };

struct ImportOptions {
  std::vector<std::string> grammar_path;
  FileAccess file_access = FileAccess::any;
  /// The host's module of that path, or nothing. May be empty.
  std::function<Result<std::optional<std::string>>(const std::string& path)> ask_host;
};

}  // namespace rcg::core
