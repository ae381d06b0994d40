#include "compiling/plan/join.hpp"

#include "compiling/plan/pairing.hpp"

namespace rcg::core {
namespace {

/// The places between terms, and which of them lie at a fixed distance: a weighted union-find.
class Gaps {
 public:
  uint32_t add() {
    links_.push_back({size32(links_), 0});
    return size32(links_) - 1;
  }

  /// Returns false if the two are already at another distance.
  bool fix(uint32_t from, uint32_t to, int64_t distance) {
    const Link left = root(from);
    const Link right = root(to);
    if (left.to == right.to) return right.distance - left.distance == distance;
    const int64_t between_roots = left.distance + distance - right.distance;
    if (left.to < right.to) {
      links_[right.to] = {left.to, between_roots};
    } else {
      links_[left.to] = {right.to, -between_roots};
    }
    return true;
  }

  /// Numbers the classes as boundaries, after the two ends of the input. Returns how many there are.
  uint32_t close() {
    uint32_t count = 2;
    for (uint32_t gap = 0; gap < links_.size(); ++gap) {
      const Link link = links_[gap];
      points_.push_back(link.to == gap ? Point{Boundary{count++}, 0} : points_[link.to] + link.distance);
    }
    return count;
  }
  Point operator[](uint32_t gap) const { return points_[gap]; }

 private:
  /// Always to an earlier gap, or to itself.
  struct Link {
    uint32_t to;
    int64_t distance;
  };

  Link root(uint32_t gap) {
    Link found{gap, 0};
    for (; links_[found.to].to != found.to; found.to = links_[found.to].to)
      found.distance += links_[found.to].distance;
    return links_[gap] = found;
  }

  std::vector<Link> links_;
  std::vector<Point> points_;
};

void add_lengths(Differences& distances, Span span, Bounds bounds) {
  distances.add(span.start + bounds.min, span.end);
  if (bounds.max != unbounded) distances.add(span.end, span.start + bounds.max);
}

void add_gaps_between(Differences& distances, const std::vector<Span>& spans) {
  for (size_t k = 1; k < spans.size(); ++k) distances.add(spans[k - 1].end + 1, spans[k].start);
}

class JoinMaker {
 public:
  JoinMaker(PlanContext& context, const Clause& clause, const Procedure& procedure)
      : context_(context),
        facts_(context.facts()),
        clause_(clause),
        procedure_(procedure),
        variables_(clause.variable_count, none<uint32_t>) {}

  std::optional<Join> make() {
    for (const Argument& argument : clause_.arguments) place(argument);
    for (const Call& call : clause_.calls) {
      for (size_t k = 0; k < call.arguments.size(); ++k) {
        const uint32_t first = place(call.arguments[k]);
        const Bounds bounds = facts_.lengths[facts_.slot(call.predicate, k)];
        if (bounds.fixed() && uses_bounds(call)) fix(first, first + size32(call.arguments[k]), bounds.min);
      }
    }
    if (!possible_) return std::nullopt;

    const uint32_t count = gaps_.close();
    Join join{.visible = IdVector<Boundary, bool>(count), .distances = Differences(count, context_.budget())};
    join.visible[Boundary::input_start] = join.visible[Boundary::input_end] = true;
    for (size_t k = 0; k < clause_.arguments.size(); ++k) {
      add_hints(join, k);
      for (uint32_t term = 0; term < clause_.arguments[k].size(); ++term)
        join.term_ends.push_back(gaps_[next_gap_ + term + 1]);
      join.head.push_back(add_argument(join, clause_.arguments[k]));
    }
    if (procedure_.reach != unbounded) add_lengths(join.distances, join.head[0], {0, procedure_.reach});
    if (context_.grammar().predicates[clause_.predicate].gapped) add_gaps_between(join.distances, join.head);
    for (const Call& call : clause_.calls) add_call(join, call, procedure_.recorded);
    for (auto& [tag, points] : shared_) {
      if (points.size() > 1) join.same_symbols.push_back(std::move(points));
    }
    return join.distances.is_satisfiable() ? std::optional(std::move(join)) : std::nullopt;
  }

 private:
  // A trace should reach the call that fails, and not stop at a fact about it. So it keeps only the
  // facts that it needs to find boundaries.
  bool uses_facts(const Call& call) const {
    const auto is_given = [&](const Argument& argument) {
      return std::ranges::find(clause_.arguments, argument) != clause_.arguments.end();
    };
    const bool only_tests = procedure_.outputs == 0 && std::ranges::all_of(call.arguments, is_given);
    return !call.negated && !(procedure_.traced && only_tests);
  }
  bool uses_bounds(const Call& call) const {
    return uses_facts(call) && (!procedure_.traced || context_.grammar().predicates[call.predicate].external);
  }

  void fix(uint32_t from, uint32_t to, int64_t distance) {
    possible_ = gaps_.fix(from, to, distance) && possible_;
  }

