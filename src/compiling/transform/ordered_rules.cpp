// Ordered rules. A variant of a predicate lists, for each of its own components, the components of
// the original that make it up. From the start down, each rule is rearranged for each variant of its
// head, and that decides the variants of its calls. A predicate of arity k has at most k!·2^(k-1).
#include "compiling/transform/simple.hpp"

namespace rcg::core {
namespace {

using Layout = std::vector<std::vector<uint32_t>>;

class Orderer {
 public:
  Orderer(Draft& draft, bool joins) : draft_(draft), joins_(joins), rules_(draft.predicate_count()) {}

  void run() {
    for (lcfrs::Rule& rule : draft_.take_rules()) rules_[rule.head].push_back(std::move(rule));
    variant(draft_.grammar().start, {{0}});
    while (!pending_.empty()) {
      const auto& [key, head] = *pending_.back();
      pending_.pop_back();
      for (const lcfrs::Rule& rule : rules_[key.first]) add_rule(rule, head, key.second);
    }
  }

 private:
  using Variants = std::map<std::pair<PredicateId, Layout>, PredicateId>;

  PredicateId variant(PredicateId original, const Layout& layout) {
    const auto [entry, is_new] = variants_.try_emplace({original, layout}, original);
    if (!is_new) return entry->second;
    pending_.emplace_back(entry);
    bool is_identity = true;
    std::string name = draft_.name(original);
    for (uint32_t k = 0; k < layout.size(); ++k) {
      is_identity = is_identity && layout[k] == std::vector{k};
      name += '_';
      for (const uint32_t component : layout[k]) name += concat(component + 1);
    }
    if (!is_identity)
      entry->second = draft_.add_predicate(name, layout.size(), draft_.grammar().predicates[original].place);
    return entry->second;
  }

  void add_rule(const lcfrs::Rule& old, PredicateId head, const Layout& layout) {
    lcfrs::Rule rule{.head = head, .weight = old.weight, .place = old.place};
    std::vector<Layout> layouts(old.callees.size());
    for (const std::vector<uint32_t>& sources : layout) {
      lcfrs::Component& parts = rule.components.emplace_back();
      for (const uint32_t source : sources) {
        for (const lcfrs::Part& part : old.components[source]) {
          if (part.is_terminal()) {
            parts.push_back(part);
            continue;
          }
          if (!joins_ || parts.empty() || parts.back().call != part.call) {
            parts.push_back(lcfrs::Part::of(part.call, size32(layouts[part.call])));
            layouts[part.call].emplace_back();
          }
          layouts[part.call].back().push_back(part.component);
        }
      }
    }
    for (size_t call = 0; call < layouts.size(); ++call)
      rule.add_call(variant(old.callees[call], layouts[call]));
    draft_.add(std::move(rule));
  }

  Draft& draft_;
  bool joins_;
  IdVector<PredicateId, std::vector<lcfrs::Rule>> rules_;
  Variants variants_;
  std::vector<Variants::const_iterator> pending_;
};

}  // namespace

void order_components(Draft& draft, bool joins) { Orderer(draft, joins).run(); }

}  // namespace rcg::core
