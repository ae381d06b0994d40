// Linear indexed grammars (after Boullier 1998, §8.1).
//
// A production is first cut into moves that keep the stack, push one index or pop one, each with the
// text and the other constituents on either side of its spine. A nonterminal's own predicate derives
// it with an empty stack. `A[i]/C(L, R)` follows a spine from A, with i on top, to the move that pops
// that i and reaches C. A push is always paired with the pop that undoes it, so each derivation of the
// LIG is one tree. Only the triples that can be derived are made, from the pops upwards.
#include <map>

#include "reading/notations/formalisms.hpp"
#include "reading/notations/statements.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using lcfrs::Part;
using Kind = Token::Kind;
using Index = uint32_t;

struct Object {
  PredicateId state = none<PredicateId>;
  bool inherits = false;
  std::vector<Index> stack;  ///< Its top is last.
  Place place;
};

struct Move {
  PredicateId from;
  Index pushed;  ///< `none` if the stack is kept.
  /// Two components, before and after the spine.
  lcfrs::Rule context;
};

struct Triple {
  Index popped;
  PredicateId to;
  PredicateId predicate;
};

/// A push with the triple that undoes it, or a move that keeps the stack.
struct Link {
  PredicateId from;
  lcfrs::Rule context;
};

/// Puts a call's components at the inner ends of a context. One of a single component closes it.
lcfrs::Rule wrap(lcfrs::Rule context, PredicateId callee, uint32_t arity) {
  const uint32_t call = context.add_call(callee);
  lcfrs::Component& left = context.components[0];
  lcfrs::Component& right = context.components[1];
  left.push_back(Part::of(call, 0));
  if (arity == 2) {
    right.insert(right.begin(), Part::of(call, 1));
  } else {
    left.insert(left.end(), right.begin(), right.end());
    context.components.pop_back();
  }
  return context;
}

class LigReader {
 public:
  LigReader(GrammarBuilder& builder, Module& module)
      : builder_(builder), module_(module), in_(builder, module) {}

  void read() {
    in_.read_all([this] { read_production(); });
    if (builder_.failed()) return;
    for (const auto& [to, moves] : moves_into_) {
      for (const Move& move : moves) {
        if (move.pushed == none<Index>) add_link(to, {move.from, move.context});
      }
    }
    while (!pending_.empty()) {
      const auto [from, triple] = pending_.back();
      pending_.pop_back();
      // Each pair of a link and a triple is joined once, by whichever of them comes later.
      for (const Link& link : links_into_[from]) extend(link, triple);
      triples_from_[from].push_back(triple);
      builder_.budget().tick(moves_into_[from].size());
      for (const Move& move : moves_into_[from]) {
        if (move.pushed == triple.popped)
          add_link(triple.to, {move.from, wrap(move.context, triple.predicate, 2)});
      }
    }
    // A nonterminal that only ever has indices on its stack is no mistake.
    for (const PredicateId head : heads_) {
      const Predicate& predicate = builder_.grammar().predicates[head];
      if (predicate.clauses.empty())
        add(head, {.components = {{Part::of(0)}}, .callees = {head}, .place = predicate.place});
    }
    in_.finish();
  }

 private:
  Object read_object() {
    const Name name = in_.name("a nonterminal");
    in_.propose_start(name);
    Object object{.state = builder_.named_predicate(module_, name.text, 1, name.place), .place = name.place};
    if (!in_.accept(Kind::open_paren)) return object;
    object.inherits = in_.accept(Kind::dot);
    if (object.inherits) in_.expect(Kind::dot, "`..` for the rest of the stack");
    while (!in_.accept(Kind::close_paren))
      object.stack.push_back(indices_.intern(in_.name("an index or `)`").text));
    return object;
  }

  void read_production() {
    const Object head = read_object();
    heads_.push_back(head.state);
    in_.expect(Kind::arrow, "`->`");
    Place place = head.place;
    do {
      read_alternative(head, place);
      place = in_.here();
    } while (in_.accept(Kind::bar));
  }

