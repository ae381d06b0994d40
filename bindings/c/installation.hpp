// Where the files that ship with the library are: always found from the library's own place, so an
// install can be moved.
#pragma once

#include <string>

namespace rcg::api {

/// Both are absolute, or empty when the system cannot say where the library is.
struct Installation {
  std::string plugins;
  std::string grammars;
};

Installation find_installation();

}  // namespace rcg::api
