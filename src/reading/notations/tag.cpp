// Tree-adjoining grammars (Boullier 1998, §8.2, with substitution and adjunction constraints).
//
// Each elementary tree is a predicate with one clause, whose head is the tree's frontier: in one
// argument for an initial tree, and in two, around the foot, for an auxiliary one. Each node at which
// something can attach is a call, named `LABEL@ADDRESS`; what adjoins there wraps its two ranges around
// the node's own frontier. The choices in between are hidden, so a parse tree is the derivation tree.
#include <algorithm>

#include "base/support/limits.hpp"
#include "grammar/model/elementary_trees.hpp"
#include "reading/notations/formalisms.hpp"
#include "reading/notations/statements.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

using lcfrs::Part;
using Kind = Token::Kind;
using Step = ElementaryTrees::Step;

struct TreeNode {
  enum class Role : uint8_t { inner, substitution, foot, text };

  Role role = Role::text;
  Name label;
  lcfrs::Component text;
  std::vector<TreeNode> children;
  bool takes_adjunction = true;
  bool needs_adjunction = false;
  std::vector<Name> selected;  ///< Empty for every auxiliary tree of the label.
};

struct Elementary {
  Name name;
  TreeNode root;
  bool is_auxiliary = false;
  double weight = 1;
  PredicateId predicate = none<PredicateId>;
};

class TagReader {
 public:
  TagReader(GrammarBuilder& builder, Module& module)
      : builder_(builder), module_(module), in_(builder, module) {}

  void read() {
    in_.read_all([this] { read_tree(); });
    if (builder_.failed()) return;
    std::shared_ptr<ElementaryTrees>& shared = builder_.grammar().elementary_trees;
    if (!shared) shared = std::make_shared<ElementaryTrees>();
    shapes_ = shared.get();
    for (Elementary& tree : trees_) declare(tree);
    for (const Elementary& tree : trees_) {
      lcfrs::Rule rule{
          .head = tree.predicate, .components = {{}}, .weight = tree.weight, .place = tree.name.place};
      walk(tree.root, "", rule, shapes_->shapes[tree.predicate]);
      builder_.add_clause(lcfrs::clause_of(rule));
    }
    if (!trees_.empty()) in_.propose_start(trees_[0].root.label);
    in_.finish();
  }

 private:
  void read_tree() {
    Elementary tree{.name = in_.name("the name of a tree, as in `alpha: S(\"a\").`")};
    in_.expect(Kind::colon, "`:` after the name of the tree");
    tree.root = read_node(tree, 0);
    if (tree.root.role != TreeNode::Role::inner)
      in_.fail(tree.root.label.place.offset, "a root has children, in parentheses");
    tree.weight = in_.weight();
    if (!by_name_.try_emplace(tree.name.text, trees_.size()).second)
      in_.fail(tree.name.place.offset, concat("there is already a tree ", quote(tree.name.text)),
               ErrorCode::grammar);
    if (!tree.is_auxiliary) in_.propose_start(tree.root.label);
    trees_.push_back(std::move(tree));
  }

  TreeNode read_node(Elementary& tree, uint32_t depth) {
    builder_.charge(2 * sizeof(TreeNode));
    if (depth > max_nesting)
      in_.fail(in_.offset(), concat("the limit on a tree's depth is ", max_nesting), ErrorCode::limit);
    TreeNode node{.label = {.place = in_.here()}};
    if (in_.accept_string(node.text)) return node;
    node.label = in_.name("a label, a string or `)`");
    if (depth == 0) root_label_ = node.label.text;
    if (in_.accept(Kind::bang) || in_.accept_text("↓")) {
      node.role = TreeNode::Role::substitution;
    } else if (in_.accept(Kind::star)) {
      node.role = TreeNode::Role::foot;
      if (std::exchange(tree.is_auxiliary, true))
        in_.fail(node.label.place.offset, "a tree has at most one foot");
      if (node.label.text != root_label_)
        in_.fail(node.label.place.offset,
                 concat("the foot must have the label of the root, ", quote(root_label_)));
    } else {
      node.role = TreeNode::Role::inner;
      if (in_.accept(Kind::open_brace)) read_constraint(node);
      in_.expect(Kind::open_paren, "`(` for children, `!` for substitution or `*` for the foot");
      while (!in_.accept(Kind::close_paren)) {
        node.children.push_back(read_node(tree, depth + 1));
        in_.accept(Kind::comma);
      }
    }
    return node;
  }

  void read_constraint(TreeNode& node) {
    if (in_.accept_text("NA")) {
      node.takes_adjunction = false;
    } else {
      node.needs_adjunction = in_.accept_text("OA");
      if (!node.needs_adjunction && !in_.accept_text("SA")) in_.unexpected("`NA`, `SA` or `OA`");
      if (!node.needs_adjunction || in_.at(Kind::name)) {
        do node.selected.push_back(in_.name("the name of an auxiliary tree"));
        while (in_.accept(Kind::comma));
      }
    }
    in_.expect(Kind::close_brace, "`}`");
  }

  void add_forward(PredicateId head, PredicateId callee, Place place) {
    lcfrs::Rule rule{.head = head, .callees = {callee}, .place = place};
    for (uint32_t k = 0; k < builder_.grammar().predicates[head].arity; ++k)
      rule.components.push_back({Part::of(0, k)});
    builder_.add_clause(lcfrs::clause_of(rule));
  }

