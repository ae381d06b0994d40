// Trees, forests and explanations. Include rcg.hpp, not this.
#ifndef RCG_DETAIL_RESULTS_HPP
#define RCG_DETAIL_RESULTS_HPP

#include "support.hpp"

namespace rcg {

using Range = rcg_range;

enum class Answer : rcg_answer { no = RCG_NO, yes = RCG_YES, undefined = RCG_UNDEFINED };

/// Borrowed from its tree or forest.
class Node {
 public:
  explicit Node(const rcg_node* raw = nullptr) : raw_(raw) {}
  const rcg_node* get() const { return raw_; }

  rcg_node_kind kind() const { return rcg_node_get_kind(raw_); }
  size_t index() const { return rcg_node_index(raw_); }
  size_t predicate() const { return rcg_node_predicate(raw_); }
  std::string_view name() const { return detail::view(rcg_node_name(raw_)); }
  bool is_hidden() const { return rcg_node_is_hidden(raw_) != 0; }

  detail::Items<Range, rcg_node> ranges() const { return {raw_, rcg_node_range_count(raw_), rcg_node_range}; }
  Range byte_range(size_t range = 0) const { return rcg_node_byte_range(raw_, range); }
  std::string_view text(size_t range = 0) const { return detail::view(rcg_node_text(raw_, range)); }

  std::optional<size_t> clause() const { return detail::unless_none(rcg_node_clause(raw_)); }
  std::string_view file() const { return rcg_node_file(raw_); }
  size_t line() const { return rcg_node_line(raw_); }
  detail::Items<Node, rcg_node> children() const {
    return {raw_, rcg_node_child_count(raw_),
            [](const rcg_node* raw, size_t k) { return Node(rcg_node_child(raw, k)); }};
  }
  std::optional<Node> parent() const { return unless_null(rcg_node_parent(raw_)); }
  std::optional<Node> next_sibling() const { return unless_null(rcg_node_next_sibling(raw_)); }
  std::optional<Node> previous_sibling() const { return unless_null(rcg_node_previous_sibling(raw_)); }

  std::string_view label() const { return rcg_node_label(raw_); }
  bool label_repeats() const { return rcg_node_label_repeats(raw_) != 0; }
  /// The first child with the label.
  std::optional<Node> field(const std::string& label) const {
    return unless_null(rcg_node_field(raw_, label.c_str(), nullptr));
  }
  /// All of them.
  std::vector<Node> fields(const std::string& label) const {
    std::vector<Node> all;
    for (const rcg_node* each = nullptr; (each = rcg_node_field(raw_, label.c_str(), each)) != nullptr;)
      all.emplace_back(each);
    return all;
  }

  size_t input_line() const { return rcg_node_input_line(raw_); }
  size_t input_column() const { return rcg_node_input_column(raw_); }

 private:
  static std::optional<Node> unless_null(const rcg_node* raw) {
    return raw != nullptr ? std::optional<Node>(raw) : std::nullopt;
  }

  const rcg_node* raw_;
};

class Tree : public detail::Handle<rcg_tree, rcg_tree_delete> {
 public:
  using Handle::Handle;

  Node root() const { return nodes()[0]; }
  /// A child comes after its parent.
  detail::Items<Node, rcg_tree> nodes() const {
    return {get(), rcg_tree_node_count(get()),
            [](const rcg_tree* raw, size_t k) { return Node(rcg_tree_node(raw, k)); }};
  }
  double log_weight() const { return rcg_tree_log_weight(get()); }
  /// For a tree-adjoining grammar.
  Tree derived() const { return Tree(detail::ask<rcg_tree*>(rcg_tree_derived, get())); }

  /// These are about the way through a lattice, if the input was one.
  std::string_view path_text() const { return detail::view(rcg_tree_path_text(get())); }
  double path_score() const { return rcg_tree_path_score(get()); }
  detail::Items<size_t, rcg_tree> path_arcs() const {
    return {get(), rcg_tree_path_arc_count(get()), rcg_tree_path_arc};
  }

  /// `sink` takes each piece as a std::string_view.
  template <class Sink>
  void write(const std::string& format, Sink&& sink, size_t number = 1) const {
    detail::write(sink, rcg_tree_write, get(), format.c_str(), number);
  }
  /// A whole file, with the format's header.
  std::string to_string(const std::string& format = "text") const {
    const char* header = rcg_tree_format_header(format.c_str());
    std::string text = header != nullptr ? header : "";
    write(format, [&text](std::string_view piece) { text += piece; });
    return text;
  }
};

/// A range of trees, each made when it is wanted.
class Trees : public detail::Handle<rcg_trees, rcg_trees_delete>, public detail::Cursor<Trees, Tree> {
 public:
  using Handle::Handle;

