// The way in for every grammar: decodes the text and hands it to the reader of its format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/support/budget.hpp"
#include "grammar/model/grammar.hpp"
#include "grammar/plugin/registry.hpp"
#include "reading/syntax/import_options.hpp"

namespace rcg::core {

struct LoadOptions {
  std::string format;    ///< A format's name; empty to go by the extension, and `rcg` without one.
  std::string encoding;  ///< Empty for UTF-8, or whatever a byte-order mark says.
  std::string start;     ///< Replaces the grammar's own start predicate.
  ImportOptions imports;
  bool tagged = false;  ///< See Grammar::tagged.
  /// A file that has only templates loads as a grammar that accepts nothing.
  bool allows_templates_alone = false;
};

struct LoadedGrammar {
  Grammar grammar;
  std::vector<Diagnostic> warnings;
};

Result<LoadedGrammar> load_file(const std::string& path, const LoadOptions& options, PluginRegistry& plugins,
                                Budget& budget);

/// `name` stands for the file's name in diagnostics, and its extension tells the format.
Result<LoadedGrammar> load_text(std::string_view name, std::string_view text, const LoadOptions& options,
                                PluginRegistry& plugins, Budget& budget);

/// What `import name.` would find, such as `formats::zip`.
Result<LoadedGrammar> load_library(std::string_view name, const LoadOptions& options, PluginRegistry& plugins,
                                   Budget& budget);

}  // namespace rcg::core
