#include "options.hpp"

#include <strings.h>

#include <charconv>
#include <cstdlib>

#include "base/common/platform.hpp"
#include "input_formats.hpp"

namespace rcg::cli {
namespace {

constexpr size_t max_jobs = 1024;
constexpr auto any = Option::Count::any;

/// The plain decimal number that `text` starts with, or -1; `rest` is what follows it.
double leading_number(const std::string& text, const char*& rest) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  rest = end;
  const auto size = static_cast<size_t>(end - text.c_str());
  return size != 0 && text.find_first_not_of("0123456789.eE-") >= size ? number : -1;
}

size_t parse_size(const std::string& text) {
  const char* unit = nullptr;
  double bytes = leading_number(text, unit);
  for (const std::string prefix : {"", "K", "M", "G", "T"}) {
    for (const char* suffix : {"", "B", "iB"}) {
      const bool is_in_range = bytes == 0 || (bytes >= 1 && bytes < static_cast<double>(SIZE_MAX));
      if (is_in_range && strcasecmp(unit, (prefix + suffix).c_str()) == 0) return static_cast<size_t>(bytes);
    }
    bytes *= 1024;
  }
  throw std::invalid_argument("expected a size such as 500M or 2G");
}

double parse_seconds(const std::string& text) {
  const char* rest = nullptr;
  const double seconds = leading_number(text, rest);
  if (seconds < 0 || seconds > 1e12 || *rest != '\0')
    throw std::invalid_argument("expected seconds, such as 2 or 0.5");
  return seconds;
}

size_t parse_jobs(const std::string& text) {
  const size_t jobs = parse_count(text, 0, max_jobs);
  return jobs != 0 ? jobs : common::processor_count();
}

auto store(std::string& place) {
  return [&place](const std::string& value) { place = value; };
}

auto append(std::vector<std::string>& list) {
  return [&list](const std::string& value) { list.push_back(value); };
}

}  // namespace

size_t parse_count(const std::string& text, size_t least, size_t most) {
  size_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error == std::errc() && *end == '\0' && count >= least && count <= most) return count;
  throw std::invalid_argument("expected a whole number from " + std::to_string(least) + " to " +
                              std::to_string(most));
}

void GrammarOptions::declare_plugin_dirs(Options& options) {
  options.push_back(
      {"--plugin-dir", "DIR", "Look here for plugins, before RCG_PLUGIN_PATH", append(plugin_dirs), any});
}

void GrammarOptions::declare(Options& options) {
  options.push_back({"GRAMMAR", nullptr, "The grammar's file, or a name such as formats::zip", store(path),
                     Option::Count::required});
  options.push_back({"--start", "PREDICATE", "Start from this predicate", store(start)});
  options.push_back({"--tagged", nullptr, "Each token is word/TAG, and the grammar reads the tag",
                     [this](const std::string&) { tagged = true; }});
  options.push_back(
      {"--from", "FORMAT", "The grammar's format, if its extension does not tell", store(format)});
  options.push_back(
      {"-I", "DIR", "Look here for imported grammars, before RCG_PATH", append(grammar_dirs), any});
  declare_plugin_dirs(options);
  options.push_back(
      {"--encoding", "NAME", "Of the input, and of a grammar that is not UTF-8", store(encoding)});
  options.push_back({"--max-memory", "SIZE", "For each job, as 500M or 2G; 0 for no limit (4095M)",
                     [this](const std::string& value) { max_memory = parse_size(value); }});
  options.push_back({"--timeout", "SECONDS", "For each input; 0 for no limit (0)",
                     [this](const std::string& value) { timeout = parse_seconds(value); }});
}

void InputOptions::declare(Options& options) {
  options.push_back({"FILE", nullptr, "Files of inputs; none, or -, for standard input", append(files), any});
  options.push_back({"-e", "TEXT", "One input, given directly; may be repeated", append(texts), any});
  options.push_back({"--input", "KIND", input_format_names() + " (lines, unless the grammar says)",
                     [this](const std::string& value) { format = &find_input_format(value); }});
  options.push_back({"--keep-cr", nullptr, "Read a carriage return as a symbol, not a line break",
                     [this](const std::string&) { keeps_cr = true; }});
  options.push_back({"--keep-case", nullptr, "Do not put FASTA or FASTQ in upper case",
                     [this](const std::string&) { keeps_case = true; }});
  options.push_back({"-j,--jobs", "N", "Work on N inputs at once; 0 for every processor (1)",
                     [this](const std::string& value) { jobs = parse_jobs(value); }});
  options.push_back({"--stats", nullptr, "Print times and sizes on standard error",
                     [this](const std::string&) { shows_stats = true; }});
}

}  // namespace rcg::cli
