// How names, strings, classes and repeats are spelt in .rcg: the inverse of the lexer and of literal.hpp.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// In backticks where it needs them. A line break, which no name can hold, becomes a space.
std::string write_name(std::string_view name);
/// One string in quotes; under `tokens`, one for each symbol.
std::string write_symbols(const Grammar& grammar, std::span<const Symbol> symbols);
/// A class, or `.`. Under `tokens`, which has no classes, a list that only a person can read.
std::string write_set(const Grammar& grammar, const SymbolSet& set);
/// One repeat of a term that is no variable. A `$t` stands for its class.
std::string write_unit(const Grammar& grammar, const Term& term);
std::string write_constant(Alphabet alphabet, const Constant& constant);
/// Empty for exactly once.
std::string write_repeat(uint32_t min, uint32_t max);

}  // namespace rcg::core
