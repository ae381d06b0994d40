// The only file that includes Boost.DLL, whose headers are slow to compile.
#include "grammar/plugin/shared_object.hpp"

#include <dlfcn.h>

#define BOOST_DLL_USE_STD_FS
#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>

#include "base/common/platform.hpp"

namespace rcg::core {

Result<SharedObject> open_shared_object(const std::string& path) {
  constexpr const char* entry_name = "rcg_plugin_entry";
  auto library = std::make_shared<boost::dll::shared_library>();
  std::error_code error;
  // Binding now makes a missing symbol an error here, and not a crash in the middle of a parse.
  library->load(path, error, boost::dll::load_mode::rtld_now | boost::dll::load_mode::rtld_local);
  if (error) {
    const char* cause = dlerror();
    return failure(
        ErrorCode::plugin,
        concat(path, " cannot be loaded as a plugin: ", cause != nullptr ? cause : error.message()));
  }
  if (!library->has(entry_name)) {
    return failure(ErrorCode::plugin, concat(path, " is not a plugin: it does not export ", entry_name));
  }
  auto* entry = &library->get<const rcg_plugin*()>(entry_name);
  return SharedObject{std::move(library), entry};
}

std::string file_that_holds(const void* address) {
  std::error_code error;
  const std::string name = boost::dll::symbol_location_ptr(address, error).string();
  return error ? "" : common::loaded_path(address, name);
}

}  // namespace rcg::core
