#include "reading/syntax/module_finder.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <memory>
#include <system_error>

#include "base/support/file.hpp"
#include "base/support/gzip.hpp"
#include "base/support/limits.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

constexpr std::string_view suffix = ".rcg";

std::string directory_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// Only a regular file will do: a pipe or a device could keep a load waiting for ever.
Result<Location> locate_file(const std::string& path, bool is_trusted) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists || !S_ISREG(status.st_mode)) {
    const std::string cause = exists ? "it is not a regular file" : std::generic_category().message(errno);
    return failure(ErrorCode::io, concat("cannot import ", path, ": ", cause));
  }
  Location location{path, concat("file ", status.st_dev, ' ', status.st_ino), directory_of(path), true,
                    is_trusted};
  // A file means the same through a link, so its imports start from where it really is.
  if (lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode)) {
    const std::unique_ptr<char, void (*)(void*)> real(realpath(path.c_str(), nullptr), std::free);
    if (real == nullptr && errno == ENOMEM) throw std::bad_alloc();
    if (real != nullptr) location.directory = directory_of(real.get());
  }
  return location;
}

}  // namespace

std::string normal_path(std::string_view path) {
  const bool is_absolute = path.starts_with('/');
  std::vector<std::string_view> parts;
  while (!path.empty()) {
    const std::string_view part = path.substr(0, path.find('/'));
    path.remove_prefix(std::min(path.size(), part.size() + 1));
    if (part == ".." && !parts.empty() && parts.back() != "..") {
      parts.pop_back();
    } else if (!part.empty() && part != ".") {
      parts.push_back(part);
    }
  }
  std::string normal;
  for (const std::string_view part : parts) normal += concat(normal.empty() && !is_absolute ? "" : "/", part);
  return normal;
}

Location ModuleFinder::locate_main(const std::string& name, bool is_file) {
  if (!is_file) return {name, "main", directory_of(name)};
  return locate_file(name, false).value_or(Location{name, "main"});
}

Result<std::optional<Location>> ModuleFinder::ask_host(const std::string& path) {
  if (!options_.ask_host) return std::nullopt;
  auto found = supplied_.find(path);
  if (found == supplied_.end()) {
    Result<std::optional<std::string>> text = options_.ask_host(path);
    if (!text) return tl::unexpected(std::move(text.error()));
    found = supplied_.emplace(path, std::move(*text)).first;
  }
  if (!found->second) return std::nullopt;
  return Location{path, "host " + path, directory_of(path)};
}

Result<std::optional<Location>> ModuleFinder::find_name(const std::string& name) {
  if (name.find_first_of(std::string_view("/\0", 2)) != std::string::npos) return std::nullopt;
  return find_file(concat(name, suffix));
}

Result<std::optional<Location>> ModuleFinder::find_in_folder(std::string_view name) {
  std::string file;
  for (size_t end = 0; end != name.npos; name.remove_prefix(std::min(name.size(), end + 2))) {
    const std::string_view part = name.substr(0, end = name.find("::"));
    if (part.empty() || part[0] == '.' || part.find_first_of(std::string_view("/\0", 2)) != part.npos)
      return std::nullopt;
    file += concat(part, end == name.npos ? suffix : "/");
  }
  return find_file(file);
}

std::string ModuleFinder::explain_missing(std::string_view name, Budget& budget) const {
  Suggestion suggestion(name, budget);
  const std::string_view folder = name.substr(0, name.find("::"));
  for (const std::string& known : names(folder)) suggestion.consider(concat(folder, "::", known));
  return concat("there is no grammar ", quote(name),
                suggestion.advice("; no directory of the grammar path has it"));
}

Result<std::optional<Location>> ModuleFinder::find_file(const std::string& file) {
  Result<std::optional<Location>> supplied = ask_host(file);
  if (!supplied || *supplied || options_.file_access == FileAccess::none) return supplied;
  const auto find_in = [&](const std::string& directory) -> std::optional<Location> {
    if (directory.empty()) return std::nullopt;
    Result<Location> location = locate_file(concat(directory, '/', file), true);
    return location ? std::optional(std::move(*location)) : std::nullopt;
  };
  for (const std::string& directory : options_.grammar_path) {
    if (std::optional<Location> location = find_in(directory)) return location;
  }
  const auto linked = std::ranges::find(options_.linked, file, &LinkedModule::path);
  if (linked == options_.linked.end()) return find_in(options_.installed);
  return Location{.path = file, .identity = "linked " + file, .linked = &*linked};
}

bool ModuleFinder::may_read(const Location& importer) const {
  return options_.file_access == FileAccess::any ||
         (options_.file_access == FileAccess::named && importer.is_trusted);
}

Result<Location> ModuleFinder::find_path(const std::string& path, const Location& importer) {
  if (path.empty() || path.find('\0') != std::string::npos)
    return failure(ErrorCode::grammar, "this is no path; write the name of a grammar's file");
  const std::string joined = path.starts_with('/') ? path : importer.directory + path;
  Result<std::optional<Location>> supplied = ask_host(normal_path(joined));
  if (!supplied) return tl::unexpected(std::move(supplied.error()));
  if (*supplied) return std::move(**supplied);
  if (may_read(importer)) return locate_file(joined, importer.is_trusted);
  return failure(ErrorCode::io, concat("cannot import ", joined,
                                       ": the host has no such module, and forbids reading files"));
}

Result<std::string> ModuleFinder::read(const Location& location, Budget& budget) {
  if (location.linked != nullptr) return std::string(location.linked->text);
  if (location.is_file) return read_unpacked_file(location.path, max_grammar_bytes, budget);
  std::string text = std::exchange(*supplied_.at(location.path), {});
  if (text.size() <= max_grammar_bytes) return text;
  return failure(ErrorCode::limit,
                 concat("the module is larger than the limit of ", max_grammar_bytes, " bytes"));
}

std::vector<std::string> ModuleFinder::names(std::string_view folder) const {
  std::vector<std::string> all;
  if (options_.file_access == FileAccess::none) return all;
  const std::string prefix = concat(folder, folder.empty() ? "" : "/");
  for (const LinkedModule& module : options_.linked) {
    if (directory_of(std::string(module.path)) == prefix)
      all.emplace_back(module.path.substr(prefix.size(), module.path.size() - prefix.size() - suffix.size()));
  }
  const auto add = [&](const std::string& directory) {
    if (directory.empty()) return;
    std::ranges::move(names_in(concat(directory, '/', folder), suffix), std::back_inserter(all));
  };
  std::ranges::for_each(options_.grammar_path, add);
  add(options_.installed);
  return all;
}

}  // namespace rcg::core
