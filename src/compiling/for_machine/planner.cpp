#include "compiling/for_machine/planner.hpp"

#include <bit>

#include "compiling/analysis/follow.hpp"
#include "compiling/for_machine/assembler.hpp"
#include "compiling/for_machine/chain.hpp"
#include "compiling/for_machine/clause_planner.hpp"
#include "compiling/plan/choice.hpp"
#include "compiling/transform/inline.hpp"

namespace rcg::core {
namespace {

/// `P(X, Y…) -> P(X, Y…).`
Clause entrance_clause(const Grammar& grammar, PredicateId predicate) {
  Clause clause{.predicate = predicate, .variable_count = grammar.predicates[predicate].arity};
  for (uint32_t k = 0; k < clause.variable_count; ++k) clause.arguments.push_back({Term::variable(k)});
  clause.calls.push_back({.predicate = predicate, .arguments = clause.arguments});
  return clause;
}

}  // namespace

Planner::Planner(const Compiled& compiled, PredicateId root, Purpose purpose, Budget& budget)
    : context_(compiled, budget),
      program_(context_.program()),
      budget_(budget),
      root_(root),
      purpose_(purpose),
      charge_(budget),
      procedures_(grammar().predicates.size()),
      recorded_modes_(grammar().predicates.size()) {
  Filters& filters = context_.filters();
  if (purpose == Purpose::any_call || purpose == Purpose::tracing) {
    BitSets follow(facts().lengths.size(), facts().classes.size());
    for (size_t slot = 0; slot < facts().lengths.size(); ++slot)
      copy_bits(follow[slot], filters.bits(Filter::anything));
    filters.set_follow(std::move(follow));
  } else if (tuning().lookahead) {
    filters.set_follow(follow_sets(grammar(), facts(), root, purpose == Purpose::whole_input, budget));
  }
  charge();
}

uint32_t Planner::procedure(PredicateId predicate, Mode mode, bool recorded, uint32_t reach) {
  return intern({.predicate = predicate, .mode = mode, .reach = reach, .recorded = recorded});
}

uint32_t Planner::intern(Procedure procedure) {
  for (const uint32_t id : procedures_[procedure.predicate]) {
    const Procedure& known = program_.procedures[id];
    if (known.mode == procedure.mode && known.reach == procedure.reach &&
        known.is_base == procedure.is_base && known.recorded == procedure.recorded &&
        known.is_entrance == procedure.is_entrance)
      return id;
  }
  for (Mode rest = procedure.mode; rest != 0; rest &= rest - 1) {
    if (std::countr_zero(rest) % 2 == 0) procedure.start_inputs |= uint64_t{1} << procedure.inputs;
    ++procedure.inputs;
  }
  procedure.outputs = 2 * grammar().predicates[procedure.predicate].arity - procedure.inputs;
  if (procedure.recorded && !procedure.is_entrance && recorded_modes_[procedure.predicate] < 2)
    ++recorded_modes_[procedure.predicate];
  procedures_[procedure.predicate].push_back(size32(program_.procedures));
  program_.procedures.push_back(procedure);
  return size32(program_.procedures) - 1;
}

void Planner::plan(uint32_t id) {
  const Procedure procedure = program_.procedures[id];
  const Predicate& predicate = grammar().predicates[procedure.predicate];
  RCG_ASSERT(!procedure.planned);
  Assembler assembler(tuning(), budget_);
  std::vector<Op> ops;
  if (procedure.is_entrance) {
    const Clause clause = entrance_clause(grammar(), procedure.predicate);
    if (context_.view().read(clause) && plan_join(*this, clause, none<ClauseId>, procedure, ops))
      assembler.add(ops, none<ClauseId>);
  } else {
    for (const ClauseId clause_id : predicate.clauses) {
      const Clause& clause = grammar().clauses[clause_id];
      budget_.tick(size_t{32} * (1 + clause.variable_count));
      ops.clear();
      if (context_.view().read(clause) && plan_clause(clause_id, procedure, ops))
        assembler.add(ops, clause_id);
    }
  }
  assembler.finish(program_, id, facts());
  charge();
}

/// False if the clause adds nothing to the procedure.
bool Planner::plan_clause(ClauseId id, const Procedure& procedure, std::vector<Op>& ops) {
  const Clause& clause = grammar().clauses[id];
  if (procedure.mode == from_start && facts().is_chain[id]) {
    if (procedure.is_base && calls_itself(clause, Side::first)) return false;
    plan_chain(*this, id, procedure, ops);
    return true;
  }
  add_presence_tests(clause, ops);
  const std::optional<int> cost = plan_join(*this, clause, id, procedure, ops);
  if (cost < Choice::guessing || procedure.traced || procedure.recorded || !tuning().inlining)
    return cost.has_value();
  const std::optional<Clause> inlined = inline_helpers(grammar(), clause);
  if (!inlined) return true;
  std::vector<Op> other;
  const std::optional<int> other_cost =
      context_.view().read(*inlined) ? plan_join(*this, *inlined, id, procedure, other) : std::nullopt;
  if (other_cost && other_cost < cost) ops = std::move(other);
  return other_cost.has_value();
}

uint32_t Planner::plan_all(PredicateId predicate, Mode mode) {
  const uint32_t first = entrance(predicate, mode, false);
  for (uint32_t id = first; id < program_.procedures.size(); ++id) {
    if (!program_.procedures[id].planned) plan(id);
  }
  return first;
}

// In a lexicalised grammar, nearly every clause needs a word that the input lacks. Factoring may
// have moved the word into a callee of one clause, so those are searched too.
void Planner::add_presence_tests(const Clause& clause, std::vector<Op>& ops) {
  constexpr size_t many_clauses = 8;
  constexpr size_t clauses_to_search = 16;
  constexpr size_t most_tests = 3;
  if (!context_.filters().looks_ahead() || grammar().alphabet != Alphabet::tokens) return;
  if (grammar().predicates[clause.predicate].clauses.size() < many_clauses || clause.calls.empty()) return;
  std::vector<const Clause*> found{&clause};
  for (size_t next = 0; next < std::min(found.size(), clauses_to_search); ++next) {
    for (const Argument& argument : found[next]->arguments) {
      for (const Term& term : argument) {
        if (term.kind != Term::Kind::symbol || term.min == 0 || ops.size() == most_tests) continue;
        ops.push_back({.code = Code::present, .subject = Subject::symbol_class(facts().classes.of(term.id))});
        program_.tests_presence = true;
      }
    }
    for (const Call& call : found[next]->calls) {
      const std::vector<ClauseId>& clauses = grammar().predicates[call.predicate].clauses;
      if (!call.negated && clauses.size() == 1) found.push_back(&grammar().clauses[clauses[0]]);
    }
  }
}

void Planner::charge() {
  const size_t bytes = program_.clauses.capacity() * sizeof(ClauseId) +
                       program_.procedures.capacity() * sizeof(Procedure) + context_.bytes();
  charge_.reset();
  charge_.add(bytes);
}

uint32_t Planner::reduction(ClauseId clause, std::span<const uint32_t> call_order) {
  if (clause == none<ClauseId>) return adoption;
  program_.reductions.push_back({clause, program_.call_orders.intern(call_order)});
  return size32(program_.reductions) - 1;
}

}  // namespace rcg::core
