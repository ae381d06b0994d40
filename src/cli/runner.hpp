// The parts of the pipeline between the records and the console.
#pragma once

#include "console.hpp"
#include "pipeline.hpp"
#include "timed_parser.hpp"

namespace rcg::cli {

struct Totals {
  Verdict verdict = Verdict::accepted;
  uint64_t inputs = 0;
  uint64_t bytes = 0;
  uint64_t symbols = 0;
  uint64_t tables = 0;
  uint64_t peak_bytes = 0;

  void add(const Totals& more);
};

/// Runs the job for one record, and turns a failure into output. False if Ctrl-C cut it short.
bool handle_record(const InputCommand& command, TimedParser& timed, const Record& record, Output& output,
                   Totals& totals);

/// The end of the pipeline. One thread uses it at a time.
class Printer {
 public:
  Printer(bool wants_progress, uint64_t total_bytes);

  /// Prints and empties the output, and moves `totals` into its own.
  void deliver(Output& output, Totals& totals);
  const Totals& totals() const { return totals_; }

 private:
  Progress progress_;
  bool prints_to_terminal_;
  bool is_within_line_ = false;  ///< The bar would overwrite what there is of it.
  Totals totals_;
};

/// Gets records answered and printed.
class Runner {
 public:
  virtual ~Runner() = default;
  virtual void add(const Record& record) = 0;
  /// No record is at hand: what was added must now be printed without waiting for more.
  virtual void pause() = 0;
  /// Returns when all is printed.
  virtual void finish() = 0;
};

std::unique_ptr<Runner> make_parallel_runner(const InputCommand& command, Printer& printer);

}  // namespace rcg::cli
