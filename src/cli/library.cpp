#include "library.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "base/common/remedies.hpp"
#include "console.hpp"
#include "interrupt.hpp"

namespace rcg::cli {
namespace {

/// --timeout is for one input. It bounds the loading too, but leaves it at least this long.
constexpr double least_load_seconds = 1;
constexpr size_t warnings_shown = 3;

std::string reports(const rcg_error* error) {
  std::string text;
  for (; error != nullptr; error = rcg_error_next(error)) {
    if (!text.empty()) text += '\n';
    if (*rcg_error_file(error) == '\0') text += "rcg: ";
    text += report_of(error);
  }
  return text;
}

/// An empty part of the variable names nothing, where a shell would take the working directory.
std::vector<std::string> with_variable(std::vector<std::string> directories, const char* variable) {
  const char* value = std::getenv(variable);
  for (std::string_view rest = value != nullptr ? value : ""; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find(':'));
    if (!part.empty()) directories.emplace_back(part);
    rest.remove_prefix(std::min(rest.size(), part.size() + 1));
  }
  return directories;
}

}  // namespace

std::string report_of(const rcg_error* error) {
  const std::string_view report = rcg_error_report(error);
  const std::string_view mark = rcg_error_is_warning(error) != 0 ? "warning: " : "error: ";
  const size_t end = std::min(report.find('\n'), report.size());
  const size_t start = std::min(report.find(mark), end) + mark.size();
  if (start >= end) return std::string(report);
  return std::string(report.substr(0, start))
      .append(common::for_the_command(report.substr(start, end - start)))
      .append(report.substr(end));
}

LibraryFailure::LibraryFailure(rcg_error* error) : Failure(reports(error)), error_(error, rcg_error_delete) {}

Context make_context(const GrammarOptions& options) {
  auto context = make<Context>(rcg_context_new);
  for (const std::string& directory : with_variable(options.grammar_dirs, "RCG_PATH")) {
    call(rcg_context_add_grammar_dir, context.get(), directory.c_str());
  }
  for (const std::string& directory : with_variable(options.plugin_dirs, "RCG_PLUGIN_PATH")) {
    call(rcg_context_add_plugin_dir, context.get(), directory.c_str());
  }
  call(rcg_context_set_format, context.get(), options.format.c_str());
  call(rcg_context_set_tagged, context.get(), options.tagged ? 1 : 0);
  call(rcg_context_allow_templates_alone, context.get(), options.allows_templates_alone ? 1 : 0);
  call(rcg_context_set_start, context.get(), options.start.c_str());
  call(rcg_context_set_memory_limit, context.get(), options.max_memory);
  if (options.timeout > 0)
    call(rcg_context_set_time_limit, context.get(), std::max(options.timeout, least_load_seconds));
  return context;
}

Grammar load_grammar(const GrammarOptions& options) {
  const Context context = make_context(options);
  const bool is_name =
      options.path.find("::") != std::string::npos && access(options.path.c_str(), F_OK) != 0;
  const auto load = is_name ? rcg_grammar_load_library : rcg_grammar_load_file;
  try {
    return make<Grammar>(load, context.get(), options.path.c_str());
  } catch (const LibraryFailure& failure) {
    if (rcg_error_code(failure.error()) != RCG_ERROR_ENCODING || options.encoding.empty()) throw;
  }
  call(rcg_context_set_encoding, context.get(), options.encoding.c_str());
  return make<Grammar>(load, context.get(), options.path.c_str());
}

Grammar load_flat_grammar(const rcg_grammar* like, const GrammarOptions& options) {
  const rcg_alphabet alphabet = rcg_grammar_alphabet(like);
  std::string text = alphabet == RCG_ALPHABET_TOKENS  ? "alphabet tokens. `"
                     : alphabet == RCG_ALPHABET_BYTES ? "alphabet bytes. `"
                                                      : "`";
  for (const char letter : view_of(rcg_grammar_predicate_name(like, rcg_grammar_start(like))))
    text.append(letter == '`' ? 2 : 1, letter);
  text += "` -> NOPARSE. NOPARSE -> UNKNOWN*. UNKNOWN -> (.).";
  const auto context = make<Context>(rcg_context_new);
  call(rcg_context_set_tagged, context.get(), options.tagged ? 1 : 0);
  return make<Grammar>(rcg_grammar_load_text, context.get(), "flat.rcg", text.data(), text.size());
}

Parser make_parser(const rcg_grammar* grammar, const GrammarOptions& options) {
  auto parser = make<Parser>(rcg_parser_new, grammar);
  call(rcg_parser_set_memory_limit, parser.get(), options.max_memory);
  call(rcg_parser_set_time_limit, parser.get(), options.timeout);
  call(rcg_parser_set_cancellation, parser.get(), interruption());
  return parser;
}

void print_first_warnings(const rcg_grammar* grammar) {
  size_t count = 0;
  for (const rcg_error* warning = rcg_grammar_warnings(grammar); warning != nullptr;
       warning = rcg_error_next(warning)) {
    if (++count <= warnings_shown) print_diagnostic(report_of(warning));
  }
  if (count <= warnings_shown) return;
  print_diagnostic("rcg: warning: `rcg check` shows all " + std::to_string(count) + " warnings");
}

}  // namespace rcg::cli
