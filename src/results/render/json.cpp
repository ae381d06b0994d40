// Trees and forests as JSON, each on one line. They are written as they are walked: a JSON library
// would hold the whole document, and recurse through it.
#include <boost/unordered/unordered_flat_map.hpp>
#include <cmath>
#include <utility>

#include "base/common/json_string.hpp"
#include "results/forest/steps.hpp"
#include "results/render/formats.hpp"

namespace rcg::core {
namespace {

constexpr int forest_version = 1;

void write_string(std::string_view text, Sink& sink, bool is_bytes = false) {
  common::write_json_string(text, common::JsonStyle::tree, is_bytes,
                            [&](std::string_view piece) { sink.write(piece); });
}

template <class Items, class Write>
void write_array(const Items& items, Sink& sink, Write write) {
  sink.write('[');
  const char* comma = "";
  for (const auto& item : items) {
    sink.write(std::exchange(comma, ","));
    write(item);
  }
  sink.write(']');
}

void write_name(const Nodes& nodes, const Node& node, Sink& sink) {
  sink.write(R"({"predicate":)");
  node.kind() == NodeKind::capture ? sink.write("null") : write_string(node.name(), sink);
  if (node.label() == Label::absent) return;
  sink.write(R"(,"label":)");
  write_string(nodes.grammar->text_of(node.label()), sink);
}

void write_ranges(const Input& input, std::span<const Range> ranges, Sink& sink) {
  if (ranges.size() == 1) {
    const Range bytes = input.narrow() != nullptr ? ranges[0] : input.byte_range(ranges[0]);
    return sink.write(R"(,"ranges":[[)", ranges[0].start, ',', ranges[0].end, R"(]],"bytes":[[)", bytes.start,
                      ',', bytes.end, "]]");
  }
  const auto write_range = [&](Range range) { sink.write('[', range.start, ',', range.end, ']'); };
  sink.write(R"(,"ranges":)");
  write_array(ranges, sink, write_range);
  sink.write(R"(,"bytes":)");
  write_array(ranges, sink, [&](Range range) { write_range(input.byte_range(range)); });
}

void write_kind(const Node& node, Sink& sink) {
  constexpr const char* kinds[] = {"derived", "plugin", "negation", "capture"};
  sink.write(R"(,"kind":")", kinds[static_cast<size_t>(node.kind())], '"');
}

void write_clause_keys(const Grammar& grammar, ClauseId clause, Sink& sink) {
  const Place place = grammar.clauses[clause].place;
  sink.write(R"("clause":)", static_cast<uint32_t>(clause));
  if (place.source == none<SourceId>) return;
  sink.write(R"(,"line":)", grammar.sources.line(place));
  if (place.source == SourceId{0}) return;
  sink.write(R"(,"file":)");
  write_string(grammar.sources.name(place.source), sink);
}

void write_input(const Input& input, Sink& sink) {
  constexpr const char* alphabets[] = {"chars", "bytes", "tokens"};
  sink.write(R"("alphabet":")", alphabets[static_cast<size_t>(input.alphabet())], R"(","input":)");
  if (input.alphabet() != Alphabet::tokens)
    return write_string(input.text(), sink, input.alphabet() == Alphabet::bytes);
  sink.write('[');
  for (Position at = 0; at < input.size(); ++at) {
    if (at != 0) sink.write(',');
    write_string(input.text({at, at + 1}), sink);
  }
  sink.write(']');
}

void write_forest_node(const Forest& forest, const Node& node, Sink& sink) {
  write_name(forest, node, sink);
  write_ranges(*forest.input, forest.ranges_of(node), sink);
  write_kind(node, sink);
  if (forest.grammar->predicates[node.predicate()].hidden) sink.write(R"(,"hidden":true)");
  sink.write(R"(,"steps":[)");
  const char* comma = "";
  for (Steps steps(forest, node.index); steps.next();) {
    sink.write(std::exchange(comma, ","), '{');
    write_clause_keys(*forest.grammar, steps.clause(), sink);
    sink.write(R"(,"weight":)", forest.grammar->clauses[steps.clause()].weight, R"(,"children":)");
    write_array(steps.children(), sink, [&](uint32_t child) { sink.write(child); });
    sink.write('}');
  }
  sink.write("]}");
}

/// Writes a node of a tree as far as its children. All but its ranges is made once for all nodes that are
/// alike.
class NodeOpener {
 public:
  NodeOpener(const Tree& tree, Sink& sink)
      : tree_(tree),
        sink_(sink),
        scratch_([this](std::string_view piece) { made_ += piece; }, sink.budget()) {}

  void open(const Node& node) {
    const auto [known, is_new] =
        parts_.try_emplace(uint64_t{node.shape.word()} << 32 |
                           (tree_.labels.empty() ? number(node.clause()) : number(node.label())));
    if (is_new) known->second = make_parts(node);
    const Parts& parts = known->second;
    sink_.write(parts.before);
    write_ranges(*tree_.input, parts.has_one_range ? std::span(&node.range, 1) : tree_.ranges_of(node),
                 sink_);
    sink_.write(parts.after);
  }

 private:
  struct Parts {
    std::string before;
    std::string after;
    bool has_one_range = false;
  };

  std::string take() { return scratch_.flush(), std::exchange(made_, {}); }
  Parts make_parts(const Node& node) {
    write_name(tree_, node, scratch_);
    std::string before = take();
    write_kind(node, scratch_);
    if (node.clause() != none<ClauseId>) {
      scratch_.write(',');
      write_clause_keys(*tree_.grammar, node.clause(), scratch_);
    }
    scratch_.write(R"(,"children":[)");
    return {std::move(before), take(), tree_.ranges_of(node).size() == 1};
  }

  const Tree& tree_;
  Sink& sink_;
  std::string made_;
  Sink scratch_;
  boost::unordered_flat_map<uint64_t, Parts> parts_;
};

}  // namespace

void write_json_string(std::string_view text, Sink& sink) { write_string(text, sink); }

void write_tree_json(const Tree& tree, size_t /*number*/, Sink& sink) {
  sink.write(R"({"logprob":)");
  std::isfinite(tree.log_weight) ? sink.write(tree.log_weight) : sink.write("null");
  if (tree.path) {
    sink.write(R"(,"text":)");
    write_string(tree.path->text, sink);
  }
  sink.write(R"(,"tree":)");
  // For each open node, the children that are still to come.
  std::vector<std::span<const Node>> path;
  NodeOpener opener(tree, sink);
  const auto open = [&](const Node& node) {
    opener.open(node);
    path.push_back(tree.children_of(node));
  };
  open(tree.all[0]);
  while (!path.empty()) {
    if (path.back().empty()) {
      path.pop_back();
      sink.write(path.empty() || path.back().empty() ? "]}" : "]},");
    } else {
      const Node& child = path.back().front();
      path.back() = path.back().subspan(1);
      open(child);
    }
  }
  sink.write("}\n");
}

void write_forest_json(const Forest& forest, Sink& sink) {
  constexpr const char* answers[] = {"no", "yes", "undefined"};
  sink.write(R"({"match":")", answers[static_cast<size_t>(forest.answer)],
             R"(","format":"rcg-forest","version":)", forest_version, ',');
  write_input(*forest.input, sink);
  sink.write(R"(,"infinite":)", forest.is_infinite() ? "true" : "false", R"(,"nodes":)");
  write_array(forest.all, sink, [&](const Node& node) { write_forest_node(forest, node, sink); });
  sink.write("}\n");
}

}  // namespace rcg::core
