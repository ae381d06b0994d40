#include "grammar/plugin/registry.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/support/file.hpp"
#include "grammar/plugin/descriptor.hpp"
#include "grammar/plugin/shared_object.hpp"

namespace rcg::core {
namespace {

constexpr std::string_view file_suffix = ".so";

/// Tells a plugin that its last user has gone, and only then unmaps it.
struct Code {
  std::shared_ptr<void> handle;
  void* data = nullptr;
  void (*destroy)(void*) = nullptr;

  ~Code() {
    if (destroy != nullptr) destroy(data);
  }
};

using PluginsByName = std::map<std::string, std::shared_ptr<const Plugin>, std::less<>>;

/// `destroy` is set after the last step that can fail, so that a refused plugin stays its owner's.
std::shared_ptr<const Plugin> adopt(Plugin plugin, const rcg_plugin& header, std::shared_ptr<void> handle,
                                    PluginsByName& plugins) {
  const auto code = std::make_shared<Code>();
  code->handle = std::move(handle);
  plugin.code = code;
  auto shared = std::make_shared<const Plugin>(std::move(plugin));
  plugins.emplace(shared->name, shared);
  code->data = header.data;
  code->destroy = header.destroy;
  return shared;
}

bool is_file(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

/// `path` is empty for one that is linked in.
Result<std::shared_ptr<const Plugin>> load(std::string_view name, const std::string& path,
                                           Result<SharedObject> object, PluginsByName& loaded) {
  if (!object) return tl::unexpected(std::move(object.error()));
  Result<rcg_plugin> header = read_header(object->entry(), path);
  if (!header) return tl::unexpected(std::move(header.error()));
  Result<Plugin> plugin = copy_descriptors(*header, path);
  if (!plugin) return tl::unexpected(std::move(plugin.error()));
  if (plugin->name != name) {
    return failure(ErrorCode::plugin, concat(path, " holds the plugin `", plugin->name, "`; name the file ",
                                             plugin->name, file_suffix));
  }
  plugin->path = path;
  return adopt(std::move(*plugin), *header, std::move(object->handle), loaded);
}

}  // namespace

struct PluginRegistry::State {
  std::vector<std::string> directories;
  std::span<const LinkedPlugin> linked;
  std::string last_directory;
  PluginsByName registered;
  PluginsByName loaded;

  std::vector<std::string> search_path(bool has_last = true) const {
    std::vector<std::string> path = directories;
    if (has_last) path.push_back(last_directory);
    // An empty name must not come to mean the root or the working directory.
    std::erase(path, "");
    return path;
  }
};

PluginRegistry::PluginRegistry() : state_(std::make_unique<State>()) {}
PluginRegistry::~PluginRegistry() = default;

void PluginRegistry::add_directory(std::string directory) {
  state_->directories.push_back(std::move(directory));
}

void PluginRegistry::set_linked(std::span<const LinkedPlugin> plugins) { state_->linked = plugins; }

void PluginRegistry::set_last_directory(std::string directory) {
  state_->last_directory = std::move(directory);
}

Result<void> PluginRegistry::add(const rcg_plugin& plugin) {
  constexpr std::string_view origin = "the host's plugin";
  Result<rcg_plugin> header = read_header(&plugin, origin);
  if (!header) return tl::unexpected(std::move(header.error()));
  Result<Plugin> copy = copy_descriptors(*header, origin);
  if (!copy) return tl::unexpected(std::move(copy.error()));
  if (state_->registered.contains(copy->name)) {
    return failure(ErrorCode::plugin, concat("a plugin named `", copy->name, "` is already registered"));
  }
  adopt(std::move(*copy), *header, nullptr, state_->registered);
  return {};
}

bool PluginRegistry::is_registered(std::string_view name) const { return state_->registered.contains(name); }

Result<std::shared_ptr<const Plugin>> PluginRegistry::find(std::string_view name) {
  if (!is_plugin_name(name)) return nullptr;
  for (const PluginsByName* plugins : {&state_->registered, &state_->loaded}) {
    if (const auto found = plugins->find(name); found != plugins->end()) return found->second;
  }
  const auto linked = std::ranges::find(state_->linked, name, &LinkedPlugin::name);
  const bool is_linked = linked != state_->linked.end();
  for (const std::string& directory : state_->search_path(!is_linked)) {
    const std::string path = concat(directory, '/', name, file_suffix);
    if (is_file(path)) return load(name, path, open_shared_object(path), state_->loaded);
  }
  if (is_linked) return load(name, "", SharedObject{nullptr, linked->entry}, state_->loaded);
  return nullptr;
}

std::vector<std::string> PluginRegistry::names() const {
  std::set<std::string> names;
  for (const PluginsByName* plugins : {&state_->registered, &state_->loaded}) {
    for (const auto& [name, plugin] : *plugins) names.insert(name);
  }
  for (const LinkedPlugin& plugin : state_->linked) names.emplace(plugin.name);
  for (const std::string& directory : state_->search_path()) {
    for (const std::string& name : names_in(directory, file_suffix)) {
      if (is_plugin_name(name) && is_file(concat(directory, '/', name, file_suffix))) names.insert(name);
    }
  }
  return {names.begin(), names.end()};
}

}  // namespace rcg::core
