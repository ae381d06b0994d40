// The text format of OpenFst. A line is `FROM TO LABEL [COST]` in an acceptor, `FROM TO IN OUT [COST]` in
// a transducer, or `STATE [COST]` for a final state. A file does not say which kind it is. Kaldi
// writes a cost as `GRAPH,ACOUSTIC,IDS`, and puts a line with a key before each lattice.
#include <algorithm>
#include <array>
#include <utility>

#include "grammar/input/lattice_text.hpp"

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

bool is_whole_number(std::string_view field) { return field.find_first_not_of("0123456789") == field.npos; }

bool is_cost(std::string_view field) {
  return LatticeText::as_number(std::ranges::count(field, ',') == 2 ? field.substr(0, field.find(','))
                                                                    : field)
      .has_value();
}

double cost_of(const LatticeText& text, std::string_view field) {
  const size_t comma = field.find(',');
  if (comma == field.npos) return text.number(field);
  if (field.rfind(',') == comma) {
    text.fail(
        field,
        "expected a cost such as `1.5`; write Kaldi's lattices in their compact form, with lattice-copy");
  }
  const std::string_view rest = field.substr(comma + 1);
  return text.number(field.substr(0, comma)) + text.number(rest.substr(0, rest.find(',')));
}

/// Whether it was printed with no symbol tables.
bool has_only_numbers(LatticeText& text, size_t label) {
  for (text.rewind(); text.next_line();) {
    const Fields fields(text);
    if (!is_whole_number(fields.all[2]) || !is_whole_number(fields.all[label])) return false;
  }
  return true;
}

/// Only lines of four fields leave it open. Their last is then taken for a cost, if it always can be
/// and does not always repeat the label.
bool is_transducer(LatticeText& text) {
  bool has_only_costs = true;
  bool has_only_repeats = true;
  while (text.next_line()) {
    const Fields fields(text);
    if (fields.count == 3 || fields.count == 5) return fields.count == 5;
    if (fields.count != 4) continue;
    has_only_costs &= is_cost(fields.all[3]);
    has_only_repeats &= fields.all[2] == fields.all[3];
  }
  return !has_only_costs || has_only_repeats;
}

}  // namespace

Lattice read_fst(LatticeText& text, FstKind kind, const IsWord& is_word) {
  const size_t label = (kind == FstKind::guessed ? is_transducer(text) : kind == FstKind::transducer) ? 3 : 2;
  const bool drops_zero = !is_word("0") && has_only_numbers(text, label);
  bool has_key = false;
  Lattice lattice;
  for (text.rewind(); text.next_line();) {
    const Fields fields(text);
    if (fields.count == 0) continue;
    if (fields.count == 1 && !LatticeText::as_number(fields.all[0])) {
      if (std::exchange(has_key, true) || !lattice.arcs.empty()) {
        text.fail(
            fields.all[0],
            "expected a state's number; if this is a Kaldi archive, put each lattice in a file of its own");
      }
      continue;
    }
    text.charge(2 * sizeof(Lattice::Arc));
    const auto score_at = [&](size_t index) {
      return index < fields.count
                 ? text.checked_score(0 - cost_of(text, fields.all[index]), fields.all[index])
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
    const bool is_empty = word == "<eps>" || word == "<epsilon>" || (drops_zero && word == "0");
    lattice.arcs.push_back(
        {from, text.state(fields.all[1]), text.add_word(lattice, is_empty ? "" : word), score_at(label + 1)});
  }
  if (lattice.finals.empty() && (has_key || !lattice.arcs.empty()))
    text.fail(text.end(), "the lattice has no final state; add a line with just its number");
  return lattice;
}

}  // namespace rcg::core
