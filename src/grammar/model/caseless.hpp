// Names that are compared without case, as those of ABNF are.
#pragma once

#include <string>
#include <string_view>

namespace rcg::core {

/// The key under which such a name is listed beside its own spelling. It has a line break, which no name has.
/// What comes before a `::` keeps its case.
inline std::string caseless_key(std::string_view name) {
  const size_t scope = name.rfind("::");
  const size_t start = scope == name.npos ? 0 : scope + 2;
  std::string key = std::string(name.substr(0, start)) + '\n';
  for (const char letter : name.substr(start))
    key += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return key;
}

inline bool is_caseless_key(std::string_view key) { return key.find('\n') != key.npos; }

}  // namespace rcg::core
