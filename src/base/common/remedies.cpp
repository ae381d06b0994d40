#include "base/common/remedies.hpp"

#include <algorithm>

namespace rcg::common {

// A remedy follows a colon or a semicolon, and is never quoted as a user's text is.
std::string for_the_command(std::string_view message) {
  using namespace remedy;
  constexpr Remedy all[] = {format, encoding, form,        other_encoding, start,
                            tagged, any_path, plugin_path, symbols,        plugin_list};
  std::string text;
  char quote = 0;
  bool may_advise = false;
  while (!message.empty()) {
    const auto found =
        std::ranges::find_if(all, [&](const Remedy& each) { return message.starts_with(each.for_host); });
    if (may_advise && quote == 0 && found != std::end(all)) {
      text += found->for_command;
      message.remove_prefix(found->for_host.size());
      continue;
    }
    const char next = message.front();
    if (next == quote || (quote == 0 && (next == '`' || next == '"'))) quote = quote == 0 ? next : '\0';
    may_advise = may_advise || (quote == 0 && (next == ';' || next == ':'));
    text += next;
    message.remove_prefix(1);
  }
  return text;
}

}  // namespace rcg::common
