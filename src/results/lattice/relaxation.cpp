// A clause keeps the positive calls whose arguments are variables of the head that no other kept call
// has. Every other call goes, and every other variable of the head reads anything. So what is true or
// undefined stays true, on the same ranges. Repeats become clauses, of size logarithmic in their counts.
#include "results/lattice/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "compiling/analysis/traits.hpp"

namespace rcg::core {
namespace {

class Relaxer {
 public:
  Relaxer(const Grammar& grammar, bool prefers_last, Charge& charge, Budget& budget)
      : grammar_(grammar), prefers_last_(prefers_last), charge_(charge), budget_(budget) {
    out.start = grammar.start;
    out.sets = grammar.sets;
    out.sets.push_back(SymbolSet::all());
    charge.add(2 * grammar.predicates.size() * sizeof(Predicate));
    for (const Predicate& predicate : grammar.predicates)
      out.predicates.push_back({.arity = predicate.arity, .gapped = predicate.gapped});
    for (const PredicateId predicate : reachable_predicates(grammar, budget)) {
      for (const ClauseId clause : grammar.predicates[predicate].clauses)
        relax_clause(grammar.clauses[clause]);
    }
    if (grammar.predicates[grammar.start].external)
      relax_clause({.predicate = grammar.start, .arguments = {{Term::variable(0)}}, .variable_count = 1});
  }

  Grammar out;
  bool drops_weights = false;  ///< A call that has a tree of its own is gone.
  bool has_choice = false;     ///< A call is gone only because another came first.

 private:
  void add(Clause clause) {
    budget_.tick(64);
    charge_.add(2 * sizeof(Clause) + 160 * clause.calls.size() + 64 * clause.arguments.size());
    add_clause(out, std::move(clause));
  }

  static void add_call(Clause& clause, PredicateId callee) {
    clause.arguments.back().push_back(Term::variable(clause.variable_count++));
    clause.calls.push_back({.predicate = callee, .arguments = {{clause.arguments.back().back()}}});
  }

  PredicateId add_helper() {
    charge_.add(2 * sizeof(Predicate));
    return out.predicates.add({});
  }

  void add_sequence(PredicateId head, std::initializer_list<PredicateId> body) {
    Clause clause{.predicate = head, .arguments = {{}}};
    for (const PredicateId callee : body) add_call(clause, callee);
    add(std::move(clause));
  }

  /// Calls a helper for `count` of `unit`, by doubling; or for up to that many, if `unit` may be empty.
  void add_powers(Clause& clause, PredicateId unit, uint32_t count, bool may_be_empty) {
    for (; count > 0; count /= 2) {
      if (count % 2 == 1) add_call(clause, unit);
      if (count == 1) break;
      const PredicateId half = std::exchange(unit, add_helper());
      if (may_be_empty) add_sequence(unit, {});
      add_sequence(unit, {half, half});
    }
  }

  /// A star grows away from the end of the argument that it lies at, which may be an end of the input.
  void add_term(Clause& clause, Term term, bool is_last) {
    if (term.kind == Term::Kind::shared) term.kind = Term::Kind::set;
    Argument once{{.kind = term.kind, .id = term.id}};
    if (term.kind == Term::Kind::string) {
      once.clear();
      for (const Symbol symbol : grammar_.strings[term.id]) once.push_back(Term::symbol(symbol));
    }
    charge_.add(2 * once.size() * sizeof(Term));
    if (term.min == 1 && term.max == 1) {
      clause.arguments.back().insert(clause.arguments.back().end(), once.begin(), once.end());
      return;
    }
    const PredicateId unit = add_helper();
    add({.predicate = unit, .arguments = {std::move(once)}});
    add_powers(clause, unit, term.min, false);
    if (term.max == term.min) return;
    const PredicateId more = add_helper();
    add_sequence(more, {});
    if (term.max == unbounded) {
      is_last ? add_sequence(more, {unit, more}) : add_sequence(more, {more, unit});
      add_call(clause, more);
    } else {
      add_sequence(more, {unit});
      add_powers(clause, more, term.max - term.min, true);
    }
  }

  enum class Fate : uint8_t { not_in_head, free, taken, placed };

