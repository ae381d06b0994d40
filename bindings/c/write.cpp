// Writing trees and forests.
#include "render/formats.hpp"
#include "results.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

const core::OutputFormat& format_named(const char* name, bool for_forest) {
  const core::OutputFormat* format = core::find_output_format(&required(name, "format"));
  if (format == nullptr || (for_forest && format->write_forest == nullptr))
    misuse("format", "must be one of " + core::output_format_names(for_forest));
  return *format;
}

/// Runs `body(sink)` with a sink that leads to the host's function.
template <class Body>
void write_to(rcg_write_function write, void* data, const Allowance& allowance, Body body) {
  if (write == nullptr) misuse("write", "is null");
  core::Budget budget = allowance.budget();
  budget.start();
  const auto take = [&](std::string_view piece) {
    if (write(data, piece.data(), piece.size()) != 0)
      throw core::Interruption(core::ErrorCode::io, "the write function stopped the output");
  };
  core::Sink sink(take, budget);
  body(sink);
  sink.flush();
}

}  // namespace

rcg_status rcg_tree_write(const rcg_tree* tree, const char* format, size_t number, rcg_write_function write,
                          void* data, rcg_error** error) {
  return guard(error, [&] {
    const core::OutputFormat& chosen = format_named(format, false);
    write_to(write, data, required(tree, "tree").allowance,
             [&](core::Sink& sink) { chosen.write_tree(*tree->tree, number, sink); });
  });
}

const char* rcg_tree_format_header(const char* format) {
  const core::OutputFormat* found = format != nullptr ? core::find_output_format(format) : nullptr;
  return found != nullptr ? found->header : nullptr;
}

rcg_status rcg_forest_write(const rcg_forest* forest, const char* format, rcg_write_function write,
                            void* data, rcg_error** error) {
  return guard(error, [&] {
    const core::OutputFormat& chosen = format_named(format, true);
    write_to(write, data, required(forest, "forest").allowance,
             [&](core::Sink& sink) { chosen.write_forest(*forest->forest, sink); });
  });
}
