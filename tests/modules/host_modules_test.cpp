// Modules that the host supplies, and the files that it forbids.
#include <boost/test/unit_test.hpp>
#include <string>
#include <vector>

#include "rcg/rcg.h"

namespace {

const std::string import_of_a_file = "import \"" RCG_SOURCE_DIR "/examples/copy.rcg\". S -> copy::S.";

struct Host {
  rcg_context* context = nullptr;
  std::vector<std::string> asked;

  Host() { BOOST_REQUIRE(rcg_context_new(&context, nullptr) == RCG_OK); }
  ~Host() { rcg_context_delete(context); }

  void add(const char* path, const std::string& text) const {
    BOOST_REQUIRE(rcg_context_add_module(context, path, text.data(), text.size(), nullptr) == RCG_OK);
  }

  /// "yes", "no", or the first error's message.
  std::string match(const std::string& rules, const std::string& input) const {
    rcg_grammar* grammar = nullptr;
    rcg_parser* parser = nullptr;
    rcg_error* error = nullptr;
    rcg_answer answer = RCG_NO;
    const bool failed =
        rcg_grammar_load_text(context, "main.rcg", rules.data(), rules.size(), &grammar, &error) ||
        rcg_parser_new(grammar, &parser, &error) ||
        rcg_parser_set_text(parser, input.data(), input.size(), &error) ||
        rcg_parser_match(parser, &answer, &error);
    std::string said = failed ? rcg_error_message(error) : answer == RCG_YES ? "yes" : "no";
    rcg_error_delete(error);
    rcg_parser_delete(parser);
    rcg_grammar_delete(grammar);
    return said;
  }

  static void resolve(void* data, const char* path, rcg_import* request) {
    const std::string& wanted = static_cast<Host*>(data)->asked.emplace_back(path);
    const std::string text = wanted == "lib/a.rcg" ? "import \"../b.rcg\". A -> b::B." : "B(\"b\").";
    if (wanted == "lib/a.rcg" || wanted == "b.rcg") rcg_import_supply(request, text.data(), text.size());
    if (wanted == "secret.rcg") rcg_import_refuse(request, "not for you");
    if (wanted == "null.rcg") rcg_import_supply(request, nullptr, 1);
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(host_modules, Host)

BOOST_AUTO_TEST_CASE(a_module_in_memory_comes_before_any_file) {
  add("date.rcg", "Iso(\"today\").");
  add("./words/../np.cfg", "NP -> 'a' 'cat'");
  BOOST_TEST(match("import date. S -> date::Iso.", "today") == "yes");
  BOOST_TEST(match("alphabet tokens. import \"np.cfg\". S -> np::NP.", "a cat") == "yes");
  add("date.rcg", "import date. Iso(_).");
  BOOST_TEST(match("import date. S(_).", "").starts_with("the imports form a cycle: date.rcg -> date.rcg"));
  BOOST_TEST(rcg_context_add_module(context, "", "", 0, nullptr) == RCG_ERROR_ARGUMENT);
}

BOOST_AUTO_TEST_CASE(the_hosts_plugin_hides_a_library_module) {
  const rcg_predicate iso{sizeof iso, "Iso",
                          "r",        nullptr,
                          nullptr,    [](rcg_call*, const rcg_range*) -> rcg_outcome { return RCG_TRUE; }};
  const rcg_predicate* predicates[] = {&iso};
  const rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof plugin, "date", nullptr, predicates, 1};
  BOOST_REQUIRE(rcg_context_add_plugin(context, &plugin, nullptr) == RCG_OK);
  BOOST_TEST(match("import date. S -> date::Iso.", "never") == "yes");
}

BOOST_AUTO_TEST_CASE(the_resolver_is_asked_once_for_each_path) {
  BOOST_REQUIRE(rcg_context_set_resolver(context, resolve, this, nullptr) == RCG_OK);
  BOOST_TEST(match("import \"lib/a.rcg\". import b. import lengths. S -> a::A b::B lengths::Prime.",
                   "bbxx") == "yes");
  BOOST_TEST((asked == std::vector<std::string>{"lib/a.rcg", "b.rcg", "lengths.rcg"}));
  BOOST_TEST(match("import secret. S(_).", "") == "cannot import secret.rcg: not for you");
  BOOST_TEST(match("import null. S(_).", "").find("is null") != std::string::npos);
  BOOST_REQUIRE(rcg_context_set_resolver(context, nullptr, nullptr, nullptr) == RCG_OK);
  BOOST_TEST(match("import b. S(_).", "").starts_with("there is no grammar or plugin `b`"));
}

BOOST_AUTO_TEST_CASE(files_can_be_forbidden) {
  add("sneaky.rcg", import_of_a_file);
  BOOST_TEST(match(import_of_a_file, "aca") == "yes");
  for (const rcg_file_access access : {RCG_FILES_NAMED, RCG_FILES_NONE}) {
    BOOST_REQUIRE(rcg_context_set_file_access(context, access, nullptr) == RCG_OK);
    for (const std::string& rules :
         {import_of_a_file, std::string("import sneaky. S(_)."), std::string("import \"absent.rcg\". S(_).")})
      BOOST_TEST(match(rules, "aca").ends_with("forbids reading files"));
    BOOST_TEST((match("import date. S -> date::Iso.", "2024-02-29") == "yes") == (access == RCG_FILES_NAMED));
    BOOST_TEST(match("import lengths. S -> lengths::Prime.", "aa") == "yes");
  }
  BOOST_TEST(rcg_context_set_file_access(context, 3, nullptr) == RCG_ERROR_ARGUMENT);
}

BOOST_AUTO_TEST_SUITE_END()
