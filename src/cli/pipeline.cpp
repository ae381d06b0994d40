#include "pipeline.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <utility>

#include "advice.hpp"
#include "faults.hpp"
#include "interrupt.hpp"
#include "runner.hpp"

namespace rcg::cli {
namespace {

using Clock = std::chrono::steady_clock;

/// An answer that is ready waits no longer than this, and the input after it, to be printed.
constexpr double delivery_seconds = 0.02;
constexpr size_t max_record_size = size_t{1} << 31;

class SerialRunner : public Runner {
 public:
  SerialRunner(const InputCommand& command, Printer& printer)
      : command_(command), printer_(printer), parser_(command.grammar(), command.grammar_options()) {}

  void add(const Record& record) override {
    handle_record(command_, parser_, record, output_, totals_);
    if (!output_.diagnostics().empty() || coarse_time() >= next_delivery_) deliver();
  }
  void pause() override { deliver(); }
  void finish() override { deliver(); }

 private:
  void deliver() {
    printer_.deliver(output_, totals_);
    next_delivery_ = coarse_time() + delivery_seconds;
  }

  const InputCommand& command_;
  Printer& printer_;
  TimedParser parser_;
  Output output_{[this](Output&) { parser_.pause([this] { deliver(); }); }};
  Totals totals_;
  double next_delivery_ = 0;
};

/// What the library has added to its word for the limit.
std::string costliest_rule(const LibraryFailure& failure) {
  const std::string_view message = rcg_error_message(failure.error());
  return printable(message.substr(std::min(message.find(';'), message.size())));
}

std::string explain_failure(const std::exception& exception, const Record& record,
                            const InputCommand& command) {
  const double timeout = command.grammar_options().timeout;
  const auto* failure = dynamic_cast<const LibraryFailure*>(&exception);
  switch (failure != nullptr ? rcg_error_code(failure->error()) : RCG_OK) {
    case RCG_ERROR_ENCODING:
      if (record.converted_from == nullptr)
        return describe(exception) + "; name its encoding, as in --encoding windows-1252";
      return "rcg: error: the input is not valid " + printable(record.converted_from) + "; check --encoding";
    case RCG_ERROR_MEMORY: return describe(exception) + "; see --max-memory" + command.advice_on_limits();
    case RCG_ERROR_TIMEOUT: return describe(exception) + "; see --timeout" + command.advice_on_limits();
    case RCG_ERROR_CANCELLED:
      return "rcg: error: the time limit of " + std::to_string(static_cast<int64_t>(timeout * 1000)) +
             " ms is spent" + costliest_rule(*failure) + "; see --timeout" + command.advice_on_limits();
    default: return describe(exception);
  }
}

/// 0 unless every file has a size.
uint64_t total_size(const std::vector<std::string>& files) {
  uint64_t total = 0;
  for (const std::string& path : files) {
    struct stat status {};
    if ((path == "-" ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status)) != 0 ||
        !S_ISREG(status.st_mode))
      return 0;
    total += static_cast<uint64_t>(status.st_size);
  }
  return total;
}

void read_inputs(const InputCommand& command, Runner& runner) {
  const InputOptions& options = command.input_options();
  uint64_t number = 0;
  bool has_advised = false;
  const auto add = [&](Record record) {
    if (record.is_input) record.number = ++number;
    runner.add(record);
  };
  for (const std::string& text : options.texts) add({.text = text, .line = number + 1, .file = "<-e>"});

  const StreamOptions how{rcg_grammar_alphabet(command.grammar()) == RCG_ALPHABET_BYTES,
                          options.keeps_cr,
                          command.grammar_options().encoding,
                          [&runner] { runner.pause(); },
                          command.needs_stored_offsets(),
                          options.keeps_case};
  const size_t max_memory = command.grammar_options().max_memory;
  const size_t max_size = max_memory != 0 ? std::min(max_memory, max_record_size) : max_record_size;
  for (const std::string& path : options.files) {
    if (is_interrupted()) return;
    try {
      Stream stream(path, how);
      options.format->read(stream, max_size, [&](Record record) {
        record.file = path == "-" ? "<stdin>" : std::string_view(path);
        record.converted_from = stream.converted_from();
        record.number = record.is_input ? number + 1 : 0;
        if (const std::string advice = has_advised ? "" : advice_on_reading(command, record);
            !advice.empty() && !std::exchange(has_advised, true))
          add({.fault = advice, .is_input = false, .is_warning = true});
        add(record);
      });
    } catch (const Failure& failure) {
      add({.fault = failure.what(), .is_input = options.format->is_one_per_file});
    }
  }
}

void print_stats(const Totals& totals, Clock::duration loading, Clock::duration running) {
  const auto milliseconds = [](Clock::duration time) {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.3f ms",
                  std::chrono::duration<double, std::milli>(time).count());
    return std::string(text.data());
  };
  print_diagnostic("load: " + milliseconds(loading) + "\nrun: " + milliseconds(running) + "\ninputs: " +
                   std::to_string(totals.inputs) + "\nsymbols: " + std::to_string(totals.symbols) +
                   "\ntables: " + std::to_string(totals.tables) +
                   "\npeak memory: " + std::to_string(totals.peak_bytes) + " bytes");
}

}  // namespace

