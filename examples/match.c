/* match GRAMMAR INPUT...: says whether the grammar accepts each input. */
#include <rcg/rcg.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char** argv) {
  static const char* const names[] = {"no", "yes", "undefined"};
  rcg_context* context = NULL;
  rcg_grammar* grammar = NULL;
  rcg_parser* parser = NULL;
  rcg_error* error = NULL;
  if (argc < 2) {
    fputs("usage: match GRAMMAR INPUT...\n", stderr);
    return 2;
  }

  rcg_status status = rcg_context_new(&context, &error);
  if (status == RCG_OK) status = rcg_grammar_load_file(context, argv[1], &grammar, &error);
  if (status == RCG_OK) status = rcg_parser_new(grammar, &parser, &error);
  for (int i = 2; status == RCG_OK && i < argc; ++i) {
    rcg_answer answer = RCG_NO;
    status = rcg_parser_set_text(parser, argv[i], strlen(argv[i]), &error);
    if (status == RCG_OK) status = rcg_parser_match(parser, &answer, &error);
    if (status == RCG_OK) printf("%s: %s\n", argv[i], names[answer]);
  }

  for (const rcg_error* next = error; next != NULL; next = rcg_error_next(next)) {
    fprintf(stderr, "%s\n", rcg_error_report(next));
  }
  rcg_error_delete(error);
  rcg_parser_delete(parser);
  rcg_grammar_delete(grammar);
  rcg_context_delete(context);
  return status == RCG_OK ? 0 : 2;
}
