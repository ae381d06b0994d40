// Profiles.
#include "study/report/profile_report.hpp"
#include "write.hpp"

using namespace rcg;
using namespace rcg::api;

struct rcg_profile {
  core::ProfileReport report;
  Allowance allowance;
  bool is_busy = false;
};

rcg_status rcg_profile_new(const rcg_grammar* grammar, const char* question, rcg_profile** result,
                           rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    const std::optional<core::ProfiledQuestion> asked =
        core::profiled_question(&required(question, "question"));
    if (!asked) misuse("question", "must be first-tree, match, count or explain");
    *result = new rcg_profile{{required(grammar, "grammar").compiled, *asked}, grammar->allowance};
  });
}

void rcg_profile_delete(rcg_profile* profile) { delete profile; }

rcg_status rcg_profile_add(rcg_profile* profile, rcg_parser* parser, rcg_answer* answer, rcg_error** error) {
  clear(answer);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(answer, "answer");
    const Exclusive hold(profile, "profile");
    if (self.compiled != profile->report.compiled)
      misuse("parser", "is for another grammar than the profile");
    *answer = static_cast<rcg_answer>(with_engine(self, [&](core::Engine& engine) {
      // The engine is given parts of the input too.
      self.engine_has_input = false;
      return core::add_to_profile(profile->report, engine, self.input, self.limits.budget);
    }));
  });
}

rcg_status rcg_profile_write(const rcg_profile* profile, const char* format, rcg_write_function write,
                             void* data, rcg_error** error) {
  return guard(error, [=] {
    const std::string_view name = &required(format, "format");
    if (name != "text" && name != "json") misuse("format", "must be text or json");
    write_to(write, data, required(profile, "profile").allowance, [&](core::Sink& sink) {
      (name == "json" ? core::write_profile_json : core::write_profile_text)(profile->report, sink);
    });
  });
}