  /// Gives the argument a gap before each term and one after the last. Returns the first.
  uint32_t place(const Argument& argument) {
    const uint32_t first = gaps_.add();
    for (const Term& term : argument) {
      const uint32_t start = gaps_.add() - 1;
      if (!term.is_variable()) {
        if (term.min == term.max)
          fix(start, start + 1, int64_t{term.min} * unit_length(context_.grammar(), term));
      } else if (variables_[term.id] == none<uint32_t>) {
        variables_[term.id] = start;
      } else {
        fix(variables_[term.id], start, 0);
        fix(variables_[term.id] + 1, start + 1, 0);
      }
    }
    return first;
  }

  /// The arguments must come in the order in which they were placed.
  Span add_argument(Join& join, const Argument& argument) {
    const Span whole{gaps_[next_gap_], gaps_[next_gap_ + size32(argument)]};
    for (const Term& term : argument) {
      add_term(join, term, {gaps_[next_gap_], gaps_[next_gap_ + 1]});
      ++next_gap_;
    }
    ++next_gap_;
    join.distances.add({Boundary::input_start, 0}, whole.start);
    join.distances.add(whole.end, {Boundary::input_end, 0});
    join.visible[whole.start.boundary] = join.visible[whole.end.boundary] = true;
    return whole;
  }

  void add_term(Join& join, const Term& term, Span span) {
    if (term.is_variable()) return join.distances.add(span.start, span.end);
    const Grammar& grammar = context_.grammar();
    const Bounds bounds = context_.view().bounds(term);
    add_lengths(join.distances, span, bounds);
    if (term.kind == Term::Kind::shared) shared_[term.tag].push_back(span.start);
    const bool is_any =
        (term.kind == Term::Kind::set || term.kind == Term::Kind::shared) && grammar.sets[term.id].is_all();
    if (is_any) return;
    if (!is_spelt_out(grammar, term))
      return join.runs.push_back({span, context_.filters().run(term), bounds});
    for (uint32_t k = 0; k < bounds.min; ++k) {
      const uint32_t offset = k % unit_length(grammar, term);
      join.symbols.push_back({.at = span.start + k,
                              .filter = context_.filters().unit(term, offset),
                              .term = term,
                              .index = offset});
    }
  }

  void add_lookahead(Join& join, SymbolGoal::Source source, Side side, Span span, Filter filter,
                     bool may_be_empty) {
    if (filter == Filter::anything || filter == context_.filters().any_symbol()) return;
    join.symbols.push_back({.source = source,
                            .at = side == Side::first ? span.start : span.end + -1,
                            .filter = filter,
                            .unless_empty = may_be_empty ? std::optional(span) : std::nullopt,
                            .index = size32(join.calls)});
  }

  // On each side of a term of varying length: what the rest of the head's argument can put there.
  void add_hints(Join& join, size_t k) {
    const std::span<const Term> terms = clause_.arguments[k];
    const auto point = [&](size_t at) { return gaps_[next_gap_ + static_cast<uint32_t>(at)]; };
    const auto may_be_empty = [&](std::span<const Term> part) {
      return std::all_of(part.begin(), part.end(),
                         [&](const Term& term) { return context_.view().bounds(term).min == 0; });
    };
    const bool end_is_known = (procedure_.mode >> (2 * k + 1) & 1) != 0;
    const std::optional<uint32_t> slot =
        end_is_known ? std::nullopt : std::optional(facts_.slot(clause_.predicate, k));
    for (size_t at = 0; at < terms.size(); ++at) {
      if (context_.view().bounds(terms[at]).fixed()) continue;
      const std::span<const Term> before = terms.first(at);
      const std::span<const Term> after = terms.subspan(at + 1);
      add_lookahead(join, SymbolGoal::Source::hint, Side::first, {point(at + 1), point(terms.size())},
                    context_.filters().terms(Side::first, after, slot), end_is_known && may_be_empty(after));
      add_lookahead(join, SymbolGoal::Source::hint, Side::last, {point(0), point(at)},
                    context_.filters().terms(Side::last, before, std::nullopt), may_be_empty(before));
    }
  }

  static Row over_boundaries(const Row& lengths, const std::vector<Span>& spans, size_t boundary_count) {
    Row row(boundary_count + 1);
    row.back() = lengths.back();
    for (size_t k = 0; k < spans.size(); ++k) {
      row[number(spans[k].end.boundary)] += lengths[k];
      row[number(spans[k].start.boundary)] -= lengths[k];
      // Longer than any input, so the clause fails on its order whatever the row says.
      const int64_t fixed_part =
          std::clamp<int64_t>(spans[k].end.offset - spans[k].start.offset, INT32_MIN, INT32_MAX);
      row.back() += lengths[k] * fixed_part;
    }
    return row;
  }

