// rcg parse. The library writes each tree and forest; this file chooses them, and writes what stands
// between them.
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "console.hpp"
#include "faults.hpp"
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

using Trees = Owned<rcg_trees, rcg_trees_delete>;
using Forest = Owned<rcg_forest, rcg_forest_delete>;

constexpr size_t no_limit = SIZE_MAX;
/// How many trees of an input a page has, unless the options say.
constexpr size_t trees_on_a_page = 50;
/// About what the library holds for each.
constexpr size_t bytes_in_a_node = 20;
/// A line of JSON that grows past this is printed as it is made.
constexpr size_t max_held_line = size_t{1} << 20;

/// The trees of one input, with the next at hand.
struct Supply {
  explicit Supply(Trees source) : trees(std::move(source)), answer(rcg_trees_answer(trees.get())) {
    advance();
  }
  Supply(Tree only, rcg_answer truth) : next(std::move(only)), answer(truth) {}
  void advance() {
    next.reset();
    if (trees) next = make<Tree>(rcg_trees_next, trees.get());
  }

  Trees trees;
  Tree next;
  rcg_answer answer;
};

/// The text of one tree or forest. It is held in pieces, so that it is never copied as it grows.
struct HeldText {
  std::vector<std::string> pieces;
  size_t size = 0;

  void add(std::string_view piece) {
    pieces.emplace_back(piece);
    size += piece.size();
  }
  void write_to(Output& output) const {
    for (const std::string& piece : pieces) output.write(piece);
  }
};

/// One input's line of JSON. A line too long to hold says "match" last, when the outcome is known.
class JsonLine {
 public:
  explicit JsonLine(Output& output) : output_(output) {}

  void add(HeldText parse) {
    if (!std::exchange(is_first_, false)) held_ += ',';
    parse.pieces.back().pop_back();  // The line break.
    for (const std::string& piece : parse.pieces) {
      held_ += piece;
      if (!is_released_ && held_.size() < max_held_line) continue;
      if (!std::exchange(is_released_, true)) output_.write(R"({"parses":[)");
      output_.write(held_);
      held_.clear();
      output_.release_line("],\"match\":\"error\"}\n");
    }
  }
  void finish(rcg_answer answer, bool has_more) {
    const std::string match = R"("match":")" + std::string(name_of(answer)) + '"';
    output_.write(is_released_ ? "]," + match : '{' + match + R"(,"parses":[)" + held_ + ']');
    output_.write(has_more ? ",\"more\":true}\n" : "}\n");
  }

 private:
  Output& output_;
  std::string held_;
  bool is_first_ = true;
  bool is_released_ = false;
};

class Parse : public InputCommand {
  void declare(Options& options) override {
    InputCommand::declare(options);
    const auto count = [](size_t& place) {
      return [&place](const std::string& value) { place = parse_count(value, 1, UINT32_MAX); };
    };
    options.push_back({"--first", nullptr,
                       "The first tree: earlier clauses, longer items. Fast even if there are many",
                       [this](const std::string&) { wants_first_ = true; }});
    options.push_back({"--best", "K", "The K heaviest trees, the heaviest first", count(best_)});
    options.push_back({"--all", nullptr, "Every tree", [this](const std::string&) { wants_all_ = true; }});
    options.push_back(
        {"--limit", "N", "With --all: stop after N trees, and say if there are more", count(limit_)});
    options.push_back({"--forest", nullptr, "The shared forest, as text (a grammar), json or dot",
                       [this](const std::string&) { wants_forest_ = true; }});
    options.push_back({"--derived", nullptr, "For a TAG: the derived tree, not the derivation tree",
                       [this](const std::string&) { wants_derived_ = true; }});
    options.push_back({"--flat-failures", nullptr,
                       "In a treebank format: a flat tree for an input that has none",
                       [this](const std::string&) { wants_flat_ = true; }});
    options.push_back({"--format", "FORMAT", "text, json, discbracket, export, dot, svg or html (text)",
                       [this](const std::string& value) {
                         if (rcg_tree_format_header(value.c_str()) == nullptr)
                           throw std::invalid_argument("there is no such format");
                         format_ = value;
                       }});
  }

