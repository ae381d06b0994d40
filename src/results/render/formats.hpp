// The formats of trees and forests, by name. docs/output.md describes each. None recurses, and each
// takes time and space in proportion to the tree or to the forest's steps, but for sorting.
#pragma once

#include "results/forest/forest.hpp"
#include "results/render/sink.hpp"

namespace rcg::core {

struct OutputFormat {
  std::string_view name;
  /// `number` is that of the input.
  void (*write_tree)(const Tree& tree, size_t number, Sink& sink);
  void (*write_forest)(const Forest& forest, Sink& sink);  ///< May be null.
  const char* header;                                      ///< What a file of trees starts with.
};

/// Null for an unknown name.
const OutputFormat* find_output_format(std::string_view name);
/// For messages.
std::string output_format_names(bool for_forests);

void write_tree_text(const Tree& tree, size_t number, Sink& sink);
void write_tree_json(const Tree& tree, size_t number, Sink& sink);
void write_tree_discbracket(const Tree& tree, size_t number, Sink& sink);
void write_tree_export(const Tree& tree, size_t number, Sink& sink);
void write_tree_dot(const Tree& tree, size_t number, Sink& sink);
void write_tree_svg(const Tree& tree, size_t number, Sink& sink);
void write_tree_html(const Tree& tree, size_t number, Sink& sink);
extern const char html_header[];

/// With its quotes.
void write_json_string(std::string_view text, Sink& sink);

void write_forest_grammar(const Forest& forest, Sink& sink);
void write_forest_json(const Forest& forest, Sink& sink);
void write_forest_dot(const Forest& forest, Sink& sink);

}  // namespace rcg::core
