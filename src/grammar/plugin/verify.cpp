// `test` is the definition. A question is a set of known boundaries and bounds on the others; its
// right answer comes from testing every tuple of ranges that fits, and a question with too many is
// narrowed first. Declared facts are compared on each tuple, and a solver on the whole answer. Half of
// the questions are built around a fact that is known to be true, since most tuples are false.
#include "grammar/plugin/verify.hpp"

#include <algorithm>
#include <random>
#include <set>

#include "grammar/plugin/session.hpp"

namespace rcg::core {
namespace {

/// Start, end, start, end…
using Fact = std::vector<Position>;

constexpr double most_tuples = 20'000;
constexpr size_t wide_questions = 4;
constexpr size_t questions_per_solver = 24;

bool is_known(Mode known, size_t boundary) { return (known >> boundary & 1) != 0; }

std::vector<Range> ranges_of(const Fact& fact) {
  std::vector<Range> ranges;
  for (size_t k = 0; k < fact.size(); k += 2) ranges.push_back({fact[k], fact[k + 1]});
  return ranges;
}

std::string describe(const Fact& fact) {
  std::string text;
  for (const Range range : ranges_of(fact))
    text += concat(text.empty() ? "" : ", ", range.start, "..", range.end);
  return concat('(', text, ')');
}

struct Question {
  Fact bounds;
  Mode known = 0;

  double tuple_count() const {
    double count = 1;
    for (size_t k = 0; k < bounds.size(); k += 2) {
      const double places = bounds[k + 1] - bounds[k] + 1;
      if (!is_known(known, k) && !is_known(known, k + 1)) {
        count *= places * (places + 1) / 2;
      } else if (!is_known(known, k) || !is_known(known, k + 1)) {
        count *= places;
      }
    }
    return count;
  }

  Fact first() const {
    Fact fact = bounds;
    for (size_t k = 0; k < fact.size(); k += 2) restart_end(fact, k);
    return fact;
  }

  /// Steps like an odometer. False after the last.
  bool advance(Fact& fact) const {
    for (size_t k = 0; k < fact.size(); k += 2) {
      if (fact[k + 1] < bounds[k + 1]) {
        ++fact[k + 1];
        return true;
      }
      const bool moves = !is_known(known, k) && fact[k] < bounds[k + 1];
      fact[k] = moves ? fact[k] + 1 : bounds[k];
      restart_end(fact, k);
      if (moves) return true;
    }
    return false;
  }

  void restart_end(Fact& fact, size_t k) const {
    fact[k + 1] = is_known(known, k + 1) ? bounds[k + 1] : fact[k];
  }

  std::string wording() const {
    std::string text;
    for (size_t b = 0; b < bounds.size(); ++b) {
      if (is_known(known, b))
        text += concat(text.empty() ? "" : " | ", b % 2 == 0 ? "RCG_START(" : "RCG_END(", b / 2, ')');
    }
    return concat("the solver for ", text.empty() ? "no boundary" : text, ", given ", describe(bounds), ',');
  }
};

class Verifier {
 public:
  Verifier(const Grammar& grammar, PredicateId predicate, const Input& input, uint64_t seed, Budget& budget)
      : predicate_(predicate),
        external_(*grammar.predicates[predicate].external),
        input_(input),
        budget_(budget),
        session_(grammar, budget),
        random_(seed) {}

  size_t run() {
    session_.begin(input_);
    Question all;
    for (size_t k = 0; k < external_.arguments.size(); ++k)
      all.bounds.insert(all.bounds.end(), {0, input_.size()});
    for (size_t round = all.tuple_count() <= most_tuples ? 1 : wide_questions; round > 0; --round)
      answer(narrowed(all));
    for (uint32_t solver = 0; solver < external_.solvers.size(); ++solver) {
      for (size_t round = 0; round < questions_per_solver; ++round)
        check_solver(solver, narrowed(pose(external_.solvers[solver].known, round % 2 == 1)));
    }
    // Another order and a fresh state must give the same answers.
    session_.begin(input_);
    std::ranges::reverse(truths_);
    for (const Fact& fact : truths_) {
      if (!session_.test(predicate_, ranges_of(fact)))
        blame(concat("`test` is true of ", describe(fact), " at one time and false at another"));
    }
    return truths_.size();
  }

 private:
  [[noreturn]] void blame(const std::string& fault) const {
    throw Interruption(ErrorCode::plugin, concat(external_.plugin, "::", external_.name, ": ", fault));
  }

  Position between(Position low, Position high) {
    return low + static_cast<Position>(random_() % (high - low + 1));
  }

