/* Combines two modules and a plugin: lists of dates, none of them on the first of a month. */
#include <rcg/rcg.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  rcg_context* context = NULL;
  rcg_grammar* grammar = NULL;
  rcg_parser* parser = NULL;
  rcg_error* error = NULL;
  rcg_answer answer = RCG_NO;

  const char* rules =
      "import date. import lists. import regex."
      "S(X) -> lists::Separated<date::Iso, \",\">(X), !regex::Match(\".*-01(,.*)?\", X).";
  const char* input = "2024-02-29,2025-12-31";
  if (rcg_context_new(&context, &error) ||
      rcg_grammar_load_text(context, "rules.rcg", rules, strlen(rules), &grammar, &error) ||
      rcg_parser_new(grammar, &parser, &error) || rcg_parser_set_text(parser, input, strlen(input), &error) ||
      rcg_parser_match(parser, &answer, &error)) {
    fprintf(stderr, "%s\n", rcg_error_report(error));
  } else {
    puts(answer == RCG_YES ? "yes" : "no");
  }

  rcg_error_delete(error);
  rcg_parser_delete(parser);
  rcg_grammar_delete(grammar);
  rcg_context_delete(context);
  return answer == RCG_YES ? 0 : 1;
}
