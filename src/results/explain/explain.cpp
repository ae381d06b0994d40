// A rejection is explained by descent. The engine traces the false fact, and notes what failed at the
// furthest place that it reached. If that was a call, the same is done for the call, and so on down
// to a symbol, a plugin or a negation.
#include "results/explain/explain.hpp"

#include <set>

#include "base/support/unicode.hpp"
#include "compiling/plan/compiled.hpp"
#include "results/explain/loop.hpp"
#include "results/explain/phrases.hpp"

namespace rcg::core {
namespace {

constexpr size_t most_of_a_kind = 4;

class Explainer {
 public:
  Explainer(const Compiled& compiled, Engine& engine, const Input& input, Budget& budget)
      : compiled_(compiled),
        grammar_(*compiled.grammar),
        engine_(engine),
        input_(input),
        budget_(budget),
        words_{grammar_, input} {}

  std::vector<Reason> reasons;
  Position place = 0;
  std::vector<std::string> expected;

  void explain_rejection() {
    Note call{.site = {.kind = Site::Kind::call, .predicate = grammar_.start},
              .ranges = {{0, input_.size()}}};
    if (grammar_.predicates[grammar_.start].external) return add_call(call);
    std::vector<Note> path;
    std::optional<Level> refused;
    Charge charge(budget_);
    for (;;) {
      charge.add(128);
      visited_.insert(key_of(call));
      const Notes notes = engine_.trace(call.site.predicate, call.ranges);
      const Note* next = call_to_follow(notes);
      // A plugin that has refused all that was read says more than a call that goes wrong before its end.
      if (!refused && std::ranges::any_of(notes.all(), [&](const Note& note) { return is_refusal(note); }))
        refused = {call, notes, path};
      if (next == nullptr && refused && refused->notes.furthest() > notes.furthest()) {
        for (const Note& step : refused->path) add_call(step);
        return add_causes(refused->call, refused->notes, true);
      }
      if (next == nullptr) {
        for (const Note& step : path) add_call(step);
        return add_causes(call, notes);
      }
      call = *next;
      // Of a recursion, only the innermost turn is shown.
      path.erase(
          std::ranges::find(path, call.site.predicate, [](const Note& step) { return step.site.predicate; }),
          path.end());
      if (path.size() == 4 * most_of_a_kind) path.erase(path.begin() + most_of_a_kind);
      path.push_back(call);
    }
  }

  void explain_loop() {
    const std::vector<LoopStep> steps = find_loop(grammar_, engine_.derive(), budget_);
    for (size_t k = 0; k < std::min(steps.size(), 8 * most_of_a_kind); ++k) {
      const LoopStep& next = steps[(k + 1) % steps.size()];
      const char* closing = k + 1 == steps.size() ? ", which closes the loop" : "";
      if (k == 0) place = hull(steps[k].ranges).start;
      add({ReasonKind::loop, hull(steps[k].ranges),
           concat(words_.call(steps[k].predicate, steps[k].ranges),
                  next.negated ? " needs the negation of " : " needs ",
                  words_.call(next.predicate, next.ranges), closing),
           steps[k].predicate});
    }
  }

  void add_unknown_tokens() {
    const auto takes_any_token = [](const Predicate& predicate) { return predicate.external != nullptr; };
    if (grammar_.alphabet != Alphabet::tokens) return;
    // Where the grammar has wildcards, an unknown token is a cause only at the place where it stopped.
    const bool only_at_cause =
        !grammar_.sets.empty() || std::ranges::any_of(grammar_.predicates, takes_any_token);
    const Range searched = only_at_cause && !reasons.empty() ? reasons.back().range : Range{0, input_.size()};
    size_t found = 0;
    for (Position at = searched.start; at < searched.end && found < 4 * most_of_a_kind; ++at) {
      if (input_[at] < grammar_.vocabulary.size()) continue;
      add({ReasonKind::unknown_token,
           {at, at + 1},
           concat("the grammar has never heard of ", words_.quote({at, at + 1}), ", at ", words_.place(at))});
      ++found;
    }
  }

 private:
  struct Level {
    Note call;
    Notes notes;
    std::vector<Note> path;
  };

