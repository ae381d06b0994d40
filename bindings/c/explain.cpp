// Explanations.
#include "results/explain/explain.hpp"

#include "report.hpp"
#include "results.hpp"
#include "results/explain/ambiguity.hpp"

using namespace rcg;
using namespace rcg::api;

struct rcg_explanation {
  core::Explanation explanation;
  std::vector<core::Range> byte_ranges;
  std::vector<core::LineAndColumn> starts;
  ErrorList fault = make_error_list();
};

namespace {

const core::Reason* reason_at(const rcg_explanation* explanation, size_t index) {
  return index < rcg_explanation_count(explanation) ? &explanation->explanation.reasons[index] : nullptr;
}

/// `explain(parser, engine)` gives an Explanation.
template <class Explain>
rcg_status make_explanation(rcg_parser* parser, rcg_explanation** result, rcg_error** error,
                            Explain explain) {
  clear(result);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(result, "result");
    auto made = std::make_unique<rcg_explanation>();
    core::Explanation& why = made->explanation =
        with_engine(self, [&](core::Engine& engine) { return explain(self, engine); });
    if (why.answer != core::Truth::yes)
      made->fault = make_error_list(std::array{core::diagnose(why, *self.model, *self.input)});
    for (std::string& each : why.expected) each = printable(each);
    for (core::Reason& reason : why.reasons) {
      reason.message = printable(reason.message);
      made->byte_ranges.push_back(self.input->byte_range(reason.range));
      made->starts.push_back(self.input->locate(reason.range.start));
    }
    *result = made.release();
  });
}

core::Explanation explain_answer(rcg_parser& parser, core::Engine& engine) {
  return core::explain(parser.compiled, engine, *parser.input, parser.limits.budget);
}

}  // namespace

rcg_status rcg_parser_explain(rcg_parser* parser, rcg_explanation** result, rcg_error** error) {
  return make_explanation(parser, result, error, explain_answer);
}

rcg_status rcg_parser_explain_ambiguity(rcg_parser* parser, rcg_explanation** result, rcg_error** error) {
  return make_explanation(parser, result, error, [](rcg_parser& self, core::Engine& engine) {
    const core::FoundTrees found = core::tree_or_forest(question(self, engine));
    if (found.answer != core::Truth::yes) return explain_answer(self, engine);
    return core::Explanation{found.answer, found.forest
                                               ? core::find_ambiguities(*found.forest, self.limits.budget)
                                               : std::vector<core::Reason>()};
  });
}

void rcg_explanation_delete(rcg_explanation* explanation) { delete explanation; }

rcg_answer rcg_explanation_answer(const rcg_explanation* explanation) {
  return explanation != nullptr ? static_cast<rcg_answer>(explanation->explanation.answer) : RCG_NO;
}

size_t rcg_explanation_count(const rcg_explanation* explanation) {
  return explanation != nullptr ? explanation->explanation.reasons.size() : 0;
}

rcg_reason_kind rcg_explanation_kind(const rcg_explanation* explanation, size_t reason) {
  const core::Reason* found = reason_at(explanation, reason);
  return found != nullptr ? static_cast<rcg_reason_kind>(found->kind) : 0;
}

const char* rcg_explanation_message(const rcg_explanation* explanation, size_t reason) {
  const core::Reason* found = reason_at(explanation, reason);
  return found != nullptr ? found->message.c_str() : "";
}

rcg_range rcg_explanation_range(const rcg_explanation* explanation, size_t reason) {
  const core::Reason* found = reason_at(explanation, reason);
  return found != nullptr ? widen(found->range) : rcg_range{};
}

rcg_range rcg_explanation_byte_range(const rcg_explanation* explanation, size_t reason) {
  return reason_at(explanation, reason) != nullptr ? widen(explanation->byte_ranges[reason]) : rcg_range{};
}

size_t rcg_explanation_predicate(const rcg_explanation* explanation, size_t reason) {
  const core::Reason* found = reason_at(explanation, reason);
  return found != nullptr ? index_or_none(found->predicate) : RCG_NONE;
}

size_t rcg_explanation_clause(const rcg_explanation* explanation, size_t reason) {
  const core::Reason* found = reason_at(explanation, reason);
  return found != nullptr ? index_or_none(found->clause) : RCG_NONE;
}

size_t rcg_explanation_line(const rcg_explanation* explanation, size_t reason) {
  return reason_at(explanation, reason) != nullptr ? explanation->starts[reason].line : 0;
}

size_t rcg_explanation_column(const rcg_explanation* explanation, size_t reason) {
  return reason_at(explanation, reason) != nullptr ? explanation->starts[reason].column : 0;
}

const rcg_error* rcg_explanation_fault(const rcg_explanation* explanation) {
  return explanation != nullptr ? explanation->fault.get() : nullptr;
}

size_t rcg_explanation_offset(const rcg_explanation* explanation) {
  return explanation != nullptr ? explanation->explanation.place : 0;
}

size_t rcg_explanation_expected_count(const rcg_explanation* explanation) {
  return explanation != nullptr ? explanation->explanation.expected.size() : 0;
}

const char* rcg_explanation_expected(const rcg_explanation* explanation, size_t index) {
  return index < rcg_explanation_expected_count(explanation)
             ? explanation->explanation.expected[index].c_str()
             : "";
}
