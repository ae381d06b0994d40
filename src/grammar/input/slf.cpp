// HTK's Standard Lattice Format. Each line is fields `NAME=VALUE`: a node if it has `I`, a link if it has
// `J`, and otherwise part of the header. Lines may come in any order, so links are finished last.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/support/ids.hpp"
#include "base/support/unicode.hpp"
#include "grammar/input/lattice_text.hpp"

namespace rcg::core {
namespace {

/// A value, if the field is there.
using Field = std::optional<std::string_view>;

/// The size of the value with its quotes, or 0. A word such as 'em opens no quotation.
size_t quoted_size(std::string_view value) {
  if (!value.starts_with('"') && !value.starts_with('\'')) return 0;
  for (size_t at = 1; at < value.size(); ++at) {
    if (value[at] == '\\') {
      ++at;
    } else if (value[at] == value[0]) {
      return at + 1 == value.size() || is_blank(code_point_at(value, at + 1).value) ? at + 1 : 0;
    }
  }
  return 0;
}

std::string spelling_of(std::string_view value) {
  if (!value.empty() && quoted_size(value) == value.size()) value = value.substr(1, value.size() - 2);
  if (value == "!NULL" || value == "!SENT_START" || value == "!SENT_END") return "";
  std::string word;
  for (size_t at = 0; at < value.size(); ++at) {
    const std::string_view next = value.substr(at + 1, 3);
    if (value[at] != '\\' || next.empty()) {
      word += value[at];
    } else if (next.size() == 3 && next[0] < '4' &&
               next.find_first_not_of("01234567") == std::string_view::npos) {
      word += static_cast<char>((next[0] - '0') * 64 + (next[1] - '0') * 8 + (next[2] - '0'));
      at += 3;
    } else {
      word += value[++at];
    }
  }
  return word;
}

class SlfReader {
 public:
  SlfReader(LatticeText& text, const IsWord& is_word)
      : text_(text), is_word_(is_word), no_word_(text.add_word(lattice_, "")) {}

  Lattice read() && {
    while (next_line()) {
      if (find("J")) continue;
      find("I") ? read_node() : read_header();
    }
    if (base_ && (text_.number(*base_) < 0 || text_.number(*base_) == 1))
      text_.fail(*base_, "expected the base of the logarithms, or 0 if the scores are probabilities");
    for (text_.rewind(); next_line();) {
      if (const Field link = find("J")) read_link(*link);
    }
    if (link_count_ && text_.state(*link_count_) != lattice_.arcs.size()) {
      text_.fail(*link_count_, concat("the header announces ", *link_count_, " links, and the file has ",
                                      lattice_.arcs.size()));
    }
    if (nodes_.empty())
      text_.fail(text_.end(), "expected a lattice in HTK's format, with `I=` or `J=` lines");
    lattice_.start = find_end(start_, &Node::is_entered, "start");
    lattice_.finals.push_back({find_end(end_, &Node::is_left, "end"), 0});
    add_first_word();
    return std::move(lattice_);
  }

 private:
  struct Node {
    uint32_t word;
    bool is_entered = false;
    bool is_left = false;
  };

  bool next_line() {
    if (!text_.next_line()) return false;
    fields_.clear();
    while (!text_.rest().empty() && !text_.rest().starts_with('#') && text_.rest() != ".") {
      const std::string_view rest = text_.rest();
      const size_t equals = rest.find_first_of("= \t");
      if (equals == 0 || equals == std::string_view::npos || rest[equals] != '=')
        text_.fail(rest, "expected a field of HTK's lattice format, such as `I=0` or `W=word`");
      const std::string_view field = text_.next_field(equals + 1 + quoted_size(rest.substr(equals + 1)));
      if (fields_.size() == fields_.capacity()) text_.charge(2 * fields_.size() * sizeof(fields_[0]));
      fields_.emplace_back(field.substr(0, equals), field.substr(equals + 1));
    }
    return true;
  }

  Field find(std::string_view name, std::string_view long_name = {}) const {
    for (const auto& [own, value] : fields_) {
      if (own == name || own == long_name) return value;
    }
    return std::nullopt;
  }

  void refuse_sublattice(Field name) const {
    if (name) text_.fail(*name, "sub-lattices are not supported; expand them first", ErrorCode::unsupported);
  }

  void read_header() {
    refuse_sublattice(find("S", "SUBLAT"));
    if (const Field direction = find("dir"); direction && direction->starts_with('b'))
      text_.fail(*direction, "a backward lattice is not supported", ErrorCode::unsupported);
    const auto take = [&](Field& place, std::string_view name, std::string_view long_name = {}) {
      const Field value = find(name, long_name);
      if (value && place)
        text_.fail(*value, concat('`', name, "=` is given twice; a file holds one lattice"));
      if (value) place = value;
    };
    take(node_count_, "N", "NODES");
    take(link_count_, "L", "LINKS");
    take(start_, "start");
    take(end_, "end");
    take(base_, "base");
    take(acoustic_scale_, "acscale");
    take(language_scale_, "lmscale");
    take(pronunciation_scale_, "prscale");
    take(word_penalty_, "wdpenalty");
  }