  void read_alternative(const Object& head, Place place) {
    lcfrs::Rule context{.components = {{}}, .place = place};
    std::optional<Object> heir;
    while (true) {
      if (in_.accept_string(context.components.back())) continue;
      if (!in_.at(Kind::name)) break;
      Object object = read_object();
      if (!object.inherits) {
        context.components.back().push_back(Part::of(context.add_call(pushing(object))));
      } else if (heir || !head.inherits) {
        in_.fail(object.place.offset,
                 heir ? "only one constituent can inherit the stack" : "the head has no `..` to pass on");
      } else {
        heir = std::move(object);
        context.components.emplace_back();
      }
    }
    if (head.inherits && !heir) in_.fail(in_.offset(), "one constituent must inherit the head's `..`");
    context.weight = in_.weight();
    PredicateId from = head.state;
    for (size_t k = head.stack.size(); k-- > 0;) {
      const bool ends_production = k == 0 && heir && heir->stack.empty();
      const PredicateId to = ends_production ? heir->state : add_state(head.state, place);
      add(triple_for(from, head.stack[k], to, place), ends_production ? context : no_context(place));
      if (ends_production) return;
      from = to;
    }
    heir ? add_pushes(from, *heir, std::move(context)) : add(from, std::move(context));
  }

  static lcfrs::Rule no_context(Place place) { return {.components = {{}, {}}, .place = place}; }

  PredicateId add_state(PredicateId like, Place place) {
    return builder_.add_predicate(
        {.name = builder_.grammar().predicates[like].name + '\'', .hidden = true, .place = place});
  }

  void add_pushes(PredicateId from, const Object& object, lcfrs::Rule context) {
    for (size_t k = 0; k + 1 < object.stack.size(); ++k) {
      const PredicateId to = add_state(object.state, object.place);
      moves_into_[to].push_back({from, object.stack[k], std::exchange(context, no_context(object.place))});
      from = to;
    }
    moves_into_[object.state].push_back(
        {from, object.stack.empty() ? none<Index> : object.stack.back(), std::move(context)});
  }

  /// A predicate for a constituent whose stack is given in full.
  PredicateId pushing(const Object& object) {
    if (object.stack.empty()) return object.state;
    const PredicateId from = add_state(object.state, object.place);
    add_pushes(from, object, no_context(object.place));
    return from;
  }

  PredicateId triple_for(PredicateId from, Index popped, PredicateId to, Place place) {
    const auto [entry, is_new] = triples_.try_emplace({from, popped, to});
    if (!is_new) return entry->second;
    const auto& predicates = builder_.grammar().predicates;
    entry->second = builder_.add_predicate(
        {.name = concat(predicates[from].name, '[', indices_[popped], "]/", predicates[to].name),
         .arity = 2,
         .hidden = predicates[from].hidden,
         .place = place});
    pending_.emplace_back(from, Triple{popped, to, entry->second});
    return entry->second;
  }

  void add_link(PredicateId to, Link link) {
    add(link.from, wrap(link.context, to, 1));
    for (const Triple& triple : triples_from_[to]) extend(link, triple);
    links_into_[to].push_back(std::move(link));
  }

  void extend(const Link& link, const Triple& triple) {
    add(triple_for(link.from, triple.popped, triple.to, link.context.place),
        wrap(link.context, triple.predicate, 2));
  }

  void add(PredicateId head, lcfrs::Rule rule) {
    rule.head = head;
    lcfrs::renumber_calls(rule);
    builder_.add_clause(lcfrs::clause_of(rule));
  }

  GrammarBuilder& builder_;
  Module& module_;
  Statements in_;
  NameTable indices_;
  std::vector<PredicateId> heads_;
  std::map<PredicateId, std::vector<Move>> moves_into_;
  std::map<PredicateId, std::vector<Link>> links_into_;
  std::map<PredicateId, std::vector<Triple>> triples_from_;
  std::map<std::tuple<PredicateId, Index, PredicateId>, PredicateId> triples_;
  std::vector<std::pair<PredicateId, Triple>> pending_;
};

}  // namespace

void read_lig(GrammarBuilder& builder, Module& module) { LigReader(builder, module).read(); }

}  // namespace rcg::core
