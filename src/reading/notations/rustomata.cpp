// Multiple context-free grammars, parallel ones included, in the notation of rustomata.
//
// A rule may drop a component of a child, and that text is then nowhere in the input. So a nonterminal
// gets a variant for each set of components that is kept, down to none (Götzmann, Lemma 9); counts and
// weights are unchanged. A rule may also use a component twice, which means equal text: each further
// use is a variable of its own, and a call of `Eq`.
#include <algorithm>
#include <bit>
#include <charconv>
#include <map>

#include "base/common/remedies.hpp"
#include "base/support/unicode.hpp"
#include "grammar/model/lcfrs.hpp"
#include "reading/notations/cursor.hpp"
#include "reading/notations/formalisms.hpp"
#include "reading/syntax/entity.hpp"
#include "reading/syntax/lint.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

/// Bit k is set if component k is kept.
using Kept = uint64_t;

struct Mention {
  std::string name;
  Place place;
};

/// Unlike in a simple clause, a component of a child may be any number of the parts.
struct WrittenRule {
  std::vector<lcfrs::Component> components;
  std::vector<Mention> children;
  double weight = 1;
  Place place;
};

class RustomataReader {
 public:
  RustomataReader(GrammarBuilder& builder, Module& module)
      : builder_(builder), module_(module), in_(builder, module.source), externals_(builder) {}

  void read() {
    builder_.set_alphabet(Alphabet::tokens, in_.here());
    in_.each_line([this] { read_line(); });
    if (builder_.failed() || rules_.empty()) return;
    declare_undefined();
    if (builder_.failed()) return;
    for (const PredicateId id : module_.predicates)
      variant(id, (Kept{1} << builder_.grammar().predicates[id].arity) - 1);
    try {
      for (size_t next = 0; next < pending_.size() && !builder_.gave_up(); ++next) {
        const auto [original, kept] = pending_[next];
        for (const WrittenRule& rule : rules_[original])
          add_clause(rule, variants_.at({original, kept}), kept);
      }
    } catch (const BadStatement&) {
      return;
    }
    choose_start();
    warn_of_undefined(builder_, module_);
  }

 private:
  Mention token(std::string_view wanted) {
    const Place place = in_.here();
    if (in_.peek() == '"') return {in_.take_quoted(), place};
    const std::string_view text = in_.take_while([this](char32_t code) {
      return std::u32string_view(U"\"→,)]%#").find(code) == std::u32string_view::npos &&
             !is_curly_quote(code) && !in_.rest().starts_with("->") && !in_.rest().starts_with("=>");
    });
    if (text.empty()) in_.unexpected(wanted);
    return {std::string(text), place};
  }

  void read_list(std::string_view open, std::string_view close, const std::function<void()>& read_item) {
    in_.expect(open);
    while (!in_.accept(close)) {
      builder_.charge(sizeof(Mention));
      read_item();
      in_.accept(",");
    }
  }

