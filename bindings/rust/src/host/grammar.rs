//! Compiled grammars.
use std::borrow::Cow;

use super::error::diagnostics;
use super::ffi::{c_string, lossy, string};
use super::{Diagnostic, Parser, Result};
use crate::{sys, Alphabet};

/// Compiled and immutable, so threads can share it. Predicates and clauses are numbered from 0.
pub struct Grammar {
    pub(crate) raw: *mut sys::rcg_grammar,
}
owns!(Grammar, rcg_grammar_delete, Send, Sync);

/// What a clause's number stands for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clause {
    /// Where it is written.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// 1 unless it says otherwise.
    pub weight: f64,
}

impl Grammar {
    pub(crate) fn from_raw(raw: *mut sys::rcg_grammar) -> Self {
        Self { raw }
    }

    /// Make one for each thread, not one for each input. It keeps the grammar alive.
    pub fn parser(&self) -> Result<Parser> {
        ask!(rcg_parser_new(self.raw)).map(|raw| Parser { raw })
    }

    /// What looked like a mistake when it was loaded.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        unsafe { diagnostics(sys::rcg_grammar_warnings(self.raw)) }
    }

    /// What one symbol of its input is.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::from_raw(unsafe { sys::rcg_grammar_alphabet(self.raw) })
    }

    /// Whether it asks that each file be one input.
    pub fn reads_whole_files(&self) -> bool {
        unsafe { sys::rcg_grammar_reads_whole_files(self.raw) != 0 }
    }

    /// Whether it asks that line ends be left as they are.
    pub fn reads_carriage_returns(&self) -> bool {
        unsafe { sys::rcg_grammar_reads_carriage_returns(self.raw) != 0 }
    }

    /// Whether one of its strings has this code point or byte.
    pub fn names_symbol(&self, symbol: u32) -> bool {
        unsafe { sys::rcg_grammar_names_symbol(self.raw, symbol) != 0 }
    }

    /// The number of its predicates.
    pub fn predicate_count(&self) -> usize {
        unsafe { sys::rcg_grammar_predicate_count(self.raw) }
    }

    /// The start predicate.
    pub fn start(&self) -> usize {
        unsafe { sys::rcg_grammar_start(self.raw) }
    }

    /// The predicate that the grammar's own text would call by this name.
    pub fn find_predicate(&self, name: &str) -> Result<usize> {
        ask!(rcg_grammar_find_predicate(self.raw, c_string(name)?.as_ptr()))
    }

    /// Empty for a number out of range.
    pub fn predicate_name(&self, predicate: usize) -> Cow<'_, str> {
        unsafe { lossy(sys::rcg_grammar_predicate_name(self.raw, predicate)) }
    }

    /// The number of its ranges.
    pub fn predicate_arity(&self, predicate: usize) -> usize {
        unsafe { sys::rcg_grammar_predicate_arity(self.raw, predicate) }
    }

    /// The number of its clauses.
    pub fn clause_count(&self) -> usize {
        unsafe { sys::rcg_grammar_clause_count(self.raw) }
    }

    /// `None` for a number out of range.
    pub fn clause(&self, clause: usize) -> Option<Clause> {
        (clause < self.clause_count()).then(|| unsafe {
            Clause {
                file: string(sys::rcg_grammar_clause_file(self.raw, clause)),
                line: sys::rcg_grammar_clause_line(self.raw, clause),
                weight: sys::rcg_grammar_clause_weight(self.raw, clause),
            }
        })
    }
}
