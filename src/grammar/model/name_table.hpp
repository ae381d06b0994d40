// Numbers distinct strings from 0, in order of arrival.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rcg::core {

class NameTable {
 public:
  uint32_t intern(std::string_view name);
  std::optional<uint32_t> find(std::string_view name) const;
  /// Valid until the next `intern`.
  std::string_view operator[](uint32_t id) const {
    const uint32_t start = id == 0 ? 0 : entries_[id - 1].end;
    return std::string_view(text_).substr(start, entries_[id].end - start);
  }
  uint32_t size() const { return static_cast<uint32_t>(entries_.size()); }
  /// Forgets the names and keeps the memory.
  void clear();

 private:
  struct Entry {
    uint32_t end;
    uint32_t hash;
  };

  size_t slot_of(std::string_view name, uint32_t hash) const;
  void grow();

  std::string text_;
  std::vector<Entry> entries_;
  std::vector<uint32_t> slots_;  ///< Open addressing: an id plus one, or 0.
};

}  // namespace rcg::core
