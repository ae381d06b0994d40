/* An example plugin. Word(X): X is a whole run of ASCII letters, with no letter on either side.
 *
 *   cc -shared -fPIC $(pkg-config --cflags rcg) words.c -o words.so
 *   rcg plugins --plugin-dir . --verify words */
#include <rcg/plugin.h>

static int is_letter(const rcg_call* call, size_t position) {
  return position < call->length && (rcg_symbol_at(call, position) | 0x20) - 'a' < 26;
}

/* The end of the word that starts here; `start` itself if none does. */
static size_t end_of_word(rcg_call* call, size_t start) {
  size_t end = start;
  if (start > 0 && is_letter(call, start - 1)) return start;
  /* Polling lets a time limit stop a long loop. */
  while (is_letter(call, end) && (end % 4096 != 0 || !call->poll(call, 4096))) ++end;
  return end;
}

/* The definition. With only this, the plugin would be right, and the engine would try every range. */
static rcg_outcome test(rcg_call* call, const rcg_range* ranges) {
  const rcg_range x = ranges[0];
  return x.end > x.start && end_of_word(call, x.start) == x.end ? RCG_TRUE : RCG_FALSE;
}

/* Given the start, yields the one end. */
static rcg_outcome solve(rcg_call* call, const rcg_range* ranges) {
  const rcg_range word = {ranges[0].start, end_of_word(call, ranges[0].start)};
  if (word.end > word.start) call->yield(call, &word);
  return RCG_DONE;
}

static rcg_outcome bind(rcg_binder* binder) {
  static const uint32_t letters[] = {'A', 'Z', 'a', 'z'};
  if (binder->alphabet == RCG_ALPHABET_TOKENS) return binder->fail(binder, "it needs characters, not tokens");
  binder->declare_length(binder, 0, 1, RCG_UNBOUNDED);
  binder->declare_symbols(binder, 0, letters, 2);
  binder->declare_solver(binder, RCG_START(0), RCG_YIELDS_ONE, solve);
  return RCG_DONE;
}

const rcg_plugin* rcg_plugin_entry(void) {
  static const rcg_predicate word = {.struct_size = sizeof word,
                                     .name = "Word",
                                     .signature = "r",
                                     .summary = "X is a whole word",
                                     .test = test,
                                     .bind = bind};
  static const rcg_predicate* const predicates[] = {&word};
  static const rcg_plugin plugin = {.abi = RCG_PLUGIN_ABI,
                                    .struct_size = sizeof plugin,
                                    .name = "words",
                                    .summary = "an example",
                                    .predicates = predicates,
                                    .predicate_count = 1};
  return &plugin;
}