std::string placed(std::string diagnostic, const Record& record) {
  constexpr std::string_view no_place = "rcg";
  if (record.file.empty() || !diagnostic.starts_with("rcg: ")) return diagnostic;
  return diagnostic.replace(
      0, no_place.size(),
      printable(record.file) + (record.line != 0 ? ":" + std::to_string(record.line) + ":1" : ""));
}

void Totals::add(const Totals& more) {
  verdict = std::max(verdict, more.verdict);
  inputs += more.inputs;
  bytes += more.bytes;
  symbols += more.symbols;
  tables += more.tables;
  peak_bytes = std::max(peak_bytes, more.peak_bytes);
}

bool handle_record(const InputCommand& command, TimedParser& timed, const Record& record, Output& output,
                   Totals& totals) {
  if (is_interrupted()) return false;
  if (record.is_warning) return output.report(std::string(record.fault)), true;
  rcg_parser* const parser = timed.get();
  timed.restart();
  Totals one{
      .verdict = Verdict::failed, .inputs = record.is_input ? 1U : 0U, .bytes = record.text.size() + 1};
  try {
    if (!record.fault.empty()) throw Failure(std::string(record.fault));
    command.input_options().format->set_input(parser, record);
    one.verdict = command.answer(parser, record, output);
  } catch (const std::exception& exception) {
    const bool is_answered = output.abandon_line();
    if (is_interrupted()) return false;
    output.report(placed(explain_failure(exception, record, command), record));
    if (record.is_input && !is_answered) command.answer_failure(record, output);
  }
  if (command.input_options().shows_stats && record.fault.empty()) {
    one.symbols = rcg_parser_input_length(parser);
    one.tables = rcg_parser_statistic(parser, RCG_STATISTIC_TABLES);
    one.peak_bytes = rcg_parser_statistic(parser, RCG_STATISTIC_PEAK_BYTES);
  }
  if (one.verdict == Verdict::rejected && lacks_only_carriage_returns(command.grammar(), parser, record))
    output.report(
        placed("rcg: note: the lines end with a bare line feed, and the grammar wants CRLF; with that the "
               "input is accepted",
               record));
  output.end_input();
  totals.add(one);
  return true;
}

Printer::Printer(bool wants_progress, uint64_t total_bytes)
    : progress_(wants_progress, total_bytes), prints_to_terminal_(isatty(STDOUT_FILENO) != 0) {}

void Printer::deliver(Output& output, Totals& totals) {
  if (!output.diagnostics().empty() || (prints_to_terminal_ && !output.lines().empty())) progress_.hide();
  size_t printed = 0;
  for (const Output::Diagnostic& diagnostic : output.diagnostics()) {
    print(output.lines().substr(printed, diagnostic.offset - printed));
    printed = diagnostic.offset;
    print_diagnostic(diagnostic.text);
  }
  print(output.lines().substr(printed));
  if (!output.lines().empty()) is_within_line_ = output.lines().back() != '\n';
  output.clear();
  totals_.add(totals);
  totals = {};
  if (!prints_to_terminal_ || !is_within_line_)
    progress_.show(totals_.inputs, totals_.bytes + output.advanced());
}

void InputCommand::declare(Options& options) {
  grammar_options_.declare(options);
  input_options_.declare(options);
}

void InputCommand::answer_failure(const Record& /*record*/, Output& output) const { output.write("error\n"); }

Verdict InputCommand::run() {
  const Clock::time_point started = Clock::now();
  check_encoding(grammar_options_.encoding);
  grammar_ = load_grammar(grammar_options_);
  print_first_warnings(grammar());
  const Clock::time_point loaded = Clock::now();

  InputOptions& options = input_options_;
  if (options.files.empty() && options.texts.empty()) options.files.emplace_back("-");
  if (options.format == nullptr) {
    const bool is_whole = rcg_grammar_alphabet(grammar()) == RCG_ALPHABET_BYTES ||
                          rcg_grammar_reads_whole_files(grammar()) != 0;
    options.format = &find_input_format(is_whole ? "whole" : "lines");
    options.is_cut_by_default = !is_whole;
  }
  // Between inputs, a line end is no part of either.
  options.keeps_cr = options.keeps_cr ||
                     (options.format->is_one_per_file && rcg_grammar_reads_carriage_returns(grammar()) != 0);
  catch_interrupts();
  begin();
  Totals totals;
  {
    const bool is_typed = std::ranges::count(options.files, "-") != 0 && isatty(STDIN_FILENO) != 0;
    Printer printer(!is_typed, total_size(options.files));
    const std::unique_ptr<Runner> runner = options.jobs > 1 ? make_parallel_runner(*this, printer)
                                                            : std::make_unique<SerialRunner>(*this, printer);
    try {
      read_inputs(*this, *runner);
    } catch (const std::bad_alloc& exception) {
      runner->add({.fault = describe(exception), .is_input = false});
    }
    runner->finish();
    totals = printer.totals();
  }
  if (options.shows_stats) print_stats(totals, loaded - started, Clock::now() - loaded);
  return totals.verdict;
}

Verdict verdict_of(rcg_answer answer) {
  return answer == RCG_YES ? Verdict::accepted : answer == RCG_NO ? Verdict::rejected : Verdict::failed;
}

std::string_view name_of(rcg_answer answer) {
  return answer == RCG_YES ? "yes" : answer == RCG_NO ? "no" : "undefined";
}

}  // namespace rcg::cli
