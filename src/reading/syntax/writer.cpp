#include "reading/syntax/writer.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <set>

#include "grammar/model/clause_edits.hpp"
#include "reading/syntax/builder.hpp"
#include "reading/syntax/notation.hpp"

namespace rcg::core {
namespace {

/// How a predicate's name is written.
using Naming = std::function<std::string(PredicateId)>;

template <class Visit>
void for_each_term(const Clause& clause, const Visit& visit) {
  for_each_argument(clause, [&](const Argument& argument) { std::ranges::for_each(argument, visit); });
}

/// The clause's own names if they tell its variables apart, else X1, X2…
std::vector<std::string> name_variables(const Clause& clause) {
  std::vector<uint32_t> uses(clause.variable_count);
  for_each_term(clause, [&](const Term& term) {
    if (term.is_variable()) ++uses[term.id];
  });
  std::vector<std::string> names;
  NameTable distinct;
  for (uint32_t id = 0; id < clause.variable_count && id < clause.variable_names.size(); ++id) {
    const bool is_gap = clause.variable_names[id] == "_" && uses[id] == 1;
    names.push_back(is_gap ? "_" : write_name(clause.variable_names[id]));
    if (const uint32_t known = distinct.size(); !is_gap && distinct.intern(names.back()) < known) {
      names.clear();
      break;
    }
  }
  if (names.size() == clause.variable_count) return names;
  names.clear();
  for (uint32_t id = 0; id < clause.variable_count; ++id)
    names.push_back(uses[id] == 1 ? "_" : concat('X', id + 1));
  return names;
}

std::string write_terminal(const Grammar& grammar, const Term& term) {
  const std::string unit = write_unit(grammar, term);
  if (term.kind != Term::Kind::shared) return unit + write_repeat(term.min, term.max);
  return concat("$t", term.tag == 0 ? "" : concat(term.tag + 1),
                grammar.sets[term.id].is_all() ? "" : ":" + unit);
}

class ClauseWriter {
 public:
  ClauseWriter(const Grammar& grammar, const Clause& clause)
      : grammar_(grammar), clause_(clause), variables_(name_variables(clause)) {}

  std::string write(const std::string& head, const Naming& naming) const {
    std::string text = head + arguments(clause_.predicate, clause_.arguments);
    for (const Call& call : clause_.calls) {
      text += concat(&call == clause_.calls.data() ? " -> " : ", ", call.negated ? "!" : "",
                     naming(call.predicate), arguments(call.predicate, call.arguments));
    }
    if (clause_.weight != 1) {
      char digits[32];
      text += " @ ";
      text.append(digits, std::to_chars(digits, std::end(digits), clause_.weight).ptr);
    }
    return text + '.';
  }

 private:
  std::string arguments(PredicateId predicate, const std::vector<Argument>& ranges) const {
    const External* external = grammar_.predicates[predicate].external.get();
    std::string text;
    size_t range = 0;
    size_t constant = 0;
    for (const char kind : external != nullptr ? external->signature : std::string(ranges.size(), 'r')) {
      if (!text.empty()) text += ", ";
      text += kind == 'r' ? argument(ranges[range++])
                          : write_constant(grammar_.alphabet, external->constants[constant++]);
    }
    return concat('(', text, ')');
  }

  std::string argument(const Argument& terms) const {
    std::string text;
    for (size_t at = 0; at < terms.size();) {
      if (at > 0) text += ' ';
      std::vector<Symbol> run;
      for (; at < terms.size() && terms[at] == Term::symbol(terms[at].id); ++at) run.push_back(terms[at].id);
      if (run.empty()) {
        const Term& term = terms[at++];
        text += term.is_variable() ? variables_[term.id] : write_terminal(grammar_, term);
      } else {
        text += write_symbols(grammar_, run);
      }
    }
    return terms.empty() ? "\"\"" : text;
  }

  const Grammar& grammar_;
  const Clause& clause_;
  std::vector<std::string> variables_;
};

void require_notation(const Grammar& grammar, const Term& term) {
  if (grammar.alphabet != Alphabet::tokens || term.is_variable()) return;
  if (term.kind == Term::Kind::symbol) {
    if (!grammar.vocabulary[term.id].empty()) return;
    throw Interruption(ErrorCode::unsupported,
                       ".rcg cannot express a token with no text; remove it from the grammar");
  }
  if (term.kind == Term::Kind::string || !grammar.sets[term.id].is_all()) {
    throw Interruption(ErrorCode::unsupported,
                       ".rcg cannot express a class of tokens, or a repeat of several");
  }
}

class GrammarWriter {
 public:
  GrammarWriter(const Grammar& grammar, Budget& budget)
      : grammar_(grammar),
        budget_(budget),
        names_(grammar.predicates.size()),
        heads_(grammar.predicates.size()) {}

