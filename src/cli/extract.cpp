// rcg extract
#include <algorithm>
#include <set>

#include "faults.hpp"
#include "json.hpp"
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

std::vector<const rcg_node*> labelled_children(const rcg_node* node) {
  std::vector<const rcg_node*> children;
  for (size_t index = 0; index < rcg_node_child_count(node); ++index) {
    if (*rcg_node_label(rcg_node_child(node, index)) != '\0') children.push_back(rcg_node_child(node, index));
  }
  return children;
}

/// Writes values as deep as they go, on a stack of its own.
class FieldWriter {
 public:
  FieldWriter(bool is_binary, std::string& line) : is_binary_(is_binary), line_(line) {}

  /// The ranges of a node that has several are joined by a space.
  void write_text(const rcg_node* node) {
    std::string text;
    for (size_t range = 0; range < rcg_node_range_count(node); ++range)
      text.append(range == 0 ? "" : " ").append(view_of(rcg_node_text(node, range)));
    line_ += json_string(text, is_binary_);
  }

  void write_fields(const std::vector<const rcg_node*>& children) {
    for (open(children); !pending_.empty();) {
      const Piece piece = std::move(pending_.back());
      pending_.pop_back();
      line_ += piece.text;
      if (piece.value == nullptr) continue;
      const std::vector<const rcg_node*> own = labelled_children(piece.value);
      own.empty() ? write_text(piece.value) : open(own);
    }
  }

 private:
  struct Piece {
    std::string text;
    const rcg_node* value;  ///< Comes after the text. May be null.
  };

  void open(const std::vector<const rcg_node*>& children) {
    const size_t first = pending_.size();
    std::set<std::string_view> written;
    std::string before = "{";
    for (auto child = children.begin(); child != children.end(); ++child) {
      const std::string_view label = rcg_node_label(*child);
      if (!written.insert(label).second) continue;
      const bool repeats = rcg_node_label_repeats(*child) != 0;
      pending_.push_back(
          {before + (child == children.begin() ? "" : ",") + json_string(label) + (repeats ? ":[" : ":"),
           *child});
      for (auto other = child + 1; repeats && other != children.end(); ++other) {
        if (rcg_node_label(*other) == label) pending_.push_back({",", *other});
      }
      before = repeats ? "]" : "";
    }
    pending_.push_back({before + '}', nullptr});
    std::reverse(pending_.begin() + static_cast<ptrdiff_t>(first), pending_.end());
  }

  bool is_binary_;
  std::string& line_;
  std::vector<Piece> pending_;
};

class Extract : public InputCommand {
  void declare(Options& options) override {
    InputCommand::declare(options);
    options.push_back({"--node", "NAME", "Print the nodes of this predicate; may be repeated",
                       [this](const std::string& value) { names_.push_back(value); }, Option::Count::any});
  }

  bool needs_stored_offsets() const override { return true; }

  void begin() override {
    if (names_.empty()) fail("say which nodes to print, as in --node Entry");
    if (!input_options().format->has_stored_offsets) fail("extract reads its inputs as lines or whole");
    is_wanted_.resize(rcg_grammar_predicate_count(grammar()));
    for (const std::string& name : names_) {
      bool is_known = false;
      for (size_t predicate = 0; predicate < is_wanted_.size(); ++predicate) {
        const std::string_view own = view_of(rcg_grammar_predicate_name(grammar(), predicate));
        if (own == name || own.starts_with(name + '<')) is_wanted_[predicate] = is_known = true;
      }
      if (is_known) continue;
      size_t predicate = 0;
      call(rcg_grammar_find_predicate, grammar(), name.c_str(), &predicate);
      is_wanted_[predicate] = true;
    }
  }

  Verdict answer(rcg_parser* parser, const Record& record, Output& output) const override {
    const FirstTree first = first_tree(parser, record, output);
    if (first.tree == nullptr) return verdict_of(first.answer);
    for (std::vector<const rcg_node*> pending{rcg_tree_node(first.tree.get(), 0)}; !pending.empty();) {
      const rcg_node* node = pending.back();
      pending.pop_back();
      if (rcg_node_predicate(node) != RCG_NONE && is_wanted_[rcg_node_predicate(node)] &&
          rcg_node_get_kind(node) != RCG_NODE_NEGATION)
        output.write(line_of(node, record));
      for (size_t index = rcg_node_child_count(node); index-- > 0;)
        pending.push_back(rcg_node_child(node, index));
    }
    return Verdict::accepted;
  }

  // The output has only nodes, so a failure shows only on standard error.
  void answer_failure(const Record& /*record*/, Output& /*output*/) const override {}

  std::string line_of(const rcg_node* node, const Record& record) const {
    rcg_range bytes = rcg_node_byte_range(node, 0);
    for (size_t range = 1; range < rcg_node_range_count(node); ++range)
      bytes = {std::min(bytes.start, rcg_node_byte_range(node, range).start),
               std::max(bytes.end, rcg_node_byte_range(node, range).end)};
    std::string line = R"({"node":)" + json_string(view_of(rcg_node_name(node)));
    if (input_options().files.size() > 1) line += R"(,"file":)" + json_string(record.file);
    line += R"(,"line":)" + std::to_string(record.line_of(rcg_node_input_line(node))) + R"(,"column":)" +
            std::to_string(rcg_node_input_column(node)) + R"(,"offsets":[)" +
            std::to_string(record.stored.at(bytes.start)) + ',' +
            std::to_string(record.stored.at(bytes.end)) + "],";
    FieldWriter writer(rcg_grammar_alphabet(grammar()) == RCG_ALPHABET_BYTES, line);
    const std::vector<const rcg_node*> children = labelled_children(node);
    line += children.empty() ? R"("text":)" : R"("fields":)";
    children.empty() ? writer.write_text(node) : writer.write_fields(children);
    return line + "}\n";
  }

  std::vector<std::string> names_;
  std::vector<bool> is_wanted_;  ///< For each predicate.
};

}  // namespace

const CommandEntry extract_command{
    "extract", "Print the fields of some nodes of each input, as lines of JSON",
    "The nodes are those of the first tree, in order. Offsets are bytes of the file as it is stored.\n"
    "Exit status: 0 all accepted, 1 some rejected, 2 an error or an undefined answer.\n\n"
    "Example: rcg extract formats::zip archive.zip --node Member",
    make_command<Extract>};

}  // namespace rcg::cli
