#include "reading/syntax/builder.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/support/limits.hpp"
#include "base/support/unicode.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

template <class T>
std::string_view bytes_of(std::span<const T> values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

/// What a small heap block costs beyond its contents.
constexpr size_t block_overhead = 16;

size_t footprint(const std::vector<Argument>& arguments) {
  size_t bytes = block_overhead;
  for (const Argument& argument : arguments) {
    bytes += sizeof(Argument) + block_overhead + argument.size() * sizeof(Term);
  }
  return bytes;
}

bool is_utf8(std::string_view bytes, Budget& budget) {
  for (size_t at = 0; at < bytes.size();) {
    budget.tick();
    const CodePoint next = code_point_at(bytes, at);
    if (next.size == 0 || next.value == 0) return false;
    at += next.size;
  }
  return true;
}

}  // namespace

Clause Production::take(PredicateId head, double weight, Place place) {
  Clause clause{.predicate = head, .variable_count = variable_count_, .weight = weight, .place = place};
  clause.arguments.emplace_back(terms_);
  clause.calls.reserve(calls_.size());
  for (const Child& child : calls_) {
    clause.calls.push_back({.predicate = child.predicate, .place = child.place, .label = child.label});
    clause.calls.back().arguments.emplace_back(1, Term::variable(child.variable));
  }
  terms_.clear();
  calls_.clear();
  variable_count_ = 0;
  return clause;
}

std::optional<SourceId> GrammarBuilder::add_source(std::string name, std::string bytes, bool is_imported) {
  charge(bytes.size());
  const bool keeps_utf8 = is_imported && encoding_ != Encoding::utf8 && is_utf8(bytes, budget_);
  Result<DecodedText> decoded =
      decode_text(std::move(bytes), keeps_utf8 ? Encoding::utf8 : encoding_, budget_);
  if (!decoded) {
    errors_.push_back(std::move(decoded.error().front()));
    errors_.back().file = std::move(name);
    return std::nullopt;
  }
  undecodable_.add(std::move(decoded->undecodable));
  return grammar_.sources.add(std::move(name), std::move(decoded->text));
}

bool GrammarBuilder::check_decoded(Place start, uint32_t end) {
  std::vector<Undecodable>& bytes = undecodable_[start.source];
  const auto found = std::partition_point(bytes.begin(), bytes.end(),
                                          [start](Undecodable byte) { return byte.offset < start.offset; });
  if (found == bytes.end() || found->offset >= end) return true;
  error({start.source, found->offset}, ErrorCode::encoding, explain_undecodable(found->byte));
  // One option mends them all, so one message is enough.
  bytes.clear();
  return false;
}

void GrammarBuilder::add_diagnostic(std::vector<Diagnostic>& list, Diagnostic diagnostic) const {
  const auto has_same_place = [&](const Diagnostic& known) {
    return known.line == diagnostic.line && known.column == diagnostic.column &&
           known.file == diagnostic.file;
  };
  if (circumstance_.empty() || std::ranges::none_of(list, has_same_place))
    list.push_back(std::move(diagnostic));
}

void GrammarBuilder::error(Place place, ErrorCode code, std::string message) {
  if (gave_up()) return;
  message += circumstance_;
  if (errors_.size() + 1 == max_diagnostics) message += " (no more errors are shown)";
  add_diagnostic(errors_, grammar_.sources.diagnose(place, code, std::move(message)));
}

void GrammarBuilder::warn(Place place, std::string message) {
  if (!wants_warnings()) return;
  if (warnings_.size() + 1 == max_diagnostics) message += " (no more warnings are shown)";
  add_diagnostic(warnings_,
                 grammar_.sources.diagnose(place, ErrorCode::grammar, std::move(message), Severity::warning));
}

void GrammarBuilder::report(Place place, const Error& cause) {
  for (const Diagnostic& diagnostic : cause) error(place, diagnostic.code, diagnostic.message);
}

bool GrammarBuilder::gave_up() const { return errors_.size() >= max_diagnostics; }

bool GrammarBuilder::wants_warnings() const { return !failed() && warnings_.size() < max_diagnostics; }

std::vector<Diagnostic> GrammarBuilder::take_diagnostics() {
  std::vector<Diagnostic> all = std::move(failed() ? errors_ : warnings_);
  // The one that says that no more are shown stays last.
  const auto end = all.size() >= max_diagnostics ? all.end() - 1 : all.end();
  std::stable_sort(all.begin(), end, [](const Diagnostic& a, const Diagnostic& b) {
    return std::tie(a.file, a.line, a.column) < std::tie(b.file, b.line, b.column);
  });
  return all;
}

