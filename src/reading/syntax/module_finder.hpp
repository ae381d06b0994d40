// From the target of an import to the bytes of a module: the host is asked first, then the files
// that the host allows. Those that the static library holds count as files.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reading/syntax/builder.hpp"
#include "reading/syntax/import_options.hpp"

namespace rcg::core {

/// A module that has been found, and perhaps not read.
struct Location {
  std::string path;
  /// The same for every path that leads to this module.
  std::string identity;
  std::string directory;  ///< Where its quoted imports start: empty, or with a final slash.
  bool is_file = false;
  bool is_trusted = false;  ///< On the grammar path, or reached only through files that are.
  const LinkedModule* linked = nullptr;
};

/// How a format is read.
struct Reading {
  Reader read;
  /// For a format that is .rcg with restrictions. It runs after `read`, when templates are expanded.
  Reader check = nullptr;
};

class ModuleFinder {
 public:
  ModuleFinder(const ImportOptions& options, Reading (*choose_reading)(std::string_view path))
      : options_(options), reading_for_(choose_reading) {}

  static Location locate_main(const std::string& name, bool is_file);
  /// For `import name.`; nothing when there is no such grammar.
  Result<std::optional<Location>> find_name(const std::string& name);
  Result<Location> find_path(const std::string& path, const Location& importer);
  /// Once for each identity.
  Result<std::string> read(const Location& location, Budget& budget);

  Reading reading_for(std::string_view path) const { return reading_for_(path); }
  /// The names that `find_name` knows, but for the host's.
  std::vector<std::string> names(std::string_view folder = "") const;
  /// For a name such as `formats::zip`.
  Result<std::optional<Location>> find_in_folder(std::string_view name);
  std::string explain_missing(std::string_view name, Budget& budget) const;

 private:
  Result<std::optional<Location>> find_file(const std::string& file);
  bool may_read(const Location& importer) const;
  Result<std::optional<Location>> ask_host(const std::string& path);

  const ImportOptions& options_;
  Reading (*reading_for_)(std::string_view path);
  /// The host is asked about a path once.
  std::map<std::string, std::optional<std::string>> supplied_;
};

/// The path with no `.`, no doubled slash and no `..` that can be taken out.
std::string normal_path(std::string_view path);

}  // namespace rcg::core
