/* The plugin ABI of librcg: predicates written in any language that can export a C function.
 *
 * A plugin is a shared object NAME.so that defines rcg_plugin_entry. It links nothing of librcg:
 * whatever it needs from the engine arrives as a function pointer. A host may instead hand the same
 * rcg_plugin to rcg_context_add_plugin.
 *
 * Life of a predicate
 *   bind     once for each list of constants that a grammar gives it; declares facts and solvers
 *   prepare  once for each input and parser, before the first test or solve
 *   test     is it true of these ranges?
 *   solve    which ranges is it true of, given some of their boundaries?
 *
 * A predicate must be a pure function of its constants, the input and the ranges. The engine asks
 * in any order, any number of times, and from several threads at once; only `state` belongs to one
 * thread. No callback may throw, unwind or longjmp.
 *
 * Versions. Every struct holds its size, and grows only at its end. The engine reads no more of a
 * plugin's struct than its size, and takes the rest as zero. Before a plugin uses a field that
 * came after ABI 1, it checks `struct_size`. */
#ifndef RCG_PLUGIN_H
#define RCG_PLUGIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The version that this header describes, and the oldest that the engine still loads. */
#define RCG_PLUGIN_ABI 1
#define RCG_PLUGIN_ABI_OLDEST 1

/* ---- Shared with rcg.h ---------------------------------------------------------------------- */

/* What one input symbol is. */
typedef int32_t rcg_alphabet;
enum { RCG_ALPHABET_CHARS = 0, RCG_ALPHABET_BYTES = 1, RCG_ALPHABET_TOKENS = 2 };

/* The symbols from `start` up to, but not including, `end`. */
typedef struct rcg_range {
  size_t start;
  size_t end;
} rcg_range;

/* Text with its length in bytes. It may hold NUL, and need not end with one. */
typedef struct rcg_string {
  const char* data;
  size_t length;
} rcg_string;

/* ---- Calls ---------------------------------------------------------------------------------- */

/* What a callback returns. RCG_FAILED ends the parse with an error; say why with `fail` first. */
typedef int32_t rcg_outcome;
enum { RCG_FAILED = -1, RCG_FALSE = 0, RCG_TRUE = 1, RCG_DONE = 1 };

/* The engine's side of prepare, test and solve. Valid during that one callback. */
typedef struct rcg_call rcg_call;
struct rcg_call {
  size_t struct_size;

  void* data;    /* rcg_predicate.data */
  void* binding; /* what bind left; shared between threads */
  void* state;   /* null until prepare sets it; kept for this input */

  /* The input. Exactly one array is not null, unless the input is empty; rcg_symbol_at reads
   * either. A symbol is a code point, a byte, or a number that equal tokens share. */
  rcg_alphabet alphabet;
  size_t length;
  const uint8_t* narrow;
  const uint32_t* wide;

  /* The text of a range: its bytes under `bytes`, else UTF-8. Tokens keep the white space between
   * them. Valid for this input. */
  rcg_string (*text)(rcg_call* call, rcg_range range);

  /* From a solver: reports one true fact, with a range for each `r` of the signature. Nonzero means
   * that the solver must stop and return RCG_DONE. */
  int (*yield)(rcg_call* call, const rcg_range* ranges);

  /* Records why the callback fails. Copies the message, and returns RCG_FAILED. */
  rcg_outcome (*fail)(rcg_call* call, const char* message);

  /* Counts `work` steps, of about one symbol each, against the time limit. Call it at least every
   * millisecond. Nonzero means that the callback must stop; what it returns is ignored. */
  int (*poll)(rcg_call* call, size_t work);

  /* Zeroed memory, aligned for any type, that counts against the memory limit and that the engine
   * frees with the input. Null means that the callback must stop; what it returns is ignored. */
  void* (*allocate)(rcg_call* call, size_t bytes);
};

static inline uint32_t rcg_symbol_at(const rcg_call* call, size_t position) {
  return call->narrow ? call->narrow[position] : call->wide[position];
}

/* `ranges` has one range for each `r` of the signature, all within the input. They may break the
 * declared facts. Returns RCG_TRUE, RCG_FALSE or RCG_FAILED. */
typedef rcg_outcome (*rcg_test_function)(rcg_call* call, const rcg_range* ranges);

/* Yields, once each, every true fact that has the known boundaries of `ranges`. An unknown start
 * holds the lowest position of interest and an unknown end the highest: facts beyond them may be
 * left out. Returns RCG_DONE or RCG_FAILED. */
typedef rcg_outcome (*rcg_solve_function)(rcg_call* call, const rcg_range* ranges);

/* ---- Binding -------------------------------------------------------------------------------- */

