#include "running/descent/memo.hpp"

namespace rcg::core {

void Memo::reset(size_t routine_count, bool is_always_asked) {
  routines_.assign(routine_count, {.horizon = is_always_asked ? no_limit : 0});
  kept_.clear();
  kept_.rehash(0);
  numbered_ = {};
  charge_.reset();
}

uint32_t Memo::number_of(std::span<const Position> inputs) {
  const size_t before = numbered_.bytes();
  const uint32_t place = numbered_.intern(inputs);
  charge_.add(numbered_.bytes() - before);
  return place;
}

const Outcome* Memo::find_kept(uint32_t routine, std::span<const Position> inputs) {
  const auto found = kept_.find(key_of(routine, inputs));
  return found != kept_.end() ? &found->second : nullptr;
}

void Memo::keep(uint32_t routine, Position at, std::span<const Position> inputs, const Outcome& outcome) {
  Range& kept = routines_[routine].kept;
  kept = {std::min(kept.start, at), std::max(kept.end, at + 1)};
  kept_.insert_or_assign(key_of(routine, inputs), outcome);
}

}  // namespace rcg::core
