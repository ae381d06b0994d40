// bench_re2 PATTERN FILE: whether RE2 matches the whole file, less its last line break.
#include <re2/re2.h>

#include <filesystem>
#include <fstream>
#include <iostream>

int main(int count, char** arguments) try {
  if (count != 3) throw std::invalid_argument("usage: bench_re2 PATTERN FILE");
  std::string text(std::filesystem::file_size(arguments[2]) - 1, '\0');
  std::ifstream(arguments[2], std::ios::binary).read(text.data(), static_cast<std::streamsize>(text.size()));
  std::cout << (RE2::FullMatch(text, RE2(arguments[1])) ? "yes\n" : "no\n");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
