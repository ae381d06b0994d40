/* librcg: parsing with range concatenation grammars. This header is C99.
 *
 *   rcg_context_new          where grammars and plugins are found
 *   rcg_grammar_load_file    a compiled grammar
 *   rcg_parser_new           working memory for one thread
 *   rcg_parser_set_text      an input
 *   rcg_parser_match         yes, no or undefined
 *
 * Errors. A function that can fail returns an rcg_status, and takes `rcg_error** error` last. If
 * that is not null, it receives null on success, and on failure an error for the caller to delete.
 * A failure sets the other results to null or zero, and leaves every handle usable. A function that
 * returns a value gives zero, null, an empty string or, where it says so, RCG_NONE for a null handle
 * or an index out of range. The library never prints, exits, aborts or lets an exception out.
 *
 * Ownership. What a function hands out through `T** result` is the caller's, until rcg_T_delete,
 * which accepts null. What it returns as a `const` pointer or an rcg_string is borrowed from the
 * handle that was asked, and lives as long as that. The library copies what it is not lent, and
 * handles keep alive whatever they need, so they can be deleted in any order. A `const char*` is
 * UTF-8 that ends with a NUL; a path is as the system takes it.
 *
 * Threads. Any number of threads may use a handle at once through `const` pointers. A call through
 * a pointer that is not `const` needs the handle to itself, on whichever thread. There is no global
 * or thread-local state. A callback may use the library, but not the handle that is calling it.
 *
 * Versions. Within librcg.so.1, functions and constants are only added. Treat a status that you do
 * not know as a failure. Options are set through functions, and no struct of a fixed size grows.
 * Every symbol has the version RCG_1. What is printed for a person may be reworded. The C++, Rust and
 * Go bindings keep to these same rules. */
#ifndef RCG_RCG_H
#define RCG_RCG_H

#include <stddef.h>
#include <stdint.h>

#include "plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

#define RCG_API RCG_PLUGIN_EXPORT

#define RCG_VERSION_MAJOR 0
#define RCG_VERSION_MINOR 2
#define RCG_VERSION_PATCH 0

/* The version of the library that is running, as "MAJOR.MINOR.PATCH". */
RCG_API const char* rcg_version(void);

/* ---- Errors --------------------------------------------------------------------------------- */

typedef int32_t rcg_status;
enum {
  RCG_OK = 0,
  RCG_ERROR_ARGUMENT = 1,    /* the call itself is wrong: a null, a range past the end */
  RCG_ERROR_IO = 2,          /* a file cannot be read, or output cannot be written */
  RCG_ERROR_ENCODING = 3,    /* text is not in the encoding that it should have */
  RCG_ERROR_SYNTAX = 4,      /* a grammar is malformed */
  RCG_ERROR_GRAMMAR = 5,     /* a grammar makes no sense: an unknown predicate, two arities */
  RCG_ERROR_INPUT = 6,       /* an input is malformed, or of the wrong kind for the grammar */
  RCG_ERROR_PLUGIN = 7,      /* a plugin cannot be loaded, fails or breaks its contract */
  RCG_ERROR_UNSUPPORTED = 8, /* the operation does not apply to this grammar or input */
  RCG_ERROR_LIMIT = 9,       /* a fixed limit of the library is passed */
  RCG_ERROR_MEMORY = 10,     /* the memory limit is spent, or the system has no more */
  RCG_ERROR_TIMEOUT = 11,    /* the time limit is spent */
  RCG_ERROR_CANCELLED = 12,
  RCG_ERROR_INTERNAL = 13, /* a fault in librcg */
  RCG_ERROR_REJECTED = 14, /* a tree was asked for, and the grammar rejects the input */
  RCG_ERROR_UNDEFINED = 15 /* the same, for an input whose answer is undefined */
};

/* One diagnostic, and the head of a list of them. */
typedef struct rcg_error rcg_error;

/* Deletes the whole list. */
RCG_API void rcg_error_delete(rcg_error* error);
/* The next diagnostic, or null. */
RCG_API const rcg_error* rcg_error_next(const rcg_error* error);

RCG_API rcg_status rcg_error_code(const rcg_error* error);
RCG_API int rcg_error_is_warning(const rcg_error* error);
/* The cause, without the place. */
RCG_API const char* rcg_error_message(const rcg_error* error);
/* The place: "" and 0 when there is none. Lines and columns count from 1, columns in code points. */
RCG_API const char* rcg_error_file(const rcg_error* error);
RCG_API size_t rcg_error_line(const rcg_error* error);
RCG_API size_t rcg_error_column(const rcg_error* error);
/* For a place in an input, how many bytes of its text come before it. Otherwise RCG_NONE. */
RCG_API size_t rcg_error_offset(const rcg_error* error);
/* This one diagnostic for a person: "FILE:LINE:COLUMN: error: MESSAGE", then the line and a caret.
 * Control characters are escaped, and there is no line break at the end. */
RCG_API const char* rcg_error_report(const rcg_error* error);

