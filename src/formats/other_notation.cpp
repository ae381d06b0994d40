// SYNTAX and TuLiPA name their files .rcg too. Both are told by an arrow after a head.
#include "formats/formalisms.hpp"

namespace rcg::core {
namespace {

/// Where `-->` or `=` follows a `)` that is in no string and no comment.
size_t find_arrow(std::string_view line) {
  char last = 0;
  bool in_string = false;
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '\\') {
      ++at;
    } else if (line[at] == '"') {
      in_string = !in_string;
    } else if (!in_string && line[at] != ' ' && line[at] != '\t') {
      if (line[at] == '#' || line[at] == '%' || line.substr(at).starts_with("->")) break;
      if (last == ')' && (line.substr(at).starts_with("-->") || line[at] == '=')) return at;
      last = line[at];
    }
  }
  return std::string_view::npos;
}

}  // namespace

std::optional<Diagnostic> suspect_other_notation(const Sources& sources, SourceId source) {
  const std::string_view text = sources.text(source);
  for (size_t start = 0; start < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (const size_t arrow = find_arrow(line); arrow != std::string_view::npos) {
      const bool is_tulipa = line.find("([") != std::string_view::npos && !line.ends_with('.');
      return sources.diagnose({source, static_cast<uint32_t>(start + arrow)}, ErrorCode::syntax,
                              concat("this looks like the notation of ", is_tulipa ? "TuLiPA" : "SYNTAX",
                                     "; read it with --from ", is_tulipa ? "tulipa" : "syntax",
                                     ", or else write the arrow as `->`"));
    }
    // A file that has the arrow of .rcg first is .rcg with a slip in it.
    if (line.find(") ->") != std::string_view::npos && line.find_first_of("#%") == std::string_view::npos)
      break;
    start += line.size() + 1;
  }
  return std::nullopt;
}

}  // namespace rcg::core
