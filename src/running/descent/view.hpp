// A script and an input as flat arrays, which is how a descent reads them.
#pragma once

#include "compiling/for_descent/script.hpp"

/// For the parts of the main loop, which are compiled as one unit.
#define RCG_HOT [[gnu::always_inline]] inline

namespace rcg::core {

/// Has the field loaded by itself. The main loop stores its structs field by field, and a wider load of one
/// that is fresh would have to wait until all those stores are done.
template <class Field>
RCG_HOT Field alone(Field field) {
  asm("" : "+r"(field));
  return field;
}

inline constexpr Position no_limit = none<Position>;

struct ScriptView {
  Script* script = nullptr;
  const Instruction* code = nullptr;
  const uint32_t* tables = nullptr;
  const uint8_t* filters = nullptr;
  const InlineNode* inline_nodes = nullptr;
  const InlineRun* inline_runs = nullptr;
  const Loop* loops = nullptr;
  const Lexeme* lexemes = nullptr;
  const uint16_t* classes = nullptr;  ///< Of the input, with the edge on either side.
  uint32_t class_count = 0;
  Position size = 0;
  /// Where a trace looks for the fault. Nothing looks ahead there, so that each way comes to its own failure.
  Position focus = none<Position>;

  const Program& program() const { return script->context.program(); }
  const Goal& goal_at(uint32_t pc) const { return script->goals[code[pc].goal()]; }

  bool admits(Filter filter, Position at) const {
    RCG_ASSERT(at <= size);
    return filters[size_t{64} * number(filter) + classes[at]] != 0;
  }
  uint32_t look_up(uint32_t table, Position at) const {
    RCG_ASSERT(at <= size);
    return tables[table + (at == focus ? class_count : classes[at])];
  }
  /// The first position from `at` on whose symbol is not in the filter, or `last`.
  RCG_HOT Position read_while(Filter filter, Position at, Position last) const {
    const uint16_t* own_classes = classes;
    for (const uint8_t* admitted = filters + size_t{64} * number(filter);
         at < last && admitted[own_classes[at]] != 0;)
      ++at;
    return at;
  }
};

}  // namespace rcg::core
