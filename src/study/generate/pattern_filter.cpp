#include "study/generate/pattern_filter.hpp"

#include <algorithm>
#include <bit>

#include "base/support/unicode.hpp"
#include "compiling/transform/draft.hpp"
#include "grammar/plugin/binding.hpp"

namespace rcg::core {
namespace {

/// A node is given to the engine as a character, and so must step over the surrogates.
Symbol code_of(PatternNode node) { return node < 0xD800 ? node : node + 0x800; }

/// One lies on the way from the root to the other.
bool may_be_equal(PatternNode a, PatternNode b) {
  if (a > b) std::swap(a, b);
  return b >> (std::bit_width(b) - std::bit_width(a)) == a;
}

/// With no `$t` and no repeated string, so that each terminal is a set of single symbols.
Grammar with_plain_terminals(const Grammar& grammar, Budget& budget) {
  Draft draft(grammar, budget);
  draft.drop_unreachable();
  const PredicateId same = draft.add_predicate("Same", 2, {});
  draft.grammar().predicates[same].external = std::make_shared<const External>(
      External{.plugin = "strings", .name = "Eq", .signature = "rr", .arguments = {{1, 1}, {1, 1}}});
  for (Clause& clause : draft.take_clauses()) {
    unshare_symbols(draft, clause, same);
    for_each_argument(clause, [&](Argument& argument) {
      for (Term& term : argument) {
        if (term.kind != Term::Kind::string) continue;
        const PredicateId matcher = draft.matcher(term, clause.place);
        term = add_variable(clause);
        add_call(clause, matcher, {{term}});
      }
    });
    draft.add(std::move(clause));
  }
  return std::move(draft).finish();
}

}  // namespace

/// Stands in for a plugin's predicate.
struct PatternFilter::Check {
  enum class Text : uint8_t { unknown, free, equal, reversed };

  const PatternFilter& filter;
  const External& declared;  ///< Its symbols are nodes.
  Text text;
  bool is_sure;

  bool fits_lengths(const rcg_range* ranges) const {
    const auto length = [&](size_t k) { return static_cast<int64_t>(ranges[k].end - ranges[k].start); };
    for (size_t k = 0; k < declared.arguments.size(); ++k) {
      if (length(k) < declared.arguments[k].min_length || length(k) > declared.arguments[k].max_length)
        return false;
    }
    return std::ranges::all_of(declared.relations, [&](const LengthRelation& relation) {
      int64_t sum = 0;
      for (size_t k = 0; k < relation.coefficients.size(); ++k) sum += relation.coefficients[k] * length(k);
      return relation.is_equation ? sum == relation.constant : sum <= relation.constant;
    });
  }