  std::string write() {
    choose_names();
    if (grammar_.alphabet != Alphabet::chars)
      text_ += concat("alphabet ", alphabet_name(grammar_.alphabet), ".\n");
    if (grammar_.reads_whole_files) text_ += "input whole.\n";
    if (grammar_.reads_carriage_returns) text_ += "input keep_cr.\n";
    for (const std::string& plugin : plugins_) text_ += concat("import ", plugin, ".\n");
    text_ += concat("start ", names_[grammar_.start], ".\n\n");
    const Naming naming = [this](PredicateId id) { return names_[id]; };
    for (const Clause& clause : grammar_.clauses) {
      budget_.tick(32);
      for_each_term(clause, [this](const Term& term) {
        budget_.tick(8);
        require_notation(grammar_, term);
      });
      text_ += ClauseWriter(grammar_, clause).write(heads_[clause.predicate], naming) + '\n';
    }
    for (const PredicateId id : grammar_.predicates.ids()) {
      const Predicate& predicate = grammar_.predicates[id];
      // A predicate must have a clause, and one that only calls itself is as false as none.
      if (predicate.clauses.empty() && !predicate.external)
        forward(heads_[id], heads_[id], predicate.arity, false);
      if (heads_[id] != names_[id]) forward(names_[id], heads_[id], predicate.arity, true);
    }
    if (!any_range_.empty()) text_ += any_range_ + "(_).\n";
    return std::move(text_);
  }

 private:
  /// Those that trees show come first, and so keep their names.
  void choose_names() {
    for (const bool hidden : {false, true}) {
      for (const PredicateId id : grammar_.predicates.ids()) {
        const Predicate& predicate = grammar_.predicates[id];
        if (predicate.hidden != hidden) continue;
        if (predicate.external) {
          const std::string& plugin = *plugins_.insert(write_name(predicate.external->plugin)).first;
          names_[id] = concat(plugin, "::", write_name(predicate.external->name));
        } else {
          names_[id] = fresh_name(predicate.name);
        }
      }
    }
    for (const PredicateId id : grammar_.predicates.ids()) {
      const Predicate& predicate = grammar_.predicates[id];
      const bool has_gaps = predicate.gapped && predicate.arity > 1 && !predicate.external;
      heads_[id] = has_gaps ? fresh_name(predicate.name + "_parts") : names_[id];
      if (has_gaps && any_range_.empty()) any_range_ = fresh_name("Any");
    }
  }

  std::string fresh_name(const std::string& wanted) {
    budget_.tick(32);
    std::string name = write_name(wanted);
    while (taken_.find(name)) name = write_name(concat(wanted, '_', ++renamed_));
    taken_.intern(name);
    return name;
  }

  /// A clause that hands its ranges on. It adds one step to a tree, in one way.
  void forward(const std::string& head, const std::string& callee, uint32_t arity, bool checks_gaps) {
    std::string ranges;
    std::string spread;
    for (uint32_t index = 1; index <= arity; ++index) {
      ranges += concat(index == 1 ? "X" : ", X", index);
      spread += concat(index == 1 ? "X" : " .+ X", index);
    }
    text_ += concat(head, '(', ranges, ") -> ", callee, '(', ranges, ')');
    text_ += checks_gaps ? concat(", ", any_range_, '(', spread, ").\n") : ".\n";
  }

  const Grammar& grammar_;
  Budget& budget_;
  IdVector<PredicateId, std::string> names_;  ///< In calls.
  IdVector<PredicateId, std::string> heads_;  ///< In the heads of the predicate's own clauses.
  std::set<std::string> plugins_;
  NameTable taken_;
  uint32_t renamed_ = 1;
  std::string any_range_;  ///< A predicate that is true of every range, if one is needed.
  std::string text_;
};

}  // namespace

std::string write_rcg(const Grammar& grammar, Budget& budget) {
  return GrammarWriter(grammar, budget).write();
}

std::string write_clause(const Grammar& grammar, const Clause& clause) {
  const Naming naming = [&grammar](PredicateId id) { return write_name(grammar.predicates[id].name); };
  return ClauseWriter(grammar, clause).write(naming(clause.predicate), naming);
}

std::string write_term(const Grammar& grammar, const Clause& clause, const Term& term) {
  return term.is_variable() ? name_variables(clause)[term.id] : write_terminal(grammar, term);
}

}  // namespace rcg::core
