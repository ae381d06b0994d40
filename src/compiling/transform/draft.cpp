#include "compiling/transform/draft.hpp"

#include <algorithm>
#include <bit>

#include "base/support/horn.hpp"
#include "base/support/limits.hpp"
#include "reading/syntax/notation.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using lcfrs::Part;

/// What a term or a call takes, with its share of the vectors around it, here and in the result.
constexpr size_t bytes_per_item = 160;
/// A helper's name quotes at most this many bytes.
constexpr size_t max_quoted_bytes = 24;

size_t size_of(const std::vector<Argument>& arguments) {
  size_t size = 1;
  for (const Argument& argument : arguments) size += argument.size();
  return size;
}

std::string name_of(const Grammar& grammar, const Term& term) {
  return concat(prefix_of(write_unit(grammar, term), max_quoted_bytes), write_repeat(term.min, term.max));
}

}  // namespace

Draft::Draft(const Grammar& from, Budget& budget) : grammar_(from), budget_(budget), charge_(budget) {
  grammar_.elementary_trees = nullptr;
  for (Predicate& predicate : grammar_.predicates) predicate.clauses.clear();
  for (Clause& clause : std::exchange(grammar_.clauses, {})) add(std::move(clause));
  max_size_ = max_rewritten_terms + max_rewritten_growth * clause_size_;
  check_gaps(from);
}

void Draft::count(size_t& total, size_t size) {
  budget_.tick(8 * size);
  total += size;
  if (clause_size_ + rule_size_ > max_size_) {
    throw Interruption(ErrorCode::limit, concat("the rewritten grammar would pass the limit of ", max_size_,
                                                " terms and calls"));
  }
  if (clause_size_ + rule_size_ <= charged_size_) return;
  charge_.add((clause_size_ + rule_size_ - charged_size_) * bytes_per_item);
  charged_size_ = clause_size_ + rule_size_;
}

std::vector<Clause> Draft::take_clauses() {
  clause_size_ = 0;
  return std::exchange(clauses_, {});
}

std::vector<lcfrs::Rule> Draft::take_rules() {
  rule_size_ = 0;
  return std::exchange(rules_, {});
}

void Draft::add(Clause clause) {
  count(clause_size_, size_of(clause.arguments));
  for (const Call& call : clause.calls) count(clause_size_, size_of(call.arguments));
  clauses_.push_back(std::move(clause));
}

void Draft::add(lcfrs::Rule rule) {
  count(rule_size_, 1 + rule.callees.size());
  for (const lcfrs::Component& component : rule.components) count(rule_size_, component.size());
  rules_.push_back(std::move(rule));
}

PredicateId Draft::add_predicate(std::string name, size_t arity, Place place) {
  if (arity > max_arity) {
    const uint32_t line = grammar_.sources.line(place);
    throw Interruption(ErrorCode::limit,
                       concat("rewriting the clause", line == 0 ? "" : concat(" on line ", line), " needs ",
                              arity, " arguments, and the limit on arity is ", max_arity));
  }
  charge_.add(2 * (sizeof(Predicate) + name.size()));
  return grammar_.predicates.add(
      {.name = std::move(name), .arity = static_cast<uint32_t>(arity), .place = place});
}

// Each level halves a count, so the recursion is shallow. Each length is matched in one way.
PredicateId Draft::matcher(Term term, Place place) {
  if (term.kind == Term::Kind::shared) term = {.kind = Term::Kind::set, .id = term.id};
  const auto [entry, is_new] = matchers_.try_emplace({term.kind, term.id, term.min, term.max});
  if (!is_new) return entry->second;
  const PredicateId head = entry->second = add_predicate(name_of(grammar_, term), 1, place);

  const auto add_sequence = [&](std::initializer_list<std::pair<uint32_t, uint32_t>> runs) {
    lcfrs::Rule rule{.head = head, .components = {{}}, .place = place};
    lcfrs::Component& parts = rule.components[0];
    for (const auto& [min, max] : runs) {
      const Term run{.kind = term.kind, .id = term.id, .min = min, .max = max};
      if (max == 0) continue;
      if (min != 1 || max != 1) {
        parts.push_back(Part::of(rule.add_call(matcher(run, place))));
      } else if (term.kind == Term::Kind::string) {
        for (const Symbol symbol : grammar_.strings[term.id]) parts.push_back(Part::of(Term::symbol(symbol)));
      } else {
        parts.push_back(Part::of(run));
      }
    }
    add(std::move(rule));
  };
  if (term.min == term.max) {
    add_sequence({{term.min / 2, term.min / 2}, {term.min - term.min / 2, term.min - term.min / 2}});
  } else if (term.min > 0) {
    add_sequence({{term.min, term.min}, {0, term.max == unbounded ? unbounded : term.max - term.min}});
  } else if (term.max == unbounded) {
    add_sequence({});
    add_sequence({{1, 1}, {0, unbounded}});
  } else {
    const uint32_t half = std::bit_floor(term.max);
    add_sequence({{0, half - 1}});
    add_sequence({{half, half}, {0, term.max - half}});
  }
  return head;
}

Term Draft::any_text() {
  if (all_symbols_ == none<uint32_t>) {
    const auto known = std::ranges::find(grammar_.sets, SymbolSet::all());
    all_symbols_ = static_cast<uint32_t>(known - grammar_.sets.begin());
    if (known == grammar_.sets.end()) grammar_.sets.push_back(SymbolSet::all());
  }
  return {.kind = Term::Kind::set, .id = all_symbols_, .min = 0, .max = unbounded};
}

