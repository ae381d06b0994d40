// What ships with the library. The shared one finds it from its own place, so an install can be moved. The
// static one holds it.
#pragma once

#include <span>
#include <string>

#include "grammar/plugin/registry.hpp"
#include "reading/syntax/import_options.hpp"

namespace rcg::api {

struct Installation {
  // Each directory is absolute, or empty when there is none.
  std::string plugins;
  std::string grammars;
  std::span<const core::LinkedPlugin> linked_plugins;
  std::span<const core::LinkedModule> linked_modules;
};

Installation find_installation();

}  // namespace rcg::api
