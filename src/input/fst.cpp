// The text format of OpenFst. A line is `FROM TO LABEL [COST]` in an acceptor, `FROM TO IN OUT [COST]` in
// a transducer, or `STATE [COST]` for a final state. A file does not say which kind it is.
#include <array>

#include "input/lattice_text.hpp"

namespace rcg::core {
namespace {

struct Fields {
  explicit Fields(LatticeText& text) {
    while (!text.rest().empty()) {
      if (count == all.size())
        text.fail(text.rest(), "expected the end of the line: an arc has at most five fields");
      all[count++] = text.next_field();
    }
  }

  std::array<std::string_view, 5> all;
  size_t count = 0;
};

/// Only lines of four fields leave it open. Their last is then taken for a cost, if it always can be
/// and does not always repeat the label.
bool is_transducer(LatticeText& text) {
  bool has_only_costs = true;
  bool has_only_repeats = true;
  while (text.next_line()) {
    const Fields fields(text);
    if (fields.count == 3 || fields.count == 5) return fields.count == 5;
    if (fields.count != 4) continue;
    has_only_costs &= LatticeText::as_number(fields.all[3]).has_value();
    has_only_repeats &= fields.all[2] == fields.all[3];
  }
  return !has_only_costs || has_only_repeats;
}

}  // namespace

Lattice read_fst(LatticeText& text) {
  const size_t label = is_transducer(text) ? 3 : 2;
  Lattice lattice;
  for (text.rewind(); text.next_line();) {
    const Fields fields(text);
    if (fields.count == 0) continue;
    text.charge(2 * sizeof(Lattice::Arc));
    const auto score_at = [&](size_t index) {
      return index < fields.count ? text.checked_score(0 - text.number(fields.all[index]), fields.all[index])
                                  : 0;
    };
    const uint64_t from = text.state(fields.all[0]);
    if (lattice.arcs.empty() && lattice.finals.empty()) lattice.start = from;
    if (fields.count <= 2) {
      lattice.finals.push_back({from, score_at(1)});
      continue;
    }
    if (fields.count <= label || fields.count > label + 2)
      text.fail(fields.all[2], "this file mixes arcs of one label with arcs of two");
    const std::string_view word = fields.all[label];
    lattice.arcs.push_back({from, text.state(fields.all[1]),
                            text.add_word(lattice, word == "<eps>" || word == "<epsilon>" ? "" : word),
                            score_at(label + 1)});
  }
  if (lattice.finals.empty() && !lattice.arcs.empty())
    text.fail(text.end(), "the lattice has no final state; add a line with just its number");
  return lattice;
}

}  // namespace rcg::core
