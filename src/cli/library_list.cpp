// rcg library
#include "console.hpp"
#include "library.hpp"

namespace rcg::cli {
namespace {

class Library : public Command {
  void declare(Options& options) override {
    options.push_back({"-I", "DIR", "Look here too, before RCG_PATH",
                       [this](const std::string& value) { options_.grammar_dirs.push_back(value); },
                       Option::Count::any});
  }

  Verdict run() override {
    write_through(print, rcg_context_list_grammars, make_context(options_).get());
    return Verdict::accepted;
  }

  GrammarOptions options_;
};

}  // namespace

const CommandEntry library_command{
    "library", "List the grammars that can be imported by name",
    "Prints each name and what it is for, with a tab between them.\n\nExample: rcg library",
    make_command<Library>};

}  // namespace rcg::cli