  bool is_refusal(const Note& note) const {
    return note.site.kind == Site::Kind::call && grammar_.predicates[note.site.predicate].external;
  }

  /// The predicates and clauses that factoring made have no number for the host.
  void add(Reason reason) {
    if (number(reason.predicate) >= compiled_.written->predicates.size())
      reason.predicate = none<PredicateId>;
    if (number(reason.clause) >= compiled_.written->clauses.size()) reason.clause = none<ClauseId>;
    reasons.push_back(std::move(reason));
  }

  static std::vector<uint32_t> key_of(const Note& call) {
    std::vector<uint32_t> key{number(call.site.predicate)};
    for (const Range range : call.ranges) key.insert(key.end(), {range.start, range.end});
    return key;
  }

  /// The false call that starts last. A plugin or a negation that failed as far on is a cause already.
  const Note* call_to_follow(const Notes& notes) const {
    const Note* best = nullptr;
    for (const Note& note : notes.all()) {
      if (note.site.kind != Site::Kind::call || grammar_.predicates[note.site.predicate].external) continue;
      if (!visited_.contains(key_of(note)) &&
          (best == nullptr || hull(note.ranges).start > hull(best->ranges).start))
        best = &note;
    }
    return best;
  }

  void add_call(const Note& note) {
    const Predicate& callee = grammar_.predicates[note.site.predicate];
    if (callee.hidden && !callee.external) return;
    const char* verb = note.site.kind == Site::Kind::solver ? " finds no range that fits" : " fails";
    add({ReasonKind::call_failed, hull(note.ranges),
         concat(words_.call(note.site.predicate, note.ranges), verb, words_.fields(note.site),
                words_.source(note.site.clause)),
         note.site.predicate, note.site.clause});
  }

  /// A small part of the range of which the predicate is still true. Halving finds the least one if
  /// the predicate asks what its range contains, which is what an exception mostly does.
  Range narrow(PredicateId predicate, Range range) {
    const auto holds = [&](Range part) { return engine_.query(predicate, {&part, 1}) == Truth::yes; };
    for (Position step = range.length(); step > 0; step /= 2) {
      while (step < range.length() && holds({range.start, range.end - step})) range.end -= step;
    }
    for (Position step = range.length(); step > 0; step /= 2) {
      while (step < range.length() && holds({range.start + step, range.end})) range.start += step;
    }
    return range;
  }

  void add_negation(const Note& note) {
    const Range whole = hull(note.ranges);
    if (grammar_.predicates[note.site.predicate].hidden) {
      const Range shown =
          whole.length() > 0 ? whole : Range{whole.start, std::min(whole.start + 1, input_.size())};
      return add({ReasonKind::negation_failed, shown,
                  concat("at ", words_.place(whole.start), ": ",
                         words_.name(grammar_.clauses[note.site.clause].predicate), " does not allow ",
                         shown.length() > 0 ? words_.quote(shown) : "the end", " here",
                         words_.source(note.site.clause)),
                  none<PredicateId>, note.site.clause});
    }
    const Range part = note.ranges.size() == 1 ? narrow(note.site.predicate, whole) : whole;
    const std::string within = part == whole ? ""
                                             : concat("; it matches already on ", part.start, "..", part.end,
                                                      ' ', words_.quote(part));
    add({ReasonKind::negation_failed, part,
         concat(words_.call(note.site.predicate, note.ranges), " matches, and must not",
                words_.source(note.site.clause), within),
         note.site.predicate, note.site.clause});
  }

