#include "running/descent/memo.hpp"

namespace rcg::core {

void Memo::reset(size_t routine_count) {
  routines_.assign(routine_count, {});
  kept_.clear();
  kept_.rehash(0);
  long_keys_ = {};
  charge_.reset();
}

Memo::Key Memo::key_of(uint32_t routine, std::span<const Position> inputs) {
  Key key{routine};
  if (inputs.size() < key.size()) return std::ranges::copy(inputs, key.begin() + 1), key;
  const size_t before = long_keys_.bytes();
  key[1] = long_keys_.intern(inputs);
  charge_.add(long_keys_.bytes() - before);
  return key;
}

const Outcome* Memo::find_kept(uint32_t routine, std::span<const Position> inputs) {
  const Position start = inputs.empty() ? 0 : inputs[0];
  if (start < routines_[routine].kept.start || start >= routines_[routine].kept.end) return nullptr;
  const auto found = kept_.find(key_of(routine, inputs));
  return found != kept_.end() ? &found->second : nullptr;
}

void Memo::keep(uint32_t routine, std::span<const Position> inputs, const Outcome& outcome) {
  const Position start = inputs.empty() ? 0 : inputs[0];
  Range& kept = routines_[routine].kept;
  kept = {std::min(kept.start, start), std::max(kept.end, start + 1)};
  kept_.insert_or_assign(key_of(routine, inputs), outcome);
}

}  // namespace rcg::core
