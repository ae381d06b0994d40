#include "base/support/horn.hpp"

namespace rcg::core {

std::vector<bool> HornClauses::least_model(Budget& budget) && {
  const Digraph users(atom_count_, uses_);
  std::vector<bool> known(atom_count_);
  std::vector<uint32_t> pending;
  for (const Entry& clause : clauses_) {
    if (clause.unknown == 0) pending.push_back(clause.head);
  }
  while (!pending.empty()) {
    const uint32_t atom = pending.back();
    pending.pop_back();
    if (known[atom]) continue;
    known[atom] = true;
    budget.tick(1 + users[atom].size());
    for (const uint32_t user : users[atom]) {
      if (--clauses_[user].unknown == 0) pending.push_back(clauses_[user].head);
    }
  }
  return known;
}

}  // namespace rcg::core
