#include "compiling/automata/pushdown.hpp"

namespace rcg::core {

Pushdown::Action Pushdown::state_for(Stacks top) {
  const auto [entry, is_new] = actions_.try_emplace(top);
  if (!is_new) return entry->second;
  if (sets_.is_open(top)) {
    entry->second = pop + size32(pops_);
    pops_.push_back({top});
  } else {
    entry->second = go + size32(rows_);
    rows_.resize(rows_.size() + width_, unknown);
    rows_[entry->second] = number(top);
    cells_ += width_;
  }
  return entry->second;
}

Pushdown::Action Pushdown::action_for(Stacks closed) {
  if (closed == Stacks::nothing) return reject;
  if (const auto known = actions_.find(closed); known != actions_.end()) return known->second;
  std::vector<Stacks> levels;
  for (Stacks rest = closed; levels.empty() || rest != Stacks::bottom;) {
    const auto [level, below] = sets_.split(rest);
    if (level == Stacks::too_many) return failure();
    levels.push_back(level);
    rest = below;
  }
  if (levels.size() == 1) return state_for(closed);
  Push made{state_for(levels[0])};
  for (; levels.size() > 1; levels.pop_back()) {
    const auto [entry, is_new] = chunk_numbers_.try_emplace(levels.back(), size32(chunks_));
    if (is_new) chunks_.push_back(levels.back());
    made.chunks.push_back(entry->second);
  }
  pushes_.push_back(std::move(made));
  return actions_[closed] = push + size32(pushes_) - 1;
}

Pushdown::Action Pushdown::find_start() { return start_ = action_for(sets_.start()); }

Pushdown::Action Pushdown::find_step(Action state, uint32_t symbol_class) {
  const Action found = action_for(sets_.step(Stacks{rows_[state]}, symbol_class));
  return rows_[state + symbol_class] = found;
}

Pushdown::Action Pushdown::find_pop(Action action, uint32_t chunk) {
  const Action found = action_for(sets_.resume(pops_[action & ~kind_mask].open, chunks_[chunk]));
  std::vector<Action>& after = pops_[action & ~kind_mask].after;
  if (after.size() <= chunk) {
    cells_ += chunk + 1 - after.size();
    after.resize(chunk + 1, unknown);
  }
  return after[chunk] = found;
}

}  // namespace rcg::core
