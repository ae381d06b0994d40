// The way of every subcommand that answers inputs: files are cut into records, each record is given
// to a parser and a job, and what the jobs write is printed in the order of the records.
#pragma once

#include "input_formats.hpp"
#include "library.hpp"
#include "output.hpp"

namespace rcg::cli {

/// A subcommand is this and its own options.
class InputCommand : public Command {
 public:
  void declare(Options& options) override;
  /// Gives the worst verdict of any input.
  Verdict run() override;

  /// The job: answers the input that the parser holds. It runs on several threads at once, and
  /// fails by throwing.
  virtual Verdict answer(rcg_parser* parser, const Record& record, Output& output) const = 0;
  /// Writes what stands in the place of an input that failed.
  virtual void answer_failure(const Record& record, Output& output) const;
  virtual bool needs_stored_offsets() const { return false; }
  /// Ends the message for a limit of memory or time.
  virtual std::string advice_on_limits() const { return ""; }

  const rcg_grammar* grammar() const { return grammar_.get(); }
  const GrammarOptions& grammar_options() const { return grammar_options_; }
  const InputOptions& input_options() const { return input_options_; }

 protected:
  /// Called once the grammar is loaded, before any input.
  virtual void begin() {}

 private:
  GrammarOptions grammar_options_;
  InputOptions input_options_;
  Grammar grammar_;
};

/// Puts the record's place where a diagnostic with no place has the command's name.
std::string placed(std::string diagnostic, const Record& record);

Verdict verdict_of(rcg_answer answer);
/// "yes", "no" or "undefined".
std::string_view name_of(rcg_answer answer);

}  // namespace rcg::cli
