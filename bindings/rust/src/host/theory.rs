//! Reports, normal forms, other notations, generation and the classic recognisers.
use std::io::Write;
use std::ptr;

use super::ffi::{c_string, write_to, Lent};
use super::parser::report;
use super::{Answer, Found, Grammar, Parser, Result, Tree};
use crate::sys;

impl Grammar {
    /// Writes its class, size and time bound as `text` or `json`, or its `plan`.
    pub fn describe(&self, format: &str, output: impl Write) -> Result<()> {
        let format = c_string(format)?;
        write_to(output, |write, data| call!(rcg_grammar_describe(self.raw, format.as_ptr(), write, data)))
    }

    /// Writes it in a notation such as `rcg` or `nltk`.
    pub fn write(&self, format: &str, output: impl Write) -> Result<()> {
        let format = c_string(format)?;
        write_to(output, |write, data| call!(rcg_grammar_write(self.raw, format.as_ptr(), write, data)))
    }

    /// A grammar for the same inputs, in a normal form such as `2nf`.
    pub fn transform(&self, form: &str) -> Result<Grammar> {
        ask!(rcg_grammar_transform(self.raw, c_string(form)?.as_ptr())).map(Grammar::from_raw)
    }
}

impl Tree {
    /// The derived tree, when this is a derivation of a tree-adjoining grammar.
    pub fn derived(&self) -> Result<Tree> {
        ask!(rcg_tree_derived(self.raw)).map(|raw| Tree { raw })
    }
}

impl Parser {
    /// Reports the inputs that are accepted or undefined, the shortest first, until `visit` returns false.
    /// `symbols` is the inside of a class, or a list of tokens; `None` for those that the grammar names. True if
    /// symbols that were left out could matter.
    pub fn generate<F: FnMut(Found<'_>) -> bool>(
        &mut self,
        max_length: usize,
        symbols: Option<&str>,
        visit: F,
    ) -> Result<bool> {
        let symbols = symbols.map(c_string).transpose()?;
        let symbols = symbols.as_ref().map_or(ptr::null(), |text| text.as_ptr());
        Lent::during(visit, |data| {
            ask!(rcg_parser_generate(self.raw, max_length, symbols, Some(report::<F>), data))
        })
        .map(|is_partial| is_partial != 0)
    }

    /// As [`matches`](Self::matches), by a published algorithm such as `cyk`.
    pub fn matches_by(&mut self, algorithm: &str) -> Result<Answer> {
        ask!(rcg_parser_match_by(self.raw, c_string(algorithm)?.as_ptr())).map(Answer::from_raw)
    }

    /// Matches by `cyk`, and draws its table as `text` or `html`.
    pub fn write_cyk_table(&mut self, format: &str, output: impl Write) -> Result<Answer> {
        let format = c_string(format)?;
        write_to(output, |write, data| {
            ask!(rcg_parser_write_cyk_table(self.raw, format.as_ptr(), write, data))
        })
        .map(Answer::from_raw)
    }
}