/* ---- Cancellation --------------------------------------------------------------------------- */

/* A flag that stops the work of the contexts and parsers that watch it. It stays raised until it is
 * reset, so a request cannot be lost by coming early. */
typedef struct rcg_cancellation rcg_cancellation;

RCG_API rcg_status rcg_cancellation_new(rcg_cancellation** result, rcg_error** error);
RCG_API void rcg_cancellation_delete(rcg_cancellation* cancellation);
/* These two may be called from any thread at any time, and from a signal handler. */
RCG_API void rcg_cancellation_request(const rcg_cancellation* cancellation);
RCG_API void rcg_cancellation_reset(const rcg_cancellation* cancellation);

/* ---- Contexts ------------------------------------------------------------------------------- */

/* Where grammars and plugins are found, and how grammars are loaded. Directories are searched in
 * the order they were added, then what the static library holds, then the installed directories.
 * The library reads no environment variable. */
typedef struct rcg_context rcg_context;

RCG_API rcg_status rcg_context_new(rcg_context** result, rcg_error** error);
RCG_API void rcg_context_delete(rcg_context* context);

RCG_API rcg_status rcg_context_add_grammar_dir(rcg_context* context, const char* path, rcg_error** error);
RCG_API rcg_status rcg_context_add_plugin_dir(rcg_context* context, const char* path, rcg_error** error);

/* Replaces the installed directories; null is none. The shared library starts with those beside it,
 * and the static one with none. */
RCG_API rcg_status rcg_context_set_installed_dirs(rcg_context* context, const char* grammars,
                                                  const char* plugins, rcg_error** error);

/* Makes the host's own predicates importable, ahead of any module or plugin file of that name. On
 * failure `destroy` is not called. */
RCG_API rcg_status rcg_context_add_plugin(rcg_context* context, const rcg_plugin* plugin, rcg_error** error);

/* Options for the grammars loaded from now on. Null restores the default. */

/* "rcg", "abnf", "nltk", "discodop", "rustomata", "tag", "lig", "hg", "coupled", "lmg", "syntax",
 * "syntax-chars", "rparse" or "tulipa". By default the extension of the file's name decides. */
RCG_API rcg_status rcg_context_set_format(rcg_context* context, const char* format, rcg_error** error);
/* "utf-8", "utf-16le", "utf-16be", "latin-1" or "windows-1252". By default UTF-8. A byte-order mark
 * always wins. */
RCG_API rcg_status rcg_context_set_encoding(rcg_context* context, const char* encoding, rcg_error** error);
/* Replaces the grammar's start predicate. */
RCG_API rcg_status rcg_context_set_start(rcg_context* context, const char* predicate, rcg_error** error);
/* If `tagged` is not 0, each token of the input is `word/TAG`. The grammar, which must have the
 * alphabet `tokens`, reads only what follows the last slash; a node's text is still the whole token. */
RCG_API rcg_status rcg_context_set_tagged(rcg_context* context, int tagged, rcg_error** error);
/* If `allowed` is not 0, a file that has only templates loads, as a grammar that accepts nothing. */
RCG_API rcg_status rcg_context_allow_templates_alone(rcg_context* context, int allowed, rcg_error** error);

/* Limits on each load, as for a parser. */
RCG_API rcg_status rcg_context_set_memory_limit(rcg_context* context, size_t bytes, rcg_error** error);
RCG_API rcg_status rcg_context_set_time_limit(rcg_context* context, double seconds, rcg_error** error);
RCG_API rcg_status rcg_context_set_cancellation(rcg_context* context, const rcg_cancellation* cancellation,
                                                rcg_error** error);

/* ---- Modules from the host ------------------------------------------------------------------ */

/* An import becomes a path: `import date.` is "date.rcg", and a quoted path is joined to the directory
 * of the importing grammar's name, with `.` and `..` taken out. The path is looked for among the added
 * modules, then given to the resolver, and only then looked for among files. Its extension tells the
 * format. */

/* Replaces any module that was added with this path. */
RCG_API rcg_status rcg_context_add_module(rcg_context* context, const char* path, const char* text,
                                          size_t length, rcg_error** error);

/* A request for a module, valid during one call of the resolver. */
typedef struct rcg_import rcg_import;

/* Called at most once for each path in a load, even for a plugin file's name. If it calls neither
 * rcg_import_supply nor rcg_import_refuse, the search goes on. */
typedef void (*rcg_resolve_function)(void* data, const char* path, rcg_import* request);

/* Null for none. `data` must stay valid for as long as grammars are loaded with this resolver. */
RCG_API rcg_status rcg_context_set_resolver(rcg_context* context, rcg_resolve_function resolve, void* data,
                                            rcg_error** error);
/* The last of these calls is the answer. A refusal fails the load with RCG_ERROR_IO. */
RCG_API void rcg_import_supply(rcg_import* request, const char* text, size_t length);
RCG_API void rcg_import_refuse(rcg_import* request, const char* reason);

