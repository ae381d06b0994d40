/* host PLUGIN_DIR GRAMMAR INPUT…: the answer, the count and every tree of each input. */
#include <rcg/rcg.h>
#include <stdio.h>
#include <string.h>

static void print_tree(const rcg_tree* tree) {
  for (size_t k = 0; k < rcg_tree_node_count(tree); ++k) {
    const rcg_node* node = rcg_tree_node(tree, k);
    const rcg_string name = rcg_node_name(node);
    const rcg_string text = rcg_node_text(node, 0);
    printf(" %.*s/%d/%zu:%.*s", (int)name.length, name.data, rcg_node_get_kind(node),
           rcg_node_child_count(node), (int)text.length, text.data);
  }
  puts("");
}

static int report(rcg_parser* parser, const char* input) {
  rcg_answer answer;
  rcg_text* count;
  rcg_trees* trees;
  rcg_tree* tree;
  if (rcg_parser_set_text(parser, input, strlen(input), NULL) || rcg_parser_match(parser, &answer, NULL) ||
      rcg_parser_count(parser, &count, NULL) || rcg_parser_best_trees(parser, &trees, NULL))
    return 1;
  printf("%s %d %s\n", input, answer, rcg_text_get(count).data);
  rcg_text_delete(count);
  for (; rcg_trees_next(trees, &tree, NULL) == RCG_OK && tree != NULL; rcg_tree_delete(tree))
    print_tree(tree);
  rcg_trees_delete(trees);
  return 0;
}

int main(int argc, char** argv) {
  rcg_context* context;
  rcg_grammar* grammar;
  rcg_parser* parser;
  rcg_error* error;
  int failures = 0;
  if (argc < 3 || rcg_context_new(&context, NULL) || rcg_context_add_plugin_dir(context, argv[1], NULL) ||
      rcg_grammar_load_file(context, argv[2], &grammar, NULL) || rcg_parser_new(grammar, &parser, NULL))
    return 1;
  rcg_grammar_delete(grammar);
  for (int k = 3; k < argc; ++k) failures += report(parser, argv[k]);
  const rcg_status status = rcg_grammar_load_text(context, "bad.rcg", "S -> T.", 7, &grammar, &error);
  printf("%d %s:%zu:%zu\n", status, rcg_error_file(error), rcg_error_line(error), rcg_error_column(error));
  rcg_error_delete(error);
  rcg_parser_delete(parser);
  rcg_context_delete(context);
  return failures;
}
