// Trees and forests for Graphviz, as the grammar wrote them.
#include "results/forest/steps.hpp"
#include "results/render/formats.hpp"
#include "results/render/labels.hpp"

namespace rcg::core {
namespace {

/// For the inside of a label, where Graphviz reads escapes and entities.
std::string for_dot(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') result += '\\';
    result += letter;
    if (letter == '&') result += "amp;";
  }
  return result;
}

void open_graph(std::string_view name, Sink& sink) {
  sink.write("digraph ", name, " {\n  ordering=out;\n  node [shape=box, style=rounded];\n");
}

void write_node(const Nodes& nodes, const Node& node, Sink& sink) {
  const Predicate& predicate = nodes.grammar->predicates[node.predicate()];
  const std::span<const Range> ranges = nodes.ranges_of(node);
  sink.write("  n", node.index, " [label=\"", for_dot(shown_name(predicate.name, node.kind())), ' ',
             shown_positions(ranges), "\\n", for_dot(quoted_ranges(nodes, ranges)), '"',
             node.kind() != NodeKind::derived || predicate.hidden ? ", style=dashed" : "", "];\n");
}

}  // namespace

void write_tree_dot(const Tree& tree, size_t /*number*/, Sink& sink) {
  open_graph("tree", sink);
  for (const Node& node : tree.all) {
    write_node(tree, node, sink);
    for (const Node& child : tree.children_of(node))
      sink.write("  n", node.index, " -> n", child.index, ";\n");
  }
  sink.write("}\n");
}

void write_forest_dot(const Forest& forest, Sink& sink) {
  open_graph("forest", sink);
  size_t step = 0;
  for (uint32_t node = 0; node < forest.all.size(); ++node) {
    write_node(forest, forest.all[node], sink);
    for (Steps steps(forest, node); steps.next(); ++step) {
      sink.write("  s", step, " [shape=point, tooltip=\"line ",
                 forest.grammar->sources.line(forest.grammar->clauses[steps.clause()].place), "\"];\n  n",
                 node, " -> s", step, " [arrowhead=none];\n");
      for (const uint32_t child : steps.children()) sink.write("  s", step, " -> n", child, ";\n");
    }
  }
  sink.write("}\n");
}

}  // namespace rcg::core
