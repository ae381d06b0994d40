/* What cgo cannot do by itself: call through a function pointer, and turn a cgo.Handle, which is an
 * integer, into a `void*`. No Go pointer is ever stored in C memory. */
#ifndef RCG_GO_BRIDGE_H
#define RCG_GO_BRIDGE_H

#include <rcg/rcg.h>
#include <stdlib.h>

/* In callbacks.go. cgo declares them without `const`. */
int rcgGoFound(uintptr_t handle, rcg_found* found);
int rcgGoWrite(uintptr_t handle, char* bytes, size_t length);
void rcgGoResolve(uintptr_t handle, char* path, rcg_import* request);
rcg_outcome rcgGoBind(uintptr_t predicate, rcg_binder* binder, uintptr_t* binding);
rcg_outcome rcgGoRun(uintptr_t binding, uintptr_t* state, rcg_call* call, rcg_range* ranges, int solver);
void rcgGoForget(uintptr_t handle);

static inline int on_found(void* data, const rcg_found* found) {
  return rcgGoFound((uintptr_t)data, (rcg_found*)found);
}
static inline int on_write(void* data, const char* bytes, size_t length) {
  return rcgGoWrite((uintptr_t)data, (char*)bytes, length);
}
static inline void on_resolve(void* data, const char* path, rcg_import* request) {
  rcgGoResolve((uintptr_t)data, (char*)path, request);
}

static inline rcg_status go_find(rcg_parser* parser, rcg_find_mode mode, uintptr_t handle,
                                 rcg_error** error) {
  return rcg_parser_find(parser, mode, on_found, (void*)handle, error);
}
static inline rcg_status go_find_from(rcg_parser* parser, rcg_find_mode mode, rcg_range starts,
                                      uintptr_t handle, rcg_error** error) {
  return rcg_parser_find_from(parser, mode, starts, on_found, (void*)handle, error);
}
static inline rcg_status go_write_tree(const rcg_tree* tree, const char* format, size_t number,
                                       uintptr_t handle, rcg_error** error) {
  return rcg_tree_write(tree, format, number, on_write, (void*)handle, error);
}
static inline rcg_status go_write_forest(const rcg_forest* forest, const char* format, uintptr_t handle,
                                         rcg_error** error) {
  return rcg_forest_write(forest, format, on_write, (void*)handle, error);
}
static inline rcg_status go_describe(const rcg_grammar* grammar, const char* format, uintptr_t handle,
                                     rcg_error** error) {
  return rcg_grammar_describe(grammar, format, on_write, (void*)handle, error);
}
static inline rcg_status go_write_profile(const rcg_profile* profile, const char* format, uintptr_t handle,
                                          rcg_error** error) {
  return rcg_profile_write(profile, format, on_write, (void*)handle, error);
}
static inline rcg_status go_list_grammars(rcg_context* context, uintptr_t handle, rcg_error** error) {
  return rcg_context_list_grammars(context, on_write, (void*)handle, error);
}
static inline rcg_status go_write_grammar(const rcg_grammar* grammar, const char* format, uintptr_t handle,
                                          rcg_error** error) {
  return rcg_grammar_write(grammar, format, on_write, (void*)handle, error);
}
static inline rcg_status go_write_cyk_table(rcg_parser* parser, const char* format, uintptr_t handle,
                                            rcg_answer* answer, rcg_error** error) {
  return rcg_parser_write_cyk_table(parser, format, on_write, (void*)handle, answer, error);
}
static inline rcg_status go_generate(rcg_parser* parser, size_t max_length, const char* symbols,
                                     uintptr_t handle, int* is_partial, rcg_error** error) {
  return rcg_parser_generate(parser, max_length, symbols, on_found, (void*)handle, is_partial, error);
}
static inline rcg_status go_set_resolver(rcg_context* context, uintptr_t handle, rcg_error** error) {
  return rcg_context_set_resolver(context, handle != 0 ? on_resolve : NULL, (void*)handle, error);
}

/* One crossing for the commonest question, with its results by value so that Go allocates nothing. */
typedef struct go_verdict {
  rcg_status status;
  rcg_answer answer;
  rcg_error* error;
} go_verdict;

static inline go_verdict go_match_text(rcg_parser* parser, const char* text, size_t length) {
  go_verdict verdict = {RCG_OK, RCG_NO, NULL};
  verdict.status = rcg_parser_set_text(parser, text, length, &verdict.error);
  if (verdict.status == RCG_OK) verdict.status = rcg_parser_match(parser, &verdict.answer, &verdict.error);
  return verdict;
}

/* cgo searches whatever a `void*` points into for Go pointers, and bytes may lie within a struct that has
 * some. */
static inline rcg_status go_set_bytes(rcg_parser* parser, const char* bytes, size_t length,
                                      rcg_error** error) {
  return rcg_parser_set_bytes(parser, bytes, length, error);
}

/* The tokens lie end to end in `text`. The array that points into it lasts only for this call. */
static inline rcg_status go_set_tokens(rcg_parser* parser, const char* text, const size_t* lengths,
                                       size_t count, rcg_error** error) {
  rcg_string* tokens = calloc(count + 1, sizeof *tokens);
  if (tokens == NULL) return RCG_ERROR_MEMORY;
  for (size_t k = 0; k < count; text += lengths[k++]) tokens[k] = (rcg_string){text, lengths[k]};
  const rcg_status status = rcg_parser_set_tokens(parser, tokens, count, error);
  free(tokens);
  return status;
}

#endif /* RCG_GO_BRIDGE_H */
