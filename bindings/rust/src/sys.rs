//! The C API as it is: `rcg.h` and `plugin.h` document it.
//!
//! `bindings/tools/rust_sys.py` writes this file from those headers.
#![allow(missing_docs, non_camel_case_types)]

use std::os::raw::{c_char, c_int, c_void};

pub const RCG_PLUGIN_ABI: u32 = 1;
pub const RCG_PLUGIN_ABI_OLDEST: u32 = 1;
pub const RCG_UNBOUNDED: usize = usize::MAX;
pub const RCG_VERSION_MAJOR: u32 = 0;
pub const RCG_VERSION_MINOR: u32 = 2;
pub const RCG_VERSION_PATCH: u32 = 0;
pub const RCG_DEFAULT_MEMORY_LIMIT: usize = 4095 << 20;
pub const RCG_NONE: usize = usize::MAX;

pub type rcg_alphabet = i32;
pub type rcg_outcome = i32;
pub type rcg_test_function = Option<unsafe extern "C" fn(call: *mut rcg_call, ranges: *const rcg_range) -> rcg_outcome>;
pub type rcg_solve_function = Option<unsafe extern "C" fn(call: *mut rcg_call, ranges: *const rcg_range) -> rcg_outcome>;
pub type rcg_mode = u64;
pub type rcg_yield = i32;
pub type rcg_comparison = i32;
pub type rcg_status = i32;
pub type rcg_resolve_function = Option<unsafe extern "C" fn(data: *mut c_void, path: *const c_char, request: *mut rcg_import)>;
pub type rcg_file_access = i32;
pub type rcg_write_function = Option<unsafe extern "C" fn(data: *mut c_void, bytes: *const c_char, length: usize) -> c_int>;
pub type rcg_answer = i32;
pub type rcg_found_function = Option<unsafe extern "C" fn(data: *mut c_void, found: *const rcg_found) -> c_int>;
pub type rcg_find_mode = i32;
pub type rcg_statistic = i32;
pub type rcg_node_kind = i32;
pub type rcg_reason_kind = i32;

pub const RCG_ALPHABET_CHARS: rcg_alphabet = 0;
pub const RCG_ALPHABET_BYTES: rcg_alphabet = 1;
pub const RCG_ALPHABET_TOKENS: rcg_alphabet = 2;
pub const RCG_FAILED: rcg_outcome = -1;
pub const RCG_FALSE: rcg_outcome = 0;
pub const RCG_TRUE: rcg_outcome = 1;
pub const RCG_DONE: rcg_outcome = 1;
pub const RCG_YIELDS_ONE: rcg_yield = 0;
pub const RCG_YIELDS_FEW: rcg_yield = 1;
pub const RCG_YIELDS_MANY: rcg_yield = 2;
pub const RCG_EQUAL: rcg_comparison = 0;
pub const RCG_AT_MOST: rcg_comparison = 1;
pub const RCG_OK: rcg_status = 0;
pub const RCG_ERROR_ARGUMENT: rcg_status = 1;
pub const RCG_ERROR_IO: rcg_status = 2;
pub const RCG_ERROR_ENCODING: rcg_status = 3;
pub const RCG_ERROR_SYNTAX: rcg_status = 4;
pub const RCG_ERROR_GRAMMAR: rcg_status = 5;
pub const RCG_ERROR_INPUT: rcg_status = 6;
pub const RCG_ERROR_PLUGIN: rcg_status = 7;
pub const RCG_ERROR_UNSUPPORTED: rcg_status = 8;
pub const RCG_ERROR_LIMIT: rcg_status = 9;
pub const RCG_ERROR_MEMORY: rcg_status = 10;
pub const RCG_ERROR_TIMEOUT: rcg_status = 11;
pub const RCG_ERROR_CANCELLED: rcg_status = 12;
pub const RCG_ERROR_INTERNAL: rcg_status = 13;
pub const RCG_ERROR_REJECTED: rcg_status = 14;
pub const RCG_ERROR_UNDEFINED: rcg_status = 15;
pub const RCG_FILES_ANY: rcg_file_access = 0;
pub const RCG_FILES_NAMED: rcg_file_access = 1;
pub const RCG_FILES_NONE: rcg_file_access = 2;
pub const RCG_NO: rcg_answer = 0;
pub const RCG_YES: rcg_answer = 1;
pub const RCG_UNDEFINED: rcg_answer = 2;
pub const RCG_FIND_ALL: rcg_find_mode = 0;
pub const RCG_FIND_LONGEST: rcg_find_mode = 1;
pub const RCG_STATISTIC_TABLES: rcg_statistic = 0;
pub const RCG_STATISTIC_PEAK_BYTES: rcg_statistic = 1;
pub const RCG_NODE_DERIVED: rcg_node_kind = 0;
pub const RCG_NODE_PLUGIN: rcg_node_kind = 1;
pub const RCG_NODE_NEGATION: rcg_node_kind = 2;
pub const RCG_NODE_CAPTURE: rcg_node_kind = 3;
pub const RCG_REASON_EXPECTED: rcg_reason_kind = 0;
pub const RCG_REASON_CALL_FAILED: rcg_reason_kind = 1;
pub const RCG_REASON_NEGATION_FAILED: rcg_reason_kind = 2;
pub const RCG_REASON_NO_FIT: rcg_reason_kind = 3;
pub const RCG_REASON_UNKNOWN_TOKEN: rcg_reason_kind = 4;
pub const RCG_REASON_LOOP: rcg_reason_kind = 5;
pub const RCG_REASON_NORMALISATION: rcg_reason_kind = 6;
pub const RCG_REASON_AMBIGUITY: rcg_reason_kind = 7;
pub const RCG_REASON_STEP: rcg_reason_kind = 8;

