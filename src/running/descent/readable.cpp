#include "running/descent/readable.hpp"

namespace rcg::core {
namespace {

class Walk {
 public:
  Walk(const Script& script, uint32_t first_class, Budget& budget)
      : script_(script),
        first_class_(first_class),
        budget_(budget),
        classes_(script.context.facts().classes.size()),
        is_met_(2 * script.code.size()) {}

  std::vector<bool> run(uint32_t pc) && {
    read(script_.code[pc], true);
    while (!pending_.empty()) {
      const auto [next, is_first] = pending_.back();
      pending_.pop_back();
      budget_.tick(classes_.size());
      step(next, is_first);
    }
    return std::move(classes_);
  }

 private:
  void add(Filter filter) {
    for (uint32_t column = 0; column < classes_.size(); ++column)
      classes_[column] = classes_[column] || script_.context.program().admits(filter, column);
  }

  /// `is_first` holds while nothing can have been read.
  void go(uint32_t pc, bool is_first) {
    if (is_met_[2 * pc + (is_first ? 1 : 0)]) return;
    is_met_[2 * pc + (is_first ? 1 : 0)] = true;
    pending_.emplace_back(pc, is_first);
  }

  void go_by_table(uint32_t table, bool is_first) {
    for (uint32_t column = 0; column < classes_.size(); ++column) {
      const uint32_t entry = script_.tables[table + column];
      if (is_first && column != first_class_) continue;
      if ((entry & Instant::is_instant) == 0) {
        go(Sweep::is_entry(entry) ? script_.sweeps[entry - Sweep::is_sweep].entry : entry, is_first);
      } else if (Instant::length(entry) > 0) {
        classes_[column] = true;
      }
    }
  }

  void read(const Instruction& instruction, bool is_first) {
    switch (instruction.action) {
      case Action::symbol:
      case Action::skip: return add(instruction.filter);
      case Action::run: {
        const Run& run = script_.context.program().runs[instruction.run()];
        return add(run.unit == 1 ? run.symbols : Filter::anything);
      }
      case Action::call:
      case Action::jump: return go_by_table(instruction.table, is_first);
      case Action::probe:
        if (script_.probes[instruction.probe()].kind == Probe::Kind::longest) add(Filter::anything);
        return;
      case Action::peek:
      case Action::deny:
      case Action::take_seed: return;
      default: return add(Filter::anything);
    }
  }

  void step(uint32_t pc, bool is_first) {
    const Instruction& instruction = script_.code[pc];
    switch (instruction.action) {
      case Action::fail:
      case Action::answer: return;
      case Action::fork: return go(instruction.table, is_first), go(instruction.alternative(), is_first);
      case Action::branch: return go_by_table(instruction.table, is_first);
      case Action::grow: return go_by_table(instruction.table, false);
      case Action::loop: return go(script_.loops[instruction.loop()].call, is_first);
      case Action::halt:
      case Action::give_up: return add(Filter::anything);
      default:
        read(instruction, is_first);
        // A join has added every class.
        if (instruction.action < Action::enter) go(pc + 1, false);
    }
  }

  const Script& script_;
  uint32_t first_class_;
  Budget& budget_;
  std::vector<bool> classes_;
  std::vector<bool> is_met_;
  std::vector<std::pair<uint32_t, bool>> pending_;
};

}  // namespace

void Readable::reset() {
  if (sets_.empty()) return;
  known_.clear();
  numbers_.clear();
  sets_.clear();
  charge_.reset();
}

uint32_t Readable::of(const Script& script, uint32_t pc, uint32_t first_class) {
  if (const auto known = known_.find({pc, first_class}); known != known_.end()) return known->second;
  std::vector<bool> classes = Walk(script, first_class, budget_).run(pc);
  charge_.add(128 + classes.size() / 8);
  sets_.reserve(sets_.size() + 1);
  const auto [set, is_new] = numbers_.try_emplace(std::move(classes), size32(sets_));
  if (is_new) sets_.push_back(&set->first);
  return known_[{pc, first_class}] = set->second;
}

}  // namespace rcg::core
