// What a name in a grammar can stand for.
#pragma once

#include <map>
#include <variant>

#include "grammar/plugin/registry.hpp"
#include "reading/syntax/builder.hpp"

namespace rcg::core {

/// A plugin's predicate, before its constants are given.
struct PluginMember {
  std::shared_ptr<const Plugin> plugin;
  const PluginPredicate* predicate = nullptr;
  bool operator==(const PluginMember& other) const { return predicate == other.predicate; }
};

struct Template;

/// What `hide` and `inline` have said.
struct Marks {
  bool is_dropped = false;
  bool is_inlined = false;

  void add(Marks more) { *this = {is_dropped || more.is_dropped, is_inlined || more.is_inlined}; }
  void apply_to(Predicate& predicate) const {
    if (is_dropped) predicate.view = View::dropped;
    if (is_inlined) predicate.hidden = true;
  }
};

/// std::monostate when the name's error has been reported. Only a template's parameter is a Constant.
using Entity = std::variant<std::monostate, PredicateId, PluginMember, const Template*, Constant>;

using Namespace = std::map<std::string, Entity, std::less<>>;

/// What an import offers, whatever stands behind it.
struct Offer {
  Namespace members;
  const Module* module = nullptr;  ///< Null for a plugin.
};

/// Every predicate that the module defines.
Offer offer_of(const Module& module, Budget& budget);

/// One predicate for each plugin predicate and list of constants, however many scopes call it.
class Externals {
 public:
  explicit Externals(GrammarBuilder& builder) : builder_(builder) {}
  /// `none` after an error.
  PredicateId instantiate(const PluginMember& member, std::vector<Constant> constants, Place place);
  /// For each of its instances, once `apply_marks` is called.
  void mark(const PluginMember& member, Marks marks) {
    marks_[{member.plugin->name, member.predicate->name}].add(marks);
  }
  void apply_marks();

 private:
  GrammarBuilder& builder_;
  std::map<std::pair<std::string, std::string>, Marks> marks_;
  std::map<std::tuple<std::string, std::string, std::vector<Constant>>, PredicateId> known_;
};

/// How a call is written, for messages: `Len(integer, range)`.
std::string describe_signature(const PluginPredicate& predicate);

}  // namespace rcg::core
