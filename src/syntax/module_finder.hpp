// From the target of an import to the bytes of a module: the host is asked first, then the files
// that the host allows.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "syntax/builder.hpp"
#include "syntax/import_options.hpp"

namespace rcg::core {

/// A module that has been found, and perhaps not read.
struct Location {
  std::string path;
  /// The same for every path that leads to this module.
  std::string identity;
  std::string directory;  ///< Where its quoted imports start: empty, or with a final slash.
  bool is_file = false;
  bool is_trusted = false;  ///< On the grammar path, or reached only through files that are.
};

class ModuleFinder {
 public:
  ModuleFinder(const ImportOptions& options, Reader (*choose_reader)(std::string_view path))
      : options_(options), reader_for_(choose_reader) {}

  static Location locate_main(const std::string& name, bool is_file);
  /// For `import name.`; nothing when there is no such grammar.
  Result<std::optional<Location>> find_name(const std::string& name);
  Result<Location> find_path(const std::string& path, const Location& importer);
  /// Once for each identity.
  Result<std::string> read(const Location& location, Budget& budget);

  Reader reader_for(std::string_view path) const { return reader_for_(path); }
  /// The names that `find_name` knows among files.
  std::vector<std::string> names() const;

 private:
  bool may_read(const Location& importer) const;
  Result<std::optional<Location>> ask_host(const std::string& path);

  const ImportOptions& options_;
  Reader (*reader_for_)(std::string_view path);
  /// The host is asked about a path once.
  std::map<std::string, std::optional<std::string>> supplied_;
};

/// The path with no `.`, no doubled slash and no `..` that can be taken out.
std::string normal_path(std::string_view path);

}  // namespace rcg::core
