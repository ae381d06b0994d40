// rcg generate
#include <optional>
#include <utility>

#include "console.hpp"
#include "interrupt.hpp"
#include "json.hpp"
#include "lend.hpp"
#include "library.hpp"

namespace rcg::cli {
namespace {

/// Lines are held for at most this many bytes, and only while they come this fast.
constexpr size_t max_held_bytes = size_t{1} << 16;
constexpr double max_held_seconds = 0.02;
/// The first lines are never held: the search may be long before the next.
constexpr size_t lines_not_held = 1000;

class Generate : public Command {
  void declare(Options& options) override {
    options_.declare(options);
    options.push_back({"--max-length", "N", "The most symbols in an input",
                       [this](const std::string& value) { max_length_ = parse_count(value, 0, UINT32_MAX); },
                       Option::Count::required});
    options.push_back({"--symbols", "SYMBOLS",
                       "Use these: the inside of a class, as a-z0, or a list of tokens",
                       [this](const std::string& value) { symbols_ = value; }});
    options.push_back({"--limit", "N", "Stop after N inputs",
                       [this](const std::string& value) { limit_ = parse_count(value, 1, SIZE_MAX); }});
    options.push_back({"--json", nullptr, "Print each input as a JSON string",
                       [this](const std::string&) { wants_json_ = true; }});
  }

  Verdict run() override {
    const Grammar grammar = load_grammar(options_);
    print_first_warnings(grammar.get());
    is_bytes_ = rcg_grammar_alphabet(grammar.get()) == RCG_ALPHABET_BYTES;
    catch_interrupts();
    const Parser parser = make_parser(grammar.get(), options_);
    const auto take = [this](const rcg_found* found) {
      add(*found);
      return count_ != limit_;
    };
    int is_partial = 0;
    try {
      lend(take, [&](rcg_found_function found, void* data) {
        call(rcg_parser_generate, parser.get(), max_length_, symbols_ ? symbols_->c_str() : nullptr, found,
             data, &is_partial);
      });
    } catch (...) {
      flush();
      throw;
    }
    flush();
    if (is_partial != 0) {
      print_diagnostic(
          "rcg: warning: the grammar may accept symbols that it does not name, and only one of them was "
          "tried; choose the symbols with --symbols");
    }
    return has_undefined_ ? Verdict::failed : count_ == 0 ? Verdict::rejected : Verdict::accepted;
  }

  void add(const rcg_found& found) {
    const std::string_view text(found.text.data, found.text.length);
    const auto quoted = [&] { return json_string(text, is_bytes_); };
    if (found.answer != RCG_YES) {
      flush();
      has_undefined_ = true;
      return print_diagnostic("rcg: error: the answer for " + quoted() + " is undefined; see `rcg explain`");
    }
    if (!wants_json_ && text.find_first_of("\r\n") != std::string_view::npos &&
        !std::exchange(has_line_break_, true))
      print_diagnostic("rcg: warning: some inputs hold a line break; --json prints each on one line");
    held_ += wants_json_ ? quoted() : text;
    held_ += '\n';
    if (++count_ <= lines_not_held || held_.size() >= max_held_bytes ||
        coarse_time() > flushed_at_ + max_held_seconds)
      flush();
  }

  void flush() {
    print(held_);
    held_.clear();
    flushed_at_ = coarse_time();
  }

  GrammarOptions options_;
  size_t max_length_ = 0;
  size_t limit_ = SIZE_MAX;
  std::optional<std::string> symbols_;
  bool wants_json_ = false;
  bool is_bytes_ = false;
  size_t count_ = 0;
  bool has_undefined_ = false;
  bool has_line_break_ = false;
  std::string held_;
  double flushed_at_ = 0;
};

}  // namespace

const CommandEntry generate_command{
    "generate", "List the inputs that a grammar accepts, shortest first",
    "By default the symbols are those that the grammar names, and one that stands for all the rest.\n"
    "Here --timeout is for the whole list.\n"
    "Exit status: 0 something was listed, 1 nothing, 2 an error or an undefined answer.\n\n"
    "Example: rcg generate examples/copy.rcg --max-length 5",
    make_command<Generate>};

}  // namespace rcg::cli