/* Which files an import may read. It does not concern plugins, or a file that the host names itself. */
typedef int32_t rcg_file_access;
enum {
  RCG_FILES_ANY = 0,   /* the default */
  RCG_FILES_NAMED = 1, /* those that `import name.` finds on the grammar path, and what they import */
  RCG_FILES_NONE = 2   /* not even the grammars that the static library holds */
};
RCG_API rcg_status rcg_context_set_file_access(rcg_context* context, rcg_file_access access,
                                               rcg_error** error);

/* Takes the next piece of a long output. Nonzero stops the writing with RCG_ERROR_IO. */
typedef int (*rcg_write_function)(void* data, const char* bytes, size_t length);

/* Writes a line for each grammar on the grammar path and in its folders, sorted: the name to import, a tab,
 * and the first line of the comment that it starts with. */
RCG_API rcg_status rcg_context_list_grammars(rcg_context* context, rcg_write_function write, void* data,
                                             rcg_error** error);

/* ---- Listing plugins ------------------------------------------------------------------------ */

/* Every plugin that a context can find, sorted by name. Making the list loads them all. */
typedef struct rcg_plugin_list rcg_plugin_list;

RCG_API rcg_status rcg_plugin_list_new(rcg_context* context, rcg_plugin_list** result, rcg_error** error);
RCG_API void rcg_plugin_list_delete(rcg_plugin_list* list);
RCG_API size_t rcg_plugin_list_count(const rcg_plugin_list* list);
RCG_API const rcg_plugin* rcg_plugin_list_get(const rcg_plugin_list* list, size_t index);
/* "" for a plugin that the host registered. */
RCG_API const char* rcg_plugin_list_path(const rcg_plugin_list* list, size_t index);
/* Why the files that are not in the list could not be loaded, or null. */
RCG_API const rcg_error* rcg_plugin_list_errors(const rcg_plugin_list* list);

/* ---- Grammars ------------------------------------------------------------------------------- */

/* Compiled and immutable. It keeps its plugins loaded, and does not need its context. */
typedef struct rcg_grammar rcg_grammar;

RCG_API rcg_status rcg_grammar_load_file(rcg_context* context, const char* path, rcg_grammar** result,
                                         rcg_error** error);
/* `name` stands for a file's name, in diagnostics and for quoted imports; it may be null. */
RCG_API rcg_status rcg_grammar_load_text(rcg_context* context, const char* name, const char* text,
                                         size_t length, rcg_grammar** result, rcg_error** error);
/* What `import name.` would find, such as "formats::zip". RCG_ERROR_IO if there is none. */
RCG_API rcg_status rcg_grammar_load_library(rcg_context* context, const char* name, rcg_grammar** result,
                                            rcg_error** error);
RCG_API void rcg_grammar_delete(rcg_grammar* grammar);

/* The first warning, or null. */
RCG_API const rcg_error* rcg_grammar_warnings(const rcg_grammar* grammar);
RCG_API rcg_alphabet rcg_grammar_alphabet(const rcg_grammar* grammar);
/* What its `input` statements ask of a program that reads inputs from files: that each file is one
 * input, and that line ends are left as they are. */
RCG_API int rcg_grammar_reads_whole_files(const rcg_grammar* grammar);
RCG_API int rcg_grammar_reads_carriage_returns(const rcg_grammar* grammar);
/* Whether some string of the grammar has this code point or byte. Classes do not count. */
RCG_API int rcg_grammar_names_symbol(const rcg_grammar* grammar, uint32_t symbol);
RCG_API size_t rcg_grammar_clause_count(const rcg_grammar* grammar);

/* Predicates are numbered from 0. The numbers hold for this one rcg_grammar. */
RCG_API size_t rcg_grammar_predicate_count(const rcg_grammar* grammar);
RCG_API size_t rcg_grammar_start(const rcg_grammar* grammar);
/* The predicate that the grammar's own text would call by this name. */
RCG_API rcg_status rcg_grammar_find_predicate(const rcg_grammar* grammar, const char* name, size_t* predicate,
                                              rcg_error** error);
RCG_API rcg_string rcg_grammar_predicate_name(const rcg_grammar* grammar, size_t predicate);
/* The number of its ranges. */
RCG_API size_t rcg_grammar_predicate_arity(const rcg_grammar* grammar, size_t predicate);

/* ---- Parsers -------------------------------------------------------------------------------- */

/* Holds one input at a time, at first the empty one, and answers questions about it. It plans each
 * predicate when it first needs it, and keeps its plans and its memory for the next input: make one
 * for each thread, not one for each input. */
typedef struct rcg_parser rcg_parser;

RCG_API rcg_status rcg_parser_new(const rcg_grammar* grammar, rcg_parser** result, rcg_error** error);
RCG_API void rcg_parser_delete(rcg_parser* parser);

#define RCG_DEFAULT_MEMORY_LIMIT ((size_t)4095 << 20)

