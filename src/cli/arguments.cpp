// The only file that includes CLI11, whose header is slow to compile. Only the subcommand that is
// named gets its options declared, so start-up does not grow with the number of subcommands.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "command.hpp"
#include "console.hpp"
#include "rcg/rcg.h"

namespace rcg::cli {
namespace {

constexpr size_t help_column = 28;

/// Shows an option as its names and its value, without CLI11's notes on types and counts.
class PlainFormatter : public CLI::Formatter {
 public:
  PlainFormatter() { column_width(help_column); }
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_option_text().empty() ? "" : " " + option->get_option_text();
  }
};

std::string overview(std::span<const CommandEntry* const> commands) {
  std::string text =
      "Parses input with range concatenation grammars.\nUsage: rcg COMMAND [OPTIONS] ...\n\nCommands:\n";
  for (const CommandEntry* command : commands) {
    std::string name = command->name;
    name.resize(12, ' ');
    text += "  " + name + command->summary + "\n";
  }
  return text +
         "\nOptions:\n  -h,--help   Print this help; `rcg COMMAND --help` lists a command's options\n"
         "  --version   Print the version\n\n"
         "Exit status: 0 all accepted, 1 some rejected, 2 an error or an undefined answer.";
}

void add(CLI::App& app, const Option& option) {
  const bool is_positional = option.names[0] != '-';
  if (!is_positional && option.value_name == nullptr) {
    app.add_flag_callback(
        option.names, [&option] { option.take(""); }, option.help);
    return;
  }
  const auto take_all = [&option](const CLI::results_t& values) {
    for (const std::string& value : values) {
      try {
        option.take(value);
      } catch (const std::invalid_argument& refusal) {
        throw CLI::ValidationError(std::string(option.names) + " \"" + value + "\"", refusal.what());
      }
    }
    return true;
  };
  CLI::Option* added = app.add_option(option.names, CLI::callback_t(take_all), option.help);
  if (!is_positional) added->option_text(option.value_name);
  added->required(option.count == Option::Count::required);
  if (option.count != Option::Count::any) {
    if (!is_positional) added->take_last();
  } else if (is_positional) {
    added->expected(1, -1)->allow_extra_args()->take_all();
  } else {
    added->take_all();
  }
}

std::unique_ptr<Command> parse_options(const CommandEntry& entry, int argc, char** argv) {
  std::unique_ptr<Command> command = entry.make();
  Options options;
  command->declare(options);
  CLI::App app(entry.summary, std::string("rcg ") + entry.name);
  app.formatter(std::make_shared<PlainFormatter>());
  app.set_help_flag("-h,--help", "Print this help");
  app.footer(entry.footer);
  for (const Option& option : options) add(app, option);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    fail(std::string(error.what()) + "; see `" + app.get_name() + " --help`");
  }
  return command;
}

}  // namespace

std::unique_ptr<Command> parse_arguments(std::span<const CommandEntry* const> commands, int argc,
                                         char** argv) {
  if (argc < 2) throw Failure(overview(commands));
  const std::string name = argv[1];
  for (const CommandEntry* entry : commands) {
    if (name == entry->name) return parse_options(*entry, argc - 1, argv + 1);
  }
  if (name == "--version") {
    print(std::string("rcg ") + rcg_version() + "\n");
  } else if (name == "--help" || name == "-h" || name == "help") {
    print(overview(commands) + "\n");
  } else {
    fail("there is no command \"" + name + "\"; see `rcg --help`");
  }
  return nullptr;
}

}  // namespace rcg::cli
