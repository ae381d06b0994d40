// Lattices: building them, giving them to a parser, and the paths of their trees.
#include "results.hpp"
#include "results/lattice/word_graph.hpp"

using namespace rcg;
using namespace rcg::api;

struct rcg_lattice {
  core::Lattice lattice;
  size_t word_bytes = 0;
};

namespace {

void check_score(double score) {
  if (!core::is_valid_score(score))
    misuse("score", "must lie between -1e100 and 1e100, or be minus infinity");
}

void set_lattice(rcg_parser& parser, const core::Lattice& lattice) {
  parser.lattice = std::make_shared<const core::WordGraph>(
      value_of(core::make_word_graph(*parser.model, lattice, parser.input_charge, parser.limits.budget)));
  parser.peak_bytes = parser.limits.budget.memory_peak();
}

void begin_lattice(rcg_parser& parser) {
  forget_input(parser);
  drop_engine(parser);
  parser.input = std::make_shared<core::Input>();
}

const core::Tree::Path* path_of(const rcg_tree* tree) {
  if (tree == nullptr) return nullptr;
  const std::optional<core::Tree::Path>& path = tree->tree->path;
  return path ? &*path : nullptr;
}

}  // namespace

rcg_status rcg_lattice_new(rcg_lattice** result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    *result = new rcg_lattice;
  });
}

void rcg_lattice_delete(rcg_lattice* lattice) { delete lattice; }

rcg_status rcg_lattice_set_start(rcg_lattice* lattice, size_t state, rcg_error** error) {
  return guard(error, [=] { required(lattice, "lattice").lattice.start = state; });
}

rcg_status rcg_lattice_add_arc(rcg_lattice* lattice, size_t from, size_t to, const char* word, size_t length,
                               double score, rcg_error** error) {
  return guard(error, [=] {
    core::Lattice& own = required(lattice, "lattice").lattice;
    check_score(score);
    // One byte for each arc keeps their number within the limit too.
    if (length >= core::max_input_length - lattice->word_bytes) {
      throw core::Interruption(core::ErrorCode::limit, core::concat("the limit on the words of a lattice is ",
                                                                    core::max_input_length, " bytes"));
    }
    own.arcs.push_back({from, to, own.words.intern(text_of(word, length, "word")), score});
    lattice->word_bytes += length + 1;
  });
}

rcg_status rcg_lattice_add_final(rcg_lattice* lattice, size_t state, double score, rcg_error** error) {
  return guard(error, [=] {
    check_score(score);
    required(lattice, "lattice").lattice.finals.push_back({state, score});
  });
}

rcg_status rcg_parser_set_lattice(rcg_parser* parser, const rcg_lattice* lattice, rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    begin_lattice(self);
    set_lattice(self, required(lattice, "lattice").lattice);
  });
}

rcg_status rcg_parser_set_lattice_text(rcg_parser* parser, const char* format, const char* name,
                                       const char* text, size_t length, rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    begin_lattice(self);
    core::Charge charge(self.limits.budget);
    const core::Grammar& grammar = *self.model;
    const auto is_word = [&](std::string_view mark) {
      return grammar.alphabet == core::Alphabet::tokens ? grammar.vocabulary.find(mark).has_value()
                                                        : mark == "0";
    };
    set_lattice(self, value_of(core::read_lattice(
                          &required(format, "format"), name != nullptr ? name : "<lattice>",
                          text_of(text, length, "text"), is_word, charge, self.limits.budget)));
  });
}

rcg_string rcg_tree_path_text(const rcg_tree* tree) {
  const core::Tree::Path* path = path_of(tree);
  return string_of(path != nullptr ? std::string_view(path->text) : "");
}

double rcg_tree_path_score(const rcg_tree* tree) {
  const core::Tree::Path* path = path_of(tree);
  return path != nullptr ? path->score : 0;
}

size_t rcg_tree_path_arc_count(const rcg_tree* tree) {
  const core::Tree::Path* path = path_of(tree);
  return path != nullptr ? path->arcs.size() : 0;
}

size_t rcg_tree_path_arc(const rcg_tree* tree, size_t index) {
  const core::Tree::Path* path = path_of(tree);
  return path != nullptr && index < path->arcs.size() ? path->arcs[index] : 0;
}
