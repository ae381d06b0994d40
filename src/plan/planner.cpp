#include "plan/planner.hpp"

#include <bit>

#include "analysis/follow.hpp"
#include "plan/assembler.hpp"
#include "plan/chain.hpp"
#include "plan/choice.hpp"
#include "plan/open_list.hpp"
#include "plan/schedule.hpp"
#include "plan/tracing.hpp"
#include "transform/inline.hpp"

namespace rcg::core {
namespace {

constexpr uint32_t not_tried = none<uint32_t>;
constexpr uint32_t no_automaton = not_tried - 1;

/// `P(X, Y…) -> P(X, Y…).`
Clause entrance_clause(const Grammar& grammar, PredicateId predicate) {
  Clause clause{.predicate = predicate, .variable_count = grammar.predicates[predicate].arity};
  for (uint32_t k = 0; k < clause.variable_count; ++k) clause.arguments.push_back({Term::variable(k)});
  clause.calls.push_back({.predicate = predicate, .arguments = clause.arguments});
  return clause;
}

bool only_counts(const Op& op, uint32_t procedure) {
  switch (op.code) {
    case Code::at_most:
    case Code::equal:
    case Code::sum_is_zero:
    case Code::sum_at_most_zero:
    case Code::fork:
    case Code::merge:
    case Code::answer: return op.guard == Filter::anything;
    case Code::solve: return std::abs(op.b.offset) == 1;
    case Code::call: return op.tail && op.id == procedure && op.guard == Filter::anything;
    default: return false;
  }
}

}  // namespace

Planner::Planner(const Compiled& compiled, PredicateId root, Purpose purpose, Budget& budget, Order order)
    : compiled_(compiled),
      root_(root),
      purpose_(purpose),
      order_(order),
      budget_(budget),
      charge_(budget),
      program_(budget),
      view_(grammar(), facts()),
      scratch_(1, facts().classes.size()),
      procedures_(grammar().predicates.size()),
      recorded_modes_(grammar().predicates.size()),
      automata_(grammar().predicates.size(), not_tried),
      start_filters_(facts().lengths.size(), none<Filter>),
      follow_filters_(start_filters_),
      class_filters_(facts().classes.size(), none<Filter>) {
  copy_bits(scratch_[0], facts().classes.any_symbol());
  set_bit(scratch_[0], SymbolClasses::edge);
  filter(scratch_[0]);  // The first, so it is Filter::anything.
  if (purpose == Purpose::explaining) {
    follow_ = BitSets(facts().lengths.size(), facts().classes.size());
    for (size_t slot = 0; slot < facts().lengths.size(); ++slot) copy_bits(follow_[slot], scratch_[0]);
  } else if (tuning().lookahead) {
    follow_ = follow_sets(grammar(), facts(), root, purpose == Purpose::whole_input, budget);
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
        known.is_entrance == procedure.is_entrance && known.traced == procedure.traced)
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
  is_tracing_ = procedure.traced;
  Assembler assembler(tuning(), budget_);
  std::vector<Op> ops;
  std::optional<ClauseId> lists_its_ends;
  if (procedure.is_entrance) {
    const Clause clause = entrance_clause(grammar(), procedure.predicate);
    if (view_.read(clause) && schedule(*this, clause, none<ClauseId>, procedure, ops))
      assembler.add(ops, none<ClauseId>);
  } else {
    for (const ClauseId clause_id : predicate.clauses) {
      const Clause& clause = grammar().clauses[clause_id];
      budget_.tick(size_t{32} * (1 + clause.variable_count));
      if (!view_.read(clause)) continue;
      ops.clear();
      if (!plan_clause(clause_id, procedure, ops)) continue;
      if (!is_tracing_) {
        if (asks_for_own_ends(procedure, ops)) lists_its_ends = clause_id;
        assembler.add(ops, clause_id);
        continue;
      }
      for (const std::vector<Op>& plan : add_notes(*this, clause_id, procedure, ops))
        assembler.add(plan, clause_id);
    }
  }
  const size_t first_op = program_.ops.size();
  lists_its_ends ? plan_by_ends(id, *lists_its_ends) : assembler.finish(program_, id, facts());
  program_.procedures[id].only_counts =
      tuning().walks && procedure.inputs > 0 && procedure.stride() == 0 && !procedure.traced &&
      std::ranges::all_of(std::span(program_.ops).subspan(first_op),
                          [id](const Op& op) { return only_counts(op, id); });
  if (tuning().walks && !procedure.recorded && facts().predicates[procedure.predicate].recursive)
    add_walk(id);
  charge();
}

/// Whether a test of one range asks where the same predicate can end from the same start.
bool Planner::asks_for_own_ends(const Procedure& procedure, std::span<const Op> plan) const {
  if (procedure.mode != all_known(1) || procedure.outputs != 0 || !tuning().listing) return false;
  if (procedure.recorded && order_ == Order::stable) return false;
  return std::ranges::any_of(plan, [&](const Op& op) {
    if (op.code != Code::call) return false;
    const Procedure& callee = program_.procedures[op.id];
    return callee.predicate == procedure.predicate && callee.mode == from_start &&
           callee.reach == unbounded && !op.expects &&
           program_.list(op)[0] == Operand{procedure.first_input(), 0};
  });
}

// Those ends settle the test. To work in from the right as well would go through them again at each step.
void Planner::plan_by_ends(uint32_t id, ClauseId clause) {
  const Procedure test = program_.procedures[id];
  if (test.recorded) note_reordering();
  std::array ops{Op{.code = Code::call,
                    .expects = true,
                    .b = {test.first_input() + 1, 0},
                    .id = procedure(test.predicate, from_start, test.recorded)},
                 Op{.code = Code::answer, .id = adopting_rule}};
  set_list(ops[0], std::array{Operand{test.first_input(), 0}});
  Assembler assembler(tuning(), budget_);
  assembler.add(ops, clause);
  assembler.finish(program_, id, facts());
}

/// False if the clause adds nothing to the procedure.
bool Planner::plan_clause(ClauseId id, const Procedure& procedure, std::vector<Op>& ops) {
  const Clause& clause = grammar().clauses[id];
  const auto is_open = [&](const Call& call) { return is_open_list(*this, call.predicate); };
  if (procedure.mode == from_start && facts().is_chain[id] &&
      !(procedure.recorded && std::ranges::any_of(clause.calls, is_open))) {
    if (procedure.is_base && calls_itself(clause, Side::first)) return false;
    plan_chain(*this, id, procedure, ops);
    return true;
  }
  add_presence_tests(clause, ops);
  const std::optional<int> cost = schedule(*this, clause, id, procedure, ops);
  if (cost < Choice::guessing || procedure.traced || !tuning().inlining ||
      (procedure.recorded && !may_probe(procedure.predicate)))
    return cost.has_value();
  const std::optional<Clause> inlined = inline_helpers(grammar(), clause, procedure.recorded);
  if (!inlined) return true;
  const size_t probes = procedure.recorded ? inlined->calls.size() - clause.calls.size() : 0;
  std::vector<Op> other;
  const std::optional<int> other_cost =
      view_.read(*inlined) ? schedule(*this, *inlined, id, procedure, other, probes) : std::nullopt;
  if (!other_cost) return procedure.recorded;
  if (other_cost >= cost) return true;
  if (procedure.recorded) note_reordering();
  ops = std::move(other);
  return true;
}

void Planner::add_walk(uint32_t id) {
  std::optional<Walk> walk = find_walk(program_, id, facts().classes.size());
  if (!walk) return;
  table_bytes_ += walk->heads.size() * facts().classes.size() * sizeof(Walk::Ways);
  program_.procedures[id].walk = size32(program_.walks);
  program_.walks.push_back(std::move(*walk));
}

uint32_t Planner::plan_all() {
  const uint32_t first = entrance(all_known(grammar().predicates[root_].arity), false);
  for (uint32_t id = first; id < program_.procedures.size(); ++id) plan(id);
  return first;
}

// In a lexicalised grammar, nearly every clause needs a word that the input lacks. Factoring may
// have moved the word into a callee of one clause, so those are searched too.
void Planner::add_presence_tests(const Clause& clause, std::vector<Op>& ops) {
  constexpr size_t many_clauses = 8;
  constexpr size_t clauses_to_search = 16;
  constexpr size_t most_tests = 3;
  if (!looks_ahead() || grammar().alphabet != Alphabet::tokens) return;
  if (grammar().predicates[clause.predicate].clauses.size() < many_clauses || clause.calls.empty()) return;
  std::vector<const Clause*> found{&clause};
  for (size_t next = 0; next < std::min(found.size(), clauses_to_search); ++next) {
    for (const Argument& argument : found[next]->arguments) {
      for (const Term& term : argument) {
        if (term.kind != Term::Kind::symbol || term.min == 0 || ops.size() == most_tests) continue;
        ops.push_back({.code = Code::present, .id = facts().classes.of(term.id)});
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
  const size_t bytes = table_bytes_ + program_.clauses.capacity() * sizeof(ClauseId) +
                       program_.procedures.capacity() * sizeof(Procedure) + program_.operands.bytes() +
                       program_.filters.bytes() + facts().lengths.size() * (scratch_[0].size_bytes() + 40);
  charge_.reset();
  charge_.add(bytes);
}

std::optional<uint32_t> Planner::automaton(PredicateId predicate) {
  if (is_tracing_) return std::nullopt;
  uint32_t& id = automata_[predicate];
  if (id == not_tried) {
    id = no_automaton;
    if (tuning().automata == Use::never) return std::nullopt;
    if (std::optional<Automaton> built = build_automaton(grammar(), facts(), predicate, budget_)) {
      id = size32(program_.automata);
      table_bytes_ += built->table.size() * sizeof(uint32_t) + built->leaps.bytes();
      program_.automata.push_back(std::move(*built));
    }
  }
  return id == no_automaton ? std::nullopt : std::optional(id);
}

void Planner::set_list(Op& op, std::span<const Operand> operands) {
  op.list = program_.operands.intern(operands);
  op.count = size32(operands);
}

uint32_t Planner::site(const Site& site) {
  program_.sites.push_back(site);
  return size32(program_.sites) - 1;
}

uint32_t Planner::rule(ClauseId clause, std::span<const uint32_t> call_order) {
  if (clause == none<ClauseId>) return adopting_rule;
  program_.rules.push_back({clause, program_.call_orders.intern(call_order)});
  return size32(program_.rules) - 1;
}

}  // namespace rcg::core
