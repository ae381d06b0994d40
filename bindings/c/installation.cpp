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
  Installation installation{path + "/rcg/plugins", ""};
  for (const char* data : {"../share", RCG_DATA_FROM_LIBRARY}) {
    if (realpath((path + '/' + data + "/rcg/grammars").c_str(), buffer.data()) == nullptr) continue;
    installation.grammars = buffer.data();
    break;
  }
  return installation;
}

}  // namespace rcg::api
