// Builds a clause's body first, then lays its variables out along the head.
#include "support/random_clauses.hpp"

#include <algorithm>

namespace rcg::testing {
using namespace core;
namespace {

using Terms = std::vector<std::string>;

/// More would give the reference too many instances, even on short inputs.
constexpr uint32_t max_variables = 9;

struct PluginCall {
  const char* opening;
  uint32_t arity;
};
constexpr PluginCall plugin_calls[] = {
    {"Eq(", 2},
    {"Eq(", 2},
    {"Reverse(", 2},
    {"Permutation(", 2},
    {"Hamming(<0;1;1;2>, ", 2},
    {"Len(<0;1;2;3>, ", 1},
    {"EqLen(", 2},
    {"Shorter(", 2},
    {"Mul(", 2},
    {"Prime(", 1},
};

std::string joined(std::span<const std::string> parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text += concat(text.empty() ? "" : separator, part);
  return text;
}

class ClauseWriter {
 public:
  ClauseWriter(const Features& features, Alphabet alphabet, std::span<const uint32_t> arities, uint32_t head,
               Random& random)
      : features_(features), alphabet_(alphabet), arities_(arities), head_(head), random_(random) {}

  std::string write(uint32_t call_count) {
    const bool is_crossing = random_.percent(features_.crossing);
    for (uint32_t k = 0; k < call_count; ++k) add_simple_call(is_crossing);
    for (uint32_t k = random_.below(call_count == 0 ? arities_[head_] + 2 : 3); k > 0; --k) {
      if (call_count == 0 || random_.percent(60)) insert(terminal());
    }
    if (random_.percent(features_.shared)) {
      for (uint32_t k = random_.between(1, 3); k > 0; --k) insert(shared_symbol());
    }
    if (random_.percent(features_.erasing)) insert(random_.percent(50) ? "_" : new_variable());
    if (call_count > 0 && random_.percent(features_.non_linear)) add_check(false);
    if (!variables_.empty() && random_.percent(features_.non_linear / 5)) insert(random_.pick(variables_));
    if (call_count > 0 && features_.negation != Negation::absent && random_.percent(55)) add_check(true);
    for (uint32_t k = 0; k < 2 && random_.percent(features_.plugins); ++k) add_plugin_call();
    shuffle(body_);
    std::string text = concat(name(head_), '(', head_arguments(), ')');
    if (!body_.empty()) text += concat(" -> ", joined(body_, ", "));
    if (random_.percent(features_.weights)) text += " @ <0.1;0.25;0.3;0.5;0.7;0.9;1>";
    return text + ".\n";
  }

 private:
  static std::string name(uint32_t predicate) { return {"SABCDE"[predicate]}; }

  void shuffle(Terms& terms) {
    for (size_t size = terms.size(); size > 1; --size) std::swap(terms[size - 1], terms[random_.below(size)]);
  }

  void insert(std::string term) {
    row_.insert(row_.begin() + random_.between(0, row_.size()), std::move(term));
  }

  std::string new_variable() { return variables_.emplace_back(concat('X', variables_.size())); }

  std::string terminal() {
    const bool is_class = random_.percent(features_.classes);
    if (random_.percent(features_.repeats)) return is_class ? "<%c;%c;.>%r" : "<%l;%l;%s>%r";
    return is_class ? "<%c;%c;.>" : "<%l;%l;%l;%l;%l;%l;%l;%s>";
  }

  std::string shared_symbol() { return alphabet_ == Alphabet::tokens ? "$<t;t;t;u>" : "$<t;t;t;u><;;;:%c>"; }

  /// `none` when the strata allow no call.
  uint32_t callee(bool negated) {
    const uint32_t first = features_.negation == Negation::stratified ? head_ + (negated ? 1 : 0) : 0;
    if (first == arities_.size()) return none<uint32_t>;
    const uint32_t chosen = random_.between(first, arities_.size() - 1);
    return chosen == 0 ? random_.below(arities_.size()) : chosen;
  }

  /// Sometimes more than the variable that it is given.
  std::string argument_around(const std::string& variable) {
    if (!random_.percent(features_.combinatorial)) return variable;
    switch (random_.below(7)) {
      case 0: return concat(terminal(), ' ', variable);
      case 1: return concat(variable, ' ', terminal());
      case 2:
        return random_.percent(features_.shared) ? concat(variable, ' ', shared_symbol())
                                                 : concat("<%l;.> ", variable, " <%l;.>");
      case 3:
        return take_free_range() ? concat("<\"\";", terminal(), ";_ ", variable, ';', variable, " _>")
                                 : variable;
      case 4: return concat(variable, ' ', random_.pick(variables_));
      default: return stretch_of_head(variable);
    }
  }

  /// The variable with what follows it in the head, so that the two can well lie side by side.
  std::string stretch_of_head(const std::string& variable) {
    const auto first = std::ranges::find(row_, variable);
    if (first == row_.end()) return variable;
    const auto length = std::min<ptrdiff_t>(row_.end() - first, random_.between(2, 3));
    return joined({first, first + length}, " ");
  }

