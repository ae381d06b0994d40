// Where the files that ship with the library are: always found from the library's own place, so an
// install can be moved.
#pragma once

#include <string>

namespace rcg::api {

/// Each is absolute, or empty when it cannot be found.
struct Installation {
  std::string plugins;
  std::string grammars;
};

Installation find_installation();

}  // namespace rcg::api
