#include "compiling/analysis/symbol_classes.hpp"

#include <algorithm>
#include <array>
#include <boost/unordered/unordered_flat_set.hpp>
#include <numeric>

namespace rcg::core {
namespace {

/// Gives `visit` the intervals of each set that the grammar tests a symbol against. A symbol is a set of one.
template <class Visit>
void for_each_set(const Grammar& grammar, Budget& budget, Visit visit) {
  // Most symbols come again and again, and need only be seen once.
  std::array<Symbol, 256> recent{};
  const auto add_symbol = [&](Symbol symbol) {
    budget.tick();
    if (std::exchange(recent[symbol % recent.size()], symbol + 1) != symbol + 1)
      visit(std::array{SymbolSet::Interval{symbol, symbol}});
  };
  const auto add_terms = [&](const std::vector<Argument>& arguments) {
    for (const Argument& argument : arguments) {
      for (const Term& term : argument) {
        if (term.kind == Term::Kind::symbol) add_symbol(term.id);
      }
    }
  };
  for (const SymbolSet& set : grammar.sets) visit(set.intervals());
  for (const std::vector<Symbol>& string : grammar.strings) std::ranges::for_each(string, add_symbol);
  for (const Predicate& predicate : grammar.predicates) {
    if (!predicate.external) continue;
    for (const DeclaredArgument& argument : predicate.external->arguments)
      visit(argument.symbols.intervals());
  }
  for (const Clause& clause : grammar.clauses) {
    add_terms(clause.arguments);
    for (const Call& call : clause.calls) add_terms(call.arguments);
  }
}

std::vector<Symbol> piece_starts(const Grammar& grammar, Budget& budget) {
  // The large sets of Unicode share most of their ends.
  boost::unordered_flat_set<Symbol> ends{0};
  for_each_set(grammar, budget, [&](std::span<const SymbolSet::Interval> set) {
    budget.tick(set.size());
    for (const auto [first, last] : set) {
      ends.insert(first);
      ends.insert(last + 1);
    }
  });
  std::vector<Symbol> starts(ends.begin(), ends.end());
  std::sort(starts.begin(), starts.end(), [&](Symbol left, Symbol right) {
    budget.tick();
    return left < right;
  });
  return starts;
}

}  // namespace

SymbolClasses::SymbolClasses(const Grammar& grammar, uint32_t max_classes, Budget& budget)
    : set_count_(size32(grammar.sets)) {
  if (grammar.alphabet != Alphabet::tokens) starts_ = piece_starts(grammar, budget);
  class_of_piece_.resize(starts_.empty() ? grammar.vocabulary.size() + 1 : starts_.size());
  if (starts_.empty()) std::iota(class_of_piece_.begin(), class_of_piece_.end(), 0);
  const uint32_t count = starts_.empty() ? size32(class_of_piece_) : merge_pieces(grammar, budget);
  exact_ = count < max_classes;
  size_ = exact_ ? count + 1 : max_classes;
  for (uint32_t& symbol_class : class_of_piece_) symbol_class = 1 + symbol_class % (size_ - 1);
  // The caller holds the facts, so this only finds out whether they fit.
  Charge(budget).add(size_t{set_count_} * size_ / 8);
  sets_ = BitSets(set_count_ + 1, size_);
  for (uint32_t set = 0; set < set_count_; ++set) {
    budget.tick(class_of_piece_.size());
    add(grammar.sets[set], sets_[set]);
  }
  add(SymbolSet::all(), sets_[set_count_]);
}

// The intervals of a large set lie close together, so the next is tried where the last has ended.
template <class Visit>
void SymbolClasses::for_each_piece(std::span<const SymbolSet::Interval> set, Visit visit) const {
  uint32_t piece = 0;
  for (const auto [first, last] : set) {
    piece = piece + 1 < starts_.size() && starts_[piece + 1] == first ? piece + 1 : piece_of(first);
    do {
      visit(piece++);
    } while (piece < class_of_piece_.size() && start_of(piece) <= last);
  }
}

uint32_t SymbolClasses::merge_pieces(const Grammar& grammar, Budget& budget) {
  struct Class {
    uint32_t size = 0;
    uint32_t inside = 0;  ///< How many of its pieces the set at hand has.
    uint32_t moved_to = 0;
  };
  std::vector<Class> classes{{size32(class_of_piece_)}};
  std::vector<uint32_t> pieces;
  for_each_set(grammar, budget, [&](std::span<const SymbolSet::Interval> set) {
    pieces.clear();
    for_each_piece(set, [&](uint32_t piece) { pieces.push_back(piece); });
    budget.tick(pieces.size());
    for (const uint32_t piece : pieces) ++classes[class_of_piece_[piece]].inside;
    for (const uint32_t piece : pieces) {
      const uint32_t old = class_of_piece_[piece];
      if (const uint32_t inside = std::exchange(classes[old].inside, 0); inside == classes[old].size) {
        classes[old].moved_to = old;
      } else if (inside > 0) {
        classes[old] = {classes[old].size - inside, 0, size32(classes)};
        classes.push_back({inside});
      }
      class_of_piece_[piece] = classes[old].moved_to;
    }
  });
  std::vector<uint32_t> numbers(classes.size(), none<uint32_t>);
  uint32_t count = 0;
  for (uint32_t& symbol_class : class_of_piece_) {
    if (numbers[symbol_class] == none<uint32_t>) numbers[symbol_class] = count++;
    symbol_class = numbers[symbol_class];
  }
  return count;
}

uint32_t SymbolClasses::piece_of(Symbol symbol) const {
  if (starts_.empty()) return std::min(symbol, size32(class_of_piece_) - 1);
  return static_cast<uint32_t>(std::ranges::upper_bound(starts_, symbol) - starts_.begin() - 1);
}

SymbolSet SymbolClasses::symbols(ConstBits classes) const {
  std::vector<SymbolSet::Interval> intervals;
  for (uint32_t piece = 0; piece < class_of_piece_.size(); ++piece) {
    if (has_bit(classes, class_of_piece_[piece]))
      intervals.push_back(
          {start_of(piece), piece + 1 < class_of_piece_.size() ? start_of(piece + 1) - 1 : max_symbol});
  }
  return SymbolSet(std::move(intervals));
}

void SymbolClasses::add(const SymbolSet& set, Bits to) const {
  for_each_piece(set.intervals(), [&](uint32_t piece) { set_bit(to, class_of_piece_[piece]); });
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
