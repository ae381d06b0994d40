// Finds plugins by name: those that the host has registered, files on the plugin path, and those that ship.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/model/grammar.hpp"
#include "rcg/plugin.h"

namespace rcg::core {

struct PluginPredicate {
  std::string name;
  std::string signature;
  std::string summary;
  rcg_predicate callbacks;  ///< A full-size copy; fields that the plugin is too old to know are 0.
};

/// A checked copy of a plugin's descriptors. The last owner to go unloads its code.
struct Plugin {
  std::string name;
  std::string summary;
  std::string path;  ///< Empty when the host registered it, or it is linked in.
  std::vector<PluginPredicate> predicates;
  std::shared_ptr<void> code;
};

/// One that the static library holds.
struct LinkedPlugin {
  std::string_view name;
  const rcg_plugin* (*entry)();
};

class PluginRegistry {
 public:
  PluginRegistry();
  PluginRegistry(const PluginRegistry&) = delete;
  PluginRegistry& operator=(const PluginRegistry&) = delete;
  ~PluginRegistry();

  /// Directories are searched in the order they were added.
  void add_directory(std::string directory);
  /// These come after all those directories, whenever they are added, and before the last.
  void set_linked(std::span<const LinkedPlugin> plugins);
  void set_last_directory(std::string directory);
  Result<void> add(const rcg_plugin& plugin);

  bool is_registered(std::string_view name) const;

  /// Null when there is none of that name; an error when there is one and it cannot be used.
  Result<std::shared_ptr<const Plugin>> find(std::string_view name);
  /// Every name that `find` knows, sorted. Loads nothing.
  std::vector<std::string> names() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Gives a predicate its constants, which must fit its signature. The error has no place.
Result<std::shared_ptr<const External>> bind(const std::shared_ptr<const Plugin>& plugin,
                                             const PluginPredicate& predicate,
                                             std::vector<Constant> constants, Alphabet alphabet);

}  // namespace rcg::core
