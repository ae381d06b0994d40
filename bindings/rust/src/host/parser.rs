//! Parsers: their limits, their input, and the questions that they answer.
use std::os::raw::{c_int, c_void};
use std::time::Duration;

use super::ffi::{seconds, size, take_text, Lent};
use super::{Cancellation, Explanation, Forest, Result, Tree, Trees};
use crate::common::{bytes, from_raw_range, to_raw_range};
use crate::{sys, Range};

c_enum! {
    /// Whether a predicate is true.
    Answer else Undefined {
        /// It is false.
        No = RCG_NO,
        /// It is true.
        Yes = RCG_YES,
        /// It depends on its own negation.
        Undefined = RCG_UNDEFINED,
    }
}

c_enum! {
    /// Which ranges a search reports.
    #[non_exhaustive]
    FindMode else All {
        /// Every one.
        All = RCG_FIND_ALL,
        /// The longest from the leftmost start, and then on from its end.
        Longest = RCG_FIND_LONGEST,
    }
}

c_enum! {
    /// A figure about the work on the current input.
    #[non_exhaustive]
    Statistic else Tables {
        /// The tables that were made.
        Tables = RCG_STATISTIC_TABLES,
        /// The most memory in use.
        PeakBytes = RCG_STATISTIC_PEAK_BYTES,
    }
}

/// A range of which the start predicate is true, or undefined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found<'a> {
    /// Never [`Answer::No`].
    pub answer: Answer,
    /// In symbols.
    pub range: Range,
    /// In bytes of the input.
    pub byte_range: Range,
    /// UTF-8, unless the alphabet is bytes.
    pub text: &'a [u8],
}

/// An `rcg_found_function` for a closure that is `Lent`.
pub(crate) unsafe extern "C" fn report<F: FnMut(Found<'_>) -> bool>(
    data: *mut c_void,
    found: *const sys::rcg_found,
) -> c_int {
    let found = Found {
        answer: Answer::from_raw((*found).answer),
        range: from_raw_range((*found).range),
        byte_range: from_raw_range((*found).byte_range),
        text: bytes((*found).text),
    };
    Lent::<F>::run(data, |visit| visit(found))
}

/// Holds one input at a time, and keeps its plans and memory for the next.
///
/// It can move to another thread, but two cannot share it:
///
/// ```compile_fail,E0277
/// fn shared<T: Sync>() {}
/// shared::<rcg::Parser>();
/// ```
pub struct Parser {
    pub(crate) raw: *mut sys::rcg_parser,
}
owns!(Parser, rcg_parser_delete, Send);

