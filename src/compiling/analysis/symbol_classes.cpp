#include "compiling/analysis/symbol_classes.hpp"

#include <algorithm>
#include <array>

namespace rcg::core {
namespace {

std::vector<Symbol> interval_starts(const Grammar& grammar, Budget& budget) {
  std::vector<Symbol> starts{0};
  // Most symbols come again and again, and need not all be sorted.
  std::array<Symbol, 256> recent{};
  const auto add_symbol = [&](Symbol symbol) {
    budget.tick();
    if (std::exchange(recent[symbol % recent.size()], symbol + 1) != symbol + 1)
      starts.insert(starts.end(), {symbol, symbol + 1});
  };
  const auto add_set = [&](const SymbolSet& set) {
    for (const auto [first, last] : set.intervals()) starts.insert(starts.end(), {first, last + 1});
  };
  const auto add_terms = [&](const std::vector<Argument>& arguments) {
    for (const Argument& argument : arguments) {
      for (const Term& term : argument) {
        if (term.kind == Term::Kind::symbol) add_symbol(term.id);
      }
    }
  };
  for (const SymbolSet& set : grammar.sets) add_set(set);
  for (const std::vector<Symbol>& string : grammar.strings) {
    for (const Symbol symbol : string) add_symbol(symbol);
  }
  for (const Predicate& predicate : grammar.predicates) {
    if (!predicate.external) continue;
    for (const DeclaredArgument& argument : predicate.external->arguments) add_set(argument.symbols);
  }
  for (const Clause& clause : grammar.clauses) {
    add_terms(clause.arguments);
    for (const Call& call : clause.calls) add_terms(call.arguments);
  }
  std::sort(starts.begin(), starts.end(), [&](Symbol left, Symbol right) {
    budget.tick();
    return left < right;
  });
  starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
  return starts;
}

}  // namespace

SymbolClasses::SymbolClasses(const Grammar& grammar, uint32_t max_classes, Budget& budget)
    : set_count_(size32(grammar.sets)) {
  if (grammar.alphabet != Alphabet::tokens) starts_ = interval_starts(grammar, budget);
  interval_count_ = starts_.empty() ? grammar.vocabulary.size() + 1 : size32(starts_);
  exact_ = interval_count_ < max_classes;
  size_ = exact_ ? interval_count_ + 1 : max_classes;
  // The caller holds the facts, so this only finds out whether they fit.
  Charge(budget).add(size_t{set_count_} * size_ / 8);
  sets_ = BitSets(set_count_ + 1, size_);
  for (uint32_t set = 0; set < set_count_; ++set) {
    budget.tick(size_);
    add(grammar.sets[set], sets_[set]);
  }
  add(SymbolSet::all(), sets_[set_count_]);
}

uint32_t SymbolClasses::interval_of(Symbol symbol) const {
  if (starts_.empty()) return std::min(symbol, interval_count_ - 1);
  return static_cast<uint32_t>(std::upper_bound(starts_.begin(), starts_.end(), symbol) - starts_.begin() -
                               1);
}

SymbolSet::Interval SymbolClasses::symbols(uint32_t symbol_class) const {
  const auto start = [this](uint32_t interval) { return starts_.empty() ? interval : starts_[interval]; };
  return {start(symbol_class - 1), symbol_class < interval_count_ ? start(symbol_class) - 1 : max_symbol};
}

void SymbolClasses::add(const SymbolSet& set, Bits to) const {
  for (const auto [first, last] : set.intervals()) {
    const uint32_t from = interval_of(first);
    const uint32_t until = std::min(interval_of(last), from + size_);
    for (uint32_t interval = from; interval <= until; ++interval) set_bit(to, fold(interval));
  }
}

void SymbolClasses::add_unit(const Grammar& grammar, const Term& term, uint32_t offset, Bits to) const {
  if (term.kind == Term::Kind::symbol) {
    set_bit(to, of(term.id));
  } else if (term.kind == Term::Kind::string) {
    set_bit(to, of(grammar.strings[term.id][offset]));
  } else {
    unite(to, of_set(term.id));
  }
}

}  // namespace rcg::core
