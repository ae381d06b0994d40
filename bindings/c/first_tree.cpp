// The first tree of a parser's input, or the error that says why it has none.
#include "results.hpp"
#include "results/explain/explain.hpp"

using namespace rcg;
using namespace rcg::api;

rcg_status rcg_parser_first_tree(rcg_parser* parser, rcg_tree** result, rcg_error** error) {
  clear(result);
  core::Truth answer = core::Truth::yes;
  const auto code = [&] {
    return answer == core::Truth::no ? core::ErrorCode::rejected : core::ErrorCode::undefined;
  };
  const rcg_status status = with_parser(parser, error, [&](rcg_parser& self) {
    required(result, "result");
    std::unique_ptr<core::Tree> tree = with_engine(self, [&](core::Engine& engine) {
      if (error == nullptr && engine.is_quickly_rejected())
        return answer = core::Truth::no, std::unique_ptr<core::Tree>();
      core::FoundTrees found = core::first_tree(question(self, engine));
      answer = found.answer;
      return std::move(found.tree);
    });
    if (tree) *result = new rcg_tree{std::move(tree), self.limits.allowance};
    if (answer == core::Truth::yes || error == nullptr) return;
    const core::Explanation why = with_engine(self, [&](core::Engine& engine) {
      return core::explain(self.compiled, engine, *self.input, self.limits.budget);
    });
    throw Refusal{{core::diagnose(why, *self.model, *self.input)}};
  });
  return status != RCG_OK || answer == core::Truth::yes ? status : static_cast<rcg_status>(code());
}
