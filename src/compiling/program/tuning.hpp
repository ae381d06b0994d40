// Switches for the fast paths. No setting changes an answer; the tests run them all to show it.
#pragma once

#include <cstdint>
#include <utility>

namespace rcg::core {

enum class Use : uint8_t { never, when_it_pays, always };

struct Tuning {
  /// Length bounds, length equations and empty patterns.
  bool lengths = true;
  /// First, Last and Follow sets.
  bool lookahead = true;
  /// Clauses that begin alike share their operations.
  bool prefixes = true;
  /// Long simple clauses are split into binary ones.
  bool factoring = true;
  /// A helper's body may take the place of its call.
  bool inlining = true;
  /// A list takes its items in their shortest pieces, when no trees are wanted.
  bool cutting = true;
  /// `S -> S S` is read from the left only, when no trees are wanted.
  bool association = true;
  /// Regular calls of one range become one automaton, when no trees are wanted.
  bool folding = true;
  /// A last call needs no table of answers.
  Use jumps = Use::when_it_pays;
  /// Dense sets of positions are bit rows.
  Use rows = Use::when_it_pays;
  /// A regular predicate is a finite automaton, and a token is a lexer.
  Use automata = Use::when_it_pays;
  /// A context-free predicate is tried with a deterministic pushdown automaton.
  Use pushdown = Use::when_it_pays;
  /// A descent answers what it can. If it is forced, it has no budget, and asks the machine only where it
  /// must.
  Use descent = Use::when_it_pays;
  /// An index into vector_targets(), whose first is the best that the machine has.
  uint32_t vector_target = 0;
};

// Every switch by name, for the tests and the benchmarks.
inline constexpr std::pair<const char*, bool Tuning::*> tuning_flags[] = {
    {"lengths", &Tuning::lengths},     {"lookahead", &Tuning::lookahead},     {"prefixes", &Tuning::prefixes},
    {"factoring", &Tuning::factoring}, {"association", &Tuning::association}, {"folding", &Tuning::folding},
    {"inlining", &Tuning::inlining},   {"cutting", &Tuning::cutting}};
inline constexpr std::pair<const char*, Use Tuning::*> tuning_uses[] = {{"jumps", &Tuning::jumps},
                                                                        {"rows", &Tuning::rows},
                                                                        {"automata", &Tuning::automata},
                                                                        {"pushdown", &Tuning::pushdown},
                                                                        {"descent", &Tuning::descent}};

}  // namespace rcg::core
