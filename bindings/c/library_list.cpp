// The list of the grammars that can be imported by name.
#include "report.hpp"
#include "support/file.hpp"
#include "write.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

std::string summary_of(const std::string& path, core::Budget& budget) {
  constexpr size_t largest_read = size_t{1} << 24;
  const std::string text = core::read_file(path, largest_read, budget).value_or("");
  return text.starts_with("# ") ? printable(text.substr(2, text.find_first_of("\r\n") - 2)) : "";
}

}  // namespace

rcg_status rcg_context_list_grammars(rcg_context* context, rcg_write_function write, void* data,
                                     rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) {
    write_to(write, data, self.limits.allowance, [&](core::Sink& sink) {
      std::vector<std::string> directories = self.options.imports.grammar_path;
      if (!self.installed_grammars.empty()) directories.push_back(self.installed_grammars);
      std::map<std::string, std::string> paths;
      for (const std::string& directory : directories) {
        for (const std::string& folder : core::names_in(directory, "")) {
          if (folder.starts_with('.') && folder != ".") continue;
          for (const std::string& name : core::names_in(core::concat(directory, '/', folder), ".rcg"))
            paths.emplace(folder == "." ? name : core::concat(folder, "::", name),
                          core::concat(directory, '/', folder, '/', name, ".rcg"));
        }
      }
      for (const auto& [name, path] : paths)
        sink.write(printable(name), '\t', summary_of(path, sink.budget()), '\n');
    });
  });
}
