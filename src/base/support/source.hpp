// The texts that a grammar was read from, and places in them.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "base/support/error.hpp"
#include "base/support/ids.hpp"

namespace rcg::core {

enum class SourceId : uint32_t {};

struct Place {
  SourceId source = none<SourceId>;
  uint32_t offset = 0;  ///< In bytes of the source's text.
};

class Sources {
 public:
  /// `text` is UTF-8 with LF line ends. Views of it stay valid while the Sources, or a copy, lives.
  SourceId add(std::string name, std::string text);

  const std::string& name(SourceId source) const { return files_[source]->name; }
  std::string_view text(SourceId source) const { return files_[source]->text; }
  uint32_t size() const { return size32(files_); }

  /// From 1; 0 for a place in no source.
  uint32_t line(Place place) const;

  Diagnostic diagnose(Place place, ErrorCode code, std::string message,
                      Severity severity = Severity::error) const;

 private:
  struct File {
    std::string name;
    std::string text;
    std::vector<uint32_t> line_starts;
  };
  IdVector<SourceId, std::shared_ptr<const File>> files_;
};

}  // namespace rcg::core
