// Where a load may get modules from.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/support/error.hpp"

namespace rcg::core {

/// The values are those of rcg_file_access.
enum class FileAccess : uint8_t { any = 0, named = 1, none = 2 };

/// A grammar that the static library holds.
struct LinkedModule {
  std::string_view path;  ///< Within the grammar library, as "formats/zip.rcg".
  std::string_view text;
};

struct ImportOptions {
  // A name is looked for in these three, in order.
  std::vector<std::string> grammar_path;
  std::span<const LinkedModule> linked;
  std::string installed;  ///< A directory, or empty.

  FileAccess file_access = FileAccess::any;
  /// The host's module of that path, or nothing. May be empty.
  std::function<Result<std::optional<std::string>>(const std::string& path)> ask_host;
};

}  // namespace rcg::core
