// Loads a plugin's file.
#pragma once

#include <memory>
#include <string>

#include "rcg/plugin.h"
#include "support/error.hpp"

namespace rcg::core {

struct SharedObject {
  std::shared_ptr<void> handle;  ///< The code stays mapped while this lives.
  const rcg_plugin* (*entry)() = nullptr;
};

Result<SharedObject> open_shared_object(const std::string& path);

}  // namespace rcg::core
