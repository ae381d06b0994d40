// The `strings` plugin: predicates that compare the text of two ranges.
#include "strings/strings.hpp"

#include <iterator>

const rcg_plugin* rcg_plugin_entry() {
  using namespace rcg::plugins;
  static const rcg_predicate* const predicates[] = {&eq, &reverse, &permutation, &hamming};
  static const rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof(rcg_plugin),
                                 "strings",      "compares the text of two ranges",
                                 predicates,     std::size(predicates)};
  return &plugin;
}
