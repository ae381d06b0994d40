// The readers of the other formalisms, and of other systems' notations for RCG. docs/formalisms.md has
// each notation, and tests/theory/formalisms_test.py compares each with its own derivations.
#pragma once

#include "reading/syntax/builder.hpp"

namespace rcg::core {

void read_tag(GrammarBuilder& builder, Module& module);
void read_lig(GrammarBuilder& builder, Module& module);
void read_head_grammar(GrammarBuilder& builder, Module& module);
void read_coupled(GrammarBuilder& builder, Module& module);
/// An LMG is read as .rcg, and then checked.
void check_lmg(GrammarBuilder& builder, Module& module);
void read_rustomata(GrammarBuilder& builder, Module& module);
void read_syntax(GrammarBuilder& builder, Module& module);
/// With characters for its terminals.
void read_syntax_chars(GrammarBuilder& builder, Module& module);
void read_tulipa(GrammarBuilder& builder, Module& module);
/// Warns if the text seems to be rparse's, in which `[0]` is a variable.
void check_tulipa(GrammarBuilder& builder, Module& module);
void read_rparse(GrammarBuilder& builder, Module& module);

/// For a text that failed to load: an error that names its notation, if that is known and is not read.
std::optional<Diagnostic> suspect_unread_notation(const Sources& sources, SourceId source);

/// For a text that failed as .rcg: an error that names the `--from` to use, if it looks like the RCG of
/// SYNTAX, TuLiPA or rparse.
std::optional<Diagnostic> suspect_other_notation(const Sources& sources, SourceId source);

}  // namespace rcg::core
