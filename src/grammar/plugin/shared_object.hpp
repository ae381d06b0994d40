// Loads a plugin's file, and finds the library's own.
#pragma once

#include <memory>
#include <string>

#include "base/support/error.hpp"
#include "rcg/plugin.h"

namespace rcg::core {

struct SharedObject {
  std::shared_ptr<void> handle;  ///< The code stays mapped while this lives.
  const rcg_plugin* (*entry)() = nullptr;
};

Result<SharedObject> open_shared_object(const std::string& path);

/// The path of the loaded library or program in which the address lies, or nothing.
std::string file_that_holds(const void* address);

}  // namespace rcg::core
