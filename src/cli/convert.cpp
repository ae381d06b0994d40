// rcg convert
#include "console.hpp"
#include "interrupt.hpp"
#include "library.hpp"

namespace rcg::cli {
namespace {

class Convert : public Command {
  void declare(Options& options) override {
    options_.declare(options);
    options.push_back({"--form", "FORM", "Rewrite it in a normal form; may be repeated",
                       [this](const std::string& value) { forms_.push_back(value); }, Option::Count::any});
    options.push_back({"--to", "FORMAT",
                       "rcg, nltk, rustomata, discodop, discodop-rules or discodop-lex (rcg)",
                       [this](const std::string& value) { format_ = value; }});
  }

  Verdict run() override {
    Grammar grammar = load_grammar(options_);
    print_first_warnings(grammar.get());
    for (const std::string& form : forms_) {
      grammar = make<Grammar>(rcg_grammar_transform, grammar.get(), form.c_str());
      print_first_warnings(grammar.get());
    }
    // Part of a grammar may load as another, so Ctrl-C lets the printing finish once it has begun.
    write_through([](std::string_view piece) { print_whole(piece); }, rcg_grammar_write, grammar.get(),
                  format_.c_str());
    return Verdict::accepted;
  }

  GrammarOptions options_;
  std::vector<std::string> forms_;
  std::string format_ = "rcg";
};

}  // namespace

const CommandEntry convert_command{"convert",
                                   "Print a grammar as .rcg, in a normal form, or for another system",
                                   "Forms: non-combinatorial, non-erasing, reduced, epsilon-free, two-var, "
                                   "2nf, gnf, coupled-cnf, mcfg-normal.\n"
                                   "Exit status: 0, or 2 if the grammar does not load or does not fit.\n\n"
                                   "Example: rcg convert examples/formalisms/abc.tag --form epsilon-free",
                                   make_command<Convert>};

}  // namespace rcg::cli
