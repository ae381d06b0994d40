#include "installation.hpp"

#include <dlfcn.h>

#include <array>
#include <climits>
#include <cstdlib>

namespace rcg::api {

Installation find_installation() {
  Dl_info info{};
  void* library = nullptr;
  if (dladdr1(reinterpret_cast<void*>(&find_installation), &info, &library, RTLD_DL_LINKMAP) == 0) return {};
  std::array<char, PATH_MAX> buffer{};
  std::string path = info.dli_fname;
  // A relative name would now be read from the working directory; the loader knows where it was.
  if (!path.starts_with('/')) {
    if (dlinfo(library, RTLD_DI_ORIGIN, buffer.data()) != 0) return {};
    path = std::string(buffer.data()) + '/' + path.substr(path.rfind('/') + 1);
  }
  if (realpath(path.c_str(), buffer.data()) == nullptr) return {};
  path = buffer.data();
  path.erase(path.rfind('/'));
  return {path + "/rcg/plugins", path.substr(0, path.rfind('/')) + "/share/rcg/grammars"};
}

}  // namespace rcg::api