void GrammarBuilder::set_alphabet(Alphabet alphabet, Place place) {
  if (!std::exchange(alphabet_is_settled_, true)) grammar_.alphabet = alphabet;
  if (grammar_.alphabet == alphabet) return;
  error(place, ErrorCode::grammar,
        concat("the alphabet is already `", alphabet_name(grammar_.alphabet), "`, so it cannot be `",
               alphabet_name(alphabet), "`; a grammar has one alphabet",
               number(place.source) == 0 ? "" : ", which an `alphabet` statement in its main file chooses"));
}

PredicateId GrammarBuilder::named_predicate(Module& module, std::string_view name, size_t arity,
                                            Place place) {
  const uint32_t index = module.names.intern(name);
  if (index < module.predicates.size()) {
    check_arity(module.predicates[index], arity, place);
    return module.predicates[index];
  }
  if (arity > max_arity) {
    error(place, ErrorCode::limit,
          concat(quote(name), " has ", arity, " arguments, and the limit on arity is ", max_arity));
  }
  module.predicates.push_back(
      add_predicate({.name = std::string(name), .arity = static_cast<uint32_t>(arity), .place = place}));
  return module.predicates.back();
}

PredicateId GrammarBuilder::add_predicate(Predicate predicate) {
  charge(sizeof(Predicate) + 2 * predicate.name.size());
  return grammar_.predicates.add(std::move(predicate));
}

bool GrammarBuilder::check_arity(PredicateId predicate, size_t arity, Place place) {
  const Predicate& known = grammar_.predicates[predicate];
  if (known.arity == arity) return true;
  error(place, ErrorCode::grammar,
        concat(quote(known.name), " has ", count_of(arity, "argument"), " here, but ", known.arity,
               " on line ", grammar_.sources.line(known.place),
               known.place.source == place.source || known.place.source == none<SourceId>
                   ? ""
                   : " of " + grammar_.sources.name(known.place.source),
               "; ",
               arity == 0 || known.arity == 0 ? "an empty argument is written \"\""
                                              : "a predicate has one arity"));
  return false;
}

void GrammarBuilder::add_clause(Clause clause) {
  size_t bytes =
      sizeof(Clause) + footprint(clause.arguments) + clause.variable_names.size() * sizeof(std::string);
  for (const Call& call : clause.calls) bytes += sizeof(Call) + footprint(call.arguments);
  charge(bytes);
  budget_.tick(bytes / 16);
  Predicate& head = grammar_.predicates[clause.predicate];
  if (head.clauses.empty()) head.place = clause.place;
  core::add_clause(grammar_, std::move(clause));
}

void GrammarBuilder::expect_clauses(size_t count) {
  // Room that is never filled is never touched, so a bounded guess need not be charged.
  constexpr size_t largest_guess = size_t{1} << 19;
  const size_t wanted = grammar_.clauses.size() + std::min(count, largest_guess);
  if (wanted > 2 * grammar_.clauses.capacity()) grammar_.clauses.reserve(wanted);
}

Label GrammarBuilder::add_label(std::string_view name, Place place) {
  constexpr uint32_t most_labels = UINT16_MAX;
  const uint32_t index = labels_.intern(name);
  if (index >= most_labels) {
    error(place, ErrorCode::limit, concat("this is past the limit on labels, ", most_labels));
    return Label::absent;
  }
  if (index == grammar_.labels.size()) grammar_.labels.emplace_back(name);
  grammar_.has_views = true;
  return static_cast<Label>(index + 1);
}

uint32_t GrammarBuilder::add_set(SymbolSet set) {
  const uint32_t index = set_keys_.intern(bytes_of(set.intervals()));
  if (index == grammar_.sets.size()) grammar_.sets.push_back(std::move(set));
  return index;
}

uint32_t GrammarBuilder::add_string(std::span<const Symbol> symbols) {
  const uint32_t index = string_keys_.intern(bytes_of(symbols));
  if (index == grammar_.strings.size()) grammar_.strings.emplace_back(symbols.begin(), symbols.end());
  return index;
}

std::string_view alphabet_name(Alphabet alphabet) {
  constexpr std::string_view names[] = {"chars", "bytes", "tokens"};
  return names[static_cast<size_t>(alphabet)];
}

std::optional<double> parse_weight(std::string_view text) {
  double weight = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), weight);
  const bool is_whole = status == std::errc() && end == text.data() + text.size();
  return is_whole && std::isfinite(weight) && !std::signbit(weight) ? std::optional(weight) : std::nullopt;
}

}  // namespace rcg::core
