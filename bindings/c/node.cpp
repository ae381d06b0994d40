// Nodes of trees and forests, and the clauses that they name.
#include "results.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

const core::Node& node_of(const rcg_node* node) { return *reinterpret_cast<const core::Node*>(node); }
const core::Grammar& grammar_of(const rcg_node* node) { return *node_of(node).owner().grammar; }
const core::Predicate& predicate_of(const rcg_node* node) {
  return grammar_of(node).predicates[node_of(node).predicate()];
}

std::optional<core::Range> range_of(const rcg_node* node, size_t index) {
  if (index >= rcg_node_range_count(node)) return std::nullopt;
  return node_of(node).owner().ranges_of(node_of(node))[index];
}

const core::Clause* clause_of(const core::Grammar& grammar, size_t clause) {
  return clause < grammar.clauses.size() ? &grammar.clauses[static_cast<core::ClauseId>(clause)] : nullptr;
}

const char* file_of(const core::Grammar& grammar, size_t index) {
  const core::Clause* clause = clause_of(grammar, index);
  if (clause == nullptr || clause->place.source == core::none<core::SourceId>) return "";
  return grammar.sources.name(clause->place.source).c_str();
}

size_t line_of(const core::Grammar& grammar, size_t index) {
  const core::Clause* clause = clause_of(grammar, index);
  return clause != nullptr ? grammar.sources.line(clause->place) : 0;
}

const rcg_node* sibling_of(const rcg_node* node, int step) {
  const core::Node* parent = node != nullptr ? node_of(node).parent() : nullptr;
  return parent != nullptr
             ? rcg_node_child(handle_of(*parent), node_of(node).index + step - parent->first_child)
             : nullptr;
}

core::LineAndColumn start_of(const rcg_node* node) {
  const std::optional<core::Range> range = range_of(node, 0);
  return range ? node_of(node).owner().input->locate(range->start) : core::LineAndColumn{0, 0};
}

}  // namespace

rcg_node_kind rcg_node_get_kind(const rcg_node* node) {
  return node != nullptr ? static_cast<rcg_node_kind>(node_of(node).kind()) : 0;
}

size_t rcg_node_index(const rcg_node* node) { return node != nullptr ? node_of(node).index : 0; }

size_t rcg_node_predicate(const rcg_node* node) {
  if (rcg_node_get_kind(node) == RCG_NODE_CAPTURE) return RCG_NONE;
  return node != nullptr ? number(grammar_of(node).written_form(node_of(node).predicate())) : 0;
}

rcg_string rcg_node_name(const rcg_node* node) {
  return string_of(node != nullptr ? node_of(node).name() : "");
}

int rcg_node_is_hidden(const rcg_node* node) {
  return node != nullptr && node_of(node).kind() != core::NodeKind::capture && predicate_of(node).hidden ? 1
                                                                                                         : 0;
}

size_t rcg_node_range_count(const rcg_node* node) { return node != nullptr ? predicate_of(node).arity : 0; }

rcg_range rcg_node_range(const rcg_node* node, size_t index) {
  return widen(range_of(node, index).value_or(core::Range{}));
}

rcg_range rcg_node_byte_range(const rcg_node* node, size_t index) {
  const std::optional<core::Range> range = range_of(node, index);
  return widen(range ? node_of(node).owner().input->byte_range(*range) : core::Range{});
}

rcg_string rcg_node_text(const rcg_node* node, size_t index) {
  const std::optional<core::Range> range = range_of(node, index);
  return string_of(range ? node_of(node).owner().input->text(*range) : "");
}

size_t rcg_node_clause(const rcg_node* node) {
  return node != nullptr ? index_or_none(node_of(node).clause()) : RCG_NONE;
}

const char* rcg_node_file(const rcg_node* node) {
  return node != nullptr ? file_of(grammar_of(node), rcg_node_clause(node)) : "";
}

size_t rcg_node_line(const rcg_node* node) {
  return node != nullptr ? line_of(grammar_of(node), rcg_node_clause(node)) : 0;
}

size_t rcg_node_child_count(const rcg_node* node) {
  return node != nullptr ? node_of(node).child_count() : 0;
}

const rcg_node* rcg_node_child(const rcg_node* node, size_t index) {
  return index < rcg_node_child_count(node)
             ? handle_of(node_of(node).owner().children_of(node_of(node))[index])
             : nullptr;
}

const char* rcg_grammar_clause_file(const rcg_grammar* grammar, size_t clause) {
  return grammar != nullptr ? file_of(*grammar->model, clause) : "";
}

size_t rcg_grammar_clause_line(const rcg_grammar* grammar, size_t clause) {
  return grammar != nullptr ? line_of(*grammar->model, clause) : 0;
}

double rcg_grammar_clause_weight(const rcg_grammar* grammar, size_t clause) {
  const core::Clause* found = grammar != nullptr ? clause_of(*grammar->model, clause) : nullptr;
  return found != nullptr ? found->weight : 0;
}

const rcg_node* rcg_node_parent(const rcg_node* node) {
  const core::Node* parent = node != nullptr ? node_of(node).parent() : nullptr;
  return parent != nullptr ? handle_of(*parent) : nullptr;
}

const rcg_node* rcg_node_next_sibling(const rcg_node* node) { return sibling_of(node, 1); }
const rcg_node* rcg_node_previous_sibling(const rcg_node* node) { return sibling_of(node, -1); }

const char* rcg_node_label(const rcg_node* node) {
  return node != nullptr ? grammar_of(node).text_of(node_of(node).label()).data() : "";
}

int rcg_node_label_repeats(const rcg_node* node) {
  if (node == nullptr || node_of(node).label() == core::Label::absent || node_of(node).index == 0) return 0;
  const core::Grammar& grammar = grammar_of(node);
  return grammar.repeating_labels.contains(
             {grammar.written_form(node_of(node).parent()->predicate()), node_of(node).label()})
             ? 1
             : 0;
}

const rcg_node* rcg_node_field(const rcg_node* node, const char* label, const rcg_node* after) {
  if (node == nullptr || label == nullptr || *label == '\0') return nullptr;
  const size_t first = after != nullptr ? size_t{node_of(after).index} + 1 - node_of(node).first_child : 0;
  for (size_t index = first; index < rcg_node_child_count(node); ++index) {
    if (std::strcmp(rcg_node_label(rcg_node_child(node, index)), label) == 0)
      return rcg_node_child(node, index);
  }
  return nullptr;
}

size_t rcg_node_input_line(const rcg_node* node) { return start_of(node).line; }
size_t rcg_node_input_column(const rcg_node* node) { return start_of(node).column; }
