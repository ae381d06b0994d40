// The plugins that a context can find, described again in the structs of plugin.h.
#include <deque>

#include "handles.hpp"

using namespace rcg::api;

/// Points into itself, so it never moves.
struct ListedPlugin {
  std::shared_ptr<const rcg::core::Plugin> plugin;
  std::vector<rcg_predicate> predicates;
  std::vector<const rcg_predicate*> pointers;
  rcg_plugin descriptor{};

  explicit ListedPlugin(std::shared_ptr<const rcg::core::Plugin> found) : plugin(std::move(found)) {
    predicates.reserve(plugin->predicates.size());
    for (const rcg::core::PluginPredicate& predicate : plugin->predicates) {
      rcg_predicate& copy = predicates.emplace_back(predicate.callbacks);
      copy.name = predicate.name.c_str();
      copy.signature = predicate.signature.c_str();
      copy.summary = predicate.summary.c_str();
      pointers.push_back(&copy);
    }
    descriptor = {RCG_PLUGIN_ABI,          sizeof(rcg_plugin), plugin->name.c_str(),
                  plugin->summary.c_str(), pointers.data(),    pointers.size()};
  }
};

struct rcg_plugin_list {
  std::deque<ListedPlugin> entries;
  ErrorList errors = make_error_list();
};

rcg_status rcg_plugin_list_new(rcg_context* context, rcg_plugin_list** result, rcg_error** error) {
  clear(result);
  return with_context(context, error, [=](rcg_context& self) {
    required(result, "result");
    auto list = std::make_unique<rcg_plugin_list>();
    rcg::core::Error errors;
    for (const std::string& name : self.plugins.names()) {
      auto plugin = self.plugins.find(name);
      if (!plugin) {
        errors.insert(errors.end(), plugin.error().begin(), plugin.error().end());
      } else if (*plugin != nullptr) {
        list->entries.emplace_back(std::move(*plugin));
      }
    }
    list->errors = make_error_list(errors);
    *result = list.release();
  });
}

void rcg_plugin_list_delete(rcg_plugin_list* list) { delete list; }

size_t rcg_plugin_list_count(const rcg_plugin_list* list) {
  return list != nullptr ? list->entries.size() : 0;
}

const rcg_plugin* rcg_plugin_list_get(const rcg_plugin_list* list, size_t index) {
  return index < rcg_plugin_list_count(list) ? &list->entries[index].descriptor : nullptr;
}

const char* rcg_plugin_list_path(const rcg_plugin_list* list, size_t index) {
  return index < rcg_plugin_list_count(list) ? list->entries[index].plugin->path.c_str() : "";
}

const rcg_error* rcg_plugin_list_errors(const rcg_plugin_list* list) {
  return list != nullptr ? list->errors.get() : nullptr;
}
