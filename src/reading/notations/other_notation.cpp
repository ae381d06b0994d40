// Tells what a file is that failed to load. SYNTAX, TuLiPA and rparse name their files .rcg too, and are told
// by an arrow after a head.
#include "base/common/remedies.hpp"
#include "reading/notations/formalisms.hpp"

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

struct Unread {
  std::string_view first;  ///< The marks of one of its lines, in order.
  std::string_view second;
  std::string_view message;
};

constexpr std::string_view features =
    "this looks like a feature grammar of NLTK; feature structures are not read, so write a nonterminal for "
    "each value";
constexpr std::string_view rustomata_cfg =
    "this looks like the CFG notation of rustomata, which is not read; write its rules as NLTK's, or as an "
    "MCFG";
constexpr std::string_view treetools_pmcfg =
    "this looks like the PMCFG of treetools or rparse, which is not read; have it write an RCG, and read "
    "that with the format set to rparse";
static_assert(treetools_pmcfg.find(common::remedy::format.for_host) != std::string_view::npos);

constexpr Unread unread[] = {{"[", "=?", features},
                             {"→ [T ", "]", rustomata_cfg},
                             {"→ [Nt ", "]", rustomata_cfg},
                             {"fun1 :", " <- ", treetools_pmcfg}};

constexpr std::string_view rparse_variable = "([0]";

}  // namespace

std::optional<Diagnostic> suspect_unread_notation(const Sources& sources, SourceId source) {
  const std::string_view text = sources.text(source);
  for (size_t start = 0; start < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    for (const Unread& notation : unread) {
      const size_t at = line.find(notation.first);
      if (at == line.npos || line.find_first_of("#\"") < at || line.find(notation.second, at) == line.npos)
        continue;
      return sources.diagnose({source, static_cast<uint32_t>(start + at)}, ErrorCode::syntax,
                              std::string(notation.message));
    }
    start += line.size() + 1;
  }
  return std::nullopt;
}

void check_tulipa(GrammarBuilder& builder, Module& module) {
  const std::string_view text = builder.text(module.source);
  if (const size_t at = text.find(rparse_variable); at != text.npos && text.find("[_") == text.npos) {
    builder.warn({module.source, static_cast<uint32_t>(at)},
                 concat("`[0]` is a token here; if it is a variable, read the file with ",
                        common::remedy::format.for_host, "rparse"));
  }
}

std::optional<Diagnostic> suspect_other_notation(const Sources& sources, SourceId source) {
  const std::string_view text = sources.text(source);
  for (size_t start = 0; start < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (const size_t arrow = find_arrow(line); arrow != std::string_view::npos) {
      if (line.find(rparse_variable) != line.npos && !line.ends_with('.')) {
        return sources.diagnose(
            {source, static_cast<uint32_t>(start + arrow)}, ErrorCode::syntax,
            concat("this looks like a treebank grammar of rparse or treetools; read it with ",
                   common::remedy::format.for_host, "rparse"));
      }
      const bool is_tulipa = line.find("([") != std::string_view::npos && !line.ends_with('.');
      return sources.diagnose({source, static_cast<uint32_t>(start + arrow)}, ErrorCode::syntax,
                              concat("this looks like the notation of ", is_tulipa ? "TuLiPA" : "SYNTAX",
                                     "; read it with ", common::remedy::format.for_host,
                                     is_tulipa ? "tulipa" : "syntax", ", or else write the arrow as `->`"));
    }
    // A file that has the arrow of .rcg first is .rcg with a slip in it.
    if (line.find(") ->") != std::string_view::npos && line.find_first_of("#%") == std::string_view::npos)
      break;
    start += line.size() + 1;
  }
  return std::nullopt;
}

}  // namespace rcg::core
