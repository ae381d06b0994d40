#include "base/support/source.hpp"

#include <algorithm>

namespace rcg::core {

SourceId Sources::add(std::string name, std::string text) {
  File file{std::move(name), std::move(text), {0}};
  for (size_t at = file.text.find('\n'); at != std::string::npos; at = file.text.find('\n', at + 1)) {
    file.line_starts.push_back(static_cast<uint32_t>(at + 1));
  }
  return files_.add(std::make_shared<const File>(std::move(file)));
}

uint32_t Sources::line(Place place) const {
  if (place.source == none<SourceId>) return 0;
  const std::vector<uint32_t>& starts = files_[place.source]->line_starts;
  return static_cast<uint32_t>(std::upper_bound(starts.begin(), starts.end(), place.offset) - starts.begin());
}

Diagnostic Sources::diagnose(Place place, ErrorCode code, std::string message, Severity severity) const {
  Diagnostic diagnostic{.code = code, .message = std::move(message), .severity = severity};
  if (place.source == none<SourceId>) return diagnostic;
  const File& file = *files_[place.source];
  diagnostic.file = file.name;
  diagnostic.line = line(place);
  const uint32_t start = file.line_starts[diagnostic.line - 1];
  const std::string_view rest = std::string_view(file.text).substr(start);
  diagnostic.source_line = rest.substr(0, rest.find('\n'));
  diagnostic.column = 1;
  for (const char byte : rest.substr(0, place.offset - start)) {
    if ((static_cast<unsigned char>(byte) & 0xC0) != 0x80) ++diagnostic.column;
  }
  return diagnostic;
}

}  // namespace rcg::core
