// rcg plugins
#include <algorithm>

#include "console.hpp"
#include "library.hpp"
#include "verify.hpp"

namespace rcg::cli {
namespace {

using PluginList = Owned<rcg_plugin_list, rcg_plugin_list_delete>;

/// As "Len(n, X)". Ranges are X, Y, Z, integers n, m, k and strings s, t, u; more are numbered.
std::string usage_of(const rcg_predicate& predicate) {
  constexpr std::string_view kinds = "ris";
  constexpr std::string_view letters[] = {"XYZ", "nmk", "stu"};
  size_t counts[3] = {};
  std::string arguments;
  for (const char letter : std::string_view(predicate.signature)) {
    const size_t kind = kinds.find(letter);
    const size_t index = counts[kind]++;
    if (!arguments.empty()) arguments += ", ";
    arguments += index < 3 ? std::string{letters[kind][index]} : letters[kind][0] + std::to_string(index + 1);
  }
  return printable(predicate.name) + "(" + arguments + ")";
}

std::string listing(const rcg_plugin& plugin, const char* path) {
  const std::span predicates(plugin.predicates, plugin.predicate_count);
  size_t width = 0;
  for (const rcg_predicate* predicate : predicates) width = std::max(width, usage_of(*predicate).size());
  std::string text = printable(plugin.name) + (*plugin.summary != '\0' ? ": " : "") +
                     printable(plugin.summary) + " (" + printable(path) + ")\n";
  for (const rcg_predicate* predicate : predicates) {
    std::string usage = usage_of(*predicate);
    if (*predicate->summary != '\0') usage.resize(width + 2, ' ');
    text += "  " + usage + printable(predicate->summary) + "\n";
  }
  return text;
}

class Plugins : public Command {
  void declare(Options& options) override {
    options_.declare_plugin_dirs(options);
    verification_.declare(options);
  }

  Verdict run() override {
    const Context context = make_context(options_);
    const auto list = make<PluginList>(rcg_plugin_list_new, context.get());
    const std::string& wanted = verification_.plugin();
    for (size_t index = 0; index < rcg_plugin_list_count(list.get()); ++index) {
      const rcg_plugin& plugin = *rcg_plugin_list_get(list.get(), index);
      if (wanted.empty()) {
        print((index == 0 ? "" : "\n") + listing(plugin, rcg_plugin_list_path(list.get(), index)));
      } else if (plugin.name == wanted) {
        return verification_.run(context.get(), plugin);
      }
    }
    const rcg_error* errors = rcg_plugin_list_errors(list.get());
    for (const rcg_error* error = errors; error != nullptr; error = rcg_error_next(error)) {
      print_diagnostic(std::string("rcg: ") + rcg_error_report(error));
    }
    if (!wanted.empty())
      fail("there is no plugin \"" + wanted + "\" that can be loaded; see `rcg plugins` and --plugin-dir");
    return errors == nullptr ? Verdict::accepted : Verdict::failed;
  }

  GrammarOptions options_;
  Verification verification_;
};

}  // namespace

const CommandEntry plugins_command{
    "plugins", "List the plugins that can be found, with their predicates",
    "Exit status: 2 if a file on the plugin path cannot be loaded, 1 if --verify finds a\n"
    "fault, else 0.\n\nExample: rcg plugins --verify regex --constant '(ab|c)*' -e abcab",
    make_command<Plugins>};

}  // namespace rcg::cli
