#include "running/machine/pushdowns.hpp"

namespace rcg::core {
namespace {

// Tables cost more for each symbol, and an automaton needs more states, the more clauses there are.
constexpr size_t most_paying_clauses = 128;
constexpr size_t symbols_per_work = 32;
constexpr size_t symbols_in_advance = 16384;
constexpr size_t work_per_clause = 16;
constexpr size_t most_work = 1 << 20;
constexpr uint64_t most_readings = 4;
/// A range this short is always tested: that costs no more than its table would.
constexpr uint32_t short_range = 32;

}  // namespace

Pushdowns::Pushdowns(const Compiled& compiled, const Tape& tape, Budget& budget)
    : compiled_(compiled), tape_(tape), budget_(budget), charge_(budget), stack_(budget) {}

void Pushdowns::release() {
  running_.reset();
  entries_.clear();
  charge_.reset();
  stack_.release();
  symbols_asked_ = work_done_ = 0;
}

size_t Pushdowns::work_left() const {
  const size_t rate = std::min(compiled_.grammar->clauses.size(), most_paying_clauses);
  const size_t earned = (symbols_in_advance + symbols_asked_) / symbols_per_work * rate;
  const size_t allowed = compiled_.tuning.pushdown == Use::always ? most_work : std::min(earned, most_work);
  return std::min(allowed - std::min(allowed, work_done_),
                  budget_.memory_left() / 8 / StackSets::bytes_per_work);
}

void Pushdowns::spend(size_t work) {
  work_done_ += work;
  charge_.add(work * StackSets::bytes_per_work);
}

void Pushdowns::build(Entry& entry, PredicateId predicate) {
  const Grammar& grammar = *compiled_.grammar;
  const size_t estimate = std::min(work_per_clause * grammar.clauses.size(), most_work / 4);
  if (work_left() <= estimate) return;
  entry.was_built = true;
  if (std::optional<Network> network = build_network(grammar, compiled_.facts, predicate, budget_)) {
    entry.automaton =
        std::make_unique<Pushdown>(std::move(*network), compiled_.facts.classes.size(), budget_);
    spend(entry.automaton->work());
  } else {
    work_done_ += most_work / 4;
  }
}

template <class Find>
Pushdown::Action Pushdowns::work_out(Pushdown& automaton, Find find) {
  if (work_left() == 0) return Pushdown::unknown;
  const size_t before = automaton.work();
  automaton.allow(work_left());
  const Action found = find();
  spend(automaton.work() - before);
  return found;
}

inline Pushdown::Action Pushdowns::settle(Pushdown& automaton, Action action) {
  while ((action & Pushdown::kind_mask) == Pushdown::pop) {
    const uint32_t chunk = stack_.pop_back();
    const Action known = automaton.after_pop(action, chunk);
    action = known != Pushdown::unknown
                 ? known
                 : work_out(automaton, [&] { return automaton.find_pop(action, chunk); });
  }
  if ((action & Pushdown::kind_mask) != Pushdown::push) return action;
  const Pushdown::Push& push = automaton.push_of(action);
  for (const uint32_t chunk : push.chunks) stack_.push_back(chunk);
  return push.then;
}

Pushdown::Action Pushdowns::run(Pushdown& automaton, Position& at, Position end) {
  constexpr Position symbols_per_tick = 1 << 16;
  stack_.clear();
  Action state = automaton.start();
  if (state == Pushdown::unknown) state = work_out(automaton, [&] { return automaton.find_start(); });
  state = settle(automaton, state);
  while (at < end && state < Pushdown::push) {
    const Position until = at + std::min(end - at, symbols_per_tick);
    budget_.tick(until - at);
    state = tape_.with_classes([&](auto class_at) {
      const Action* rows = automaton.rows();
      size_t now = state;
      size_t next = at;
      while (next < until) {
        const uint32_t symbol_class = class_at(next++);
        Action action = (rows + symbol_class)[now];
        if (action >= Pushdown::push) {
          if (action == Pushdown::unknown)
            action = work_out(automaton, [&automaton, now, symbol_class] {
              return automaton.find_step(static_cast<Action>(now), symbol_class);
            });
          action = settle(automaton, action);
          rows = automaton.rows();
        }
        now = action;
        if (action >= Pushdown::push) break;
      }
      at = static_cast<Position>(next);
      return static_cast<Action>(now);
    });
  }
  return state;
}

std::optional<bool> Pushdowns::accepts(PredicateId predicate, Range range) {
  symbols_asked_ += range.length();
  Entry& entry = entries_[predicate];
  if (!entry.was_built) build(entry, predicate);
  if (!entry.automaton) return std::nullopt;
  if (std::exchange(entry.epoch, epoch_) != epoch_) entry.symbols_read = 0;
  const bool is_rationed = range.length() > short_range && compiled_.tuning.pushdown != Use::always;
  if (is_rationed && entry.symbols_read > most_readings * tape_.size()) return std::nullopt;

  Position at = range.start;
  running_ = predicate;
  const Action last = run(*entry.automaton, at, range.end);
  running_.reset();
  if (at - range.start > short_range) entry.symbols_read += at - range.start;
  if (last == Pushdown::unknown || last == Pushdown::stuck) return std::nullopt;
  return last != Pushdown::reject && entry.automaton->accepts(last);
}

}  // namespace rcg::core
