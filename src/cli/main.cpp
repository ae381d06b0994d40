// The `rcg` command.
#include "base/common/platform.hpp"
#include "command.hpp"
#include "console.hpp"
#include "interrupt.hpp"

using namespace rcg::cli;

int main(int argc, char** argv) {
  static const CommandEntry* const commands[] = {
      &match_command,   &count_command,    &parse_command,   &extract_command,
      &find_command,    &explain_command,  &check_command,   &profile_command,
      &convert_command, &generate_command, &library_command, &plugins_command,
  };
  rcg::common::prepare_heap();
  Verdict verdict = Verdict::failed;
  try {
    const std::unique_ptr<Command> command = parse_arguments(commands, argc, argv);
    verdict = command != nullptr ? command->run() : Verdict::accepted;
  } catch (const std::exception& exception) {
    if (!is_interrupted()) print_diagnostic(describe(exception));
  }
  end_if_interrupted();
  return static_cast<int>(verdict);
}