/* A set of boundaries: RCG_START(0) | RCG_END(0) | RCG_START(1). Ranges are numbered from 0,
 * without the constants. */
typedef uint64_t rcg_mode;
#define RCG_START(range) ((rcg_mode)1 << (2 * (range)))
#define RCG_END(range) ((rcg_mode)2 << (2 * (range)))

/* How many facts a solver finds in one call, as a guide for the planner. */
typedef int32_t rcg_yield;
enum {
  RCG_YIELDS_ONE = 0, /* at most one */
  RCG_YIELDS_FEW = 1, /* a handful on most inputs */
  RCG_YIELDS_MANY = 2 /* a number that grows with the input */
};

typedef int32_t rcg_comparison;
enum { RCG_EQUAL = 0, RCG_AT_MOST = 1 };

#define RCG_UNBOUNDED SIZE_MAX

/* The engine's side of bind. Valid during that callback. A declared fact must hold of every range
 * that `test` accepts, because the engine skips the ranges that break it. A declaration that makes
 * no sense fails the loading of the grammar. */
typedef struct rcg_binder rcg_binder;
struct rcg_binder {
  size_t struct_size;

  void* data;    /* rcg_predicate.data */
  void* binding; /* null; bind may set it */
  rcg_alphabet alphabet;

  /* The constants, numbered from 0 without the ranges. A string ends with a NUL, and is UTF-8
   * unless the alphabet is `bytes`. */
  int64_t (*integer)(rcg_binder* binder, size_t constant);
  rcg_string (*string)(rcg_binder* binder, size_t constant);

  /* Records why the constants or the alphabet will not do, and returns RCG_FAILED. */
  rcg_outcome (*fail)(rcg_binder* binder, const char* message);

  /* min <= |range| <= max, which may be RCG_UNBOUNDED. With min > max, nothing is true. */
  void (*declare_length)(rcg_binder* binder, size_t range, size_t min, size_t max);

  /* The sum of coefficients[k] * |range k| is equal to, or at most, `constant`. There is one
   * coefficient for each range, of at most 65,536 in size. */
  void (*declare_relation)(rcg_binder* binder, const int32_t* coefficients, rcg_comparison comparison,
                           int64_t constant);

  /* The declared lengths and relations are the whole meaning: whatever fits them is true. */
  void (*declare_lengths_decide)(rcg_binder* binder);

  /* Every symbol of the range lies in one of `count` intervals, given as first, last, first, last
   * and so on. Ignored under `tokens`. */
  void (*declare_symbols)(rcg_binder* binder, size_t range, const uint32_t* intervals, size_t count);

  /* `solve` finds the other boundaries when at least those of `known` are known. */
  void (*declare_solver)(rcg_binder* binder, rcg_mode known, rcg_yield yield, rcg_solve_function solve);
};

/* ---- Descriptors ---------------------------------------------------------------------------- */

typedef struct rcg_predicate {
  size_t struct_size; /* sizeof(rcg_predicate) */
  const char* name;
  /* One letter for each argument: `r` a range, `i` an integer constant, `s` a string constant.
   * Len(2, X) is "ir". */
  const char* signature;
  const char* summary; /* one line, or null */
  void* data;

  rcg_test_function test;

  /* The rest may be null. bind and prepare return RCG_DONE or RCG_FAILED. unbind follows each bind
   * that returned RCG_DONE, and release each such prepare. */
  rcg_outcome (*bind)(rcg_binder* binder);
  void (*unbind)(void* data, void* binding);
  rcg_outcome (*prepare)(rcg_call* call);
  void (*release)(void* data, void* state);
} rcg_predicate;

/* The engine copies the descriptors and their strings when it takes the plugin. */
typedef struct rcg_plugin {
  uint32_t abi;       /* RCG_PLUGIN_ABI */
  size_t struct_size; /* sizeof(rcg_plugin) */
  const char* name;   /* what a grammar imports */
  const char* summary;
  const rcg_predicate* const* predicates;
  size_t predicate_count;

  /* If not null, called with `data` when no context, grammar or result uses the plugin any more:
   * once for each time it was loaded or registered, on the thread that frees its last user. */
  void* data;
  void (*destroy)(void* data);
} rcg_plugin;

#if defined(__GNUC__)
#define RCG_PLUGIN_EXPORT __attribute__((visibility("default")))
#else
#define RCG_PLUGIN_EXPORT
#endif

/* The one function that a plugin defines. Called once for each context that loads it. */
RCG_PLUGIN_EXPORT const rcg_plugin* rcg_plugin_entry(void);

#ifdef __cplusplus
}
#endif

#endif /* RCG_PLUGIN_H */