#[repr(C)] pub struct rcg_error { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_cancellation { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_context { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_import { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_plugin_list { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_grammar { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_parser { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_text { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_node { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_tree { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_trees { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_lattice { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_forest { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_steps { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_explanation { _opaque: [u8; 0] }
#[repr(C)] pub struct rcg_profile { _opaque: [u8; 0] }

#[repr(C)]
#[derive(Clone, Copy)]
pub struct rcg_range {
    pub start: usize,
    pub end: usize,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct rcg_string {
    pub data: *const c_char,
    pub length: usize,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct rcg_call {
    pub struct_size: usize,
    pub data: *mut c_void,
    pub binding: *mut c_void,
    pub state: *mut c_void,
    pub alphabet: rcg_alphabet,
    pub length: usize,
    pub narrow: *const u8,
    pub wide: *const u32,
    pub text: Option<unsafe extern "C" fn(call: *mut rcg_call, range: rcg_range) -> rcg_string>,
    pub yield_: Option<unsafe extern "C" fn(call: *mut rcg_call, ranges: *const rcg_range) -> c_int>,
    pub fail: Option<unsafe extern "C" fn(call: *mut rcg_call, message: *const c_char) -> rcg_outcome>,
    pub poll: Option<unsafe extern "C" fn(call: *mut rcg_call, work: usize) -> c_int>,
    pub allocate: Option<unsafe extern "C" fn(call: *mut rcg_call, bytes: usize) -> *mut c_void>,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct rcg_binder {
    pub struct_size: usize,
    pub data: *mut c_void,
    pub binding: *mut c_void,
    pub alphabet: rcg_alphabet,
    pub integer: Option<unsafe extern "C" fn(binder: *mut rcg_binder, constant: usize) -> i64>,
    pub string: Option<unsafe extern "C" fn(binder: *mut rcg_binder, constant: usize) -> rcg_string>,
    pub fail: Option<unsafe extern "C" fn(binder: *mut rcg_binder, message: *const c_char) -> rcg_outcome>,
    pub declare_length: Option<unsafe extern "C" fn(binder: *mut rcg_binder, range: usize, min: usize, max: usize)>,
    pub declare_relation: Option<unsafe extern "C" fn(binder: *mut rcg_binder, coefficients: *const i32, comparison: rcg_comparison, constant: i64)>,
    pub declare_lengths_decide: Option<unsafe extern "C" fn(binder: *mut rcg_binder)>,
    pub declare_symbols: Option<unsafe extern "C" fn(binder: *mut rcg_binder, range: usize, intervals: *const u32, count: usize)>,
    pub declare_solver: Option<unsafe extern "C" fn(binder: *mut rcg_binder, known: rcg_mode, yield_: rcg_yield, solve: rcg_solve_function)>,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct rcg_predicate {
    pub struct_size: usize,
    pub name: *const c_char,
    pub signature: *const c_char,
    pub summary: *const c_char,
    pub data: *mut c_void,
    pub test: rcg_test_function,
    pub bind: Option<unsafe extern "C" fn(binder: *mut rcg_binder) -> rcg_outcome>,
    pub unbind: Option<unsafe extern "C" fn(data: *mut c_void, binding: *mut c_void)>,
    pub prepare: Option<unsafe extern "C" fn(call: *mut rcg_call) -> rcg_outcome>,
    pub release: Option<unsafe extern "C" fn(data: *mut c_void, state: *mut c_void)>,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct rcg_plugin {
    pub abi: u32,
    pub struct_size: usize,
    pub name: *const c_char,
    pub summary: *const c_char,
    pub predicates: *const *const rcg_predicate,
    pub predicate_count: usize,
    pub data: *mut c_void,
    pub destroy: Option<unsafe extern "C" fn(data: *mut c_void)>,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct rcg_found {
    pub struct_size: usize,
    pub answer: rcg_answer,
    pub range: rcg_range,
    pub byte_range: rcg_range,
    pub text: rcg_string,
}

#[cfg(feature = "host")]
extern "C" {
    pub fn rcg_version() -> *const c_char;
    pub fn rcg_error_delete(error: *mut rcg_error);
    pub fn rcg_error_next(error: *const rcg_error) -> *const rcg_error;
    pub fn rcg_error_code(error: *const rcg_error) -> rcg_status;
    pub fn rcg_error_is_warning(error: *const rcg_error) -> c_int;
    pub fn rcg_error_message(error: *const rcg_error) -> *const c_char;
    pub fn rcg_error_file(error: *const rcg_error) -> *const c_char;
    pub fn rcg_error_line(error: *const rcg_error) -> usize;
    pub fn rcg_error_column(error: *const rcg_error) -> usize;
    pub fn rcg_error_offset(error: *const rcg_error) -> usize;
    pub fn rcg_error_report(error: *const rcg_error) -> *const c_char;
    pub fn rcg_cancellation_new(result: *mut *mut rcg_cancellation, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_cancellation_delete(cancellation: *mut rcg_cancellation);
    pub fn rcg_cancellation_request(cancellation: *const rcg_cancellation);
    pub fn rcg_cancellation_reset(cancellation: *const rcg_cancellation);
    pub fn rcg_context_new(result: *mut *mut rcg_context, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_delete(context: *mut rcg_context);
    pub fn rcg_context_add_grammar_dir(context: *mut rcg_context, path: *const c_char, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_add_plugin_dir(context: *mut rcg_context, path: *const c_char, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_installed_dirs(context: *mut rcg_context, grammars: *const c_char, plugins: *const c_char, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_add_plugin(context: *mut rcg_context, plugin: *const rcg_plugin, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_format(context: *mut rcg_context, format: *const c_char, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_encoding(context: *mut rcg_context, encoding: *const c_char, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_start(context: *mut rcg_context, predicate: *const c_char, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_tagged(context: *mut rcg_context, tagged: c_int, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_allow_templates_alone(context: *mut rcg_context, allowed: c_int, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_memory_limit(context: *mut rcg_context, bytes: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_time_limit(context: *mut rcg_context, seconds: f64, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_cancellation(context: *mut rcg_context, cancellation: *const rcg_cancellation, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_add_module(context: *mut rcg_context, path: *const c_char, text: *const c_char, length: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_set_resolver(context: *mut rcg_context, resolve: rcg_resolve_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_import_supply(request: *mut rcg_import, text: *const c_char, length: usize);
    pub fn rcg_import_refuse(request: *mut rcg_import, reason: *const c_char);
    pub fn rcg_context_set_file_access(context: *mut rcg_context, access: rcg_file_access, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_context_list_grammars(context: *mut rcg_context, write: rcg_write_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_plugin_list_new(context: *mut rcg_context, result: *mut *mut rcg_plugin_list, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_plugin_list_delete(list: *mut rcg_plugin_list);
    pub fn rcg_plugin_list_count(list: *const rcg_plugin_list) -> usize;
    pub fn rcg_plugin_list_get(list: *const rcg_plugin_list, index: usize) -> *const rcg_plugin;
    pub fn rcg_plugin_list_path(list: *const rcg_plugin_list, index: usize) -> *const c_char;
    pub fn rcg_plugin_list_errors(list: *const rcg_plugin_list) -> *const rcg_error;
    pub fn rcg_grammar_load_file(context: *mut rcg_context, path: *const c_char, result: *mut *mut rcg_grammar, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_grammar_load_text(context: *mut rcg_context, name: *const c_char, text: *const c_char, length: usize, result: *mut *mut rcg_grammar, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_grammar_load_library(context: *mut rcg_context, name: *const c_char, result: *mut *mut rcg_grammar, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_grammar_delete(grammar: *mut rcg_grammar);
    pub fn rcg_grammar_warnings(grammar: *const rcg_grammar) -> *const rcg_error;
    pub fn rcg_grammar_alphabet(grammar: *const rcg_grammar) -> rcg_alphabet;
    pub fn rcg_grammar_reads_whole_files(grammar: *const rcg_grammar) -> c_int;
    pub fn rcg_grammar_reads_carriage_returns(grammar: *const rcg_grammar) -> c_int;
    pub fn rcg_grammar_names_symbol(grammar: *const rcg_grammar, symbol: u32) -> c_int;
    pub fn rcg_grammar_clause_count(grammar: *const rcg_grammar) -> usize;
    pub fn rcg_grammar_predicate_count(grammar: *const rcg_grammar) -> usize;
    pub fn rcg_grammar_start(grammar: *const rcg_grammar) -> usize;
    pub fn rcg_grammar_find_predicate(grammar: *const rcg_grammar, name: *const c_char, predicate: *mut usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_grammar_predicate_name(grammar: *const rcg_grammar, predicate: usize) -> rcg_string;
    pub fn rcg_grammar_predicate_arity(grammar: *const rcg_grammar, predicate: usize) -> usize;
    pub fn rcg_parser_new(grammar: *const rcg_grammar, result: *mut *mut rcg_parser, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_delete(parser: *mut rcg_parser);
    pub fn rcg_parser_set_memory_limit(parser: *mut rcg_parser, bytes: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_set_time_limit(parser: *mut rcg_parser, seconds: f64, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_set_cancellation(parser: *mut rcg_parser, cancellation: *const rcg_cancellation, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_set_text(parser: *mut rcg_parser, text: *const c_char, length: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_lend_text(parser: *mut rcg_parser, text: *const c_char, length: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_set_bytes(parser: *mut rcg_parser, bytes: *const c_void, length: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_set_tokens(parser: *mut rcg_parser, tokens: *const rcg_string, count: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_input_length(parser: *const rcg_parser) -> usize;
    pub fn rcg_parser_match(parser: *mut rcg_parser, answer: *mut rcg_answer, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_query(parser: *mut rcg_parser, predicate: usize, ranges: *const rcg_range, count: usize, answer: *mut rcg_answer, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_find(parser: *mut rcg_parser, mode: rcg_find_mode, found: rcg_found_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_find_from(parser: *mut rcg_parser, mode: rcg_find_mode, starts: rcg_range, found: rcg_found_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_verify_plugins(parser: *mut rcg_parser, seed: u64, facts: *mut usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_statistic(parser: *const rcg_parser, which: rcg_statistic) -> u64;
    pub fn rcg_text_delete(text: *mut rcg_text);
    pub fn rcg_text_get(text: *const rcg_text) -> rcg_string;
    pub fn rcg_node_get_kind(node: *const rcg_node) -> rcg_node_kind;
    pub fn rcg_node_index(node: *const rcg_node) -> usize;
    pub fn rcg_node_predicate(node: *const rcg_node) -> usize;
    pub fn rcg_node_name(node: *const rcg_node) -> rcg_string;
    pub fn rcg_node_is_hidden(node: *const rcg_node) -> c_int;
    pub fn rcg_node_range_count(node: *const rcg_node) -> usize;
    pub fn rcg_node_range(node: *const rcg_node, index: usize) -> rcg_range;
    pub fn rcg_node_byte_range(node: *const rcg_node, index: usize) -> rcg_range;
    pub fn rcg_node_text(node: *const rcg_node, index: usize) -> rcg_string;
    pub fn rcg_node_clause(node: *const rcg_node) -> usize;
    pub fn rcg_node_file(node: *const rcg_node) -> *const c_char;
    pub fn rcg_node_line(node: *const rcg_node) -> usize;
    pub fn rcg_node_child_count(node: *const rcg_node) -> usize;
    pub fn rcg_node_child(node: *const rcg_node, index: usize) -> *const rcg_node;
    pub fn rcg_node_parent(node: *const rcg_node) -> *const rcg_node;
    pub fn rcg_node_next_sibling(node: *const rcg_node) -> *const rcg_node;
    pub fn rcg_node_previous_sibling(node: *const rcg_node) -> *const rcg_node;
    pub fn rcg_node_label(node: *const rcg_node) -> *const c_char;
    pub fn rcg_node_label_repeats(node: *const rcg_node) -> c_int;
    pub fn rcg_node_field(node: *const rcg_node, label: *const c_char, after: *const rcg_node) -> *const rcg_node;
    pub fn rcg_node_input_line(node: *const rcg_node) -> usize;
    pub fn rcg_node_input_column(node: *const rcg_node) -> usize;
    pub fn rcg_tree_delete(tree: *mut rcg_tree);
    pub fn rcg_tree_node_count(tree: *const rcg_tree) -> usize;
    pub fn rcg_tree_node(tree: *const rcg_tree, index: usize) -> *const rcg_node;
    pub fn rcg_tree_log_weight(tree: *const rcg_tree) -> f64;
    pub fn rcg_parser_first_tree(parser: *mut rcg_parser, result: *mut *mut rcg_tree, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_first_tree_if_any(parser: *mut rcg_parser, result: *mut *mut rcg_tree, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_best_trees(parser: *mut rcg_parser, result: *mut *mut rcg_trees, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_trees_delete(trees: *mut rcg_trees);
    pub fn rcg_trees_answer(trees: *const rcg_trees) -> rcg_answer;
    pub fn rcg_trees_next(trees: *mut rcg_trees, result: *mut *mut rcg_tree, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_lattice_new(result: *mut *mut rcg_lattice, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_lattice_delete(lattice: *mut rcg_lattice);
    pub fn rcg_lattice_set_start(lattice: *mut rcg_lattice, state: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_lattice_add_arc(lattice: *mut rcg_lattice, from: usize, to: usize, word: *const c_char, length: usize, score: f64, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_lattice_add_final(lattice: *mut rcg_lattice, state: usize, score: f64, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_set_lattice(parser: *mut rcg_parser, lattice: *const rcg_lattice, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_set_lattice_text(parser: *mut rcg_parser, format: *const c_char, name: *const c_char, text: *const c_char, length: usize, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_tree_path_text(tree: *const rcg_tree) -> rcg_string;
    pub fn rcg_tree_path_score(tree: *const rcg_tree) -> f64;
    pub fn rcg_tree_path_arc_count(tree: *const rcg_tree) -> usize;
    pub fn rcg_tree_path_arc(tree: *const rcg_tree, index: usize) -> usize;
    pub fn rcg_parser_forest(parser: *mut rcg_parser, result: *mut *mut rcg_forest, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_query_forest(parser: *mut rcg_parser, predicate: usize, ranges: *const rcg_range, count: usize, result: *mut *mut rcg_forest, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_forest_delete(forest: *mut rcg_forest);
    pub fn rcg_forest_answer(forest: *const rcg_forest) -> rcg_answer;
    pub fn rcg_forest_node_count(forest: *const rcg_forest) -> usize;
    pub fn rcg_forest_node(forest: *const rcg_forest, index: usize) -> *const rcg_node;
    pub fn rcg_forest_is_infinite(forest: *const rcg_forest) -> c_int;
    pub fn rcg_forest_count(forest: *const rcg_forest, result: *mut *mut rcg_text, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_count(parser: *mut rcg_parser, result: *mut *mut rcg_text, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_forest_log_total_weight(forest: *const rcg_forest, result: *mut f64, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_forest_trees(forest: *const rcg_forest, result: *mut *mut rcg_trees, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_forest_best_trees(forest: *const rcg_forest, result: *mut *mut rcg_trees, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_forest_steps(forest: *const rcg_forest, node: usize, result: *mut *mut rcg_steps, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_steps_delete(steps: *mut rcg_steps);
    pub fn rcg_steps_next(steps: *mut rcg_steps, found: *mut c_int, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_steps_clause(steps: *const rcg_steps) -> usize;
    pub fn rcg_steps_child_count(steps: *const rcg_steps) -> usize;
    pub fn rcg_steps_child(steps: *const rcg_steps, index: usize) -> *const rcg_node;
    pub fn rcg_grammar_clause_file(grammar: *const rcg_grammar, clause: usize) -> *const c_char;
    pub fn rcg_grammar_clause_line(grammar: *const rcg_grammar, clause: usize) -> usize;
    pub fn rcg_grammar_clause_weight(grammar: *const rcg_grammar, clause: usize) -> f64;
    pub fn rcg_tree_write(tree: *const rcg_tree, format: *const c_char, number: usize, write: rcg_write_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_tree_format_header(format: *const c_char) -> *const c_char;
    pub fn rcg_forest_write(forest: *const rcg_forest, format: *const c_char, write: rcg_write_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_explain(parser: *mut rcg_parser, result: *mut *mut rcg_explanation, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_explain_ambiguity(parser: *mut rcg_parser, result: *mut *mut rcg_explanation, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_explanation_delete(explanation: *mut rcg_explanation);
    pub fn rcg_explanation_answer(explanation: *const rcg_explanation) -> rcg_answer;
    pub fn rcg_explanation_count(explanation: *const rcg_explanation) -> usize;
    pub fn rcg_explanation_fault(explanation: *const rcg_explanation) -> *const rcg_error;
    pub fn rcg_explanation_offset(explanation: *const rcg_explanation) -> usize;
    pub fn rcg_explanation_expected_count(explanation: *const rcg_explanation) -> usize;
    pub fn rcg_explanation_expected(explanation: *const rcg_explanation, index: usize) -> *const c_char;
    pub fn rcg_explanation_kind(explanation: *const rcg_explanation, reason: usize) -> rcg_reason_kind;
    pub fn rcg_explanation_message(explanation: *const rcg_explanation, reason: usize) -> *const c_char;
    pub fn rcg_explanation_range(explanation: *const rcg_explanation, reason: usize) -> rcg_range;
    pub fn rcg_explanation_byte_range(explanation: *const rcg_explanation, reason: usize) -> rcg_range;
    pub fn rcg_explanation_line(explanation: *const rcg_explanation, reason: usize) -> usize;
    pub fn rcg_explanation_column(explanation: *const rcg_explanation, reason: usize) -> usize;
    pub fn rcg_explanation_predicate(explanation: *const rcg_explanation, reason: usize) -> usize;
    pub fn rcg_explanation_clause(explanation: *const rcg_explanation, reason: usize) -> usize;
    pub fn rcg_grammar_describe(grammar: *const rcg_grammar, format: *const c_char, write: rcg_write_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_grammar_write(grammar: *const rcg_grammar, format: *const c_char, write: rcg_write_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_grammar_transform(grammar: *const rcg_grammar, form: *const c_char, result: *mut *mut rcg_grammar, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_tree_derived(tree: *const rcg_tree, result: *mut *mut rcg_tree, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_generate(parser: *mut rcg_parser, max_length: usize, symbols: *const c_char, found: rcg_found_function, data: *mut c_void, is_partial: *mut c_int, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_match_by(parser: *mut rcg_parser, algorithm: *const c_char, answer: *mut rcg_answer, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_parser_write_cyk_table(parser: *mut rcg_parser, format: *const c_char, write: rcg_write_function, data: *mut c_void, answer: *mut rcg_answer, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_profile_new(grammar: *const rcg_grammar, question: *const c_char, result: *mut *mut rcg_profile, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_profile_delete(profile: *mut rcg_profile);
    pub fn rcg_profile_add(profile: *mut rcg_profile, parser: *mut rcg_parser, answer: *mut rcg_answer, error: *mut *mut rcg_error) -> rcg_status;
    pub fn rcg_profile_write(profile: *const rcg_profile, format: *const c_char, write: rcg_write_function, data: *mut c_void, error: *mut *mut rcg_error) -> rcg_status;
}