PredicateId Draft::anything(uint32_t arity) {
  const auto [entry, is_new] = anything_.try_emplace(arity);
  if (!is_new) return entry->second;
  entry->second = add_predicate("Any", arity, {});
  add(Clause{.predicate = entry->second, .arguments = std::vector(arity, Argument{any_text()})});
  return entry->second;
}

void Draft::isolate_start() {
  const PredicateId old = grammar_.start;
  const auto calls_start = [old](const lcfrs::Rule& rule) {
    return std::ranges::count(rule.callees, old) > 0;
  };
  if (std::ranges::none_of(rules_, calls_start)) return;
  const Place place = grammar_.predicates[old].place;
  grammar_.start = add_predicate(name(old) + "_start", 1, place);
  add(lcfrs::Rule{.head = grammar_.start, .components = {{Part::of(0)}}, .callees = {old}, .place = place});
}

void Draft::drop_unreachable() {
  HornClauses reach(predicate_count());
  const auto leads = [&](PredicateId from, PredicateId to) {
    reach.add_head(number(to));
    reach.add_condition(number(from));
  };
  reach.add_head(number(grammar_.start));
  for (const Clause& clause : clauses_) {
    for (const Call& call : clause.calls) leads(clause.predicate, call.predicate);
  }
  for (const lcfrs::Rule& rule : rules_) {
    for (const PredicateId callee : rule.callees) leads(rule.head, callee);
  }
  const std::vector<bool> reached = std::move(reach).least_model(budget_);
  std::erase_if(clauses_, [&](const Clause& clause) { return !reached[number(clause.predicate)]; });
  std::erase_if(rules_, [&](const lcfrs::Rule& rule) { return !reached[number(rule.head)]; });
}

std::vector<bool> Draft::drop_unproductive() {
  HornClauses marking(predicate_count());
  for (const PredicateId id : grammar_.predicates.ids()) {
    if (grammar_.predicates[id].external) marking.add_head(number(id));
  }
  for (const Clause& clause : clauses_) {
    marking.add_head(number(clause.predicate));
    for (const Call& call : clause.calls) {
      if (!call.negated) marking.add_condition(number(call.predicate));
    }
  }
  for (const lcfrs::Rule& rule : rules_) {
    marking.add_head(number(rule.head));
    for (const PredicateId callee : rule.callees) marking.add_condition(number(callee));
  }
  std::vector<bool> productive = std::move(marking).least_model(budget_);
  const auto fails = [&](PredicateId callee) { return !productive[number(callee)]; };
  std::erase_if(clauses_, [&](const Clause& clause) {
    return std::ranges::any_of(clause.calls,
                               [&](const Call& call) { return !call.negated && fails(call.predicate); });
  });
  std::erase_if(rules_, [&](const lcfrs::Rule& rule) { return std::ranges::any_of(rule.callees, fails); });
  return productive;
}

Grammar Draft::finish() && {
  for (const lcfrs::Rule& rule : std::exchange(rules_, {})) {
    budget_.tick(16 + rule.callees.size());
    clauses_.push_back(lcfrs::clause_of(rule));
  }
  IdVector<PredicateId, std::vector<Clause*>> own(predicate_count());
  std::vector<bool> mentioned(predicate_count());
  for (Clause& clause : clauses_) {
    own[clause.predicate].push_back(&clause);
    mentioned[number(clause.predicate)] = true;
    for (const Call& call : clause.calls) mentioned[number(call.predicate)] = true;
  }
  std::vector<PredicateId> kept{grammar_.start};
  for (const PredicateId id : own.ids()) {
    if (mentioned[number(id)] && id != grammar_.start) kept.push_back(id);
  }

  IdVector<PredicateId, Predicate> old = std::exchange(grammar_.predicates, {});
  IdVector<PredicateId, PredicateId> renumbered(old.size());
  std::map<std::string, uint32_t> namesakes;
  grammar_.visible_names.clear();
  grammar_.visible_predicates.clear();
  for (const PredicateId id : kept) {
    budget_.tick(32);
    std::string name = old[id].name;
    while (!old[id].external && grammar_.visible_names.find(name))
      name = concat(old[id].name, '_', 1 + ++namesakes[old[id].name]);
    if (!old[id].external) make_visible(grammar_, name, PredicateId{predicate_count()});
    old[id].name = std::move(name);
    renumbered[id] = grammar_.predicates.add(std::move(old[id]));
  }
  grammar_.start = renumbered[grammar_.start];
  for (const PredicateId id : kept) {
    for (Clause* clause : own[id]) {
      budget_.tick(8 + clause->calls.size());
      clause->predicate = renumbered[id];
      for (Call& call : clause->calls) call.predicate = renumbered[call.predicate];
      add_clause(grammar_, std::move(*clause));
    }
  }
  return std::move(grammar_);
}

void unshare_symbols(Draft& draft, Clause& clause, PredicateId same) {
  std::map<uint16_t, Term> firsts;
  for_each_argument(clause, [&](Argument& argument) {
    for (Term& term : argument) {
      if (term.kind != Term::Kind::shared) continue;
      const Term variable = add_variable(clause);
      add_call(clause, draft.matcher(term, clause.place), {{variable}});
      const auto [first, is_first] = firsts.try_emplace(term.tag, variable);
      if (!is_first) add_call(clause, same, {{first->second, variable}});
      term = variable;
    }
  });
}

}  // namespace rcg::core
