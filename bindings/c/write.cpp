// Writing trees and forests.
#include "write.hpp"
#include "results.hpp"
#include "results/render/formats.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

const core::OutputFormat& format_named(const char* name, bool for_forest) {
  const core::OutputFormat* format = core::find_output_format(&required(name, "format"));
  if (format == nullptr || (for_forest && format->write_forest == nullptr))
    misuse("format", "must be one of " + core::output_format_names(for_forest));
  return *format;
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
