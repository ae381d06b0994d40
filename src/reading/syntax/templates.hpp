// Instances of templates. One is made when it is first named, and its clauses are lowered later, from
// a work list, so a template may call itself and nothing recurses. There is one instance for each
// list of arguments. Constants come only from the text, so an expansion is endless exactly when its
// arguments nest ever deeper, and a bound on that depth finds it.
#pragma once

#include "reading/syntax/entity.hpp"
#include "reading/syntax/tree.hpp"

namespace rcg::core {

class Scope;

struct Template {
  std::string name;
  Scope* scope = nullptr;  ///< Where its rules are, and what their names mean.
  size_t parameter_count = 0;
  size_t arity = 0;
  Place place;
  std::vector<const tree::Rule*> rules;
  bool is_token = false;
};

struct Instance {
  const Template* origin;
  std::vector<Entity> arguments;
  PredicateId predicate;
  Place first_use;  ///< Outside any template.
};

class Templates {
 public:
  explicit Templates(GrammarBuilder& builder) : builder_(builder) {}

  /// `none` after an error.
  PredicateId instantiate(const Template& origin, std::vector<Entity> arguments, Place place);
  /// The next instance that has no clauses yet, or null. It stays valid until the next call.
  const Instance* next();
  /// For each instance that `next` has yet to give.
  void mark(const Template& origin, Marks marks) { marks_[&origin].add(marks); }

  /// The predicate of one range that a string or a class stands for, where a predicate is wanted.
  PredicateId predicate_for(const std::string& text, Place place, bool is_any_case = false);
  PredicateId predicate_for(SymbolSet set, Place place);

 private:
  std::string label_of(const Entity& argument) const;
  PredicateId literal_predicate(std::string name, Argument terms, Place place);
  PredicateId give_up(Place place, std::string message);

  GrammarBuilder& builder_;
  std::map<std::string, PredicateId> known_;
  std::map<PredicateId, uint32_t> depths_;
  std::map<const Template*, Marks> marks_;
  std::vector<Instance> pending_;
  std::optional<Instance> current_;
  bool has_given_up_ = false;
};

}  // namespace rcg::core
