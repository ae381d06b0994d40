// The meaning of strings and classes, which depends on the alphabet. Each function takes the place
// and span of a whole token, reports what is wrong in it, and then returns what it could read.
#pragma once

#include "reading/syntax/builder.hpp"
#include "reading/syntax/lexer.hpp"

namespace rcg::core {

/// UTF-8, except that under `bytes` each `\xHH` is one byte. An empty span is the empty string.
std::string read_string(GrammarBuilder& builder, SourceId source, TextSpan literal);

/// The input symbols that the result of `read_string` stands for.
std::vector<Symbol> symbols_of(GrammarBuilder& builder, const std::string& text, Place place);

SymbolSet read_class(GrammarBuilder& builder, SourceId source, TextSpan literal);

/// A term for each symbol of `^"text"`.
std::vector<Term> any_case_terms(GrammarBuilder& builder, const std::string& text, Place place);

}  // namespace rcg::core
