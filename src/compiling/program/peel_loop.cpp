#include "compiling/program/peel_loop.hpp"

#include "compiling/program/program.hpp"

namespace rcg::core {
namespace {

constexpr size_t most_ways = 64;
constexpr size_t most_tests = 24;

class PeelLoopFinder {
 public:
  PeelLoopFinder(const Program& program, uint32_t procedure, uint32_t class_count)
      : program_(program),
        id_(procedure),
        procedure_(program.procedures[procedure]),
        class_count_(class_count) {}

  std::optional<PeelLoop> find() && {
    if (!find_ways()) return std::nullopt;
    for (const std::vector<Op>& way : ways_) loop_.steps.push_back(step_of(way.back()));
    if (std::ranges::all_of(loop_.steps, [](const PeelLoop::Step& step) { return step.shrinkage == 0; }))
      return std::nullopt;
    for (size_t way = 0; way < ways_.size(); ++way) {
      const PeelLoop::Ways bit = PeelLoop::Ways{1} << way;
      loop_.all |= bit;
      for (const Op& op : ways_[way]) add_test(op, bit);
      for (PeelLoop::Step& step : loop_.steps) {
        if (step.shrinkage > 0 && step.moves == loop_.steps[way].moves) step.alike |= bit;
      }
    }
    for (PeelLoop::Comparison& comparison : loop_.comparisons) find_drift(comparison);
    return std::move(loop_);
  }

 private:
  static bool is_simple_test(Code code) {
    return code == Code::filter || (code >= Code::same_symbol && code <= Code::sum_at_most_zero);
  }

  /// Each way is its simple tests, and the first operation that is none.
  bool find_ways() {
    for (std::vector<std::vector<Op>> open{{program_.ops[procedure_.entry]}}; !open.empty();) {
      std::vector<Op> way = std::move(open.back());
      open.pop_back();
      while (is_simple_test(way.back().code) && way.size() < most_tests)
        way.push_back(program_.ops[way.back().next]);
      const Op last = way.back();
      if (last.code != Code::fork) {
        ways_.push_back(std::move(way));
        continue;
      }
      if (ways_.size() + open.size() + last.count > most_ways) return false;
      for (const Branch branch : std::span(program_.branches).subspan(last.list, last.count)) {
        open.push_back(way);
        open.back().back() = {.code = Code::filter, .a = last.a, .guard = branch.guard};
        open.back().push_back(program_.ops[branch.op]);
      }
    }
    return true;
  }

  PeelLoop::Step step_of(const Op& op) const {
    if (op.code != Code::call || !op.tail || op.procedure() != id_) return {};
    PeelLoop::Step step;
    int64_t shrinkage = 0;
    for (uint32_t k = 0; k < op.count; ++k) {
      const Operand input = program_.list(op)[k];
      if (input.reg != first_register + k) return {};
      step.moves.push_back(input.offset);
      shrinkage += (procedure_.start_inputs >> k & 1) != 0 ? input.offset : -int64_t{input.offset};
    }
    step.shrinkage = static_cast<uint32_t>(shrinkage);
    return shrinkage > 0 ? step : PeelLoop::Step{};
  }

  void add_test(const Op& op, PeelLoop::Ways way) {
    if (op.guard != Filter::anything) add_head(op, way);
    if (op.code == Code::same_symbol) loop_.same_symbols.push_back({op.a, op.b, way});
    if (op.code == Code::at_most || op.code == Code::equal)
      add({{{op.a.reg, 1}, {op.b.reg, -1}}, int64_t{op.a.offset} - op.b.offset, op.code == Code::equal, way});
    if (op.code == Code::sum_is_zero || op.code == Code::sum_at_most_zero) {
      const std::span<const Operand> terms = program_.list(op);
      add({{terms.begin(), terms.end()},
           program_.constants.data()[op.constant()],
           op.code == Code::sum_is_zero,
           way});
    }
  }

  void add_head(const Op& op, PeelLoop::Ways way) {
    auto head = std::ranges::find(loop_.heads, op.a, &PeelLoop::Head::at);
    if (head == loop_.heads.end())
      head = loop_.heads.insert(head, {op.a, std::vector<PeelLoop::Ways>(class_count_, ~PeelLoop::Ways{0})});
    for (uint32_t symbol_class = 0; symbol_class < class_count_; ++symbol_class) {
      if (!program_.admits(op.guard, symbol_class)) head->allowed[symbol_class] &= ~way;
    }
  }

  void add(PeelLoop::Comparison added) {
    for (PeelLoop::Comparison& known : loop_.comparisons) {
      if (known.terms != added.terms || known.constant != added.constant ||
          known.is_equation != added.is_equation)
        continue;
      known.users |= added.users;
      return;
    }
    loop_.comparisons.push_back(std::move(added));
  }

  void find_drift(PeelLoop::Comparison& comparison) const {
    for (const PeelLoop::Step& step : loop_.steps) {
      int64_t change = 0;
      for (const Operand term : comparison.terms) {
        if (step.shrinkage > 0 && term.reg >= first_register)
          change += int64_t{term.offset} * step.moves[term.reg - first_register];
      }
      comparison.drift = std::max(comparison.drift, std::abs(change));
    }
  }

  const Program& program_;
  uint32_t id_;
  const Procedure& procedure_;
  uint32_t class_count_;
  std::vector<std::vector<Op>> ways_;
  PeelLoop loop_;
};

}  // namespace

std::optional<PeelLoop> find_peel_loop(const Program& program, uint32_t procedure, uint32_t class_count) {
  return PeelLoopFinder(program, procedure, class_count).find();
}

}  // namespace rcg::core
