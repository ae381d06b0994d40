// JSON for output.
#pragma once

#include "base/common/json_string.hpp"

namespace rcg::cli {

/// With its quotes.
inline std::string json_string(std::string_view text, bool is_bytes = false) {
  std::string quoted;
  common::write_json_string(text, common::JsonStyle::message, is_bytes,
                            [&](std::string_view piece) { quoted += piece; });
  return quoted;
}

}  // namespace rcg::cli
