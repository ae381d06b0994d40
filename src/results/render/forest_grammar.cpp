// A forest as a context-free grammar: a nonterminal for each node, and a rule for each step. On the
// forest's input it has the same trees, with the same weights.
//
// When every step's children lie side by side in its one range, the rules spell out the text between
// them. Otherwise no rule could, so they derive the empty text, and a first rule has the whole input.
#include <algorithm>

#include "reading/syntax/notation.hpp"
#include "results/forest/steps.hpp"
#include "results/render/formats.hpp"
#include "results/render/labels.hpp"

namespace rcg::core {
namespace {

class GrammarWriter {
 public:
  GrammarWriter(const Forest& forest, Sink& sink) : forest_(forest), sink_(sink) {}

  void write() {
    spells_text_ = is_context_free();
    if (!spells_text_) {
      sink_.write("Forest -> ", name_of(0));
      write_text({0, forest_.input->size()});
      sink_.write(".\n");
    }
    for (uint32_t node = 0; node < forest_.all.size(); ++node) {
      if (forest_.edges_of(forest_.vertex_of_node[node]).empty()) write_rule(node, {}, 1);
      for (Steps steps(forest_, node); steps.next();)
        write_rule(node, steps.children(), forest_.grammar->clauses[steps.clause()].weight);
    }
  }

 private:
  Range range_of(uint32_t node) const { return forest_.ranges_of(forest_.all[node])[0]; }

  /// The node's number keeps apart predicates that share a name.
  std::string name_of(uint32_t index) const {
    const Node& node = forest_.all[index];
    return write_name(concat(shown_name(forest_.grammar->predicates[node.predicate()].name, node.kind()), '(',
                             shown_positions(forest_.ranges_of(node)), ")#", index));
  }

  std::span<const uint32_t> from_left_to_right(std::span<const uint32_t> children) {
    sorted_.assign(children.begin(), children.end());
    std::ranges::sort(sorted_, {}, [this](uint32_t child) {
      return std::tuple(range_of(child).start, range_of(child).end, child);
    });
    return sorted_;
  }

  bool is_context_free() {
    const auto has_one_range = [this](const Node& node) { return forest_.ranges_of(node).size() == 1; };
    if (!std::ranges::all_of(forest_.all, has_one_range) || range_of(0) != Range{0, forest_.input->size()})
      return false;
    for (uint32_t node = 0; node < forest_.all.size(); ++node) {
      for (Steps steps(forest_, node); steps.next();) {
        sink_.budget().tick(4 + 4 * steps.children().size());
        Position at = range_of(node).start;
        for (const uint32_t child : from_left_to_right(steps.children())) {
          if (range_of(child).start < at) return false;
          at = range_of(child).end;
        }
        if (at > range_of(node).end) return false;
      }
    }
    return true;
  }

  void write_text(Range range) {
    const Alphabet alphabet = forest_.input->alphabet();
    const Position stride = alphabet == Alphabet::tokens ? 1 : range.length();
    for (Position at = range.start; at < range.end; at += stride)
      sink_.write(' ', write_constant(alphabet, std::string(forest_.input->text({at, at + stride}))));
  }

  void write_rule(uint32_t node, std::span<const uint32_t> children, double weight) {
    sink_.write(name_of(node), " ->");
    Range rest = spells_text_ ? range_of(node) : Range{};
    if (children.empty() && rest.length() == 0) sink_.write(" \"\"");
    for (const uint32_t child : spells_text_ ? from_left_to_right(children) : children) {
      if (spells_text_) {
        write_text({rest.start, range_of(child).start});
        rest.start = range_of(child).end;
      }
      sink_.write(' ', name_of(child));
    }
    write_text(rest);
    if (weight != 1) sink_.write(" @ ", weight);
    sink_.write(".\n");
  }

  const Forest& forest_;
  Sink& sink_;
  bool spells_text_ = false;
  std::vector<uint32_t> sorted_;
};

}  // namespace

void write_forest_grammar(const Forest& forest, Sink& sink) {
  constexpr const char* alphabets[] = {"chars", "bytes", "tokens"};
  sink.write("alphabet ", alphabets[static_cast<size_t>(forest.input->alphabet())], ".\n");
  switch (forest.answer) {
    case Truth::yes: return GrammarWriter(forest, sink).write();
    case Truth::no: return sink.write("Rejected -> Rejected.\n");
    case Truth::undefined: return sink.write("Undefined(X) -> !Undefined(X).\n");
  }
}

}  // namespace rcg::core
