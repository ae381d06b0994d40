// The options that several subcommands share.
#pragma once

#include "command.hpp"
#include "rcg/rcg.h"

namespace rcg::cli {

struct InputFormat;

/// How a grammar is found and loaded.
struct GrammarOptions {
  std::string path;
  std::string start;
  std::string format;
  std::string encoding;
  bool tagged = false;
  bool allows_templates_alone = false;
  std::vector<std::string> grammar_dirs;
  std::vector<std::string> plugin_dirs;
  size_t max_memory = RCG_DEFAULT_MEMORY_LIMIT;
  double timeout = 0;

  void declare(Options& options);
  void declare_plugin_dirs(Options& options);
};

/// Where the inputs come from, and how they are worked through.
struct InputOptions {
  std::vector<std::string> files;
  std::vector<std::string> texts;
  const InputFormat* format = nullptr;  ///< Null for the alphabet's default.
  bool is_cut_by_default = false;       ///< Into lines.
  bool keeps_cr = false;
  bool keeps_case = false;
  size_t jobs = 1;
  bool shows_stats = false;

  void declare(Options& options);
};

/// For Option::take: a whole number from `least` to `most`.
size_t parse_count(const std::string& text, size_t least, size_t most);

}  // namespace rcg::cli
