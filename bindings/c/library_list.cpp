// The list of the grammars that can be imported by name.
#include "base/support/file.hpp"
#include "report.hpp"
#include "write.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

/// By name, what each grammar is for. The first of a name stands.
using Summaries = std::map<std::string, std::string>;

std::string summary_of(std::string_view text) {
  return text.starts_with("# ") ? printable(text.substr(2, text.find_first_of("\r\n") - 2)) : "";
}

void add_directory(Summaries& all, const std::string& directory, core::Budget& budget) {
  constexpr size_t largest_read = size_t{1} << 24;
  for (const std::string& folder : core::names_in(directory, "")) {
    if (folder.starts_with('.') && folder != ".") continue;
    for (const std::string& name : core::names_in(core::concat(directory, '/', folder), ".rcg")) {
      const std::string path = core::concat(directory, '/', folder, '/', name, ".rcg");
      all.emplace(folder == "." ? name : core::concat(folder, "::", name),
                  summary_of(core::read_file(path, largest_read, budget).value_or("")));
    }
  }
}

void add_linked(Summaries& all, const core::LinkedModule& module) {
  std::string name(module.path.substr(0, module.path.rfind('.')));
  if (const size_t slash = name.find('/'); slash != name.npos) name.replace(slash, 1, "::");
  all.emplace(std::move(name), summary_of(module.text));
}

}  // namespace

rcg_status rcg_context_list_grammars(rcg_context* context, rcg_write_function write, void* data,
                                     rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) {
    write_to(write, data, self.limits.allowance, [&](core::Sink& sink) {
      const core::ImportOptions& imports = self.options.imports;
      Summaries all;
      for (const std::string& directory : imports.grammar_path) add_directory(all, directory, sink.budget());
      for (const core::LinkedModule& module : imports.linked) add_linked(all, module);
      if (!imports.installed.empty()) add_directory(all, imports.installed, sink.budget());
      for (const auto& [name, summary] : all) sink.write(printable(name), '\t', summary, '\n');
    });
  });
}
