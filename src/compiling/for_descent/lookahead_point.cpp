#include "compiling/for_descent/lookahead_point.hpp"

namespace rcg::core {
namespace {

/// A coefficient for each input, and then a constant.
using Sum = std::vector<int64_t>;

/// Goes through one way, and notes each symbol that it needs at a place that the inputs give.
class NeedFinder {
 public:
  NeedFinder(Script& script, uint32_t inputs) : script_(script), filters_(script.context.filters()) {
    sums_[zero_register] = Sum(inputs + 1);
    for (uint32_t k = 0; k < inputs; ++k) (sums_[first_register + k] = Sum(inputs + 1))[k] = 1;
  }

  std::map<Sum, Filter> find(const Way& way) && {
    for (uint32_t pc = way.entry; pc < way.last; ++pc) {
      const Instruction& instruction = script_.code[pc];
      if (instruction.action == Action::solve) add_solution(script_.goals[instruction.goal()].op);
      if (instruction.action == Action::ask || instruction.action == Action::ask_last)
        add_call(script_.goals[instruction.goal()]);
      if (instruction.action != Action::test) continue;
      for (const Op& test :
           std::span(script_.tests).subspan(instruction.first_test(), instruction.test_count)) {
        Sum at = sums_[zero_register];
        if (test.code == Code::filter && add(at, 1, test.a)) need(at, test.guard);
      }
    }
    return std::move(needs_);
  }

 private:
  /// False if the inputs do not give the operand, or a number grows large.
  bool add(Sum& total, int64_t factor, Operand operand) const {
    const auto known = sums_.find(operand.reg);
    if (known == sums_.end()) return false;
    for (size_t k = 0; k < total.size(); ++k) total[k] += factor * known->second[k];
    total.back() += factor * operand.offset;
    return std::ranges::all_of(total, [](int64_t part) { return std::abs(part) <= INT16_MAX; });
  }

  void need(const Sum& at, Filter filter) {
    Filter& known = needs_.try_emplace(at, Filter::anything).first->second;
    known = filters_.both(known, filter);
  }

  void add_solution(const Op& op) {
    const Program& program = script_.context.program();
    Sum total = sums_[zero_register];
    total.back() = -op.coefficient() * program.constants.data()[op.constant()];
    const auto adds = [&](Operand term) {
      return add(total, -op.coefficient() * int64_t{term.offset}, {term.reg});
    };
    if (std::abs(op.coefficient()) == 1 && std::ranges::all_of(program.list(op), adds))
      sums_[op.target] = total;
  }

  void add_call(const Goal& goal) {
    const Routine& callee = script_.routines[goal.routine];
    if (goal.op.negated || goal.passed != 0 || callee.table == none<uint32_t>) return;
    const std::span<const Operand> given = script_.context.program().list(goal.op);
    Sum at = sums_[zero_register];
    at.back() = callee.lookahead.constant;
    const auto adds = [&](Operand term) { return add(at, term.offset, given[term.reg]); };
    if (!std::ranges::all_of(script_.operands(callee.lookahead.terms), adds)) return;
    BitSets classes(1, script_.context.facts().classes.size());
    for (uint32_t column = 0; column < script_.context.facts().classes.size(); ++column) {
      if (script_.tables[callee.table + column] != failed) set_bit(classes[0], column);
    }
    need(at, filters_.of(classes[0]));
  }

  Script& script_;
  Filters& filters_;
  std::map<uint32_t, Sum> sums_;  ///< By register.
  std::map<Sum, Filter> needs_;
};

}  // namespace

bool find_lookahead_point(Script& script, uint32_t routine, std::span<Way> ways) {
  Filters& filters = script.context.filters();
  std::vector<std::map<Sum, Filter>> needs;
  std::map<Sum, size_t> refusals;  // How many classes the ways refuse there, in all.
  for (const Way& way : ways) {
    script.context.budget().tick(size_t{64} * (1 + way.last - std::min(way.last, way.entry)));
    for (const auto& [at, filter] :
         needs.emplace_back(NeedFinder(script, script.routines[routine].inputs).find(way))) {
      for (const uint64_t word : filters.bits(filters.without(Filter::anything, filter)))
        refusals[at] += std::popcount(word);
    }
  }
  const auto best = std::ranges::max_element(refusals, {}, [](const auto& entry) { return entry.second; });
  if (best == refusals.end() || best->second == 0) return false;
  const Sum& at = best->first;
  for (size_t k = 0; k < ways.size(); ++k)
    ways[k].start = needs[k].contains(at) ? needs[k][at] : Filter::anything;
  script.routines[routine].lookahead = script.point_of(std::span(at).first(at.size() - 1), at.back());
  return true;
}

}  // namespace rcg::core
