#include "compiling/for_descent/frameless.hpp"

namespace rcg::core {

Frameless::Frameless(Script& script, const std::deque<Sketch>& sketches)
    : script_(script),
      code_(script.code),
      sketches_(sketches),
      filters_(script.context.filters()),
      class_count_(script.context.facts().classes.size()) {}

uint32_t Frameless::first_in_doubt(uint32_t pc, uint32_t column) const {
  const Program& program = script_.context.program();
  const auto surely_passes = [&](const Instruction& instruction) {
    if (instruction.action == Action::peek) return !program.admits(instruction.filter, column);
    if (instruction.action == Action::span || instruction.action == Action::run) {
      const Run& run = program.runs[instruction.run()];
      return run.term.min == 0 && !program.admits(run.symbols, column);
    }
    if (instruction.action == Action::call && instruction.label == Label::absent &&
        !instruction.has_denials) {
      const uint32_t table = script_.routines[instruction.routine()].table;
      return table != none<uint32_t> && script_.tables[table + column] == InlineNode::entry(0, 0) &&
             !instruction.must_advance;
    }
    if (instruction.action != Action::lexeme || instruction.label != Label::absent) return false;
    const Lexeme& lexeme = script_.lexemes[instruction.lexeme()];
    return !program.admits(lexeme.start, column) && lexeme.has_empty != (lexeme.kind == Lexeme::Kind::absent);
  };
  for (;;) {
    const uint32_t next = code_[pc].action == Action::branch ? script_.tables[code_[pc].table + column]
                          : surely_passes(code_[pc])         ? pc + 1
                                                             : pc;
    if (next <= pc) return pc;
    pc = next;
  }
}

const Instruction& Frameless::after(uint32_t pc) const {
  for (++pc; code_[pc].action == Action::branch;) {
    const std::span<const uint32_t> targets(&script_.tables[code_[pc].table], class_count_);
    if (std::ranges::count(targets, targets[0]) < std::ssize(targets) || targets[0] <= pc) break;
    pc = targets[0];
  }
  return code_[pc];
}

uint32_t Frameless::node_over(uint32_t child, Shape shape) {
  const auto [known, is_new] = inline_nodes_.try_emplace({shape.word(), child}, size32(script_.inline_nodes));
  if (is_new) {
    script_.inline_nodes.push_back({shape, child != 0 ? InlineNode::entry(0, child) : 0});
    heights_.push_back(heights_[child] + 1);
    script_.tallest_inline_node = std::max(script_.tallest_inline_node, heights_.back());
  }
  return known->second;
}

std::optional<uint32_t> Frameless::wrapped(uint32_t child, const Instruction& answer) {
  if (answer.action != Action::answer) return std::nullopt;
  if (answer.keep == Keep::nothing) return child;
  const Shape shape = answer.shape();
  if (shape.is_node()) return node_over(child, shape);
  if (script_.has_weights && shape.has_clause()) return std::nullopt;
  return shape.kind() == Shape::Kind::splice ? child : 0;
}

std::optional<uint32_t> Frameless::inline_node(uint32_t pc, uint32_t column) {
  const Program& program = script_.context.program();
  pc = first_in_doubt(pc, column);
  const Instruction& first = code_[pc];
  if (first.label != Label::absent) return std::nullopt;
  uint32_t inner = InlineNode::entry(0, 0);
  if (first.action == Action::loop) {
    const Loop& loop = script_.loops[first.loop()];
    const bool has_no_item =
        std::ranges::none_of(sketches_[code_[loop.call].routine()].ways,
                             [&](const Way& way) { return program.admits(way.start, column); });
    return loop.min == 0 && has_no_item && !loop.is_tied ? std::optional(inner) : std::nullopt;
  }
  if (first.action == Action::symbol) {
    if (!program.admits(first.filter, column)) return std::nullopt;
    inner = InlineNode::entry(1, 0);
  } else if (first.action == Action::call && script_.routines[first.routine()].table != none<uint32_t>) {
    inner = script_.tables[script_.routines[first.routine()].table + column];
  } else if (first.action != Action::answer) {
    return std::nullopt;
  }
  if ((inner & InlineNode::flag) == 0) return std::nullopt;
  const std::optional<uint32_t> place =
      wrapped(InlineNode::place(inner), first.action == Action::answer ? first : after(pc));
  return place ? std::optional(InlineNode::entry(InlineNode::length(inner), *place)) : std::nullopt;
}

template <class Test>
Filter Frameless::classes_of_items(const Loop& loop, Test test) {
  BitSets classes(1, class_count_);
  for (uint32_t column = 0; column < class_count_; ++column) {
    if (test(script_.tables[code_[loop.call].table + column])) set_bit(classes[0], column);
  }
  return filters_.of(classes[0]);
}

/// The classes of which one symbol is an item, and no other item starts.
Filter Frameless::single_symbols(Loop& loop) {
  return classes_of_items(loop, [&](uint32_t entry) {
    const bool is_single = (entry & InlineNode::flag) != 0 && InlineNode::length(entry) > 0;
    loop.has_nodes = loop.has_nodes || (is_single && InlineNode::place(entry) != 0);
    return is_single;
  });
}

void Frameless::find_sure_items() {
  for (Loop& loop : script_.loops) {
    const Filter exit = loop.min == loop.max ? filters_.nothing() : code_[loop.call - 1].filter;
    loop.sure = filters_.without(single_symbols(loop), exit);
    item_starts_.push_back(classes_of_items(loop, [](uint32_t entry) { return entry != failed; }));
  }
  for (Lexeme& lexeme : script_.lexemes) {
    lexeme.sure = filters_.nothing();
    if (!lexeme.has_empty || lexeme.lexer != none<uint32_t>) continue;
    const Instruction& first = code_[sketches_[lexeme.routine].ways[0].entry];
    if (first.action == Action::loop) lexeme.sure = single_symbols(script_.loops[first.loop()]);
  }
}

std::optional<InlineRun> Frameless::inline_run(uint32_t pc, uint32_t column) {
  const Program& program = script_.context.program();
  pc = first_in_doubt(pc, column);
  const Instruction& first = code_[pc];
  if (first.label != Label::absent) return std::nullopt;
  if (first.action == Action::loop) {
    const Loop& loop = script_.loops[first.loop()];
    if (loop.is_tied || !program.admits(loop.sure, column)) return std::nullopt;
    return InlineRun{loop.sure, item_starts_[first.loop()], loop.min, loop.max,
                     loop.has_nodes ? code_[loop.call].table : none<uint32_t>};
  }
  InlineRun found{};
  // As in `[a-z] [a-z0-9]*`, the first symbol may be one that the run would have read too.
  const bool has_lead = first.action == Action::symbol && code_[pc + 1].action == Action::span &&
                        program.admits(code_[pc + 1].filter, column);
  if (first.action == Action::span || has_lead) {
    const uint32_t lead = has_lead ? 1 : 0;
    const Instruction& skip = code_[pc += lead];
    const Term& term = program.runs[skip.run()].term;
    found = {skip.filter, skip.filter, term.min + lead, term.max == unbounded ? unbounded : term.max + lead};
  } else if (first.action == Action::call && InlineRun::is_entry(script_.tables[first.table + column])) {
    found = script_.inline_runs[script_.tables[first.table + column] - InlineRun::flag];
  } else {
    return std::nullopt;
  }
  const Instruction& last = after(pc);
  const std::optional<uint32_t> nodes = wrapped(found.nodes, last);
  if (!nodes) return std::nullopt;
  found.nodes = *nodes;
  if (last.shape().kind() == Shape::Kind::dropped) found.items = none<uint32_t>;
  return found;
}

void Frameless::add_inline_runs(uint32_t id) {
  const Routine& routine = script_.routines[id];
  // A trace must see where each run stops.
  if (routine.mode != from_start || routine.outputs != 1 || routine.is_family || routine.needs_a_frame ||
      routine.aim == Aim::trace)
    return;
  script_.context.budget().tick(class_count_);
  const ptrdiff_t own = std::ssize(script_.inline_runs);
  for (uint32_t column = 0; column < class_count_; ++column) {
    uint32_t& entry = script_.tables[routine.table + column];
    std::optional<InlineRun> found = entry < InlineRun::flag ? inline_run(entry, column) : std::nullopt;
    if (!found) continue;
    found->entry = entry;
    const auto place = std::find(script_.inline_runs.begin() + own, script_.inline_runs.end(), *found);
    entry = InlineRun::flag + static_cast<uint32_t>(place - script_.inline_runs.begin());
    if (place != script_.inline_runs.end()) continue;
    script_.charge.add(2 * sizeof(InlineRun));
    script_.inline_runs.push_back(*found);
  }
}

}  // namespace rcg::core
