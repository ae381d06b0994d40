// Linear equations between the lengths of a predicate's arguments: Boullier's Compare, generalised
// by Karr's analysis. A clause's equations are those of its calls, projected on its head; a
// predicate's are those that all its clauses share. Each change loses one, so there are few rounds.
#include <unordered_set>

#include "compiling/analysis/passes.hpp"

namespace rcg::core {
namespace {

/// Elimination is cubic, and a clause of this many variables is no place to look for equations.
constexpr uint32_t max_variables = 256;

/// Builds rows with a column for each variable, for each term of varying length, and for each
/// argument of the head, in that order.
class ClauseEquations {
 public:
  ClauseEquations(const Analysis& analysis, const Clause& clause)
      : view_(analysis.view), next_free_(clause.variable_count) {
    head_column_ = clause.variable_count + free_terms(clause.arguments);
    for (const Call& call : clause.calls) head_column_ += free_terms(call.arguments);
    width_ = head_column_ + clause.arguments.size() + 1;
    if (head_column_ > max_variables) return;

    for (size_t k = 0; k < clause.arguments.size(); ++k) {
      rows_.push_back(length_of(clause.arguments[k]));
      rows_.back()[head_column_ + k] = -1;
    }
    for (const Call& call : clause.calls) {
      if (!call.negated) add_call(analysis.facts, call);
    }
  }

  std::vector<Row> of_head() && { return project(std::move(rows_), head_column_); }

 private:
  size_t free_terms(const std::vector<Argument>& arguments) const {
    size_t count = 0;
    for (const Argument& argument : arguments) {
      for (const Term& term : argument) count += !term.is_variable() && !view_.bounds(term).fixed() ? 1 : 0;
    }
    return count;
  }

  Row length_of(const Argument& argument) {
    Row row(width_);
    for (const Term& term : argument) {
      if (term.is_variable()) {
        ++row[term.id];
      } else if (view_.bounds(term).fixed()) {
        row.back() += view_.bounds(term).min;
      } else {
        ++row[next_free_++];
      }
    }
    return row;
  }

  void add_call(const Facts& facts, const Call& call) {
    std::vector<Row> lengths;
    for (const Argument& argument : call.arguments) {
      const Bounds bounds = facts.lengths[facts.slot(call.predicate, lengths.size())];
      lengths.push_back(length_of(argument));
      if (bounds.fixed()) rows_.emplace_back(lengths.back()).back() -= bounds.min;
    }
    for (const Row& equation : facts.predicates[call.predicate].equations) {
      Row row(width_);
      row.back() = equation.back();
      bool overflow = false;
      for (size_t k = 0; k < lengths.size(); ++k) {
        for (size_t column = 0; column < width_; ++column) {
          int64_t part = 0;
          overflow = overflow || __builtin_mul_overflow(equation[k], lengths[k][column], &part) ||
                     __builtin_add_overflow(row[column], part, &row[column]);
        }
      }
      if (!overflow) rows_.push_back(std::move(row));
    }
  }

  const ClauseView& view_;
  size_t next_free_;
  size_t head_column_ = 0;
  size_t width_ = 0;
  std::vector<Row> rows_;
};

bool is_contradiction(const Row& row) {
  return std::all_of(row.begin(), row.end() - 1, [](int64_t coefficient) { return coefficient == 0; });
}

/// Where |X| = |Y| + c, each of the two has the bounds of the other.
void share_bounds(Facts& facts, PredicateId predicate, const Row& equation) {
  std::vector<size_t> columns;
  for (size_t k = 0; k + 1 < equation.size(); ++k) {
    if (equation[k] != 0) columns.push_back(k);
  }
  if (columns.size() != 2 || std::abs(equation[columns[0]]) != 1 ||
      equation[columns[0]] != -equation[columns[1]])
    return;
  for (const size_t side : {0, 1}) {
    Bounds& own = facts.lengths[facts.slot(predicate, columns[side])];
    const Bounds other = facts.lengths[facts.slot(predicate, columns[1 - side])];
    const int64_t excess = -equation.back() * equation[columns[side]];
    own.min = static_cast<uint32_t>(std::clamp<int64_t>(other.min + excess, own.min, max_input_length));
    if (other.max != unbounded)
      own.max = static_cast<uint32_t>(std::clamp<int64_t>(other.max + excess, 0, own.max));
  }
}

void take_declared(PredicateFacts& facts, const External& external) {
  for (const LengthRelation& relation : external.relations) {
    if (relation.is_equation) facts.equations.push_back(as_row(relation));
  }
}

}  // namespace

Row as_row(const LengthRelation& relation) {
  // No sum of lengths comes near this, so a larger constant means the same.
  constexpr int64_t beyond_reach = int64_t{1} << 56;
  Row row = relation.coefficients;
  row.push_back(-std::clamp(relation.constant, -beyond_reach, beyond_reach));
  return row;
}

void find_length_equations(Analysis& analysis, uint32_t component) {
  Facts& facts = analysis.facts;
  const std::span<const uint32_t> members = facts.components.members[component];
  const auto has_equations = [&](uint32_t id) {
    return analysis.grammar.predicates[PredicateId{id}].arity > 1;
  };
  if (const auto& external = analysis.grammar.predicates[PredicateId{members[0]}].external) {
    return take_declared(facts.predicates[PredicateId{members[0]}], *external);
  }
  if (std::none_of(members.begin(), members.end(), has_equations)) return;

  std::unordered_set<PredicateId> reached;
  const auto waits = [&](const Call& call) {
    return !call.negated && facts.component(call.predicate) == component &&
           has_equations(number(call.predicate)) && !reached.contains(call.predicate);
  };
  analysis.fixpoint.run(component, [&](const Clause& clause) {
    std::vector<Row>& known = facts.predicates[clause.predicate].equations;
    if (clause.arguments.size() < 2 || (known.empty() && reached.contains(clause.predicate))) return false;
    if (std::any_of(clause.calls.begin(), clause.calls.end(), waits) || !analysis.view.read(clause))
      return false;
    std::vector<Row> found = ClauseEquations(analysis, clause).of_head();
    if (std::any_of(found.begin(), found.end(), is_contradiction)) return false;
    const bool is_first = reached.insert(clause.predicate).second;
    if (!is_first) found = common_equations(known, found);
    if (!is_first && found.size() == known.size()) return false;
    known = std::move(found);
    return true;
  });
  for (const uint32_t member : members) {
    for (const Row& equation : facts.predicates[PredicateId{member}].equations)
      share_bounds(facts, PredicateId{member}, equation);
  }
}

}  // namespace rcg::core