/* The most memory that the parser may hold; 0 for no limit. */
RCG_API rcg_status rcg_parser_set_memory_limit(rcg_parser* parser, size_t bytes, rcg_error** error);
/* The longest that one call may take; 0, the default, for no limit. */
RCG_API rcg_status rcg_parser_set_time_limit(rcg_parser* parser, double seconds, rcg_error** error);
/* Null to watch none. */
RCG_API rcg_status rcg_parser_set_cancellation(rcg_parser* parser, const rcg_cancellation* cancellation,
                                               rcg_error** error);

/* Setting the input. After a failure the parser has none, and questions fail until it gets one. */

/* UTF-8, for any alphabet: code points under `chars`, split at white space under `tokens`, and its
 * bytes under `bytes`. */
RCG_API rcg_status rcg_parser_set_text(rcg_parser* parser, const char* text, size_t length,
                                       rcg_error** error);
/* The same with no copy. The text must stay, unchanged, for as long as the parser is asked about it, and as
 * long as any tree, forest or iterator that was made from it is used. */
RCG_API rcg_status rcg_parser_lend_text(rcg_parser* parser, const char* text, size_t length,
                                        rcg_error** error);
/* For `bytes` only. */
RCG_API rcg_status rcg_parser_set_bytes(rcg_parser* parser, const void* bytes, size_t length,
                                        rcg_error** error);
/* For `tokens` only. Each is UTF-8, and may hold white space. */
RCG_API rcg_status rcg_parser_set_tokens(rcg_parser* parser, const rcg_string* tokens, size_t count,
                                         rcg_error** error);
/* In symbols. */
RCG_API size_t rcg_parser_input_length(const rcg_parser* parser);

/* RCG_UNDEFINED: the answer depends on its own negation. */
typedef int32_t rcg_answer;
enum { RCG_NO = 0, RCG_YES = 1, RCG_UNDEFINED = 2 };

/* Is the start predicate true of the whole input? */
RCG_API rcg_status rcg_parser_match(rcg_parser* parser, rcg_answer* answer, rcg_error** error);
/* Is this predicate true of these ranges? `count` is its arity. */
RCG_API rcg_status rcg_parser_query(rcg_parser* parser, size_t predicate, const rcg_range* ranges,
                                    size_t count, rcg_answer* answer, rcg_error** error);

/* A range of which the start predicate is true, or undefined. The library may add fields. */
typedef struct rcg_found {
  size_t struct_size;
  rcg_answer answer;
  rcg_range range;
  rcg_range byte_range;
  rcg_string text;
} rcg_found;

/* `found` is valid during the call. Nonzero ends the search, which is no failure. */
typedef int (*rcg_found_function)(void* data, const rcg_found* found);

typedef int32_t rcg_find_mode;
enum {
  RCG_FIND_ALL = 0,
  RCG_FIND_LONGEST = 1 /* the longest from the leftmost start, and then on from its end */
};

/* Searches the input for non-empty ranges, and reports them by start and then by end. */
RCG_API rcg_status rcg_parser_find(rcg_parser* parser, rcg_find_mode mode, rcg_found_function found,
                                   void* data, rcg_error** error);
/* The same for the ranges that start within `starts`, which must lie in the input. The grammar still sees all
 * of the input, so parsers on several threads can each take a part of one long search. */
RCG_API rcg_status rcg_parser_find_from(rcg_parser* parser, rcg_find_mode mode, rcg_range starts,
                                        rcg_found_function found, void* data, rcg_error** error);

/* For a plugin's tests. Checks, on the parser's input, that the solvers and the declared facts of each
 * plugin predicate in the grammar agree with its `test`: on all ranges of a short input, else on some
 * that `seed` picks. A disagreement is RCG_ERROR_PLUGIN, with the ranges. `facts`, which may be null,
 * receives how many true facts were met; with none, little has been checked. */
RCG_API rcg_status rcg_parser_verify_plugins(rcg_parser* parser, uint64_t seed, size_t* facts,
                                             rcg_error** error);

/* Figures for the current input. They show where the work goes, and differ between versions. */
typedef int32_t rcg_statistic;
enum { RCG_STATISTIC_TABLES = 0, RCG_STATISTIC_PEAK_BYTES = 1 };
RCG_API uint64_t rcg_parser_statistic(const rcg_parser* parser, rcg_statistic which);

/* ---- Text ----------------------------------------------------------------------------------- */

/* A string that the caller owns. */
typedef struct rcg_text rcg_text;

RCG_API void rcg_text_delete(rcg_text* text);
/* A NUL follows it. */
RCG_API rcg_string rcg_text_get(const rcg_text* text);

/* ---- Nodes ---------------------------------------------------------------------------------- */

/* A predicate on some ranges, in a tree or a forest, which owns it. */
typedef struct rcg_node rcg_node;

typedef int32_t rcg_node_kind;
enum {
  RCG_NODE_DERIVED = 0,  /* by a clause */
  RCG_NODE_PLUGIN = 1,   /* a true call of a plugin: a leaf */
  RCG_NODE_NEGATION = 2, /* a negated call of something false: a leaf */
  RCG_NODE_CAPTURE = 3   /* in a tree, a labelled term or group: its predicate is RCG_NONE and its name "" */
};

