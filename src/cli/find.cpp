// rcg find
#include <unistd.h>

#include <algorithm>
#include <atomic>

#include "console.hpp"
#include "pipeline.hpp"
#include "searching.hpp"

namespace rcg::cli {
namespace {

/// The most that BED allows in its fourth column.
constexpr size_t longest_bed_name = 255;

/// Keeps a field on its line and in its column.
std::string field(std::string_view text, bool is_binary) {
  std::string escaped;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (const size_t known = std::string_view("\\\t\n\r").find(byte); known != std::string_view::npos) {
      escaped += {'\\', "\\tnr"[known]};
    } else if (code < 0x20 || code == 0x7F || (is_binary && code > 0x7F)) {
      escaped += hex_escape(code);
    } else {
      escaped += byte;
    }
  }
  return escaped;
}

class Find : public InputCommand {
  void declare(Options& options) override {
    InputCommand::declare(options);
    options.push_back({"--longest", nullptr, "Keep only the leftmost-longest ranges, which do not overlap",
                       [this](const std::string&) { mode_ = RCG_FIND_LONGEST; }});
    const auto set = [](bool& flag) { return [&flag](const std::string&) { flag = true; }; };
    options.push_back(
        {"--both-strands", nullptr, "Search the reverse complement too, and print BED6", set(has_strands_)});
    options.push_back(
        {"--with-filename", nullptr, "Add the file's name as a last column", set(names_files_)});
    options.push_back({"--no-text", nullptr, "Print a dot in place of the text", set(omits_text_)});
  }

  void begin() override {
    if (has_strands_ && rcg_grammar_alphabet(grammar()) == RCG_ALPHABET_TOKENS)
      fail("--both-strands needs a grammar of characters or bytes");
    if (input_options().files.size() > 1 && !names_files_ && !input_options().format->is_sequences)
      print_diagnostic("rcg: warning: the files' lines cannot be told apart; pass --with-filename");
  }

  Verdict run() override {
    const Verdict worst = InputCommand::run();
    return worst == Verdict::failed ? worst : has_found_ ? Verdict::accepted : Verdict::rejected;
  }

  Verdict write(const rcg_found& found, char strand, const Record& record, Output& output) const {
    const std::string name =
        record.name.empty() ? std::to_string(std::max<uint64_t>(1, record.line)) : field(record.name, false);
    const std::string start = std::to_string(found.range.start);
    const std::string end = std::to_string(found.range.end);
    if (found.answer != RCG_YES) {
      output.report("rcg: error: the answer for " + name + " at " + start + ".." + end + " is undefined");
      return Verdict::failed;
    }
    const std::string text =
        omits_text_ ? "." : field(view_of(found.text), rcg_grammar_alphabet(grammar()) == RCG_ALPHABET_BYTES);
    if (text.size() > longest_bed_name && input_options().format->is_sequences && !has_warned_.exchange(true))
      output.report("rcg: warning: a text is longer than the 255 characters that BED allows; see --no-text");
    std::string line = name + '\t' + start + '\t' + end + '\t' + text;
    if (has_strands_) line += {'\t', '0', '\t', strand};
    if (names_files_) line += '\t' + field(record.file, false);
    output.write(line + '\n');
    has_found_ = true;
    return Verdict::accepted;
  }

  static std::pair<size_t, size_t> place_of(const rcg_found& found) {
    return {found.range.start, found.range.end};
  }

  /// In the positions of the forward strand, and the last first. The texts are parts of `strand`.
  static std::vector<rcg_found> find_backward(const Search& search, std::string_view strand) {
    const Parser parser = make_parser(search.grammar, search.options);
    call(rcg_parser_lend_text, parser.get(), strand.data(), strand.size());
    std::vector<rcg_found> all;
    search.run(parser.get(), strand, [&](const rcg_found& found) {
      all.push_back(found);
      all.back().range = {strand.size() - found.range.end, strand.size() - found.range.start};
    });
    std::ranges::sort(all, std::greater(), place_of);
    return all;
  }

  Verdict answer(rcg_parser* parser, const Record& record, Output& output) const override {
    Search search{grammar(), grammar_options(), mode_, input_options().jobs};
    const std::string other_strand = has_strands_ ? reverse_complement(record.text) : "";
    std::vector<rcg_found> backward;
    if (has_strands_) backward = find_backward(search, other_strand);
    if (has_terminal_)
      search.advance = [&](double share) {
        output.advance(static_cast<size_t>(share * static_cast<double>(record.text.size())));
      };
    Verdict worst = Verdict::accepted;
    const auto write_backward_before = [&](std::pair<size_t, size_t> place) {
      for (; !backward.empty() && place_of(backward.back()) < place; backward.pop_back())
        worst = std::max(worst, write(backward.back(), '-', record, output));
    };
    search.run(parser, record.text, [&](const rcg_found& found) {
      write_backward_before(place_of(found));
      worst = std::max(worst, write(found, '+', record, output));
    });
    write_backward_before({SIZE_MAX, SIZE_MAX});
    return worst;
  }

  // The output is a table of ranges, so a failure shows only on standard error.
  void answer_failure(const Record& /*record*/, Output& /*output*/) const override {}

  rcg_find_mode mode_ = RCG_FIND_ALL;
  bool has_terminal_ = isatty(STDERR_FILENO) != 0;
  bool has_strands_ = false;
  bool names_files_ = false;
  bool omits_text_ = false;
  mutable std::atomic<bool> has_found_ = false;
  mutable std::atomic<bool> has_warned_ = false;
};

}  // namespace

const CommandEntry find_command{
    "find", "List the parts of each input that the grammar accepts",
    "Prints NAME, START, END and TEXT with tabs between them, which is BED. NAME is the FASTA id or\n"
    "the line number; positions count symbols from 0, and END is excluded.\n"
    "Exit status: 0 something was found, 1 nothing was, 2 an error or an undefined answer.\n\n"
    "Example: rcg find examples/copy.rcg -e xabcabx",
    make_command<Find>};

}  // namespace rcg::cli
