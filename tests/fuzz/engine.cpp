// Fuzzes the engine, the forest and the best-first search against the plain reference. A case is a
// grammar, a line `%%`, and short inputs, one a line.
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "reading/notations/load.hpp"
#include "results/forest/count.hpp"
#include "results/forest/first_in_forest.hpp"
#include "results/forest/one_tree.hpp"
#include "results/search/best_first.hpp"
#include "study/classic/boullier.hpp"
#include "support/first_tree.hpp"
#include "support/trees.hpp"
#include "support/tunings.hpp"

using namespace rcg::core;
using namespace rcg::testing;

namespace {

constexpr size_t longest_input = 8;

void expect(bool holds, const std::string& what, const Input& input) {
  if (holds) return;
  std::fprintf(stderr, "%s differs from the reference on \"%s\"\n", what.c_str(),
               std::string(input.text()).c_str());
  std::abort();
}

void compare(const std::shared_ptr<const Grammar>& grammar, std::string_view inputs,
             const NamedTuning& tuning, Budget& budget) {
  const auto compiled = compile(grammar, tuning.tuning, budget);
  const auto searchable = make_searchable(grammar, budget);
  std::vector<std::shared_ptr<Input>> kept;
  Engine engine(compiled, budget);
  for (size_t start = 0, end = 0; start < inputs.size(); start = end + 1) {
    end = std::min(inputs.find('\n', start), inputs.size());
    const std::shared_ptr<Input> input = kept.emplace_back(std::make_shared<Input>());
    if (!input->assign_text(*grammar, inputs.substr(start, end - start), budget) ||
        input->size() > longest_input)
      continue;
    const boullier::Goal goal = boullier::start_goal(*grammar, *input);
    const GroundProgram program = boullier::solve(*grammar, *input, {&goal, 1}, budget);
    const Truth truth = program.truth(FactId{0});
    engine.begin(*input);
    expect(engine.match() == truth, "match with " + tuning.name, *input);
    if (program.steps().size() > 2000) continue;
    // The reference knows nothing of views, so with those a descent is compared with the forest.
    const bool is_plain = grammar->keeps_released_order;
    const auto forest = read_forest(engine.derive(), compiled, input, budget);
    const TreeQuestion question{engine, compiled, input, budget};
    const std::string count = count_trees(*forest, budget);
    expect(count_trees(question) == count && (!is_plain || count == tree_count(program, FactId{0})),
           "the count with " + tuning.name, *input);
    const FoundTrees first = first_tree(question);
    expect(first.answer == truth, "the answer of the first tree with " + tuning.name, *input);
    if (first.tree) {
      const std::unique_ptr<Tree> chosen = first_in_forest(*forest, budget);
      const std::string text = spell(*chosen, chosen->all[0]);
      expect(spell(*first.tree, first.tree->all[0]) == text &&
                 (!is_plain || plain_first_tree(*grammar, *input, program, budget).value_or(text) == text),
             "the first tree with " + tuning.name, *input);
    }
    if (!searchable || !is_plain) continue;
    const auto trees = search_best_trees(searchable, input, {}, budget);
    const std::optional<double> best = best_log_weight(*grammar, program, FactId{0});
    expect(trees && best ? std::abs(trees->next()->log_weight - *best) < 1e-6 : !trees && !best, "the search",
           *input);
  }
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const std::vector<NamedTuning> tunings = all_tunings();
  static PluginRegistry plugins;
  static bool has_directory = false;
  if (!std::exchange(has_directory, true)) plugins.add_directory(RCG_BUILT_PLUGINS);
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const size_t mark = text.rfind("\n%%\n");
  Budget budget;
  budget.set_memory_limit(size_t{16} << 20);
  budget.set_time_limit(0.2);
  budget.start();
  try {
    LoadOptions options;
    options.imports.file_access = FileAccess::none;
    Result<LoadedGrammar> loaded = load_text("case.rcg", text.substr(0, mark), options, plugins, budget);
    // Only a grammar that loads is worth keeping here.
    if (!loaded || mark == std::string_view::npos) return -1;
    compare(std::make_shared<const Grammar>(std::move(loaded->grammar)), text.substr(mark + 4),
            tunings[size % 2 == 0 ? 1 + size / 2 % 2 : size / 2 % tunings.size()], budget);
  } catch (const Interruption& interruption) {
    if (interruption.code() == ErrorCode::internal) throw;
  }
  return 0;
}
