#include "grammar/plugin/descriptor.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <set>

namespace rcg::core {
namespace {

constexpr size_t max_plugin_name = 200;

/// The fields that a struct cannot do without; those after them are optional.
constexpr size_t least_plugin_size = offsetof(rcg_plugin, data);
constexpr size_t least_predicate_size = offsetof(rcg_predicate, bind);

/// Reads no more of a struct than its own size, and takes the rest as zero.
template <class Struct>
Struct widen(const Struct* given) {
  Struct full{};
  std::memcpy(&full, given, std::min(given->struct_size, sizeof full) / sizeof(void*) * sizeof(void*));
  full.struct_size = sizeof full;
  return full;
}

std::string text_or_empty(const char* text) { return text != nullptr ? text : ""; }

/// What is wrong with a predicate, or nothing.
std::string fault_of(const PluginPredicate& predicate) {
  if (predicate.name.empty()) return "has no name";
  if (predicate.callbacks.signature == nullptr) return "has no signature";
  if (predicate.signature.find_first_not_of("ris") != std::string::npos) {
    return concat("has the signature \"", predicate.signature, "\", whose letters must be r, i or s");
  }
  if (std::ranges::count(predicate.signature, 'r') > max_arity) {
    return concat("has more than the limit of ", max_arity, " ranges");
  }
  if (predicate.callbacks.test == nullptr) return "has no test function";
  return {};
}

}  // namespace

bool is_plugin_name(std::string_view name) {
  return !name.empty() && name.size() <= max_plugin_name && std::ranges::all_of(name, [](unsigned char c) {
    return c >= 0x80 || c == '_' || c == '-' || (c >= '0' && c <= '9') ||
           ((c | 32) >= 'a' && (c | 32) <= 'z');
  });
}

Result<rcg_plugin> read_header(const rcg_plugin* plugin, std::string_view origin) {
  if (plugin == nullptr)
    return failure(ErrorCode::plugin, concat(origin, ": rcg_plugin_entry returned null"));
  if (plugin->abi < RCG_PLUGIN_ABI_OLDEST || plugin->abi > RCG_PLUGIN_ABI) {
    return failure(ErrorCode::plugin, concat(origin, " was built for plugin ABI ", plugin->abi,
                                             ", and this library takes ABI ", RCG_PLUGIN_ABI_OLDEST, " to ",
                                             RCG_PLUGIN_ABI, "; rebuild it with this library's plugin.h"));
  }
  if (plugin->struct_size < least_plugin_size) {
    return failure(ErrorCode::plugin, concat(origin, ": struct_size must be sizeof(rcg_plugin)"));
  }
  return widen(plugin);
}

Result<Plugin> copy_descriptors(const rcg_plugin& header, std::string_view origin) {
  const auto refuse = [origin](const auto&... parts) {
    return failure(ErrorCode::plugin, concat(origin, ": ", parts...));
  };
  Plugin plugin{.name = text_or_empty(header.name), .summary = text_or_empty(header.summary)};
  if (!is_plugin_name(plugin.name)) {
    return refuse("its name \"", plugin.name, "\" must be 1 to ", max_plugin_name,
                  " letters, digits, `_` or `-`");
  }
  if (header.predicates == nullptr && header.predicate_count != 0) return refuse("its predicates are null");
  std::set<std::string> names;
  for (size_t index = 0; index < header.predicate_count; ++index) {
    const rcg_predicate* given = header.predicates[index];
    if (given == nullptr) return refuse("predicate ", index, " is null");
    if (given->struct_size < least_predicate_size) {
      return refuse("the struct_size of predicate ", index, " must be sizeof(rcg_predicate)");
    }
    const rcg_predicate full = widen(given);
    PluginPredicate copy{text_or_empty(full.name), text_or_empty(full.signature), text_or_empty(full.summary),
                         full};
    if (const std::string fault = fault_of(copy); !fault.empty()) {
      return refuse("predicate ", copy.name.empty() ? concat(index) : copy.name, " ", fault);
    }
    if (!names.insert(copy.name).second) return refuse("two predicates are named ", copy.name);
    // The plugin's own strings may be gone once it is registered.
    copy.callbacks.name = copy.callbacks.signature = copy.callbacks.summary = nullptr;
    plugin.predicates.push_back(std::move(copy));
  }
  return plugin;
}

}  // namespace rcg::core
