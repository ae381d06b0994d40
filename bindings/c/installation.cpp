#include "installation.hpp"

#include <array>
#include <climits>
#include <cstdlib>

#include "grammar/plugin/shared_object.hpp"

namespace rcg::api {

Installation find_installation() {
  std::string path = core::file_that_holds(reinterpret_cast<const void*>(&find_installation));
  std::array<char, PATH_MAX> buffer{};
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