/* No clause, or no predicate. */
#define RCG_NONE SIZE_MAX

RCG_API rcg_node_kind rcg_node_get_kind(const rcg_node* node);
/* Its number in its tree or forest. The root has 0. */
RCG_API size_t rcg_node_index(const rcg_node* node);
RCG_API size_t rcg_node_predicate(const rcg_node* node);
RCG_API rcg_string rcg_node_name(const rcg_node* node);
/* A helper for a group or a repeat. A forest has such nodes; a tree has their children instead. */
RCG_API int rcg_node_is_hidden(const rcg_node* node);

RCG_API size_t rcg_node_range_count(const rcg_node* node);
RCG_API rcg_range rcg_node_range(const rcg_node* node, size_t index);
/* The same range in bytes of the input's text; an array of tokens counts as joined by spaces. */
RCG_API rcg_range rcg_node_byte_range(const rcg_node* node, size_t index);
RCG_API rcg_string rcg_node_text(const rcg_node* node, size_t index);

/* These are for a derived node of a tree; a node of a forest has steps instead. Clauses are numbered
 * from 0. A capture has them too. Any other node, and a token, has RCG_NONE, no place and no children. */
RCG_API size_t rcg_node_clause(const rcg_node* node);
RCG_API const char* rcg_node_file(const rcg_node* node);
RCG_API size_t rcg_node_line(const rcg_node* node);
/* Its calls, in the order written. */
RCG_API size_t rcg_node_child_count(const rcg_node* node);
RCG_API const rcg_node* rcg_node_child(const rcg_node* node, size_t index);
/* Each of these three is null if there is none. A step to the parent or a sibling is a binary search. */
RCG_API const rcg_node* rcg_node_parent(const rcg_node* node);
RCG_API const rcg_node* rcg_node_next_sibling(const rcg_node* node);
RCG_API const rcg_node* rcg_node_previous_sibling(const rcg_node* node);

/* "" if it has none. */
RCG_API const char* rcg_node_label(const rcg_node* node);
/* Whether the grammar lets its parent have more than one child with that label. */
RCG_API int rcg_node_label_repeats(const rcg_node* node);
/* The first child with the label that comes after the child `after`, which is null to start. Null if there
 * is none. */
RCG_API const rcg_node* rcg_node_field(const rcg_node* node, const char* label, const rcg_node* after);

/* Where in the input its first range starts. Both count from 1, columns in code points, and a line ends
 * with a line feed. 0 if it has no range. */
RCG_API size_t rcg_node_input_line(const rcg_node* node);
RCG_API size_t rcg_node_input_column(const rcg_node* node);

/* ---- Trees ---------------------------------------------------------------------------------- */

/* One derivation. Like a forest and an iterator, it keeps its input and its grammar, so the parser
 * is free for the next input. */
typedef struct rcg_tree rcg_tree;

RCG_API void rcg_tree_delete(rcg_tree* tree);
/* Node 0 is the root, and a child comes after its parent, so a loop can visit them all. */
RCG_API size_t rcg_tree_node_count(const rcg_tree* tree);
RCG_API const rcg_node* rcg_tree_node(const rcg_tree* tree, size_t index);
/* The natural logarithm of the product of its clauses' weights. */
RCG_API double rcg_tree_log_weight(const rcg_tree* tree);

/* The first tree of the input. From the root down, a node takes the first clause that can derive it, and
 * in that the items are from left to right as long as they can be; docs/trees.md has the whole rule.
 * Weights play no part. An input with no tree is RCG_ERROR_REJECTED or RCG_ERROR_UNDEFINED, with the place
 * in the input and the cause. With a null `error` no cause is sought, which saves a second parse. The limits
 * are for the whole call. If one is spent on the cause, the status stays, and the error has no place. */
RCG_API rcg_status rcg_parser_first_tree(rcg_parser* parser, rcg_tree** result, rcg_error** error);
/* The same, but no cause is ever sought, and other errors keep their messages. A rejected input is RCG_OK,
 * with a null result. */
RCG_API rcg_status rcg_parser_first_tree_if_any(rcg_parser* parser, rcg_tree** result, rcg_error** error);

/* An iterator over trees. Each call has the limits that the parser had when it was asked. After a
 * failure, every further call fails. */
typedef struct rcg_trees rcg_trees;

/* The trees of the input, the heaviest first; ties come in the same order on every run. For a
 * weighted simple grammar this searches best first, and is far cheaper than making the forest.
 * RCG_ERROR_UNSUPPORTED if a cycle makes the best weight unbounded. */
RCG_API rcg_status rcg_parser_best_trees(rcg_parser* parser, rcg_trees** result, rcg_error** error);
RCG_API void rcg_trees_delete(rcg_trees* trees);
/* There are trees only if this is RCG_YES. */
RCG_API rcg_answer rcg_trees_answer(const rcg_trees* trees);
/* Gives null when there are no more. */
RCG_API rcg_status rcg_trees_next(rcg_trees* trees, rcg_tree** result, rcg_error** error);

