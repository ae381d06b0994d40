// What a subcommand is. Each has its own file, and one line in the table of main.cpp.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace rcg::cli {

/// The exit status. That of a run is the worst of its inputs'.
enum class Verdict : int { accepted = 0, rejected = 1, failed = 2 };

/// Ends the input at hand, or else the command. The text is ready to print, less its line break.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws a Failure that has no place.
[[noreturn]] void fail(const std::string& message);

struct Option {
  enum class Count : uint8_t { optional, required, any };

  /// As "-I,--grammar-dir". A name with no dash is a positional argument.
  const char* names;
  const char* value_name;  ///< Null for a flag, and for a positional argument.
  std::string help;
  /// Takes one value, or "" for a flag. It refuses one with std::invalid_argument.
  std::function<void(const std::string&)> take;
  Count count = Count::optional;
};

using Options = std::vector<Option>;

class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Options& options) = 0;
  virtual Verdict run() = 0;
};

struct CommandEntry {
  const char* name;
  const char* summary;
  const char* footer;  ///< Ends its help.
  std::unique_ptr<Command> (*make)();
};

template <class Kind>
std::unique_ptr<Command> make_command() {
  return std::make_unique<Kind>();
}

/// The command that the arguments name, with its options taken. Null when they ask for the help or
/// the version, which is then printed. A usage error is a Failure.
std::unique_ptr<Command> parse_arguments(std::span<const CommandEntry* const> commands, int argc,
                                         char** argv);

extern const CommandEntry check_command;
extern const CommandEntry convert_command;
extern const CommandEntry count_command;
extern const CommandEntry explain_command;
extern const CommandEntry extract_command;
extern const CommandEntry find_command;
extern const CommandEntry generate_command;
extern const CommandEntry library_command;
extern const CommandEntry match_command;
extern const CommandEntry parse_command;
extern const CommandEntry plugins_command;
extern const CommandEntry profile_command;

}  // namespace rcg::cli
