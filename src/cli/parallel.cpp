// --jobs N. The reading thread gathers records into batches of about a millisecond's work, and
// queues them. Workers take batches in order, and only the oldest batch may print: its worker does
// so, and then prints the finished ones behind it. Memory is bounded because the queue is, and
// because a batch with much output waits until it is the oldest and then streams.
#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "interrupt.hpp"
#include "runner.hpp"

namespace rcg::cli {
namespace {

constexpr double batch_seconds = 0.001;
constexpr size_t max_batch_records = 1024;
constexpr size_t max_batch_bytes = size_t{1} << 16;
/// Enough that one slow input seldom leaves the other workers idle.
constexpr size_t batches_per_job = 64;
constexpr size_t max_queued_bytes = size_t{1} << 24;

struct Batch {
  std::vector<Record> records;  ///< Only the sizes of their views count, until `rebase`.
  std::string storage;
  Output output;
  Totals totals;
  TimedParser* parser = nullptr;  ///< Of its worker.
  bool is_done = false;
  bool is_cut_short = false;

  explicit Batch(std::function<void(Batch&)> drain)
      : output([this, drain = std::move(drain)](Output&) { drain(*this); }) {}

  void add(const Record& record) {
    storage.append(record.text).append(record.name).append(record.fault);
    records.push_back(record);
  }
  void rebase() {
    const char* next = storage.data();
    for (Record& record : records) {
      for (std::string_view* view : {&record.text, &record.name, &record.fault}) {
        *view = {next, view->size()};
        next += view->size();
      }
    }
  }
};

class ParallelRunner : public Runner {
 public:
  ParallelRunner(const InputCommand& command, Printer& printer) : command_(command), printer_(printer) {}
  ~ParallelRunner() override { join(); }

  void add(const Record& record) override {
    if (open_ == nullptr)
      open_ = std::make_unique<Batch>(
          [this](Batch& batch) { batch.parser->pause([&] { print_in_turn(batch); }); });
    open_->add(record);
    if (open_->records.size() >= records_per_batch_ || open_->storage.size() >= max_batch_bytes) submit();
  }
  void pause() override { submit(); }
  void finish() override {
    submit();
    join();
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  void submit() {
    if (open_ == nullptr) return;
    const size_t jobs = command_.input_options().jobs;
    if (workers_.size() < jobs) {
      workers_.emplace_back([this, parser = std::make_unique<TimedParser>(
                                       command_.grammar(), command_.grammar_options())] { work(*parser); });
    }
    open_->rebase();
    Lock lock(mutex_);
    has_moved_.wait(lock, [&] {
      return queue_.size() < jobs ||
             (queue_.size() < jobs * batches_per_job && queued_bytes_ < max_queued_bytes);
    });
    const size_t size = open_->storage.size();
    queue_.push_back(std::move(open_));
    queued_bytes_ += size;
    records_per_batch_ = std::min(advised_records_, 2 * records_per_batch_);
    has_work_.notify_one();
  }

  void join() {
    {
      const Lock lock(mutex_);
      is_closed_ = true;
    }
    has_work_.notify_all();
    workers_.clear();
  }

  void work(TimedParser& parser) {
    block_interrupts();
    Lock lock(mutex_);
    while (true) {
      has_work_.wait(lock, [this] { return taken_ < queue_.size() || is_closed_; });
      if (taken_ == queue_.size()) return;
      Batch& batch = *queue_[taken_++];
      lock.unlock();
      const double seconds = answer(batch, parser);
      lock.lock();
      const double fitting =
          batch_seconds * static_cast<double>(batch.records.size()) / std::max(seconds, 1e-9);
      advised_records_ = static_cast<size_t>(std::clamp<double>(fitting, 1, max_batch_records));
      batch.is_done = true;
      if (&batch == queue_.front().get()) print_finished(lock);
    }
  }

  /// Gives the seconds that it took.
  double answer(Batch& batch, TimedParser& parser) {
    batch.parser = &parser;
    const auto start = std::chrono::steady_clock::now();
    for (const Record& record : batch.records) {
      if (!handle_record(command_, parser, record, batch.output, batch.totals)) batch.is_cut_short = true;
    }
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }

  /// A batch stays at the front while it is printed, which keeps every other thread from printing.
  void print_finished(Lock& lock) {
    while (!queue_.empty() && queue_.front()->is_done) {
      Batch& batch = *queue_.front();
      lock.unlock();
      print(batch);
      lock.lock();
      queued_bytes_ -= batch.storage.size();
      queue_.pop_front();
      --taken_;
      has_moved_.notify_all();
    }
  }

  void print_in_turn(Batch& batch) {
    {
      Lock lock(mutex_);
      has_moved_.wait(lock, [&] { return queue_.front().get() == &batch; });
    }
    print(batch);
  }

  void print(Batch& batch) {
    if (has_gap_) batch.output.clear();
    printer_.deliver(batch.output, batch.totals);
    has_gap_ = has_gap_ || batch.is_cut_short;
  }

  const InputCommand& command_;

  // The oldest batch's.
  Printer& printer_;
  bool has_gap_ = false;  ///< An input went unanswered, so later answers would be out of step.

  // The reading thread's.
  std::unique_ptr<Batch> open_;
  size_t records_per_batch_ = 1;
  std::vector<std::jthread> workers_;

  std::mutex mutex_;  ///< Guards the rest.
  std::condition_variable has_work_;
  std::condition_variable has_moved_;
  std::deque<std::unique_ptr<Batch>> queue_;
  size_t taken_ = 0;  ///< How many at the front of the queue have, or had, a worker.
  size_t queued_bytes_ = 0;
  size_t advised_records_ = 1;
  bool is_closed_ = false;
};

}  // namespace

std::unique_ptr<Runner> make_parallel_runner(const InputCommand& command, Printer& printer) {
  return std::make_unique<ParallelRunner>(command, printer);
}

}  // namespace rcg::cli