/* ---- Lattices ------------------------------------------------------------------------------- */

/* Many inputs at once: each path from the start to a final state spells one. States may have any
 * numbers. A score is a natural logarithm, between -1e100 and 1e100; minus infinity bars the way. */
typedef struct rcg_lattice rcg_lattice;

/* It starts at state 0, and has no arcs and no final state. */
RCG_API rcg_status rcg_lattice_new(rcg_lattice** result, rcg_error** error);
RCG_API void rcg_lattice_delete(rcg_lattice* lattice);
RCG_API rcg_status rcg_lattice_set_start(rcg_lattice* lattice, size_t state, rcg_error** error);
/* Under `tokens` the word is one token; otherwise it stands for its symbols, with nothing between it
 * and the next. An empty word reads nothing. Arcs are numbered from 0 as they are added. */
RCG_API rcg_status rcg_lattice_add_arc(rcg_lattice* lattice, size_t from, size_t to, const char* word,
                                       size_t length, double score, rcg_error** error);
RCG_API rcg_status rcg_lattice_add_final(rcg_lattice* lattice, size_t state, double score, rcg_error** error);

/* These set the input, as rcg_parser_set_text does; its length is then 0. rcg_parser_match says yes if
 * some path is accepted, and failing that undefined if some path is. rcg_parser_best_trees gives the
 * trees of each accepted string once, with the score of its best path added to their log weights; their
 * ranges and text are those of that string. Other questions are RCG_ERROR_UNSUPPORTED, and so are these
 * two if the lattice has a cycle and the grammar is not simple. */
RCG_API rcg_status rcg_parser_set_lattice(rcg_parser* parser, const rcg_lattice* lattice, rcg_error** error);
/* From UTF-8 in the format "slf" (HTK) or "fst" (OpenFst text; "fst-acceptor" and "fst-transducer" say which
 * kind), whose arcs are numbered in the order of their lines. `name` stands for a file's name in diagnostics;
 * it may be null. */
RCG_API rcg_status rcg_parser_set_lattice_text(rcg_parser* parser, const char* format, const char* name,
                                               const char* text, size_t length, rcg_error** error);

/* The path of a tree that came from a lattice: its words joined by spaces, the sum of its scores, and
 * the numbers of its arcs that have words. Any other tree has "" and 0. */
RCG_API rcg_string rcg_tree_path_text(const rcg_tree* tree);
RCG_API double rcg_tree_path_score(const rcg_tree* tree);
RCG_API size_t rcg_tree_path_arc_count(const rcg_tree* tree);
RCG_API size_t rcg_tree_path_arc(const rcg_tree* tree, size_t index);

/* ---- Forests -------------------------------------------------------------------------------- */

/* Every derivation of one fact, shared. Immutable. Each call on it has the limits that the parser
 * had when it was made. */
typedef struct rcg_forest rcg_forest;

/* As rcg_parser_match and rcg_parser_query. A rejected input has a forest with no nodes. */
RCG_API rcg_status rcg_parser_forest(rcg_parser* parser, rcg_forest** result, rcg_error** error);
RCG_API rcg_status rcg_parser_query_forest(rcg_parser* parser, size_t predicate, const rcg_range* ranges,
                                           size_t count, rcg_forest** result, rcg_error** error);
RCG_API void rcg_forest_delete(rcg_forest* forest);
RCG_API rcg_answer rcg_forest_answer(const rcg_forest* forest);

/* One node for each fact that some tree has. Node 0 is the root. */
RCG_API size_t rcg_forest_node_count(const rcg_forest* forest);
RCG_API const rcg_node* rcg_forest_node(const rcg_forest* forest, size_t index);

/* Whether it has a cycle, and so no end of trees. */
RCG_API int rcg_forest_is_infinite(const rcg_forest* forest);
/* The number of trees, in decimal and of any size; or "infinite" or "undefined". */
RCG_API rcg_status rcg_forest_count(const rcg_forest* forest, rcg_text** result, rcg_error** error);
/* The same for a parser's input. It makes no forest if there is just one tree. */
RCG_API rcg_status rcg_parser_count(rcg_parser* parser, rcg_text** result, rcg_error** error);
/* The natural logarithm of the sum of its trees' weights: minus infinity if it has none, and
 * infinity if the sum diverges. */
RCG_API rcg_status rcg_forest_log_total_weight(const rcg_forest* forest, double* result, rcg_error** error);

/* Each tree once, at a cost that follows its size. An infinite forest gives its smallest first. */
RCG_API rcg_status rcg_forest_trees(const rcg_forest* forest, rcg_trees** result, rcg_error** error);
/* As rcg_parser_best_trees. */
RCG_API rcg_status rcg_forest_best_trees(const rcg_forest* forest, rcg_trees** result, rcg_error** error);

/* A cursor over the steps of one node: the clauses that derive it, each with the nodes of its calls.
 * It starts before the first. */
typedef struct rcg_steps rcg_steps;

