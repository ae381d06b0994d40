// The best trees of a parser's input.
#include "forest/trees.hpp"
#include "results.hpp"

using namespace rcg;
using namespace rcg::api;

rcg_status rcg_parser_best_trees(rcg_parser* parser, rcg_trees** result, rcg_error** error) {
  clear(result);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(result, "result");
    auto trees = std::make_unique<rcg_trees>(self.limits.allowance);
    std::shared_ptr<const core::Forest> forest = forest_of(self);
    trees->answer = forest->answer;
    trees->source = core::best_trees(std::move(forest), trees->budget);
    *result = trees.release();
  });
}
