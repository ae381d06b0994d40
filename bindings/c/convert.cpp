// A grammar described, written out or rewritten.
#include "compiling/transform/forms.hpp"
#include "study/export/export.hpp"
#include "study/report/survey.hpp"
#include "write.hpp"

using namespace rcg;
using namespace rcg::api;

rcg_status rcg_grammar_describe(const rcg_grammar* grammar, const char* format, rcg_write_function write,
                                void* data, rcg_error** error) {
  return guard(error, [=] {
    const std::string_view name = &required(format, "format");
    if (name != "text" && name != "json" && name != "plan") misuse("format", "must be text, json or plan");
    write_to(write, data, required(grammar, "grammar").allowance, [&](core::Sink& sink) {
      if (name == "plan") return sink.write(core::plan_text(*grammar->compiled, sink.budget()));
      (name == "json" ? core::write_survey_json : core::write_survey_text)(*grammar->model,
                                                                           *grammar->compiled, sink);
    });
  });
}

rcg_status rcg_grammar_write(const rcg_grammar* grammar, const char* format, rcg_write_function write,
                             void* data, rcg_error** error) {
  return guard(error, [=] {
    write_to(write, data, required(grammar, "grammar").allowance, [&](core::Sink& sink) {
      sink.write(value_of(core::export_grammar(*grammar->model, &required(format, "format"), sink.budget())));
    });
  });
}

rcg_status rcg_grammar_transform(const rcg_grammar* grammar, const char* form, rcg_grammar** result,
                                 rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    core::Budget budget = required(grammar, "grammar").allowance.budget();
    core::Rewritten rewritten = value_of(core::to_form(*grammar->model, &required(form, "form"), budget));
    const auto model = std::make_shared<const core::Grammar>(std::move(rewritten.grammar));
    *result = new rcg_grammar{model, core::compile(model, core::Tuning{}, budget),
                              make_error_list(rewritten.warnings), grammar->allowance};
  });
}
