// What the readers of lattice files share: lines, fields, numbers and diagnostics.
#pragma once

#include <optional>

#include "grammar/input/lattice.hpp"

namespace rcg::core {

/// Every view that its members take or give is part of the text.
class LatticeText {
 public:
  /// Thrown by `fail`.
  struct Fault {
    Diagnostic diagnostic;
  };

  LatticeText(std::string_view name, std::string_view text, Charge& charge, Budget& budget)
      : name_(name), text_(text), charge_(charge), budget_(budget) {}

  /// False at the end of the text.
  bool next_line();
  void rewind() { next_ = 0; }
  /// What is left of the line, less its leading blanks.
  std::string_view rest();
  /// Takes the line up to the first blank that is at least `least` bytes on. Empty at its end.
  std::string_view next_field(size_t least = 0);
  std::string_view end() const { return text_.substr(text_.size()); }

  uint64_t state(std::string_view field) const;
  double number(std::string_view field) const;
  static std::optional<double> as_number(std::string_view field);
  /// `field` is where it comes from.
  double checked_score(double score, std::string_view field) const;
  uint32_t add_word(Lattice& lattice, std::string_view word);
  void charge(size_t bytes) { charge_.add(bytes); }

  [[noreturn]] void fail(std::string_view place, std::string message,
                         ErrorCode code = ErrorCode::input) const;

 private:
  std::string_view name_;
  std::string_view text_;
  Charge& charge_;
  Budget& budget_;
  size_t next_ = 0;
  std::string_view line_;
};

using IsWord = std::function<bool(std::string_view)>;
enum class FstKind : uint8_t { guessed, acceptor, transducer };

Lattice read_slf(LatticeText& text, const IsWord& is_word);
Lattice read_fst(LatticeText& text, FstKind kind, const IsWord& is_word);

}  // namespace rcg::core
