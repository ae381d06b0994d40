// bench_tuned GRAMMAR [best] [scalar] [no-pushdown] [no-rows] < lines: answers as `rcg match` does, with
// switches that the public API does not have. `best` uses the best-first search.
#include <iostream>
#include <set>

#include "base/support/vector_kernels.hpp"
#include "reading/notations/load.hpp"
#include "results/search/best_first.hpp"
#include "results/search/min_plus.hpp"
#include "running/engine/engine.hpp"

using namespace rcg::core;

namespace {

void answer_lines(const std::shared_ptr<const Grammar>& grammar, const std::set<std::string>& switches,
                  Budget& budget) {
  Tuning tuning;
  SearchTuning search_tuning;
  if (switches.contains("no-pushdown")) tuning.pushdown = Use::never;
  if (switches.contains("no-rows")) tuning.rows = Use::never;
  if (switches.contains("scalar")) {
    tuning.vector_target = size32(vector_targets()) - 1;
    search_tuning.vector_target = size32(min_plus_targets()) - 1;
  }
  Engine engine(compile(grammar, tuning, budget), budget);
  const auto searchable = switches.contains("best") ? make_searchable(grammar, budget) : nullptr;
  for (std::string line; std::getline(std::cin, line);) {
    const auto input = std::make_shared<Input>();
    if (!input->assign_text(*grammar, line, budget)) throw std::runtime_error("the input is not UTF-8");
    engine.begin(*input);
    const bool accepted = searchable ? search_best_trees(searchable, input, search_tuning, budget) != nullptr
                                     : engine.match() == Truth::yes;
    std::cout << (accepted ? "yes\n" : "no\n");
  }
}

}  // namespace

int main(int count, char** arguments) try {
  PluginRegistry plugins;
  Budget budget;
  auto loaded = load_file(count > 1 ? arguments[1] : "", {}, plugins, budget);
  if (!loaded) throw std::runtime_error(loaded.error().front().message);
  answer_lines(std::make_shared<const Grammar>(std::move(loaded->grammar)),
               {arguments + 2, arguments + count}, budget);
} catch (const std::exception& error) {
  std::cerr << "bench_tuned: " << error.what() << '\n';
  return 2;
}
