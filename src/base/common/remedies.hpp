// Where a message says which setting would help. The library words that for a host, and the command puts its
// own options in.
#pragma once

#include <string>
#include <string_view>

namespace rcg::common {

struct Remedy {
  std::string_view for_host;
  std::string_view for_command;
};

namespace remedy {

// A value follows each of these.
inline constexpr Remedy format{"the format set to ", "--from "};
inline constexpr Remedy encoding{"set the encoding to ", "pass --encoding "};
inline constexpr Remedy form{"try the form ", "try --form "};

inline constexpr Remedy other_encoding{"another encoding", "another --encoding"};
inline constexpr Remedy start{"by setting the start predicate", "--start"};
inline constexpr Remedy tagged{"set the grammar to take tagged input", "give tagged input with --tagged"};
inline constexpr Remedy any_path{"to the grammar path or the plugin path", "with -I or --plugin-dir"};
inline constexpr Remedy plugin_path{"to the plugin path", "with --plugin-dir"};
inline constexpr Remedy symbols{"set the symbols to use", "choose some with --symbols"};
inline constexpr Remedy plugin_list{"the list of plugins says", "`rcg plugins` lists"};

}  // namespace remedy

/// A message of the library, in the command's words.
std::string for_the_command(std::string_view message);

}  // namespace rcg::common
