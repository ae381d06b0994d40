#include "running/machine/fork_cache.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

namespace rcg::core {

struct ForkCache::State {
  Budget& budget;
  Buffer<uint32_t> lists{budget};  ///< Each is its size and then its operations.
  boost::unordered_flat_map<uint64_t, uint32_t> places;
};

ForkCache::ForkCache(Budget& budget) : state_(new State{budget}) {}
ForkCache::~ForkCache() = default;

void ForkCache::clear() {
  state_->lists.clear();
  state_->places.clear();
}

std::span<const uint32_t> ForkCache::branches(const Program& program, const Tape& tape, uint32_t fork,
                                              uint32_t symbol_class) {
  Buffer<uint32_t>& lists = state_->lists;
  const auto [entry, is_new] = state_->places.try_emplace(uint64_t{fork} << 32 | symbol_class, lists.size());
  const uint32_t place = entry->second;
  if (is_new) {
    const Op& op = program.ops[fork];
    state_->budget.tick(op.count);
    lists.push_back(0);
    for (const Branch branch : std::span(program.branches).subspan(op.list, op.count)) {
      if (!program.admits(branch.guard, symbol_class)) continue;
      uint32_t next = branch.op;
      while (program.ops[next].code == Code::present)
        next = tape.has_class(program.ops[next].symbol_class()) ? program.ops[next].next : failed;
      if (next != failed) lists.push_back(next);
    }
    lists[place] = lists.size() - place - 1;
  }
  return {lists.data() + place + 1, lists[place]};
}

}  // namespace rcg::core
