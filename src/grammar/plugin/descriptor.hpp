// Checks and copies the structs by which a plugin describes itself.
#pragma once

#include "grammar/plugin/registry.hpp"

namespace rcg::core {

/// Letters, digits, `_` and `-`: nothing that means anything in a path.
bool is_plugin_name(std::string_view name);

/// A full-size copy of a plugin's struct. `origin` says where it came from, for a message.
Result<rcg_plugin> read_header(const rcg_plugin* plugin, std::string_view origin);

/// Everything but `path` and `code`.
Result<Plugin> copy_descriptors(const rcg_plugin& header, std::string_view origin);

}  // namespace rcg::core
