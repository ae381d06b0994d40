#include "results/render/formats.hpp"

namespace rcg::core {
namespace {

constexpr OutputFormat formats[] = {
    {"text", write_tree_text, write_forest_grammar, ""},
    {"json", write_tree_json, write_forest_json, ""},
    {"discbracket", write_tree_discbracket, nullptr, ""},
    {"export", write_tree_export, nullptr, "#FORMAT 4\n"},
    {"dot", write_tree_dot, write_forest_dot, ""},
    {"svg", write_tree_svg, nullptr, ""},
    {"html", write_tree_html, nullptr, html_header},
};

}  // namespace

const OutputFormat* find_output_format(std::string_view name) {
  for (const OutputFormat& format : formats) {
    if (format.name == name) return &format;
  }
  return nullptr;
}

std::string output_format_names(bool for_forests) {
  std::string names;
  for (const OutputFormat& format : formats) {
    if (!for_forests || format.write_forest != nullptr)
      names += concat(names.empty() ? "" : ", ", format.name);
  }
  return names;
}

}  // namespace rcg::core
