//! Lattices: many inputs at once.
use std::borrow::Cow;

use super::ffi::{c_string, lossy};
use super::{Parser, Result, Tree};
use crate::sys;

/// Each path from the start to a final state spells one input. A score is a natural logarithm.
pub struct Lattice {
    raw: *mut sys::rcg_lattice,
}
owns!(Lattice, rcg_lattice_delete, Send, Sync);

impl Lattice {
    /// It starts at state 0, and has no arcs and no final state.
    pub fn new() -> Result<Self> {
        ask!(rcg_lattice_new()).map(|raw| Self { raw })
    }

    /// States may have any numbers.
    pub fn set_start(&mut self, state: usize) -> Result<&mut Self> {
        call!(rcg_lattice_set_start(self.raw, state)).map(|()| self)
    }

    /// Arcs are numbered from 0 as they are added. An empty word reads nothing.
    pub fn add_arc(
        &mut self,
        from: usize,
        to: usize,
        word: impl AsRef<[u8]>,
        score: f64,
    ) -> Result<&mut Self> {
        let word = word.as_ref();
        call!(rcg_lattice_add_arc(self.raw, from, to, word.as_ptr().cast(), word.len(), score)).map(|()| self)
    }

    /// Lets a path end at this state.
    pub fn add_final(&mut self, state: usize, score: f64) -> Result<&mut Self> {
        call!(rcg_lattice_add_final(self.raw, state, score)).map(|()| self)
    }
}

impl Parser {
    /// Sets the input. [`matches`](Self::matches) and [`best_trees`](Self::best_trees) then range over its paths.
    pub fn set_lattice(&mut self, lattice: &Lattice) -> Result<&mut Self> {
        call!(rcg_parser_set_lattice(self.raw, lattice.raw)).map(|()| self)
    }

    /// The same from the format `slf` or `fst`. `name` stands for a file's name.
    pub fn set_lattice_text(&mut self, format: &str, name: &str, text: &str) -> Result<&mut Self> {
        let (format, name) = (c_string(format)?, c_string(name)?);
        call!(rcg_parser_set_lattice_text(
            self.raw,
            format.as_ptr(),
            name.as_ptr(),
            text.as_ptr().cast(),
            text.len()
        ))
        .map(|()| self)
    }
}

/// The way through a lattice that a tree is of.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LatticePath<'a> {
    /// Its words, joined by spaces.
    pub text: Cow<'a, str>,
    /// The sum of its scores.
    pub score: f64,
    /// The numbers of its arcs that have words.
    pub arcs: Vec<usize>,
}

impl Tree {
    /// Empty unless the input was a lattice.
    pub fn path(&self) -> LatticePath<'_> {
        unsafe {
            let arc = |index| sys::rcg_tree_path_arc(self.raw, index);
            LatticePath {
                text: lossy(sys::rcg_tree_path_text(self.raw)),
                score: sys::rcg_tree_path_score(self.raw),
                arcs: (0..sys::rcg_tree_path_arc_count(self.raw)).map(arc).collect(),
            }
        }
    }
}