RCG_API rcg_status rcg_forest_steps(const rcg_forest* forest, size_t node, rcg_steps** result,
                                    rcg_error** error);
RCG_API void rcg_steps_delete(rcg_steps* steps);
/* Sets `found` to 0 when there are no more. */
RCG_API rcg_status rcg_steps_next(rcg_steps* steps, int* found, rcg_error** error);
RCG_API size_t rcg_steps_clause(const rcg_steps* steps);
RCG_API size_t rcg_steps_child_count(const rcg_steps* steps);
RCG_API const rcg_node* rcg_steps_child(const rcg_steps* steps, size_t index);

/* What a clause's number stands for. */
RCG_API const char* rcg_grammar_clause_file(const rcg_grammar* grammar, size_t clause);
RCG_API size_t rcg_grammar_clause_line(const rcg_grammar* grammar, size_t clause);
RCG_API double rcg_grammar_clause_weight(const rcg_grammar* grammar, size_t clause);

/* ---- Writing trees and forests -------------------------------------------------------------- */

/* The output is UTF-8, comes in pieces of any size, and ends with a line break. After a failure, some
 * of it may have been written. A format that this version lacks is RCG_ERROR_ARGUMENT. */

/* "text", "json", "discbracket", "export", "dot", "svg" or "html". A file is the format's header and
 * then any number of trees; for "svg", one. `number` says which input the tree is of, from 1: "export"
 * prints it, and "html" steps through neighbours that share it. RCG_ERROR_UNSUPPORTED if
 * "discbracket" or "export" would need a symbol under two branches. */
RCG_API rcg_status rcg_tree_write(const rcg_tree* tree, const char* format, size_t number,
                                  rcg_write_function write, void* data, rcg_error** error);
/* What a file of trees starts with: often "", and null for an unknown format. It is never freed. */
RCG_API const char* rcg_tree_format_header(const char* format);

/* "json", "dot", or "text" for the forest as a context-free grammar. There is no header. */
RCG_API rcg_status rcg_forest_write(const rcg_forest* forest, const char* format, rcg_write_function write,
                                    void* data, rcg_error** error);

/* ---- Explanations --------------------------------------------------------------------------- */

/* Why an input is rejected or undefined: a list of reasons, from the outermost to the cause. */
typedef struct rcg_explanation rcg_explanation;

typedef int32_t rcg_reason_kind;
enum {
  RCG_REASON_EXPECTED = 0,        /* the furthest place reached, and what could have come there */
  RCG_REASON_CALL_FAILED = 1,     /* a call is false of its ranges */
  RCG_REASON_NEGATION_FAILED = 2, /* a negated call is true of its ranges */
  RCG_REASON_NO_FIT = 3,          /* no clause has room for its terms and calls */
  RCG_REASON_UNKNOWN_TOKEN = 4,   /* the grammar has never heard of it */
  RCG_REASON_LOOP = 5,            /* one call of a loop through a negation */
  RCG_REASON_NORMALISATION = 6,   /* the input would be accepted in another Unicode normal form */
  RCG_REASON_AMBIGUITY = 7,       /* a node has more than one step */
  RCG_REASON_STEP = 8             /* one of the steps of the ambiguity before it */
};

/* It parses again, with notes; rcg_parser_match keeps none. An accepted input has no reasons. */
RCG_API rcg_status rcg_parser_explain(rcg_parser* parser, rcg_explanation** result, rcg_error** error);
/* For an accepted input, the smallest nodes that have more than one step, each followed by some of its
 * steps: no reasons if there is one tree. For any other input, as rcg_parser_explain. */
RCG_API rcg_status rcg_parser_explain_ambiguity(rcg_parser* parser, rcg_explanation** result,
                                                rcg_error** error);
RCG_API void rcg_explanation_delete(rcg_explanation* explanation);
RCG_API rcg_answer rcg_explanation_answer(const rcg_explanation* explanation);
RCG_API size_t rcg_explanation_count(const rcg_explanation* explanation);

/* The fault of an input that is not accepted, as rcg_parser_first_tree reports it; else null. Its place is
 * the furthest that any reading reaches without having already failed. */
RCG_API const rcg_error* rcg_explanation_fault(const rcg_explanation* explanation);
/* That place, in symbols. */
RCG_API size_t rcg_explanation_offset(const rcg_explanation* explanation);
/* What could have come there, in the grammar's notation: strings, classes and the names of tokens. */
RCG_API size_t rcg_explanation_expected_count(const rcg_explanation* explanation);
RCG_API const char* rcg_explanation_expected(const rcg_explanation* explanation, size_t index);

