// The `regex` plugin: Match(pattern, X), by RE2.
//
// From a known boundary, a solver asks RE2 for the longest match, yields it, and asks again in a text
// that is one symbol shorter. That costs one scan for each fact, and one more. It is right only if a
// match does not depend on what lies beyond the unknown boundary, so a pattern with an assertion
// about that side gets no solver for it.
#include <re2/re2.h>

#include <chrono>
#include <memory>
#include <string>
#include <string_view>

#include "common/kit.hpp"

namespace rcg::plugins {
namespace {

struct Pattern {
  std::unique_ptr<RE2> whole;
  std::unique_ptr<RE2> at_end;  ///< Null unless there is a solver for the start.
};

template <class Action>
rcg_outcome guarded(auto* engine, Action action) noexcept {
  try {
    return action();
  } catch (const std::exception& exception) {
    return engine->fail(engine, exception.what());
  }
}

/// RE2 cannot be stopped, and a large pattern can cost it microseconds for each byte. So a long scan is
/// tried on parts that double, and overruns the time limit by no more than it has already run.
/// `scan(size)` reads that many bytes. False if the budget is spent.
template <class Scan>
bool rehearse(rcg_call* call, const RE2& expression, size_t bytes, Scan scan) {
  constexpr size_t small_program = 32;
  constexpr size_t brief_work = size_t{1} << 21;
  const auto program = static_cast<size_t>(expression.ProgramSize());
  if (program <= small_program) return true;
  for (size_t size = std::max<size_t>(1024, brief_work / program); size < bytes; size *= 2) {
    const auto started = std::chrono::steady_clock::now();
    scan(size);
    if (call->poll(call, brief_work) != 0) return false;
    // A scan this quick has ended early, and so will the whole.
    if (std::chrono::steady_clock::now() - started < std::chrono::nanoseconds(size / 2)) break;
  }
  return true;
}

rcg_outcome test(rcg_call* call, const rcg_range* ranges) {
  return guarded(call, [=] {
    const rcg_string text = call->text(call, ranges[0]);
    const RE2& expression = *bound<Pattern>(call).whole;
    const auto scan = [&](size_t size) { return RE2::FullMatch({text.data, size}, expression); };
    call->poll(call, (text.length + 1) * expression.ProgramSize());
    return outcome(rehearse(call, expression, text.length, scan) && scan(text.length));
  });
}

/// The most symbols, from one end of `bounds`, whose text has no more than `bytes`.
size_t symbols_within(rcg_call* call, rcg_range bounds, bool forward, size_t bytes) {
  size_t high = std::min(length(bounds), bytes);
  if (call->wide == nullptr) return high;
  for (size_t low = 0; low < high;) {
    const size_t middle = high - (high - low) / 2;
    if (call->text(call, anchored(bounds, forward, middle)).length <= bytes) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return high;
}

template <bool Forward>
rcg_outcome solve(rcg_call* call, const rcg_range* ranges) {
  const RE2& expression = Forward ? *bound<Pattern>(call).whole : *bound<Pattern>(call).at_end;
  return guarded(call, [&] {
    for (rcg_range rest = ranges[0];;) {
      const rcg_string text = call->text(call, rest);
      re2::StringPiece match;
      const auto scan = [&](size_t size) {
        return expression.Match({text.data + (Forward ? 0 : text.length - size), size}, 0, size,
                                Forward ? RE2::ANCHOR_START : RE2::UNANCHORED, &match, 1);
      };
      if (!rehearse(call, expression, text.length, scan)) break;
      const bool is_found = scan(text.length);
      const size_t work = is_found ? (match.size() + 1) * expression.ProgramSize() : text.length;
      if (call->poll(call, work + 32) != 0 || !is_found) break;
      rest = anchored(rest, Forward, symbols_within(call, rest, Forward, match.size()));
      // A match that stops inside a token is no fact, and neither is anything longer.
      if (call->text(call, rest).length != match.size()) continue;
      if (call->yield(call, &rest) != 0 || length(rest) == 0) break;
      rest = anchored(rest, Forward, length(rest) - 1);
    }
    return rcg_outcome{RCG_DONE};
  });
}

/// Which sides of a match the pattern may look at. In doubt, both.
struct Assertions {
  bool before = false;
  bool after = false;
};

Assertions assertions_in(std::string_view pattern) {
  Assertions found;
  bool follows_bracket = false;
  for (size_t at = 0; at < pattern.size(); ++at) {
    const char letter = pattern[at];
    const char escaped = letter == '\\' && ++at < pattern.size() ? pattern[at] : '\0';
    if (std::string_view("bBQC").find(escaped) != std::string_view::npos) return {true, true};
    found.before = found.before || escaped == 'A' || (letter == '^' && !follows_bracket);
    found.after = found.after || escaped == 'z' || letter == '$';
    follows_bracket = letter == '[';
  }
  return found;
}

rcg_outcome bind(rcg_binder* binder) {
  return guarded(binder, [=] {
    const rcg_string given = binder->string(binder, 0);
    const std::string source(given.data, given.length);
    RE2::Options options;
    options.set_log_errors(false);
    options.set_longest_match(true);
    if (binder->alphabet == RCG_ALPHABET_BYTES) options.set_encoding(RE2::Options::EncodingLatin1);
    auto pattern = std::make_unique<Pattern>(Pattern{std::make_unique<RE2>(source, options)});
    if (!pattern->whole->ok())
      return binder->fail(binder, ("RE2 refuses the pattern: " + pattern->whole->error()).c_str());

    if (!RE2::FullMatch("", *pattern->whole)) binder->declare_length(binder, 0, 1, RCG_UNBOUNDED);
    const Assertions assertions = assertions_in(source);
    if (!assertions.after) binder->declare_solver(binder, RCG_START(0), RCG_YIELDS_FEW, solve<true>);
    if (!assertions.before) {
      pattern->at_end = std::make_unique<RE2>("(?:" + source + ")\\z", options);
      if (pattern->at_end->ok()) binder->declare_solver(binder, RCG_END(0), RCG_YIELDS_FEW, solve<false>);
    }
    binder->binding = pattern.release();
    return rcg_outcome{RCG_DONE};
  });
}

void unbind(void* /*data*/, void* binding) { delete static_cast<Pattern*>(binding); }

const rcg_predicate match{sizeof(rcg_predicate),
                          "Match",
                          "sr",
                          "the regular expression s matches all of X",
                          nullptr,
                          test,
                          bind,
                          unbind};
const rcg_predicate* const predicates[] = {&match};
const rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof(rcg_plugin),   "regex", "regular expressions, by RE2",
                        predicates,     std::size(predicates)};

}  // namespace
}  // namespace rcg::plugins

const rcg_plugin* rcg_plugin_entry() { return &rcg::plugins::plugin; }
