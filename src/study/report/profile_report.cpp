// Fills a report. The growth is taken from two first parts of each input, so that it is known even if the
// whole spends its limit. A part is mostly rejected, but a grammar that reads from the left has done its work
// by then.
#include "study/report/profile_report.hpp"

#include "compiling/plan/compiled.hpp"
#include "results/explain/explain.hpp"
#include "results/forest/one_tree.hpp"

namespace rcg::core {
namespace {

constexpr std::array<std::string_view, 4> question_names{"first-tree", "match", "count", "explain"};

/// Makes the engine's profile exact for as long as it lives.
class EveryStep {
 public:
  explicit EveryStep(Budget& budget) : budget_(budget) { budget.set_sampling_interval(1); }
  EveryStep(const EveryStep&) = delete;
  EveryStep& operator=(const EveryStep&) = delete;
  ~EveryStep() { budget_.set_sampling_interval(Budget::usual_interval); }

 private:
  Budget& budget_;
};

Truth ask(const ProfileReport& report, Engine& engine, const std::shared_ptr<const Input>& input,
          Budget& budget) {
  const EveryStep exact(budget);
  const TreeQuestion question{engine, report.compiled, input, budget};
  engine.begin(*input);
  switch (report.question) {
    case ProfiledQuestion::first_tree: return first_tree(question).answer;
    case ProfiledQuestion::match: return engine.match();
    case ProfiledQuestion::explain: return explain(report.compiled, engine, *input, budget).answer;
    case ProfiledQuestion::count: break;
  }
  const std::string count = count_trees(question);
  return count == "0" ? Truth::no : count == "undefined" ? Truth::undefined : Truth::yes;
}

/// About so many symbols from the start, up to the end of a line if one is near. Nothing if the grammar
/// refused the part without reading it, as a copy or a length would.
std::optional<ProfileReport::Parts> measure_part(const ProfileReport& report, Engine& engine,
                                                 const Input& whole, Position length, Budget& budget) {
  std::string_view text = whole.text({0, length});
  if (const size_t line_end = text.rfind('\n'); line_end != text.npos && line_end > text.size() / 4 * 3)
    text = text.substr(0, line_end + 1);
  const auto part = std::make_shared<Input>();
  if (!part->assign_text(*report.compiled->written, text, budget)) return std::nullopt;
  const Truth answer = ask(report, engine, part, budget);
  const Profile& spent = engine.profile();
  if (answer != Truth::yes && spent.furthest < part->size() / 2 && spent.total().steps < part->size() / 2)
    return std::nullopt;
  return ProfileReport::Parts{part->size(), spent};
}

void add_parts(ProfileReport::Parts& all, const ProfileReport::Parts& more) {
  all.symbols += more.symbols;
  all.profile.add(more.profile);
}

}  // namespace

std::optional<ProfiledQuestion> profiled_question(std::string_view name) {
  const auto* found = std::ranges::find(question_names, name);
  return found != question_names.end()
             ? std::optional(static_cast<ProfiledQuestion>(found - question_names.begin()))
             : std::nullopt;
}

std::string_view name_of(ProfiledQuestion question) { return question_names[number(question)]; }

Truth add_to_profile(ProfileReport& report, Engine& engine, const std::shared_ptr<const Input>& input,
                     Budget& budget) {
  constexpr Position shortest_measured = 512;
  ++report.inputs;
  ++report.unfinished;
  report.symbols += input->size();
  const auto keep_what_was_spent = [&] {
    const Profile& spent = engine.profile();
    report.profile.add(spent);
    if (spent.fallback) ++report.fallbacks[{spent.fallback->reason, spent.fallback->predicate}];
  };
  try {
    const auto shorter = input->size() >= shortest_measured
                             ? measure_part(report, engine, *input, input->size() / 16, budget)
                             : std::nullopt;
    if (const auto longer =
            shorter ? measure_part(report, engine, *input, input->size() / 4, budget) : std::nullopt) {
      add_parts(report.shorter, *shorter);
      add_parts(report.longer, *longer);
    }
    const Truth answer = ask(report, engine, input, budget);
    keep_what_was_spent();
    --report.unfinished;
    report.accepted += answer == Truth::yes ? 1 : 0;
    return answer;
  } catch (const Interruption&) {
    keep_what_was_spent();
    throw;
  }
}

}  // namespace rcg::core
