// rcg profile
#include <mutex>

#include "console.hpp"
#include "interrupt.hpp"
#include "pipeline.hpp"

namespace rcg::cli {
namespace {

class Profile : public InputCommand {
  void declare(Options& options) override {
    InputCommand::declare(options);
    options.push_back(
        {"--question", "NAME", "What to ask of each input: first-tree, match, count or explain (first-tree)",
         [this](const std::string& value) {
           if (value != "first-tree" && value != "match" && value != "count" && value != "explain")
             throw std::invalid_argument("expected first-tree, match, count or explain");
           question_ = value;
         }});
    options.push_back({"--json", nullptr, "Print one JSON object, with every rule",
                       [this](const std::string&) { format_ = "json"; }});
  }

  void begin() override { profile_ = make<OwnedProfile>(rcg_profile_new, grammar(), question_.c_str()); }

  Verdict answer(rcg_parser* parser, const Record& /*record*/, Output& /*output*/) const override {
    const std::scoped_lock hold(mutex_);
    rcg_answer truth = RCG_NO;
    call(rcg_profile_add, profile_.get(), parser, &truth);
    return verdict_of(truth);
  }

  /// What it spent is in the profile.
  void answer_failure(const Record& /*record*/, Output& /*output*/) const override {}

  Verdict run() override {
    const Verdict verdict = InputCommand::run();
    if (!is_interrupted())
      write_through([](std::string_view piece) { print(piece); }, rcg_profile_write, profile_.get(), format_);
    return verdict;
  }

  using OwnedProfile = Owned<rcg_profile, rcg_profile_delete>;

  std::string question_ = "first-tree";
  const char* format_ = "text";
  OwnedProfile profile_;
  mutable std::mutex mutex_;
};

}  // namespace

const CommandEntry profile_command{
    "profile", "Show which rules cost the most on some inputs, and how the cost grows",
    "Prints one report for all the inputs. An input that spends a limit counts as far as it came.\n"
    "Exit status: 0 all accepted, 1 some rejected, 2 an error or an undefined answer.\n\n"
    "Example: rcg profile examples/copy.rcg -e abcab",
    make_command<Profile>};

}  // namespace rcg::cli
