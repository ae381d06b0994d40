// Coupled context-free grammars (Hotz and Pitsch; Boullier 1998, §9). A parenthesis of r components is
// a predicate of r ranges. The heads declare the parentheses, and a stack matches them in each right
// side: that both checks the semi-Dyck condition and tells which components make one call.
#include <map>

#include "reading/notations/formalisms.hpp"
#include "reading/notations/statements.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using Kind = Token::Kind;

struct Parenthesis {
  std::vector<Name> components;
  PredicateId predicate;
};

/// Until the parentheses are known, the `call` of a part numbers its name.
struct Written {
  lcfrs::Rule rule;
  std::vector<Name> names;
};

class CoupledReader {
 public:
  CoupledReader(GrammarBuilder& builder, Module& module)
      : builder_(builder), module_(module), in_(builder, module) {}

  void read() {
    in_.read_all([this] { read_production(); });
    if (builder_.failed()) return;
    for (Written& written : written_) {
      if (match(written)) builder_.add_clause(lcfrs::clause_of(written.rule));
    }
    if (builder_.failed() || !in_.start()) return;
    const auto start = components_.find(in_.start()->text);
    if (start != components_.end() && parentheses_[start->second.first].components.size() > 1) {
      builder_.error(
          in_.start()->place, ErrorCode::grammar,
          "the start symbol cannot be coupled to another; name one that is not with `start NAME.`");
    }
    in_.finish();
  }

 private:
  const Parenthesis& declare(std::vector<Name> head) {
    std::string name;
    for (const Name& component : head) name += concat(name.empty() ? "" : ",", component.text);
    const PredicateId predicate = builder_.named_predicate(module_, name, head.size(), head[0].place);
    const auto first = components_.find(head[0].text);
    if (first != components_.end() && parentheses_[first->second.first].predicate == predicate)
      return parentheses_[first->second.first];
    const Parenthesis& added = parentheses_.emplace_back(Parenthesis{std::move(head), predicate});
    for (uint32_t k = 0; k < added.components.size(); ++k) {
      const Name& component = added.components[k];
      if (!components_.try_emplace(component.text, parentheses_.size() - 1, k).second) {
        in_.fail(component.place.offset,
                 concat(quote(component.text), " already has another place in a parenthesis; rename one"),
                 ErrorCode::grammar);
      }
    }
    return added;
  }

  void read_production() {
    Place place = in_.here();
    std::vector<Name> names;
    const bool is_tuple = in_.accept(Kind::open_paren);
    do names.push_back(in_.name("a nonterminal"));
    while (is_tuple && in_.accept(Kind::comma));
    if (is_tuple) in_.expect(Kind::close_paren, "`,` or `)`");
    in_.propose_start(names[0]);
    const Parenthesis& head = declare(std::move(names));
    in_.expect(Kind::arrow, "`->`");
    do {
      read_alternative(head, place);
      place = in_.here();
    } while (in_.accept(Kind::bar));
  }

  void read_alternative(const Parenthesis& head, Place place) {
    builder_.charge(2 * sizeof(Written));
    Written written{.rule = {.head = head.predicate, .place = place}};
    const uint32_t start = in_.offset();
    const bool is_tuple = in_.accept(Kind::open_paren);
    do {
      lcfrs::Component& parts = written.rule.components.emplace_back();
      while (in_.accept_string(parts) || in_.at(Kind::name)) {
        if (!in_.at(Kind::name)) continue;
        builder_.charge(sizeof(Name) + sizeof(lcfrs::Part));
        parts.push_back(lcfrs::Part::of(size32(written.names)));
        written.names.push_back(in_.name("a nonterminal"));
      }
    } while (is_tuple && in_.accept(Kind::comma));
    if (is_tuple) in_.expect(Kind::close_paren, "a nonterminal, a string, `,` or `)`");
    if (written.rule.components.size() != head.components.size()) {
      in_.fail(start, concat("this side has ", count_of(written.rule.components.size(), "component"),
                             ", but the head has ", head.components.size()));
    }
    written.rule.weight = in_.weight();
    written_.push_back(std::move(written));
  }

  bool match(Written& written) {
    struct Open {
      const Parenthesis* parenthesis;
      uint32_t call;
      uint32_t next;
      Place place;
    };
    const auto refuse = [this](Place place, const std::string& reason) {
      builder_.error(place, ErrorCode::grammar, "the parentheses are not correctly nested: " + reason);
      return false;
    };
    const auto awaited = [](const Open& open) { return quote(open.parenthesis->components[open.next].text); };
    std::vector<Open> stack;
    for (lcfrs::Component& parts : written.rule.components) {
      for (lcfrs::Part& part : parts) {
        if (part.is_terminal()) continue;
        const Name& name = written.names[part.call];
        const auto found = components_.find(name.text);
        if (found == components_.end()) {
          builder_.error(
              name.place, ErrorCode::grammar,
              concat(quote(name.text), " is in no head; give it a rule, or put it in quotes if it is text"));
          return false;
        }
        const Parenthesis& parenthesis = parentheses_[found->second.first];
        const uint32_t index = found->second.second;
        if (index == 0)
          stack.push_back({&parenthesis, written.rule.add_call(parenthesis.predicate), 0, name.place});
        if (stack.empty())
          return refuse(name.place, concat(quote(name.text), " has no ",
                                           quote(parenthesis.components[0].text), " before it"));
        if (stack.back().parenthesis != &parenthesis || stack.back().next != index)
          return refuse(name.place,
                        concat(awaited(stack.back()), " must come before this ", quote(name.text)));
        part = lcfrs::Part::of(stack.back().call, index);
        if (++stack.back().next == parenthesis.components.size()) stack.pop_back();
      }
    }
    return stack.empty() ||
           refuse(stack.back().place, concat("this has no ", awaited(stack.back()), " after it"));
  }

  GrammarBuilder& builder_;
  Module& module_;
  Statements in_;
  std::vector<Parenthesis> parentheses_;
  /// The parenthesis of each name, and its place there.
  std::map<std::string, std::pair<size_t, uint32_t>> components_;
  std::vector<Written> written_;
};

}  // namespace

void read_coupled(GrammarBuilder& builder, Module& module) { CoupledReader(builder, module).read(); }

}  // namespace rcg::core