  bool take(const Call& call, std::vector<Fate>& fates) {
    const auto is_in_head = [&](const Argument& argument) {
      return argument.size() == 1 && argument[0].is_variable() && fates[argument[0].id] != Fate::not_in_head;
    };
    if (call.arguments.empty() || !std::ranges::all_of(call.arguments, is_in_head)) return false;
    for (size_t k = 0; k < call.arguments.size(); ++k) {
      if (std::exchange(fates[call.arguments[k][0].id], Fate::taken) == Fate::free) continue;
      while (k-- > 0) fates[call.arguments[k][0].id] = Fate::free;
      has_choice = true;
      return false;
    }
    return true;
  }

  void relax_clause(const Clause& written) {
    std::vector<Fate> fates(written.variable_count, Fate::not_in_head);
    for (const Argument& argument : written.arguments) {
      for (const Term& term : argument) {
        if (term.is_variable()) fates[term.id] = Fate::free;
      }
    }
    Clause clause{
        .predicate = written.predicate, .variable_count = written.variable_count, .weight = written.weight};
    for (size_t k = 0; k < written.calls.size(); ++k) {
      const Call& call = written.calls[prefers_last_ ? written.calls.size() - 1 - k : k];
      if (call.negated || grammar_.predicates[call.predicate].external) continue;
      if (take(call, fates)) {
        clause.calls.push_back(call);
      } else {
        drops_weights = true;
      }
    }
    const Term anything{.kind = Term::Kind::set, .id = size32(out.sets) - 1, .min = 0, .max = unbounded};
    for (const Argument& argument : written.arguments) {
      clause.arguments.emplace_back();
      for (const Term& term : argument) {
        if (term.is_variable() && std::exchange(fates[term.id], Fate::placed) == Fate::taken) {
          clause.arguments.back().push_back(term);
        } else {
          add_term(clause, term.is_variable() ? anything : term, &term == &argument.back());
        }
      }
    }
    add(std::move(clause));
  }

  const Grammar& grammar_;
  bool prefers_last_;
  Charge& charge_;
  Budget& budget_;
};

}  // namespace

std::shared_ptr<const Relaxation> relax(const Grammar& grammar, Budget& budget) {
  Relaxation relaxation;
  relaxation.is_simple = !grammar.predicates[grammar.start].external;
  bool gains = false;
  bool has_zero = false;
  for (const PredicateId predicate : reachable_predicates(grammar, budget)) {
    for (const ClauseId id : grammar.predicates[predicate].clauses) {
      const Clause& clause = grammar.clauses[id];
      gains |= clause.weight > 1;
      has_zero |= clause.weight == 0;
      relaxation.wants_guide |= clause.arguments.size() > 1;
      if (!is_simple(grammar, clause) && std::exchange(relaxation.is_simple, false))
        relaxation.not_simple = id;
    }
  }
  relaxation.wants_guide |= where_search_pays(grammar, budget) != SearchPays::never;
  relaxation.bounds_weights = !gains;
  Charge charge(budget);
  for (const bool prefers_last : {false, true}) {
    Relaxer relaxer(grammar, prefers_last, charge, budget);
    std::optional<Binarised> binarised = binarise(relaxer.out, charge, budget);
    if (!binarised) {
      throw Interruption(ErrorCode::limit,
                         concat("on a lattice, the limit on the ranges of a part of a clause is ", max_arity,
                                "; split the clause that wraps the most calls"));
    }
    if ((gains || has_zero) && relaxation.is_simple && !relaxer.drops_weights)
      relaxation.unclamped = *binarised;
    const double dearest = -std::log(std::numeric_limits<double>::denorm_min());
    for (Binarised::Rule& rule : binarised->rules) rule.cost = std::clamp(rule.cost, 0.0, dearest);
    Projection projection = project(*binarised, charge, budget);
    relaxation.grammars.push_back({std::make_shared<const Grammar>(std::move(relaxer.out)),
                                   std::move(*binarised), std::move(projection)});
    if (!relaxer.has_choice) break;
  }
  return std::make_shared<const Relaxation>(std::move(relaxation));
}

}  // namespace rcg::core
