#include "base/support/file.hpp"

#include <dirent.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "base/support/unicode.hpp"

namespace rcg::core {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

tl::unexpected<Error> unreadable(const std::string& path, int cause) {
  if (cause == ENOMEM) throw std::bad_alloc();
  return failure({.code = ErrorCode::io,
                  .message = "cannot read the file: " + std::generic_category().message(cause),
                  .file = path});
}

tl::unexpected<Error> too_large(const std::string& path, size_t max_bytes) {
  return failure({.code = ErrorCode::limit,
                  .message = concat("the file is larger than the limit of ", max_bytes, " bytes"),
                  .file = path});
}

}  // namespace

Result<std::string> read_file(const std::string& path, size_t max_bytes, Budget& budget) {
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rbe"));
  struct stat status {};
  if (!file || fstat(fileno(file.get()), &status) != 0) return unreadable(path, errno);
  const size_t expected = S_ISREG(status.st_mode) ? static_cast<size_t>(status.st_size) : 0;
  if (expected > max_bytes) return too_large(path, max_bytes);

  constexpr size_t block = size_t{64} << 10;
  Charge charge(budget);
  charge.add(expected);
  std::string bytes;
  bytes.reserve(expected + block);  // The spare room lets the text grow a little when it is decoded.
  while (std::feof(file.get()) == 0) {
    budget.check();
    const size_t size = bytes.size();
    // One byte more than is expected lets the read meet the end of the file.
    const size_t wanted = size <= expected ? std::min(block, expected + 1 - size) : block;
    if (size > expected) charge.add(wanted);
    bytes.resize(size + wanted);
    bytes.resize(size + std::fread(bytes.data() + size, 1, wanted, file.get()));
    if (std::ferror(file.get()) != 0) {
      if (errno != EINTR) return unreadable(path, errno);
      std::clearerr(file.get());
    }
    if (bytes.size() > max_bytes) return too_large(path, max_bytes);
  }
  return bytes;
}

std::vector<std::string> names_in(const std::string& directory, std::string_view suffix) {
  std::vector<std::string> names;
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir(directory.c_str()), closedir);
  while (const dirent* entry = listing == nullptr ? nullptr : readdir(listing.get())) {
    const std::string_view file = entry->d_name;
    if (file.ends_with(suffix)) names.emplace_back(file.substr(0, file.size() - suffix.size()));
  }
  return names;
}

std::string extension_of(std::string_view path) {
  const size_t dot = path.find_last_of("./");
  return dot == std::string_view::npos || path[dot] != '.' ? "" : ascii_lower_case(path.substr(dot + 1));
}

}  // namespace rcg::core
