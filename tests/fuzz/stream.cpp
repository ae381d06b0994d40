// Fuzzes the command's readers of input files: encodings, gzip, lines and FASTA.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

#include "cli/command.hpp"
#include "cli/input_formats.hpp"

using namespace rcg::cli;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const int file = memfd_create("case", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != static_cast<ssize_t>(size)) std::abort();
  constexpr const char* encodings[] = {"", "", "utf-16le", "windows-1252", "utf-8"};
  const StreamOptions options{size % 7 == 0, size % 3 == 0, encodings[size % 5], [] {}};
  for (const std::string_view kind : {"lines", "whole", "fasta", "fastq"}) {
    try {
      Stream stream("/proc/self/fd/" + std::to_string(file), options);
      find_input_format(kind).read(stream, size % 2 == 0 ? 16 : 4096, [&](const Record& record) {
        const bool has_break = record.text.find('\n') != std::string_view::npos;
        if (has_break && kind != "whole") std::abort();
      });
    } catch (const Failure& failure) {
      if (*failure.what() == '\0') std::abort();
    }
  }
  return 0;
}
