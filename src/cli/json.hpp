// JSON for output.
#pragma once

#include <string>
#include <string_view>

namespace rcg::cli {

/// A JSON string, with its quotes. A byte that is not part of valid UTF-8 becomes U+FFFD.
std::string json_string(std::string_view text);

}  // namespace rcg::cli
