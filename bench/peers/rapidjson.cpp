// bench_rapidjson FILE: whether RapidJSON can build the file's document. It checks the UTF-8, as rcg does.
#include <rapidjson/document.h>

#include <filesystem>
#include <fstream>
#include <iostream>

int main(int count, char** arguments) try {
  if (count != 2) throw std::invalid_argument("usage: bench_rapidjson FILE");
  std::string text(std::filesystem::file_size(arguments[1]), '\0');
  std::ifstream(arguments[1], std::ios::binary).read(text.data(), static_cast<std::streamsize>(text.size()));
  rapidjson::Document document;
  document.Parse<rapidjson::kParseValidateEncodingFlag>(text.c_str());
  std::cout << (document.HasParseError() ? "no\n" : "yes\n");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