  uint32_t word_here() {
    const Field word = find("W", "WORD");
    const std::string spelling = word ? spelling_of(*word) : "";
    const bool is_mark =
        spelling == "<s>" || spelling == "</s>" || spelling == "!ENTER" || spelling == "!EXIT";
    return is_mark && !is_word_(spelling) ? no_word_ : text_.add_word(lattice_, spelling);
  }

  void read_node() {
    refuse_sublattice(find("L"));
    const std::string_view id = find("I").value_or("");
    text_.charge(64);
    if (!nodes_.emplace(text_.state(id), Node{word_here()}).second)
      text_.fail(id, concat("node ", id, " is defined twice"));
    defines_nodes_ = true;
  }

  /// Nodes need no lines of their own, but a file that has some must have them all.
  Node& node_at(std::string_view id) {
    const uint64_t state = text_.state(id);
    if (const auto found = nodes_.find(state); found != nodes_.end()) return found->second;
    if (defines_nodes_ || (node_count_ && state >= text_.state(*node_count_)))
      text_.fail(id, concat("there is no node ", id));
    text_.charge(64);
    return nodes_.emplace(state, Node{no_word_}).first->second;
  }

  double natural_log(Field value, Field scale = {}) const {
    const double factor = scale ? text_.number(*scale) : 1;
    if (!value || factor == 0) return 0;
    const double number = text_.number(*value);
    const double base = base_ ? text_.number(*base_) : 0;
    return text_.checked_score(factor * (!base_      ? number
                                         : base == 0 ? std::log(number)
                                                     : number * std::log(base)),
                               *value);
  }

  /// A header often has a penalty of 0 to mean none, even where scores are probabilities.
  double word_penalty() const {
    return word_penalty_ && text_.number(*word_penalty_) != 0 ? natural_log(word_penalty_) : 0;
  }

  void read_link(std::string_view id) {
    const Field from = find("S", "START");
    const Field to = find("E", "END");
    if (!from || !to) text_.fail(id, "a link needs both `S=` and `E=`");
    node_at(*from).is_left = true;
    Node& target = node_at(*to);
    target.is_entered = true;
    uint32_t word = word_here();
    if (word == no_word_) word = target.word;
    const Field language = find("l", "language");
    const double score = natural_log(find("a", "acoustic"), acoustic_scale_) +
                         natural_log(language ? language : find("n", "ngram"), language_scale_) +
                         natural_log(find("r"), pronunciation_scale_) +
                         (word != no_word_ ? word_penalty() : 0);
    text_.charge(2 * sizeof(Lattice::Arc));
    lattice_.arcs.push_back({text_.state(*from), text_.state(*to), word, score});
  }

  uint64_t find_end(Field given, bool Node::*is_inner, std::string_view name) {
    if (given) {
      node_at(*given);
      return text_.state(*given);
    }
    const auto is_outer = [&](const auto& node) { return !(node.second.*is_inner); };
    if (const auto count = std::ranges::count_if(nodes_, is_outer); count != 1) {
      text_.fail(node_count_.value_or(text_.end()),
                 concat(count, " nodes could be the ", name, "; name it in the header with `", name, "=`"));
    }
    return std::ranges::find_if(nodes_, is_outer)->first;
  }

  /// A node's word is read on the way in, so that of the start needs a link of its own.
  void add_first_word() {
    const uint32_t word = nodes_.at(lattice_.start).word;
    if (word == no_word_) return;
    uint64_t unused = 0;
    for (const auto& node : nodes_) unused += node.first == unused ? 1 : 0;
    lattice_.arcs.push_back({unused, std::exchange(lattice_.start, unused), word, word_penalty()});
  }

  LatticeText& text_;
  const IsWord& is_word_;
  Lattice lattice_;
  uint32_t no_word_;
  std::vector<std::pair<std::string_view, std::string_view>> fields_;
  std::map<uint64_t, Node> nodes_;
  bool defines_nodes_ = false;
  Field node_count_;
  Field link_count_;
  Field start_;
  Field end_;
  Field base_;
  Field acoustic_scale_;
  Field language_scale_;
  Field pronunciation_scale_;
  Field word_penalty_;
};

}  // namespace

Lattice read_slf(LatticeText& text, const IsWord& is_word) { return SlfReader(text, is_word).read(); }

}  // namespace rcg::core
