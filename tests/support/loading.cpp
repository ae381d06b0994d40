// Loads through the same door as the library does.
#include "support/loading.hpp"

#include <stdexcept>

#include "reading/notations/load.hpp"

namespace rcg::testing {
using namespace core;
namespace {

[[noreturn]] void refuse(const Error& error, std::string_view text) {
  std::string message;
  for (const Diagnostic& fault : error)
    message += concat(fault.line, ':', fault.column, ": ", fault.message, '\n');
  throw std::runtime_error(concat(message, text));
}

}  // namespace

std::shared_ptr<const Grammar> grammar_from(std::string_view text) {
  PluginRegistry plugins;
  plugins.add_directory(RCG_BUILT_PLUGINS);
  Budget budget;
  auto loaded = load_text("test.rcg", text, {}, plugins, budget);
  if (!loaded) refuse(loaded.error(), text);
  return std::make_shared<const Grammar>(std::move(loaded->grammar));
}

Input input_from(const Grammar& grammar, std::string_view text) {
  Input input;
  Budget budget;
  if (const auto assigned = input.assign_text(grammar, text, budget); !assigned)
    refuse(assigned.error(), text);
  return input;
}

const char* name_of(Truth truth) {
  return truth == Truth::yes ? "yes" : truth == Truth::no ? "no" : "undefined";
}

}  // namespace rcg::testing
