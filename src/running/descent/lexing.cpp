#include "running/descent/lexing.hpp"

namespace rcg::core {

void Lexing::reset() {
  const std::span<const Lexer> all = view_.script->lexers.all();
  lexers_ = all.data();
  latest_.assign(all.size(), {none<Position>, 0});
  checkpoints_.clear();
  checkpoints_.rehash(0);
}

// A question is about a lexer that was finished before this one, so the recursion is as deep as look-arounds
// nest.
Lexer::Cell Lexing::answer(uint32_t id, uint32_t place, Position at) {
  const Lexer& lexer = lexers_[id];
  if (lexer.cells[place] == Lexer::unknown) view_.script->lexers.fill(id, place - place % view_.class_count);
  Lexer::Cell cell = lexer.cells[place];
  for (; cell >= Lexer::asks && cell != Lexer::stuck; ++steps_) {
    const Lexer::Question& asked = lexer.questions[cell - Lexer::asks];
    RCG_ASSERT(asked.lexer < id);
    cell = any(asked.lexer, at) != none<Position> ? asked.yes : asked.no;
  }
  return cell;
}

}  // namespace rcg::core