  Verdict run() override {
    if (std::ranges::count(std::initializer_list<bool>{wants_first_, best_ != 0, wants_all_, wants_forest_},
                           true) > 1)
      fail("give only one of --first, --best, --all and --forest");
    if (wants_derived_ && wants_forest_) fail("--derived is for trees, and not for a forest");
    if (wants_flat_ && format_ != "discbracket" && format_ != "export")
      fail("--flat-failures goes with --format discbracket or --format export");
    if (limit_ != no_limit && !wants_all_) fail("--limit goes with --all");
    if (wants_forest_ && format_ != "text" && format_ != "json" && format_ != "dot")
      fail("a forest can be written as text, json or dot, and not as " + format_);
    if (format_ == "svg" && (wants_all_ || best_ > 1)) fail("an svg file holds one tree; use --format html");
    notes_ties_ =
        !wants_first_ && !wants_all_ && best_ == 0 && format_ != "html" && isatty(STDERR_FILENO) != 0;
    if (!wants_all_) limit_ = best_ != 0 ? best_ : format_ == "html" ? trees_on_a_page : 1;
    return InputCommand::run();
  }

  void begin() override {
    if (wants_flat_ && input_options().format->is_lattice)
      fail("a lattice has no one text for --flat-failures");
    if (wants_flat_) flat_ = load_flat_grammar(grammar(), grammar_options());
    if (!wants_forest_) print(rcg_tree_format_header(format_.c_str()));
  }

  Verdict answer(rcg_parser* parser, const Record& record, Output& output) const override {
    if (format_ == "svg" && record.number > 1)
      fail("an svg file holds one tree; use --format html for several inputs");
    return verdict_of(wants_forest_ ? write_forest(parser, output) : write_trees(parser, record, output));
  }

  void answer_failure(const Record& record, Output& output) const override {
    if (format_ == "json")
      return output.write(wants_forest_ ? "{\"match\":\"error\"}\n"
                                        : "{\"match\":\"error\",\"parses\":[]}\n");
    write_stand_in("error", record, output);
  }

  void write_stand_in(std::string_view answer, const Record& record, Output& output) const {
    try {
      if (wants_flat_ && record.fault.empty()) {
        const Parser parser = make_parser(flat_.get(), grammar_options());
        call(rcg_parser_lend_text, parser.get(), record.text.data(), record.text.size());
        return format_tree(make<Tree>(rcg_parser_first_tree, parser.get()).get(), record).write_to(output);
      }
    } catch (const Failure&) {
      // An input that cannot be read has no words to put in a tree.
    }
    write_note(answer, record, output);
  }

  /// Says something of an input, in a way that leaves a file of the format valid.
  void write_note(std::string_view note, const Record& record, Output& output) const {
    const std::string numbered = "input " + std::to_string(record.number) + ": " + std::string(note);
    if (format_ == "html") return output.write("<p class=\"note\">" + numbered + "</p>\n");
    if (format_ == "export") return output.write("%% " + numbered + '\n');
    if (format_ == "dot") return output.write("// " + numbered + '\n');
    if (format_ == "svg") return output.report(numbered);
    if (format_ == "text" && wants_forest_) return output.write("# " + numbered + '\n');
    if (format_ == "text" && record.number > 1) output.write("\n");
    output.write(std::string(note) + '\n');
  }

  void check_held(size_t size) const {
    const size_t most = grammar_options().max_memory;
    if (most != 0 && size > most)
      fail("the output for this input is larger than the memory limit; see --max-memory");
  }

  rcg_answer write_forest(rcg_parser* parser, Output& output) const {
    const auto forest = make<Forest>(rcg_parser_forest, parser);
    // The library's clock runs while it waits for a slow reader, so under --timeout it is not kept waiting.
    const bool streams = grammar_options().timeout == 0;
    HeldText held;
    const auto take = [&](std::string_view piece) {
      check_held(held.size + output.unfinished_size());
      streams ? output.write(piece) : held.add(piece);
    };
    write_through(take, rcg_forest_write, forest.get(), format_.c_str());
    held.write_to(output);
    return rcg_forest_answer(forest.get());
  }

  std::string advice_on_limits() const override {
    return wants_first_ || wants_forest_ ? "" : "; if the input has many trees and one will do, use --first";
  }