  void add_declared(Join& join, const External& external, const std::vector<Span>& spans) {
    for (const LengthRelation& relation : external.relations) {
      if (!relation.is_equation)
        join.inequalities.push_back(over_boundaries(as_row(relation), spans, join.visible.size()));
    }
  }

  void add_contents(Join& join, const CallGoal& call) {
    for (size_t k = 0; k < call.arguments.size(); ++k) {
      const uint32_t slot = facts_.slot(call.predicate, k);
      const Filter symbols = context_.filters().of(facts_.contents[slot]);
      if (symbols != context_.filters().any_symbol() && !facts_.lengths[slot].fixed())
        join.runs.push_back(
            {call.arguments[k], context_.filters().run(symbols), {0, facts_.lengths[slot].max}, true});
    }
  }

  void add_pairs(Join& join, const CallGoal& call) {
    constexpr uint32_t most_pairs = 8;
    if (call.arguments.size() != 2 || call.recorded || !context_.filters().looks_ahead()) return;
    const uint32_t count = std::min(most_pairs, facts_.lengths[facts_.slot(call.predicate, 0)].min);
    const std::optional<uint32_t> rows = count > 1 ? pairing_of(context_, call.predicate) : std::nullopt;
    if (!rows) return;
    const Span left = call.arguments[0];
    const Span right = call.arguments[1];
    join.pairs.push_back({left.start, right.end, *rows, count, size32(join.calls)});
    join.pairs.push_back({left.end + -int64_t{count}, right.start + count, *rows, count, size32(join.calls)});
  }

  void add_call(Join& join, const Call& call, bool recorded) {
    context_.budget().tick(64 + join.visible.size());
    CallGoal goal{call.predicate, call.negated, recorded};
    for (const Argument& argument : call.arguments) goal.arguments.push_back(add_argument(join, argument));
    if (uses_bounds(call)) add_distances_of_fact(context_, goal, join.distances);
    if (uses_facts(call)) {
      for (const Row& equation : facts_.predicates[call.predicate].equations) {
        goal.equations.push_back(over_boundaries(equation, goal.arguments, join.visible.size()));
      }
      for (size_t k = 0; k < goal.arguments.size(); ++k) {
        const uint32_t slot = facts_.slot(call.predicate, k);
        for (const Side side : {Side::first, Side::last}) {
          add_lookahead(join, SymbolGoal::Source::call, side, goal.arguments[k],
                        context_.filters().edge(side, slot), facts_.lengths[slot].min == 0);
        }
      }
      const auto& external = context_.grammar().predicates[call.predicate].external;
      if (external && context_.tuning().lengths) add_declared(join, *external, goal.arguments);
      if (facts_.has_contents && (external || context_.filters().looks_ahead())) add_contents(join, goal);
      add_pairs(join, goal);
    }
    join.calls.push_back(std::move(goal));
  }

  PlanContext& context_;
  const Facts& facts_;
  const Clause& clause_;
  const Procedure& procedure_;
  Gaps gaps_;
  std::vector<uint32_t> variables_;  ///< The gap before the first occurrence of each.
  std::map<uint32_t, std::vector<Point>> shared_;
  uint32_t next_gap_ = 0;
  bool possible_ = true;
};

}  // namespace

bool is_spelt_out(const Grammar& grammar, const Term& term) {
  constexpr uint64_t most_tests = 16;
  return !term.is_variable() && term.min == term.max &&
         uint64_t{term.min} * unit_length(grammar, term) <= most_tests;
}

std::vector<Point> points_of(const std::vector<Span>& spans, Mode which) {
  std::vector<Point> points;
  for (size_t k = 0; k < 2 * spans.size(); ++k) {
    if ((which >> k & 1) != 0) points.push_back(k % 2 == 0 ? spans[k / 2].start : spans[k / 2].end);
  }
  return points;
}

IdVector<Boundary, bool> needed_boundaries(const Join& join) {
  IdVector<Boundary, bool> needed = join.visible;
  for (const SymbolGoal& goal : join.symbols) {
    if (goal.source == SymbolGoal::Source::term) needed[goal.at.boundary] = true;
  }
  for (const RunGoal& goal : join.runs)
    needed[goal.span.start.boundary] = needed[goal.span.end.boundary] = true;
  for (const std::vector<Point>& group : join.same_symbols) {
    for (const Point point : group) needed[point.boundary] = true;
  }
  return needed;
}

void add_distances_of_fact(const PlanContext& context, const CallGoal& call, Differences& distances) {
  for (size_t k = 0; k < call.arguments.size(); ++k) {
    add_lengths(distances, call.arguments[k],
                context.facts().lengths[context.facts().slot(call.predicate, k)]);
  }
  if (context.grammar().predicates[call.predicate].gapped) add_gaps_between(distances, call.arguments);
}

std::optional<Join> make_join(PlanContext& context, const Clause& clause, const Procedure& procedure) {
  return JoinMaker(context, clause, procedure).make();
}

}  // namespace rcg::core
