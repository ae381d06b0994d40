#include "grammar/model/name_table.hpp"

#include <algorithm>
#include <functional>

namespace rcg::core {
namespace {

uint32_t hash_of(std::string_view name) { return static_cast<uint32_t>(std::hash<std::string_view>()(name)); }

}  // namespace

size_t NameTable::slot_of(std::string_view name, uint32_t hash) const {
  const size_t mask = slots_.size() - 1;
  size_t slot = hash & mask;
  while (slots_[slot] != 0 &&
         (entries_[slots_[slot] - 1].hash != hash || (*this)[slots_[slot] - 1] != name)) {
    slot = (slot + 1) & mask;
  }
  return slot;
}

void NameTable::grow() {
  std::vector<uint32_t> slots(std::max<size_t>(16, slots_.size() * 2));
  const size_t mask = slots.size() - 1;
  for (uint32_t id = 0; id < size(); ++id) {
    size_t slot = entries_[id].hash & mask;
    while (slots[slot] != 0) slot = (slot + 1) & mask;
    slots[slot] = id + 1;
  }
  entries_.reserve(slots.size() / 2);
  slots_ = std::move(slots);
}

uint32_t NameTable::intern(std::string_view name) {
  if (entries_.size() * 2 >= slots_.size()) grow();
  const uint32_t hash = hash_of(name);
  uint32_t& slot = slots_[slot_of(name, hash)];
  if (slot == 0) {
    text_ += name;
    entries_.push_back({static_cast<uint32_t>(text_.size()), hash});
    slot = size();
  }
  return slot - 1;
}

std::optional<uint32_t> NameTable::find(std::string_view name) const {
  if (entries_.empty()) return std::nullopt;
  const uint32_t slot = slots_[slot_of(name, hash_of(name))];
  return slot == 0 ? std::nullopt : std::optional(slot - 1);
}

void NameTable::clear() {
  if (entries_.empty()) return;
  text_.clear();
  entries_.clear();
  std::fill(slots_.begin(), slots_.end(), 0);
}

}  // namespace rcg::core
