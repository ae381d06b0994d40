// The first tree of a parser's input, or the error that says why it has none.
#include "results.hpp"
#include "results/explain/explain.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

/// A limit that is spent on the cause does not change the answer.
core::Diagnostic cause_of(core::Truth answer, rcg_parser& parser, core::Engine& engine) try {
  return core::diagnose(core::explain(answer, parser.compiled, engine, *parser.input, parser.limits.budget),
                        *parser.model, *parser.input);
} catch (const core::Interruption& interruption) {
  const core::ErrorCode code = interruption.code();
  if (code != core::ErrorCode::timeout && code != core::ErrorCode::memory &&
      code != core::ErrorCode::cancelled)
    throw;
  return {
      .code = answer == core::Truth::no ? core::ErrorCode::rejected : core::ErrorCode::undefined,
      .message = core::concat(answer == core::Truth::no ? "the input is rejected" : "the answer is undefined",
                              ", and the search for the cause has ended: ", interruption.what())};
}

}  // namespace

rcg_status rcg_parser_first_tree_if_any(rcg_parser* parser, rcg_tree** result, rcg_error** error) {
  clear(result);
  return with_parser(parser, error, [&](rcg_parser& self) {
    required(result, "result");
    core::FoundTrees found = with_engine(self, [&](core::Engine& engine) {
      return engine.is_quickly_rejected() ? core::FoundTrees{core::Truth::no}
                                          : core::first_tree(question(self, engine));
    });
    if (found.answer == core::Truth::undefined)
      throw core::Interruption(core::ErrorCode::undefined, "the answer is undefined");
    if (found.tree) *result = new rcg_tree{std::move(found.tree), self.limits.allowance};
  });
}

rcg_status rcg_parser_first_tree(rcg_parser* parser, rcg_tree** result, rcg_error** error) {
  if (error == nullptr) {
    const rcg_status status = rcg_parser_first_tree_if_any(parser, result, nullptr);
    return status == RCG_OK && *result == nullptr ? RCG_ERROR_REJECTED : status;
  }
  clear(result);
  return with_parser(parser, error, [&](rcg_parser& self) {
    required(result, "result");
    std::optional<core::Diagnostic> cause;
    core::FoundTrees found = with_engine(self, [&](core::Engine& engine) {
      core::FoundTrees first = core::first_tree(question(self, engine));
      if (!first.tree) cause = cause_of(first.answer, self, engine);
      return first;
    });
    if (cause) throw Refusal{{std::move(*cause)}};
    *result = new rcg_tree{std::move(found.tree), self.limits.allowance};
  });
}
