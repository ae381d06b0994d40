#include "results/forest/one_tree.hpp"

#include "compiling/for_descent/script.hpp"
#include "results/forest/count.hpp"
#include "results/forest/first_in_forest.hpp"
#include "results/forest/layout.hpp"
#include "running/descent/records.hpp"

namespace rcg::core {
namespace {

std::shared_ptr<const Forest> forest_of(const TreeQuestion& question, const Parsing& parsing) {
  return read_forest(parsing.records != nullptr ? question.engine.derive() : parsing.derivations,
                     question.compiled, question.input, question.budget);
}

}  // namespace

FoundTrees first_tree(const TreeQuestion& question) {
  const Parsing parsing = question.engine.parse(Aim::first_tree);
  if (parsing.derivations.answer != Truth::yes) return {parsing.derivations.answer};
  return {Truth::yes, parsing.records != nullptr
                          ? lay_out(parsing, question.input, question.budget)
                          : first_in_forest(*forest_of(question, parsing), question.budget)};
}

FoundTrees tree_or_forest(const TreeQuestion& question) {
  // A descent would sum the weights of a repeat in another order than the release, and so round them
  // otherwise.
  const Grammar& grammar = *question.compiled->written;
  const auto is_hidden_weight = [&](const Clause& clause) {
    return clause.weight != 1 && grammar.predicates[clause.predicate].hidden;
  };
  const Parsing parsing = std::ranges::any_of(grammar.clauses, is_hidden_weight)
                              ? Parsing{.derivations = question.engine.derive()}
                              : question.engine.parse(Aim::only_tree);
  FoundTrees found{parsing.derivations.answer};
  if (found.answer != Truth::yes) return found;
  if (parsing.records != nullptr) found.tree = lay_out(parsing, question.input, question.budget);
  if (!found.tree) found.forest = forest_of(question, parsing);
  return found;
}

std::string count_trees(const TreeQuestion& question) {
  const Parsing parsing = question.engine.parse(Aim::only_tree);
  if (parsing.derivations.answer == Truth::no) return "0";
  if (parsing.records != nullptr && !has_other_trees(parsing, question.budget)) return "1";
  return count_trees(*forest_of(question, parsing), question.budget);
}

}  // namespace rcg::core