  uint32_t index() {
    const Place place = in_.here();
    const std::string_view digits = in_.take_while(is_ascii_digit);
    uint32_t value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc() ||
        value == none<uint32_t>)
      in_.fail(place, "expected the number of a child and then of its component, as in `Var 0 1`");
    return value;
  }

  lcfrs::Part read_part() {
    if (in_.accept("T")) return lcfrs::Part::of(Term::symbol(builder_.token(token("a token").name)));
    if (!in_.accept("Var")) in_.unexpected("`T`, `Var` or `]`");
    const uint32_t child = index();
    return lcfrs::Part::of(child, index());
  }

  void read_line() {
    if (in_.accept("initial:")) {
      const auto read_initial = [this] { initials_.push_back(token("a nonterminal or `]`")); };
      in_.peek() == '[' ? read_list("[", "]", read_initial) : read_initial();
    } else if (in_.peek() != '%') {
      read_rule();
    }
    if (in_.peek() != '%' && in_.peek() != '\n') in_.unexpected("the end of the line");
  }

  void read_rule() {
    const Mention head = token("a nonterminal; a comment starts with `%`");
    if (!in_.accept("→") && !in_.accept("->") && !in_.accept("=>")) in_.unexpected("`→` or `->`");
    WrittenRule rule{.place = head.place};
    read_list("[", "]", [&] {
      rule.components.emplace_back();
      read_list("[", "]", [&] { rule.components.back().push_back(read_part()); });
    });
    read_list("(", ")", [&] { rule.children.push_back(token("a nonterminal or `)`")); });
    if (in_.accept("#")) {
      const Place place = in_.here();
      const auto weight = parse_weight(in_.take_while([](char32_t code) { return code != '%'; }));
      if (!weight)
        in_.fail(place, "expected a weight that is not negative, such as `0.5`; a comment starts with `%`");
      rule.weight = *weight;
    }
    rules_[builder_.named_predicate(module_, head.name, rule.components.size(), head.place)].push_back(
        std::move(rule));
  }

  /// A child with no rule has as many components as are asked of it.
  void declare_undefined() {
    std::map<std::string, std::pair<size_t, Place>> undefined;
    for (const auto& [head, rules] : rules_) {
      for (const WrittenRule& rule : rules) {
        std::vector<size_t> arities(rule.children.size(), 1);
        builder_.budget().tick(16 + 8 * arities.size());
        for (const lcfrs::Part& part : lcfrs::Rule{.components = rule.components}.parts()) {
          if (part.call < arities.size())
            arities[part.call] = std::max<size_t>(arities[part.call], part.component + 1);
        }
        for (size_t k = 0; k < arities.size(); ++k) {
          const Mention& child = rule.children[k];
          if (module_.find(child.name) != none<PredicateId>) continue;
          size_t& arity = undefined.try_emplace(child.name, 0, child.place).first->second.first;
          arity = std::max(arity, arities[k]);
        }
      }
    }
    for (const auto& [name, use] : undefined) builder_.named_predicate(module_, name, use.first, use.second);
  }

  PredicateId variant(PredicateId original, Kept kept) {
    const auto [entry, is_new] = variants_.try_emplace({original, kept}, original);
    if (!is_new) return entry->second;
    pending_.emplace_back(original, kept);
    const Predicate& whole = builder_.grammar().predicates[original];
    const auto arity = static_cast<uint32_t>(std::popcount(kept));
    if (arity == whole.arity) return original;
    std::string name = whole.name + '_';
    for (uint32_t k = 0; k < whole.arity; ++k) name += (kept >> k & 1) != 0 ? '1' : '0';
    entry->second = builder_.add_predicate({.name = std::move(name), .arity = arity, .place = whole.place});
    builder_.allow_duplicates(entry->second);
    return entry->second;
  }

  void add_clause(const WrittenRule& rule, PredicateId head, Kept kept) {
    Clause clause{.predicate = head, .weight = rule.weight, .place = rule.place};
    std::vector<std::map<uint32_t, Term>> passed(rule.children.size());
    std::vector<Call> comparisons;
    for (size_t k = 0; k < rule.components.size(); ++k) {
      if ((kept >> k & 1) == 0) continue;
      Argument& argument = clause.arguments.emplace_back();
      for (const lcfrs::Part& part : rule.components[k]) {
        argument.push_back(part.is_terminal() ? part.terminal : Term::variable(clause.variable_count++));
        if (part.is_terminal()) continue;
        if (part.call >= passed.size())
          in_.fail(rule.place, concat("this rule has no child ", part.call, "; they count from 0"),
                   ErrorCode::grammar);
        const auto [first, is_first] = passed[part.call].try_emplace(part.component, argument.back());
        if (is_first) continue;
        comparisons.push_back(
            {equality(rule.place), {{first->second}, {argument.back()}}, false, rule.place});
      }
    }
    for (size_t child = 0; child < passed.size(); ++child)
      clause.calls.push_back(call(rule.children[child], passed[child]));
    clause.calls.insert(clause.calls.end(), comparisons.begin(), comparisons.end());
    builder_.add_clause(std::move(clause));
  }

  PredicateId equality(Place place) {
    const auto plugin = builder_.plugins().find("strings");
    if (!plugin) in_.fail(place, plugin.error()[0].message, plugin.error()[0].code);
    const auto members = *plugin ? std::span((*plugin)->predicates) : std::span<const PluginPredicate>();
    const auto member = std::ranges::find(members, std::string_view("Eq"), &PluginPredicate::name);
    if (member == members.end())
      in_.fail(place,
               concat("this needs `strings::Eq`; add the plugin's directory ",
                      common::remedy::plugin_path.for_host),
               ErrorCode::plugin);
    const PredicateId predicate = externals_.instantiate({*plugin, &*member}, {}, place);
    if (predicate == none<PredicateId>) throw BadStatement();
    return predicate;
  }

  Call call(const Mention& child, const std::map<uint32_t, Term>& passed) {
    const PredicateId callee = module_.find(child.name);
    Call result{.place = child.place};
    Kept kept = 0;
    for (const auto& [component, variable] : passed) {
      if (component >= builder_.grammar().predicates[callee].arity) {
        in_.fail(child.place,
                 concat(quote(child.name), " has no component ", component, "; they count from 0"),
                 ErrorCode::grammar);
      }
      kept |= Kept{1} << component;
      result.arguments.push_back({variable});
    }
    result.predicate = variant(callee, kept);
    return result;
  }

  void choose_start() {
    module_.start = module_.predicates.front();
    module_.start_place =
        initials_.empty() ? builder_.grammar().predicates[module_.start].place : initials_[0].place;
    std::vector<PredicateId> starts;
    for (const Mention& initial : initials_) {
      builder_.budget().tick(8 + starts.size() / 4);
      const PredicateId id = module_.find(initial.name);
      if (id == none<PredicateId> || builder_.grammar().predicates[id].clauses.empty()) {
        builder_.error(initial.place, ErrorCode::grammar,
                       "this initial nonterminal has no rule; check its spelling");
      } else if (builder_.grammar().predicates[id].arity != 1 && initials_.size() > 1) {
        builder_.error(initial.place, ErrorCode::grammar, "an initial nonterminal must have one component");
      } else if (std::ranges::count(starts, id) == 0) {
        starts.push_back(id);
      }
    }
    if (starts.size() == 1) module_.start = starts[0];
    if (starts.size() < 2) return;
    module_.start = builder_.add_predicate({.name = "initial", .place = module_.start_place});
    for (const PredicateId id : starts) {
      builder_.add_clause(lcfrs::clause_of({.head = module_.start,
                                            .components = {{lcfrs::Part::of(0)}},
                                            .callees = {id},
                                            .place = module_.start_place}));
    }
  }

  GrammarBuilder& builder_;
  Module& module_;
  TextCursor in_;
  Externals externals_;
  std::vector<Mention> initials_;
  std::map<PredicateId, std::vector<WrittenRule>> rules_;
  std::map<std::pair<PredicateId, Kept>, PredicateId> variants_;
  std::vector<std::pair<PredicateId, Kept>> pending_;
};

}  // namespace

void read_rustomata(GrammarBuilder& builder, Module& module) { RustomataReader(builder, module).read(); }

}  // namespace rcg::core