  Supply find_trees(rcg_parser* parser, const Record& record, Output& output) const {
    if (wants_first_) {
      FirstTree first = first_tree(parser, record, output);
      return {std::move(first.tree), first.answer};
    }
    try {
      if (!wants_all_) return Supply(make<Trees>(rcg_parser_best_trees, parser));
    } catch (const LibraryFailure& failure) {
      // When no tree is the best, any will do for someone who did not ask for the best.
      if (best_ != 0 || input_options().format->is_lattice ||
          rcg_error_code(failure.error()) != RCG_ERROR_UNSUPPORTED)
        throw;
    }
    const auto forest = make<Forest>(rcg_parser_forest, parser);
    if (limit_ == no_limit && rcg_forest_is_infinite(forest.get()) != 0)
      fail("the input has infinitely many trees; add --limit N for the N smallest");
    return Supply(make<Trees>(rcg_forest_trees, forest.get()));
  }

  /// Whole, so that a failure leaves no part of a tree in the output.
  HeldText format_tree(const rcg_tree* tree, const Record& record) const {
    HeldText text;
    const auto take = [&](std::string_view piece) {
      check_held(text.size + bytes_in_a_node * rcg_tree_node_count(tree) + 2 * record.text.size());
      text.add(piece);
    };
    const Tree derived = wants_derived_ ? make<Tree>(rcg_tree_derived, tree) : nullptr;
    write_through(take, rcg_tree_write, wants_derived_ ? derived.get() : tree, format_.c_str(),
                  record.number);
    return text;
  }

  /// Whether the tree after the one at hand weighs the same. The answer stands even if that cannot be found
  /// out.
  static bool is_tied(Supply& supply) try {
    const double weight = rcg_tree_log_weight(supply.next.get());
    supply.advance();
    return supply.next != nullptr && rcg_tree_log_weight(supply.next.get()) == weight;
  } catch (const LibraryFailure&) {
    return false;
  }

  rcg_answer write_trees(rcg_parser* parser, const Record& record, Output& output) const {
    const bool tells_of_more = wants_all_ || (best_ == 0 && format_ == "html");
    const bool is_json = format_ == "json";
    Supply supply = find_trees(parser, record, output);
    JsonLine line(output);
    for (size_t count = 0; supply.next != nullptr && count < limit_;) {
      HeldText text = format_tree(supply.next.get(), record);
      if (format_ == "text" && (count != 0 || record.number > 1)) output.write("\n");
      is_json ? line.add(std::move(text)) : text.write_to(output);
      if (++count < limit_ || tells_of_more) supply.advance();
      if (notes_ties_ && is_tied(supply) && notes_ties_.exchange(false))
        output.report(
            placed("rcg: note: another tree is as good as this one; see --first and --all", record));
    }
    const rcg_answer truth = supply.answer;
    // To explain a sentence under a treebank's grammar would take far longer than to parse it.
    constexpr size_t most_explained_clauses = 4000;
    if (truth != RCG_YES && !wants_first_ && rcg_grammar_clause_count(grammar()) <= most_explained_clauses)
      report_fault(parser, record, output);
    const bool has_more = tells_of_more && supply.next != nullptr;
    if (is_json) {
      line.finish(truth, has_more);
    } else if (truth != RCG_YES) {
      write_stand_in(name_of(truth), record, output);
    }
    if (has_more) {
      const std::string note = "there are more trees than these " + std::to_string(limit_);
      if (format_ == "html") write_note(note, record, output);
      if (wants_all_) output.report(placed("rcg: warning: " + note + "; see --limit", record));
    }
    return truth;
  }

  size_t best_ = 0;
  size_t limit_ = no_limit;  ///< Once the command runs: the most trees to write for an input.
  bool wants_first_ = false;
  mutable std::atomic<bool> notes_ties_ = false;  ///< Once is enough.
  bool wants_all_ = false;
  bool wants_forest_ = false;
  bool wants_derived_ = false;
  bool wants_flat_ = false;
  Grammar flat_;
  std::string format_ = "text";
};

}  // namespace

const CommandEntry parse_command{
    "parse", "Print the best tree of each input, or more trees, or the forest",
    "Exit status: 0 all accepted, 1 some rejected, 2 an error or an undefined answer.\n\n"
    "Example: rcg parse examples/copy.rcg -e abcab --format html > tree.html",
    make_command<Parse>};

}  // namespace rcg::cli