  Question pose(Mode known, bool around_a_truth) {
    Question question{Fact(2 * external_.arguments.size()), known};
    Fact& bounds = question.bounds;
    if (around_a_truth && !truths_.empty()) {
      bounds = truths_[random_() % truths_.size()];
    } else {
      for (Position& boundary : bounds) boundary = between(0, input_.size());
    }
    const bool is_wide_open = random_() % 2 == 0;
    for (size_t k = 0; k < bounds.size(); k += 2) {
      if (bounds[k] > bounds[k + 1]) std::swap(bounds[k], bounds[k + 1]);
      if (!is_known(known, k)) bounds[k] = is_wide_open ? 0 : between(0, bounds[k]);
      if (!is_known(known, k + 1))
        bounds[k + 1] = between(is_wide_open ? input_.size() : bounds[k + 1], input_.size());
    }
    return question;
  }

  Question narrowed(Question question) {
    while (question.tuple_count() > most_tuples) {
      const size_t boundary = random_() % question.bounds.size();
      if (is_known(question.known, boundary)) continue;
      Position& start = question.bounds[boundary & ~size_t{1}];
      Position& end = question.bounds[boundary | 1];
      const Position cut = between(0, (end - start + 1) / 2);
      boundary % 2 == 0 ? start += cut : end -= cut;
    }
    return question;
  }

  /// Null, or the declaration that the ranges break.
  const char* broken_length(const std::vector<Range>& ranges) const {
    for (size_t k = 0; k < ranges.size(); ++k) {
      const DeclaredArgument& declared = external_.arguments[k];
      if (ranges[k].length() < declared.min_length || ranges[k].length() > declared.max_length)
        return "declare_length";
    }
    for (const LengthRelation& relation : external_.relations) {
      int64_t sum = 0;
      for (size_t k = 0; k < ranges.size(); ++k) sum += relation.coefficients[k] * ranges[k].length();
      if (relation.is_equation ? sum != relation.constant : sum > relation.constant)
        return "declare_relation";
    }
    return nullptr;
  }

  const char* broken_symbols(const std::vector<Range>& ranges) {
    for (size_t k = 0; k < ranges.size(); ++k) {
      const SymbolSet& symbols = external_.arguments[k].symbols;
      for (Position at = ranges[k].start; at < ranges[k].end && !symbols.is_all(); ++at) {
        budget_.tick();
        if (!symbols.contains(input_[at])) return "declare_symbols";
      }
    }
    return nullptr;
  }

  bool holds(const Fact& fact) {
    budget_.tick(16);
    const std::vector<Range> ranges = ranges_of(fact);
    const char* broken = broken_length(ranges);
    if (!session_.test(predicate_, ranges)) {
      if (external_.lengths_decide && broken == nullptr)
        blame(concat("`test` is false of ", describe(fact), ", against declare_lengths_decide"));
      return false;
    }
    if (broken == nullptr) broken = broken_symbols(ranges);
    if (broken != nullptr) blame(concat("`test` is true of ", describe(fact), ", against ", broken));
    if (truths_.size() < static_cast<size_t>(most_tuples) && met_.insert(fact).second)
      truths_.push_back(fact);
    return true;
  }

  std::vector<Fact> answer(const Question& question) {
    std::vector<Fact> facts;
    Fact fact = question.first();
    do {
      if (holds(fact)) facts.push_back(fact);
    } while (question.advance(fact));
    return facts;
  }

  void check_solver(uint32_t solver, const Question& question) {
    if (question.bounds.empty()) return;
    Buffer<Range> found(budget_);
    session_.solve(predicate_, solver, ranges_of(question.bounds), found);
    const auto accuse = [&](const char* deed, const Fact& fact, const char* reason) {
      blame(concat(question.wording(), deed, describe(fact), reason));
    };
    std::set<Fact> yielded;
    Fact fact;
    for (const Range range : found) {
      fact.insert(fact.end(), {range.start, range.end});
      if (fact.size() < question.bounds.size()) continue;
      if (!holds(fact)) accuse(" yields ", fact, ", of which `test` is false");
      if (!yielded.insert(fact).second) accuse(" yields ", fact, " twice");
      if (yielded.size() > 1 && external_.solvers[solver].yield == Yield::one)
        accuse(" yields a second fact, ", fact, ", against RCG_YIELDS_ONE");
      fact.clear();
    }
    for (const Fact& truth : answer(question)) {
      if (!yielded.contains(truth)) accuse(" misses ", truth, ", of which `test` is true");
    }
  }

  PredicateId predicate_;
  const External& external_;
  const Input& input_;
  Budget& budget_;
  PluginSession session_;
  std::mt19937_64 random_;
  std::set<Fact> met_;
  std::vector<Fact> truths_;  ///< `met_`, in the order of meeting.
};

}  // namespace

size_t verify_plugins(const Grammar& grammar, const Input& input, uint64_t seed, Budget& budget) {
  size_t facts = 0;
  for (const PredicateId id : grammar.predicates.ids()) {
    if (grammar.predicates[id].external) facts += Verifier(grammar, id, input, seed, budget).run();
  }
  return facts;
}

}  // namespace rcg::core