RCG_API rcg_reason_kind rcg_explanation_kind(const rcg_explanation* explanation, size_t reason);
/* One line for a person, with control characters escaped. Its wording may change. */
RCG_API const char* rcg_explanation_message(const rcg_explanation* explanation, size_t reason);
/* The part of the input that it is about, in symbols and in bytes. */
RCG_API rcg_range rcg_explanation_range(const rcg_explanation* explanation, size_t reason);
RCG_API rcg_range rcg_explanation_byte_range(const rcg_explanation* explanation, size_t reason);
/* Where that part starts, as for a node. */
RCG_API size_t rcg_explanation_line(const rcg_explanation* explanation, size_t reason);
RCG_API size_t rcg_explanation_column(const rcg_explanation* explanation, size_t reason);
/* The predicate that was called, and the clause that was being tried; either may be RCG_NONE. */
RCG_API size_t rcg_explanation_predicate(const rcg_explanation* explanation, size_t reason);
RCG_API size_t rcg_explanation_clause(const rcg_explanation* explanation, size_t reason);

/* ---- Reports, normal forms and other notations ---------------------------------------------- */

/* Each of these has the limits that the context had when the grammar was loaded. A name that this
 * version lacks is RCG_ERROR_ARGUMENT. A grammar that does not fit is RCG_ERROR_UNSUPPORTED, with the
 * clause and the reason. */

/* The grammar's class, size and time bound, as "text" or as one "json" object; or its "plan", for a
 * person. Only the JSON is stable, and it may gain keys. */
RCG_API rcg_status rcg_grammar_describe(const rcg_grammar* grammar, const char* format,
                                        rcg_write_function write, void* data, rcg_error** error);

/* The grammar as "rcg", "nltk", "rustomata" or "discodop", with its modules and templates written out.
 * The last is "discodop-rules" and then "discodop-lex", which may be asked for one by one. */
RCG_API rcg_status rcg_grammar_write(const rcg_grammar* grammar, const char* format, rcg_write_function write,
                                     void* data, rcg_error** error);

/* A grammar that accepts the same inputs, in the form "non-combinatorial", "non-erasing", "reduced",
 * "epsilon-free", "two-var", "2nf", "gnf", "coupled-cnf" or "mcfg-normal". Its trees are its own. It has
 * a warning if weights were lost. */
RCG_API rcg_status rcg_grammar_transform(const rcg_grammar* grammar, const char* form, rcg_grammar** result,
                                         rcg_error** error);

/* A tree of a tree-adjoining grammar is its derivation tree; this gives the derived tree. Each of its
 * nodes has a label as its name, a predicate number past the grammar's own, and the clause of the
 * elementary tree that it comes from. RCG_ERROR_UNSUPPORTED if no file of the grammar is a TAG. */
RCG_API rcg_status rcg_tree_derived(const rcg_tree* tree, rcg_tree** result, rcg_error** error);

/* ---- Generating inputs ---------------------------------------------------------------------- */

/* Reports each input of at most `max_length` symbols that is accepted or undefined: the shortest
 * first, and then by the text of its symbols. The parser's own input is left as it is.
 *
 * `symbols` are those to use: the inside of a class, such as "a-z0", or under `tokens` a list with
 * white space between them. Null means those that the grammar names, and one more that stands for all
 * the rest. Then `is_partial`, which may be null, receives 1 if the rest can matter. */
RCG_API rcg_status rcg_parser_generate(rcg_parser* parser, size_t max_length, const char* symbols,
                                       rcg_found_function found, void* data, int* is_partial,
                                       rcg_error** error);

/* ---- Classic recognisers -------------------------------------------------------------------- */

/* As rcg_parser_match, by a published algorithm and far more slowly: "boullier", "cyk", "younger",
 * "semi-dyck" or "deductive". The parser keeps the normal form that the last one needed.
 * RCG_ERROR_UNSUPPORTED if the algorithm cannot take the grammar. */
RCG_API rcg_status rcg_parser_match_by(rcg_parser* parser, const char* algorithm, rcg_answer* answer,
                                       rcg_error** error);
/* Matches by "cyk", and draws its table as "text" or as an "html" element. */
RCG_API rcg_status rcg_parser_write_cyk_table(rcg_parser* parser, const char* format,
                                              rcg_write_function write, void* data, rcg_answer* answer,
                                              rcg_error** error);

/* ---- Profiles ------------------------------------------------------------------------------- */

/* What each rule of one grammar has cost, over some inputs. The figures differ between versions. */
typedef struct rcg_profile rcg_profile;

/* `question` is "first-tree", "match", "count" or "explain". */
RCG_API rcg_status rcg_profile_new(const rcg_grammar* grammar, const char* question, rcg_profile** result,
                                   rcg_error** error);
RCG_API void rcg_profile_delete(rcg_profile* profile);
/* Asks the question about the parser's input, and counts every step, which is some ten times as slow as to
 * ask alone. If a limit is spent, the profile keeps what was counted. */
RCG_API rcg_status rcg_profile_add(rcg_profile* profile, rcg_parser* parser, rcg_answer* answer,
                                   rcg_error** error);
/* `format` is "text" or "json": see docs/speed.md. */
RCG_API rcg_status rcg_profile_write(const rcg_profile* profile, const char* format, rcg_write_function write,
                                     void* data, rcg_error** error);

#ifdef __cplusplus
}
#endif

#endif /* RCG_RCG_H */