  /// A range that the head does not tie down multiplies the instances by n², so a clause has one.
  bool take_free_range() { return !std::exchange(has_free_range_, true); }

  void add_call(std::string_view opening, Terms arguments) {
    for (std::string& argument : arguments) argument = argument_around(argument);
    body_.push_back(concat(opening, joined(arguments, ", "), ')'));
  }

  void add_simple_call(bool is_crossing) {
    uint32_t predicate = callee(false);
    for (int tries = 0; tries < 3 && variables_.size() + arities_[predicate] > max_variables; ++tries) {
      predicate = callee(false);
    }
    if (variables_.size() + arities_[predicate] > max_variables) return;
    Terms arguments;
    uint32_t at = random_.between(0, row_.size());
    for (uint32_t k = 0; k < arities_[predicate]; ++k) {
      arguments.push_back(new_variable());
      if (random_.percent(features_.erasing / 2) && take_free_range()) continue;
      if (is_crossing) at = random_.between(at, row_.size());
      row_.insert(row_.begin() + at++, arguments.back());
    }
    if (random_.percent(features_.permuted)) shuffle(arguments);
    add_call(name(predicate) + '(', arguments);
  }

  /// A call on variables that the clause has already.
  void add_check(bool negated) {
    const uint32_t predicate = callee(negated);
    if (predicate == none<uint32_t> || variables_.empty()) return;
    const bool must_shrink = features_.negation == Negation::shrinking;
    Terms arguments = variables_;
    shuffle(arguments);
    while (arguments.size() < arities_[predicate]) {
      arguments.push_back(must_shrink ? new_variable() : random_.pick(variables_));
      if (must_shrink) insert(arguments.back());
    }
    arguments.resize(arities_[predicate]);
    if (negated && must_shrink) insert("<%l;.>");
    if (negated && random_.percent(features_.erasing / 2) && take_free_range())
      arguments.back().assign(1, '_');
    // Now and then the check stands in for a call, so that nothing else binds its variables.
    if (random_.percent(negated ? 50 : 10) && !body_.empty()) body_.pop_back();
    add_call(concat(negated ? "!" : "", name(predicate), '('), arguments);
  }

  void add_plugin_call() {
    const PluginCall& call = random_.pick(plugin_calls);
    Terms arguments;
    for (uint32_t k = 0; k < call.arity; ++k) {
      if (variables_.size() > k && random_.percent(65)) {
        arguments.push_back(random_.pick(variables_));
        if (k == 0 || arguments[0] != arguments[1] || random_.percent(15)) continue;
        arguments.pop_back();
      }
      arguments.push_back(new_variable());
      if (!random_.percent(10) || !take_free_range()) insert(arguments.back());
    }
    add_call(concat(random_.percent(15) ? "!" : "", call.opening), arguments);
  }

  std::string head_arguments() {
    const size_t arity = arities_[head_];
    std::vector<size_t> cuts{0, row_.size()};
    // Mostly the cuts are spread out, since clauses with empty arguments alone derive little.
    const bool is_even = random_.percent(50);
    for (size_t k = 1; k < arity; ++k) {
      cuts.push_back(is_even ? (k * row_.size() + random_.below(arity)) / arity
                             : random_.between(0, row_.size()));
    }
    std::ranges::sort(cuts);
    Terms arguments;
    for (size_t k = 0; k < arity; ++k) {
      const std::string terms = joined(std::span(row_).subspan(cuts[k], cuts[k + 1] - cuts[k]), " ");
      arguments.push_back(terms.empty() ? "\"\"" : terms);
    }
    return joined(arguments, ", ");
  }

  const Features& features_;
  Alphabet alphabet_;
  std::span<const uint32_t> arities_;
  uint32_t head_;
  Random& random_;
  Terms row_;  ///< The terms of the head, before they are cut into arguments.
  Terms body_;
  Terms variables_;
  bool has_free_range_ = false;
};

}  // namespace

std::string random_clauses(const Features& features, Alphabet alphabet, Random& random) {
  std::vector<uint32_t> arities{1};
  for (uint32_t k = random.between(1, 4); k > 0; --k)
    arities.push_back(random.between(1, features.max_arity));
  std::string text;
  for (uint32_t head = 0; head < arities.size(); ++head) {
    const auto add = [&](uint32_t calls) {
      text += ClauseWriter(features, alphabet, arities, head, random).write(calls);
    };
    for (uint32_t k = random.between(1, 3); k > 0; --k) {
      add(random.between(1, random.percent(40) ? features.max_calls : std::min(features.max_calls, 2U)));
    }
    for (uint32_t k = head == 0 ? random.below(2) : random.between(1, 2); k > 0; --k) add(0);
  }
  return text;
}

}  // namespace rcg::testing