  bool holds(const rcg_range* ranges) const {
    if ((is_sure && text == Text::unknown) || !fits_lengths(ranges)) return false;
    for (size_t k = 0; k < declared.arguments.size(); ++k) {
      for (size_t at = ranges[k].start; at < ranges[k].end; ++at) {
        if (!declared.arguments[k].symbols.contains(code_of(filter.pattern_[at]))) return false;
      }
    }
    if (text != Text::equal && text != Text::reversed) return true;
    if (ranges[0].end - ranges[0].start != ranges[1].end - ranges[1].start) return false;
    for (size_t offset = 0; ranges[0].start + offset < ranges[0].end; ++offset) {
      const PatternNode a = filter.pattern_[ranges[0].start + offset];
      const PatternNode b =
          filter.pattern_[text == Text::equal ? ranges[1].start + offset : ranges[1].end - 1 - offset];
      if (is_sure ? a != b || a < filter.first_leaf_ : !may_be_equal(a, b)) return false;
    }
    return true;
  }
};

PatternFilter::PatternFilter(const Grammar& grammar, const Repertoire& repertoire, Budget& budget)
    : budget_(budget), first_leaf_(std::bit_ceil(size32(repertoire.entries))) {
  for (const Repertoire::Entry& entry : repertoire.entries)
    leaves_.emplace_back(entry.symbol, first_leaf_ + size32(leaves_));
  std::ranges::sort(leaves_);
  grammar_ = std::make_shared<const Grammar>(build(grammar));
  engine_.emplace(compile(grammar_, Tuning{}, budget), budget);
}

PatternFilter::~PatternFilter() = default;

PatternNode PatternFilter::leftmost(PatternNode node) const {
  return node << (std::bit_width(first_leaf_) - std::bit_width(node));
}

/// The nodes with a symbol of the set below them; if `is_sure`, with no other.
SymbolSet PatternFilter::nodes_of(const SymbolSet& symbols, bool is_sure) const {
  if (symbols.is_all()) return symbols;
  std::vector<SymbolSet::Interval> nodes;
  for (const auto [first, last] : symbols.intervals()) {
    for (auto at = std::ranges::lower_bound(leaves_, std::pair(first, 0U));
         at != leaves_.end() && at->first <= last; ++at)
      nodes.push_back({at->second, at->second});
  }
  budget_.tick(16 + 8 * nodes.size());
  const SymbolSet leaves(std::exchange(nodes, {}));
  const PatternNode last_leaf = first_leaf_ + size32(leaves_) - 1;
  for (const auto [first, last] : leaves.intervals()) {
    for (int up = 0; (first_leaf_ >> up) != 0; ++up) {
      const PatternNode below = (1U << up) - 1;
      const PatternNode low = (is_sure ? first + below : first) >> up;
      const PatternNode end = is_sure && last != last_leaf ? (last + 1) >> up : (last >> up) + 1;
      if (low < end) nodes.push_back({code_of(low), code_of(end - 1)});
    }
  }
  return SymbolSet(std::move(nodes));
}

std::shared_ptr<const External> PatternFilter::relaxed(const External& external, bool is_sure) {
  const auto result = std::make_shared<External>(external);
  result->solvers.clear();
  for (DeclaredArgument& argument : result->arguments) argument.symbols = nodes_of(argument.symbols, is_sure);
  const auto is = [&](std::string_view name) {
    return external.plugin == "strings" && external.name == name && external.signature == "rr";
  };
  const Check::Text text = external.lengths_decide ? Check::Text::free
                           : is("Eq")              ? Check::Text::equal
                           : is("Reverse")         ? Check::Text::reversed
                                                   : Check::Text::unknown;
  checks_.push_back(std::make_unique<Check>(Check{*this, *result, text, is_sure}));
  const rcg_test_function test = [](rcg_call* call, const rcg_range* ranges) -> rcg_outcome {
    return static_cast<const Check*>(call->data)->holds(ranges) ? RCG_TRUE : RCG_FALSE;
  };
  result->binding = std::make_shared<const Binding>(
      nullptr,
      rcg_predicate{.struct_size = sizeof(rcg_predicate), .data = checks_.back().get(), .test = test});
  return result;
}

Grammar PatternFilter::build(const Grammar& grammar) {
  const Grammar plain = with_plain_terminals(grammar, budget_);
  const auto copy_of = [&](PredicateId id, bool is_sure) {
    return PredicateId{number(id) + (is_sure ? size32(plain.predicates) : 0)};
  };
  const bool negates = std::ranges::any_of(
      plain.clauses, [](const Clause& clause) { return std::ranges::any_of(clause.calls, &Call::negated); });
  Grammar filter{.start = plain.start, .sources = plain.sources};
  for (const bool is_sure : {false, true}) {
    if (is_sure && !negates) break;
    for (Predicate predicate : plain.predicates) {
      predicate.clauses.clear();
      if (predicate.external) predicate.external = relaxed(*predicate.external, is_sure);
      filter.predicates.add(std::move(predicate));
    }
    std::map<std::pair<Term::Kind, uint32_t>, uint32_t> sets;
    for (Clause clause : plain.clauses) {
      clause.predicate = copy_of(clause.predicate, is_sure);
      for (Call& call : clause.calls) call.predicate = copy_of(call.predicate, is_sure != call.negated);
      for_each_argument(clause, [&](Argument& argument) {
        for (Term& term : argument) {
          if (term.is_variable()) continue;
          const auto [set, is_new] = sets.try_emplace({term.kind, term.id}, size32(filter.sets));
          if (is_new)
            filter.sets.push_back(nodes_of(
                term.kind == Term::Kind::set ? plain.sets[term.id] : SymbolSet::of(term.id), is_sure));
          term.kind = Term::Kind::set;
          term.id = set->second;
        }
      });
      add_clause(filter, std::move(clause));
    }
  }
  return filter;
}

bool PatternFilter::may_accept(std::span<const PatternNode> pattern) {
  pattern_ = pattern;
  text_.clear();
  for (const PatternNode node : pattern) append_code_point(text_, code_of(node));
  if (const Result<void> read = input_.assign_text(*grammar_, text_, budget_); !read)
    throw Interruption(read.error()[0].code, read.error()[0].message);
  engine_->begin(input_);
  return engine_->match() != Truth::no;
}

}  // namespace rcg::core