impl Parser {
    /// The most bytes that it may hold; 4095 MB at first.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) -> Result<&mut Self> {
        call!(rcg_parser_set_memory_limit(self.raw, size(bytes))).map(|()| self)
    }

    /// The longest that one call may take.
    pub fn set_time_limit(&mut self, time: Option<Duration>) -> Result<&mut Self> {
        call!(rcg_parser_set_time_limit(self.raw, seconds(time))).map(|()| self)
    }

    /// The flag that stops its work, and that of the results that it makes from now on.
    pub fn set_cancellation(&mut self, flag: Option<&Cancellation>) -> Result<&mut Self> {
        call!(rcg_parser_set_cancellation(self.raw, Cancellation::pointer(flag))).map(|()| self)
    }

    /// Copies an input, for any alphabet.
    pub fn set_text(&mut self, text: &str) -> Result<&mut Self> {
        call!(rcg_parser_set_text(self.raw, text.as_ptr().cast(), text.len())).map(|()| self)
    }

    /// Sets the input with no copy.
    ///
    /// # Safety
    /// The text must stay, unchanged, while the parser is asked about it and while any result of it is used.
    pub unsafe fn lend_text(&mut self, text: &[u8]) -> Result<&mut Self> {
        let mut error = std::ptr::null_mut();
        let status = sys::rcg_parser_lend_text(self.raw, text.as_ptr().cast(), text.len(), &mut error);
        super::error::check(status, error).map(|()| self)
    }

    /// For `alphabet bytes`.
    pub fn set_bytes(&mut self, bytes: &[u8]) -> Result<&mut Self> {
        call!(rcg_parser_set_bytes(self.raw, bytes.as_ptr().cast(), bytes.len())).map(|()| self)
    }

    /// For `alphabet tokens`. A token may hold white space.
    pub fn set_tokens(&mut self, tokens: &[impl AsRef<str>]) -> Result<&mut Self> {
        let raw = |token: &str| sys::rcg_string { data: token.as_ptr().cast(), length: token.len() };
        let tokens: Vec<_> = tokens.iter().map(|token| raw(token.as_ref())).collect();
        call!(rcg_parser_set_tokens(self.raw, tokens.as_ptr(), tokens.len())).map(|()| self)
    }

    /// In symbols.
    pub fn input_length(&self) -> usize {
        unsafe { sys::rcg_parser_input_length(self.raw) }
    }

    /// Is the start predicate true of the whole input?
    pub fn matches(&mut self) -> Result<Answer> {
        ask!(rcg_parser_match(self.raw)).map(Answer::from_raw)
    }

    /// Sets the input, and is true only of [`Answer::Yes`].
    pub fn accepts(&mut self, text: &str) -> Result<bool> {
        Ok(self.set_text(text)?.matches()? == Answer::Yes)
    }

    /// Is this predicate true of these ranges?
    pub fn query(&mut self, predicate: usize, ranges: &[Range]) -> Result<Answer> {
        let ranges: Vec<_> = ranges.iter().map(to_raw_range).collect();
        ask!(rcg_parser_query(self.raw, predicate, ranges.as_ptr(), ranges.len())).map(Answer::from_raw)
    }

    /// Reports non-empty ranges by start and then by end, until `visit` returns false.
    pub fn find<F: FnMut(Found<'_>) -> bool>(&mut self, mode: FindMode, visit: F) -> Result<()> {
        Lent::during(visit, |data| call!(rcg_parser_find(self.raw, mode as i32, Some(report::<F>), data)))
    }

    /// The same for the ranges that start within `starts`.
    pub fn find_from<F: FnMut(Found<'_>) -> bool>(
        &mut self,
        mode: FindMode,
        starts: Range,
        visit: F,
    ) -> Result<()> {
        let starts = to_raw_range(&starts);
        Lent::during(visit, |data| {
            call!(rcg_parser_find_from(self.raw, mode as i32, starts, Some(report::<F>), data))
        })
    }

    /// The first tree of the input. If it has none, the error has the place and the cause.
    pub fn first_tree(&mut self) -> Result<Tree> {
        ask!(rcg_parser_first_tree(self.raw)).map(|raw| Tree { raw })
    }

    /// The same with no search for a cause, which saves a second parse. A rejected input gives `None`.
    pub fn first_tree_if_any(&mut self) -> Result<Option<Tree>> {
        ask!(rcg_parser_first_tree_if_any(self.raw))
            .map(|raw: *mut sys::rcg_tree| (!raw.is_null()).then(|| Tree { raw }))
    }

    /// The trees of the input, the heaviest first.
    pub fn best_trees(&mut self) -> Result<Trees> {
        ask!(rcg_parser_best_trees(self.raw)).map(Trees::from_raw)
    }

    /// As [`Forest::count`] for the input's forest, but it can be far faster.
    pub fn count(&mut self) -> Result<String> {
        ask!(rcg_parser_count(self.raw)).map(take_text)
    }

    /// Every derivation of the input, shared.
    pub fn forest(&mut self) -> Result<Forest> {
        ask!(rcg_parser_forest(self.raw)).map(|raw| Forest { raw })
    }

    /// Every derivation of one fact.
    pub fn query_forest(&mut self, predicate: usize, ranges: &[Range]) -> Result<Forest> {
        let ranges: Vec<_> = ranges.iter().map(to_raw_range).collect();
        ask!(rcg_parser_query_forest(self.raw, predicate, ranges.as_ptr(), ranges.len()))
            .map(|raw| Forest { raw })
    }

    /// Why the input is rejected or undefined.
    pub fn explain(&mut self) -> Result<Explanation> {
        ask!(rcg_parser_explain(self.raw)).map(Explanation::take)
    }

    /// The smallest nodes that have more than one step, each followed by some of its steps.
    pub fn explain_ambiguity(&mut self) -> Result<Explanation> {
        ask!(rcg_parser_explain_ambiguity(self.raw)).map(Explanation::take)
    }

    /// Checks, on this input, that the solvers and declared facts of each plugin predicate agree with its
    /// test. Gives the number of true facts that it met.
    pub fn verify_plugins(&mut self, seed: u64) -> Result<usize> {
        ask!(rcg_parser_verify_plugins(self.raw, seed))
    }

    /// The figures differ between versions.
    pub fn statistic(&self, which: Statistic) -> u64 {
        unsafe { sys::rcg_parser_statistic(self.raw, which as i32) }
    }
}
