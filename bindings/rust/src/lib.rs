//! Parsing with range concatenation grammars, through librcg.
//!
//! ```
//! let grammar = rcg::Context::new()?.load_text("copy.rcg", r#"
//!     import strings (Eq).
//!     S(X "c" Y) -> Eq(X, Y)."#)?;
//! let mut parser = grammar.parser()?;
//! assert!(parser.accepts("abcab")?);
//! let tree = parser.best_trees()?.next().expect("it was accepted")?;
//! assert_eq!(tree.root().children().next().unwrap().text(1), "ab");
//! # Ok::<(), rcg::Error>(())
//! ```
//!
//! A [`Context`] loads a [`Grammar`], which any number of threads can share. Each thread makes a
//! [`Parser`], and gives it one input after another. [`plugin`] turns closures into predicates, and
//! [`sys`] is the raw C API. The comments of `rcg.h` say in full what each call means.
#![warn(missing_docs)]

#[cfg(all(doctest, feature = "host"))]
#[doc = include_str!("../README.md")]
struct Readme;

#[macro_use]
mod common;

pub mod plugin;
#[rustfmt::skip]
pub mod sys;
pub use common::{Alphabet, Range};

#[cfg(feature = "host")]
mod host;
#[cfg(feature = "host")]
pub use host::*;
