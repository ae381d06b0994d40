// Regular predicates are closed under intersection and complement, so the calls in
// `Name(X) -> Word(X), !Keyword(X)` become one call of their product automaton, spelt out as clauses. The
// clause is then context-free, and so are its callers, with all the fast paths and exact facts of such.
//
// In any other clause, `!HasBlank(X)` becomes a call of the complement, which can find where X ends. And
// `Letter($t)` becomes the class of `$t`, and needs no search for a place that holds the symbol.
//
// It speeds up:  Name(X) -> Word(X), !Keyword(X).
//                Word -> [a-z]+.  Keyword -> "if" | "end".
// But not:       Name(X) -> Word(X), !Twice(X).  Twice(X Y) -> Eq(X, Y).
#pragma once

#include "compiling/twins/twin_draft.hpp"

namespace rcg::core {

void fold_regular_calls(TwinDraft& draft, const Tuning& tuning);

}  // namespace rcg::core
