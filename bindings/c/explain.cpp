// Explanations.
#include "explain/explain.hpp"

#include "handles.hpp"
#include "report.hpp"

using namespace rcg;
using namespace rcg::api;

struct rcg_explanation {
  core::Explanation explanation;
  std::vector<core::Range> byte_ranges;
};

namespace {

const core::Reason* reason_at(const rcg_explanation* explanation, size_t index) {
  return index < rcg_explanation_count(explanation) ? &explanation->explanation.reasons[index] : nullptr;
}

}  // namespace

rcg_status rcg_parser_explain(rcg_parser* parser, rcg_explanation** result, rcg_error** error) {
  clear(result);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(result, "result");
    auto made = std::make_unique<rcg_explanation>();
    made->explanation = with_engine(self, [&](core::Engine& engine) {
      return core::explain(self.compiled, engine, *self.input, self.limits.budget);
    });
    for (core::Reason& reason : made->explanation.reasons) {
      reason.message = printable(reason.message);
      made->byte_ranges.push_back(self.input->byte_range(reason.range));
    }
    *result = made.release();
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