  PredicateId initial_trees(const Name& label) {
    const PredicateId choice = builder_.named_predicate(module_, label.text, 1, label.place);
    builder_.grammar().predicates[choice].hidden = true;
    shapes_->choices.insert(choice);
    return choice;
  }

  void declare(Elementary& tree) {
    tree.predicate = builder_.add_predicate(
        {.name = tree.name.text, .arity = tree.is_auxiliary ? 2U : 1U, .place = tree.name.place});
    if (tree.is_auxiliary) {
      auxiliaries_[tree.root.label.text].insert(tree.predicate);
    } else {
      add_forward(initial_trees(tree.root.label), tree.predicate, tree.name.place);
    }
  }

  /// The trees that may adjoin at a node, as a hidden predicate; `none` if no call is needed.
  PredicateId adjoinable(const TreeNode& node) {
    if (!node.takes_adjunction) return none<PredicateId>;
    std::set<PredicateId> selected;
    for (const Name& name : node.selected) {
      const auto found = by_name_.find(name.text);
      if (found != by_name_.end() &&
          auxiliaries_[node.label.text].contains(trees_[found->second].predicate)) {
        selected.insert(trees_[found->second].predicate);
      } else {
        builder_.error(name.place, ErrorCode::grammar,
                       concat("there is no auxiliary tree ", quote(name.text), " with the root ",
                              quote(node.label.text)));
      }
    }
    const std::set<PredicateId>& trees = selected.empty() ? auxiliaries_[node.label.text] : selected;
    if (trees.empty() && !node.needs_adjunction) return none<PredicateId>;
    if (trees.empty())
      builder_.warn(node.label.place, "no auxiliary tree can adjoin here, so this tree is never used");
    const auto [entry, is_new] = adjoinable_.try_emplace({node.label.text, selected});
    if (!is_new) return entry->second;
    entry->second = builder_.add_predicate(
        {.name = node.label.text + "_adjoined", .arity = 2, .hidden = true, .place = node.label.place});
    for (const PredicateId tree : trees) add_forward(entry->second, tree, node.label.place);
    return entry->second;
  }

  /// The predicate that shows a node's address in the derivation tree.
  PredicateId site(const Name& label, const std::string& address, PredicateId choice) {
    const auto [entry, is_new] = sites_.try_emplace({address, choice});
    if (!is_new) return entry->second;
    entry->second = builder_.add_predicate({.name = concat(label.text, '@', address.empty() ? "0" : address),
                                            .arity = builder_.grammar().predicates[choice].arity,
                                            .place = label.place});
    add_forward(entry->second, choice, label.place);
    return entry->second;
  }

  PredicateId or_nothing(PredicateId attached, Place place) {
    const auto [entry, is_new] = optional_sites_.try_emplace(attached);
    if (!is_new) return entry->second;
    entry->second = builder_.add_predicate({.name = builder_.grammar().predicates[attached].name + '?',
                                            .arity = 2,
                                            .hidden = true,
                                            .place = place});
    builder_.add_clause({.predicate = entry->second, .arguments = {{}, {}}, .place = place});
    add_forward(entry->second, attached, place);
    return entry->second;
  }

  void walk(const TreeNode& node, const std::string& address, lcfrs::Rule& rule,
            ElementaryTrees::Shape& shape) {
    const auto note = [&](Step step) { shape[rule.components.size() - 1].push_back(step); };
    const auto enter = [&](PredicateId attached, uint32_t call, uint8_t half) {
      rule.components.back().push_back(Part::of(call, half));
      note({Step::Kind::enter, half, number(attached)});
    };
    if (node.role == TreeNode::Role::text) {
      rule.components.back().insert(rule.components.back().end(), node.text.begin(), node.text.end());
      return note({.kind = Step::Kind::read, .value = size32(node.text)});
    }
    if (node.role == TreeNode::Role::foot) return void(rule.components.emplace_back());
    if (node.role == TreeNode::Role::substitution) {
      const PredicateId attached = site(node.label, address, initial_trees(node.label));
      return enter(attached, rule.add_call(attached), 0);
    }
    PredicateId attached = adjoinable(node);
    uint32_t call = none<uint32_t>;
    if (attached != none<PredicateId>) {
      attached = site(node.label, address, attached);
      call = rule.add_call(node.needs_adjunction ? attached : or_nothing(attached, node.label.place));
      enter(attached, call, 0);
    }
    note({.kind = Step::Kind::open, .value = shapes_->labels.intern(node.label.text)});
    for (size_t k = 0; k < node.children.size(); ++k)
      walk(node.children[k], concat(address, address.empty() ? "" : ".", k + 1), rule, shape);
    note({Step::Kind::close});
    if (call != none<uint32_t>) enter(attached, call, 1);
  }

  GrammarBuilder& builder_;
  Module& module_;
  Statements in_;
  std::vector<Elementary> trees_;
  std::string root_label_;
  ElementaryTrees* shapes_ = nullptr;
  std::map<std::string, size_t> by_name_;
  std::map<std::string, std::set<PredicateId>> auxiliaries_;  ///< By label.
  std::map<std::pair<std::string, std::set<PredicateId>>, PredicateId> adjoinable_;
  std::map<std::pair<std::string, PredicateId>, PredicateId> sites_;
  std::map<PredicateId, PredicateId> optional_sites_;
};

}  // namespace

void read_tag(GrammarBuilder& builder, Module& module) { TagReader(builder, module).read(); }

}  // namespace rcg::core
