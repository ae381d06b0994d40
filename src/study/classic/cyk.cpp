#include "study/classic/cyk.hpp"

#include <map>

#include "base/support/horn.hpp"
#include "study/classic/recognisers.hpp"

namespace rcg::core {

void CykTable::read_productions(const Grammar& grammar) {
  for (const Predicate& predicate : grammar.predicates) {
    first_symbol_.add(symbol_count_);
    symbol_count_ += predicate.arity;
  }
  std::map<std::pair<Term::Kind, uint32_t>, uint32_t> known;
  const auto terminal = [&](const Term& term) {
    const auto [entry, is_new] = known.try_emplace({term.kind, term.id}, symbol_count_);
    if (is_new) terminals_.emplace_back(symbol_count_++, term);
    return entry->second;
  };
  for (const lcfrs::Rule& rule : lcfrs::rules_of(grammar)) {
    budget_.tick(64);
    for (uint32_t k = 0; k < rule.components.size(); ++k) {
      Production& production = productions_.emplace_back(Production{symbol_of(rule.head, k)});
      for (const lcfrs::Part& part : rule.components[k])
        production.body.push_back(part.is_terminal() ? terminal(part.terminal) : symbol_of(rule, part));
    }
  }
}

void CykTable::find_units() {
  HornClauses empty(symbol_count_);
  for (const auto& [head, body] : productions_) {
    empty.add_head(head);
    for (const uint32_t symbol : body) empty.add_condition(symbol);
  }
  nullable_ = std::move(empty).least_model(budget_);
  std::vector<Digraph::Arc> arcs;
  for (const auto& [head, body] : productions_) {
    for (size_t k = 0; k < body.size(); ++k) {
      if (body.size() == 1 || nullable_[body[1 - k]]) arcs.push_back({body[k], head});
    }
  }
  inverse_units_ = Digraph(symbol_count_, arcs);
}

void CykTable::close(Range range, std::vector<uint32_t> pending) {
  const Bits found = closed_[range.end][range.start];
  while (!pending.empty()) {
    const uint32_t symbol = pending.back();
    pending.pop_back();
    budget_.tick();
    if (has_bit(found, symbol)) continue;
    set_bit(found, symbol);
    pending.insert(pending.end(), inverse_units_[symbol].begin(), inverse_units_[symbol].end());
  }
}

CykTable::CykTable(const Grammar& grammar, const Input& input, Budget& budget)
    : budget_(budget), charge_(budget), split_(1), closed_(1) {
  read_productions(grammar);
  find_units();
  const size_t cells = size_t{input.size()} * (input.size() + 1) / 2;
  size_t bytes = 0;
  charge_.add(__builtin_mul_overflow(cells, (symbol_count_ / 64 + 1) * 16, &bytes) ? SIZE_MAX / 2 : bytes);
  for (Position end = 1; end <= input.size(); ++end) {
    budget_.tick(terminals_.size());
    split_.emplace_back(end, symbol_count_);
    closed_.emplace_back(end, symbol_count_);
    std::vector<uint32_t> seeds;
    for (const auto& [symbol, term] : terminals_) {
      if (unit_admits(grammar, term, 0, input[end - 1])) seeds.push_back(symbol);
    }
    close({end - 1, end}, std::exchange(seeds, {}));
    for (Position start = end - 1; start-- > 0;) {
      for (Position middle = start + 1; middle < end; ++middle) {
        budget_.tick(1 + productions_.size());
        for (const auto& [head, body] : productions_) {
          if (body.size() != 2 || !derives(body[0], {start, middle}) || !derives(body[1], {middle, end}))
            continue;
          if (!derives_by_split(head, {start, end})) seeds.push_back(head);
          set_bit(split_[end][start], head);
        }
      }
      close({start, end}, std::exchange(seeds, {}));
    }
  }
}

Truth match_by_cyk(const Grammar& binary, const Input& input, Budget& budget) {
  const CykTable table(binary, input, budget);
  return truth_of(table.derives(table.symbol_of(binary.start), {0, input.size()}));
}

}  // namespace rcg::core