  Answer answer() const { return static_cast<Answer>(rcg_trees_answer(get())); }
  std::optional<Tree> next() {
    auto* tree = detail::ask<rcg_tree*>(rcg_trees_next, get());
    return tree != nullptr ? std::optional<Tree>(tree) : std::nullopt;
  }
};

/// One way to derive a node of a forest.
struct Step {
  size_t clause;
  std::vector<Node> children;
};

class Steps : public detail::Handle<rcg_steps, rcg_steps_delete>, public detail::Cursor<Steps, Step> {
 public:
  using Handle::Handle;

  std::optional<Step> next() {
    if (detail::ask<int>(rcg_steps_next, get()) == 0) return std::nullopt;
    Step step{rcg_steps_clause(get()), {}};
    for (size_t k = 0; k < rcg_steps_child_count(get()); ++k)
      step.children.emplace_back(rcg_steps_child(get(), k));
    return step;
  }
};

class Forest : public detail::Handle<rcg_forest, rcg_forest_delete> {
 public:
  using Handle::Handle;

  Answer answer() const { return static_cast<Answer>(rcg_forest_answer(get())); }
  /// The root first.
  detail::Items<Node, rcg_forest> nodes() const {
    return {get(), rcg_forest_node_count(get()),
            [](const rcg_forest* raw, size_t k) { return Node(rcg_forest_node(raw, k)); }};
  }
  Steps steps(Node node) const {
    return Steps(detail::ask<rcg_steps*>(rcg_forest_steps, get(), node.index()));
  }

  bool is_infinite() const { return rcg_forest_is_infinite(get()) != 0; }
  /// In decimal; or "infinite" or "undefined".
  std::string count() const { return detail::ask_text(rcg_forest_count, get()); }
  double log_total_weight() const { return detail::ask<double>(rcg_forest_log_total_weight, get()); }
  Trees trees() const { return Trees(detail::ask<rcg_trees*>(rcg_forest_trees, get())); }
  Trees best_trees() const { return Trees(detail::ask<rcg_trees*>(rcg_forest_best_trees, get())); }

  template <class Sink>
  void write(const std::string& format, Sink&& sink) const {
    detail::write(sink, rcg_forest_write, get(), format.c_str());
  }
};

struct Reason {
  rcg_reason_kind kind;
  std::string message;
  Range range;
  Range byte_range;
  std::optional<size_t> predicate;
  std::optional<size_t> clause;
};

struct Explanation {
  Answer answer;
  std::vector<Reason> reasons;  ///< From the outermost to the cause.

  explicit Explanation(const rcg_explanation* raw)
      : answer(static_cast<Answer>(rcg_explanation_answer(raw))) {
    for (size_t k = 0; k < rcg_explanation_count(raw); ++k) {
      reasons.push_back({rcg_explanation_kind(raw, k), rcg_explanation_message(raw, k),
                         rcg_explanation_range(raw, k), rcg_explanation_byte_range(raw, k),
                         detail::unless_none(rcg_explanation_predicate(raw, k)),
                         detail::unless_none(rcg_explanation_clause(raw, k))});
    }
  }
};

/// An explanation, and its places in the input.
struct Diagnosis : Explanation {
  struct Start {
    size_t line;
    size_t column;
  };

  std::vector<Start> starts;        ///< In step with `reasons`.
  std::optional<Diagnostic> fault;  ///< Unless the input is accepted.
  size_t offset;                    ///< Of the fault, in symbols.
  std::vector<std::string> expected;

  explicit Diagnosis(const rcg_explanation* raw) : Explanation(raw), offset(rcg_explanation_offset(raw)) {
    for (size_t k = 0; k < reasons.size(); ++k)
      starts.push_back({rcg_explanation_line(raw, k), rcg_explanation_column(raw, k)});
    for (size_t k = 0; k < rcg_explanation_expected_count(raw); ++k)
      expected.emplace_back(rcg_explanation_expected(raw, k));
    for (Diagnostic& each : detail::diagnostics(rcg_explanation_fault(raw))) fault = std::move(each);
  }
};

}  // namespace rcg

#endif  // RCG_DETAIL_RESULTS_HPP
