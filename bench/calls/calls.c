/* calls GRAMMAR INPUT COUNT [PATTERN]: the nanoseconds for one call that sets the input and matches it, at
 * best over several rounds, and the allocations of all warm calls. With a pattern, the same time for RE2. */
#include <rcg/rcg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void* re2_new(const char* pattern);
int re2_full_match(void* expression, const char* text, size_t length);

static long allocations;

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
/* These take the place of glibc's for the whole process, and pass each request on under its other name. */
#define COUNTED(name, inner, parameters, arguments)              \
  void* counted_##name parameters __asm__(#inner);               \
  __attribute__((visibility("default"))) void* name parameters { \
    ++allocations;                                               \
    return counted_##name arguments;                             \
  }
void* aligned_alloc(size_t alignment, size_t size);
COUNTED(malloc, __libc_malloc, (size_t size), (size))
COUNTED(calloc, __libc_calloc, (size_t count, size_t size), (count, size))
COUNTED(realloc, __libc_realloc, (void* block, size_t size), (block, size))
COUNTED(aligned_alloc, __libc_memalign, (size_t alignment, size_t size), (alignment, size))
#endif

static int rcg_full_match(void* parser, const char* text, size_t length) {
  rcg_answer answer = RCG_NO;
  return rcg_parser_set_text(parser, text, length, NULL) == RCG_OK &&
         rcg_parser_match(parser, &answer, NULL) == RCG_OK && answer == RCG_YES;
}

static double nanoseconds(int (*matches)(void*, const char*, size_t), void* engine, const char* text,
                          long count) {
  const size_t length = strlen(text);
  double best = 0;
  for (int round = 0; round < 7; ++round) {
    const clock_t start = clock();
    for (long call = 0; call < count; ++call) {
      if (matches(engine, text, length)) continue;
      fputs("the input is not accepted\n", stderr);
      exit(1);
    }
    const double each = 1e9 * (double)(clock() - start) / CLOCKS_PER_SEC / (double)count;
    if (round == 0 || each < best) best = each;
  }
  return best;
}

int main(int argc, char** argv) {
  rcg_context* context = NULL;
  rcg_grammar* grammar = NULL;
  rcg_parser* parser = NULL;
  rcg_error* error = NULL;
  if (argc < 4) return fputs("usage: calls GRAMMAR INPUT COUNT [PATTERN]\n", stderr), 2;
  const long count = strtol(argv[3], NULL, 10);
  const long at_start = allocations;
  if (rcg_context_new(&context, &error) || rcg_grammar_load_file(context, argv[1], &grammar, &error) ||
      rcg_parser_new(grammar, &parser, &error))
    return fprintf(stderr, "%s\n", rcg_error_report(error)), 2;
  if (allocations == at_start) return fputs("the library's allocations are not being counted\n", stderr), 2;

  nanoseconds(rcg_full_match, parser, argv[2], 100);
  const long when_warm = allocations;
  const double time = nanoseconds(rcg_full_match, parser, argv[2], count);
  printf("C %.1f\nallocations %ld\n", time, allocations - when_warm);
  if (argc > 4) printf("RE2 %.1f\n", nanoseconds(re2_full_match, re2_new(argv[4]), argv[2], count));
  return 0;
}