  void add_causes(const Note& call, const Notes& notes, bool only_refusals = false) {
    const size_t before = reasons.size();
    ClauseId misfit = none<ClauseId>;
    for (const Note& note : notes.all()) {
      if (reasons.size() == before + most_of_a_kind) break;
      if (only_refusals && !is_refusal(note)) continue;
      if (note.site.kind == Site::Kind::call || note.site.kind == Site::Kind::solver) add_call(note);
      if (note.site.kind == Site::Kind::negation) add_negation(note);
      if (note.site.kind == Site::Kind::fit) misfit = note.site.clause;
    }
    const Position at = std::max(notes.furthest(), hull(call.ranges).start);
    place = at;
    const Range next{at, std::min(at + 1, notes.limit())};
    if (const std::string wanted = words_.expectations(notes.all(), notes.furthest()); !wanted.empty()) {
      place = notes.furthest();
      expected = words_.expected(notes.all(), place);
      const Range found{place, std::min(place + 1, notes.limit())};
      const char* end = place == input_.size() ? "the end of the input" : "the end of the range";
      add({ReasonKind::expected, found,
           concat("at ", words_.place(place), ": expected ", wanted, words_.expecting_rules(notes.all()),
                  ", and found ", found.length() > 0 ? words_.quote(found) : end),
           call.site.predicate});
    }
    if (reasons.size() > before) return;
    const PredicateId predicate =
        misfit == none<ClauseId> ? call.site.predicate : grammar_.clauses[misfit].predicate;
    const std::string name = concat('`', grammar_.predicates[predicate].name, '`');
    const bool is_barren = !compiled_.facts.predicates[predicate].productive;
    add({ReasonKind::no_fit, next,
         is_barren ? concat(name, " is true of nothing")
                   : concat("at ", words_.place(at), ": the lengths fit no clause of ", name,
                            words_.source(misfit)),
         predicate, misfit});
  }

  const Compiled& compiled_;
  const Grammar& grammar_;
  Engine& engine_;
  const Input& input_;
  Budget& budget_;
  Phrases words_;
  std::set<std::vector<uint32_t>> visited_;
};

std::optional<Reason> normalisation(const std::shared_ptr<const Compiled>& compiled, const Input& input,
                                    Budget& budget) {
  if (input.narrow() != nullptr) return std::nullopt;
  for (const bool composed : {true, false}) {
    const std::string text = normalise(input.text(), composed, budget);
    Input other;
    if (text == input.text() || !other.assign_text(*compiled->written, text, budget)) continue;
    Engine engine(compiled, budget);
    engine.begin(other);
    if (engine.match() != Truth::yes) continue;
    Position at = 0;
    while (at < std::min(input.size(), other.size()) && input.text({at, at + 1}) == other.text({at, at + 1}))
      ++at;
    return Reason{ReasonKind::normalisation,
                  {at, std::min(at + 1, input.size())},
                  concat("only Unicode normalisation is in the way, from ",
                         Phrases{*compiled->written, input}.place(at), " on: the same text in ",
                         composed ? "NFC" : "NFD", " is accepted")};
  }
  return std::nullopt;
}

}  // namespace

Explanation explain(Truth answer, const std::shared_ptr<const Compiled>& compiled, Engine& engine,
                    const Input& input, Budget& budget) {
  Explainer explainer(*compiled, engine, input, budget);
  if (answer == Truth::undefined) explainer.explain_loop();
  if (answer == Truth::no) {
    explainer.explain_rejection();
    explainer.add_unknown_tokens();
    if (std::optional<Reason> reason = normalisation(compiled, input, budget))
      explainer.reasons.push_back(std::move(*reason));
  }
  return {answer, std::move(explainer.reasons), explainer.place, std::move(explainer.expected)};
}

Diagnostic diagnose(const Explanation& explanation, const Grammar& grammar, const Input& input) {
  constexpr Position sample = 512;
  const Position at = explanation.place;
  Diagnostic diagnostic{
      .code = explanation.answer == Truth::no ? ErrorCode::rejected : ErrorCode::undefined,
      .message = explanation.reasons.empty() ? "the input has no tree" : explanation.reasons.back().message,
      .offset = input.byte_range({at, at}).start};
  if (!Phrases{grammar, input}.is_text({at - std::min(at, sample), at}) ||
      !Phrases{grammar, input}.is_text({at, at + std::min(input.size() - at, 16U)}))
    return diagnostic;
  if (const std::string place = concat("at ", Phrases{grammar, input}.place(at), ": ");
      diagnostic.message.starts_with(place))
    diagnostic.message.erase(0, place.size());
  const LineAndColumn location = input.locate(at);
  diagnostic.line = location.line;
  diagnostic.column = location.column;
  diagnostic.source_line = line_at(input.text(), diagnostic.offset);
  return diagnostic;
}

}  // namespace rcg::core
