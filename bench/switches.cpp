// bench_switches PLUGIN_DIR GRAMMAR < lines: the seconds that it takes to match them, with every fast path
// and then without each one.
#include <ctime>
#include <iostream>

#include "reading/notations/load.hpp"
#include "running/engine/engine.hpp"

using namespace rcg::core;

namespace {

/// A run that is stopped by this limit counts as having taken that long.
constexpr double time_limit = 1;

double seconds_to_match(const std::shared_ptr<const Grammar>& grammar, const Tuning& tuning,
                        const std::vector<std::string>& lines) {
  Budget budget;
  const std::shared_ptr<const Compiled> compiled = compile(grammar, tuning, budget);
  budget.set_time_limit(time_limit);
  budget.start();
  const std::clock_t start = std::clock();
  try {
    Engine engine(compiled, budget);
    Input input;
    for (const std::string& line : lines) {
      if (!input.assign_text(*grammar, line, budget)) throw std::runtime_error("the input is not UTF-8");
      engine.begin(input);
      engine.match();
    }
  } catch (const Interruption&) {
    return time_limit;
  }
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 3) throw std::runtime_error("give a directory of plugins and a grammar");
  PluginRegistry plugins;
  plugins.add_directory(arguments[1]);
  Budget budget;
  auto loaded = load_file(arguments[2], {}, plugins, budget);
  if (!loaded) throw std::runtime_error(loaded.error().front().message);
  const auto grammar = std::make_shared<const Grammar>(std::move(loaded->grammar));
  std::vector<std::string> lines;
  for (std::string line; std::getline(std::cin, line);) lines.push_back(line);
  const auto print = [&](const char* name, const Tuning& tuning) {
    const double once = seconds_to_match(grammar, tuning, lines);
    std::cout << name << ' '
              << (once < 0.05 ? std::min(once, seconds_to_match(grammar, tuning, lines)) : once) << '\n';
  };
  print("none", {});
  for (const auto& [name, flag] : tuning_flags) {
    Tuning tuning;
    tuning.*flag = false;
    print(name, tuning);
  }
  for (const auto& [name, use] : tuning_uses) {
    Tuning tuning;
    tuning.*use = Use::never;
    print(name, tuning);
  }
} catch (const std::exception& error) {
  std::cerr << "bench_switches: " << error.what() << '\n';
  return 2;
}
