//! Why an input is rejected or undefined.
use super::error::diagnostics;
use super::ffi::{string, unless_none};
use super::{Answer, Diagnostic};
use crate::common::from_raw_range;
use crate::{sys, Range};

c_enum! {
    /// What a reason is about.
    #[non_exhaustive]
    ReasonKind else NoFit {
        /// The furthest place reached, and what could have come there.
        Expected = RCG_REASON_EXPECTED,
        /// A call is false of its ranges.
        CallFailed = RCG_REASON_CALL_FAILED,
        /// A negated call is true of its ranges.
        NegationFailed = RCG_REASON_NEGATION_FAILED,
        /// No clause fits.
        NoFit = RCG_REASON_NO_FIT,
        /// The grammar has never heard of a token.
        UnknownToken = RCG_REASON_UNKNOWN_TOKEN,
        /// One call of a loop through a negation.
        Loop = RCG_REASON_LOOP,
        /// The input would be accepted in another Unicode normal form.
        Normalisation = RCG_REASON_NORMALISATION,
        /// A node has more than one step.
        Ambiguity = RCG_REASON_AMBIGUITY,
        /// One of the steps of the ambiguity before it.
        Step = RCG_REASON_STEP,
    }
}

/// One step of an explanation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// Its kind.
    pub kind: ReasonKind,
    /// One line for a person.
    pub message: String,
    /// The part of the input that it is about.
    pub range: Range,
    /// The same in bytes.
    pub byte_range: Range,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
    /// The predicate that was called.
    pub predicate: Option<usize>,
    /// The clause that was being tried.
    pub clause: Option<usize>,
}

/// An accepted input has no reasons.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The answer that is explained.
    pub answer: Answer,
    /// From the outermost to the cause.
    pub reasons: Vec<Reason>,
    /// The cause and its place, unless the input is accepted.
    pub fault: Option<Diagnostic>,
    /// That place, in symbols.
    pub offset: usize,
    /// What could have come there.
    pub expected: Vec<String>,
}

impl Explanation {
    /// Takes over a handle that the library has just handed out.
    pub(crate) fn take(raw: *mut sys::rcg_explanation) -> Self {
        unsafe {
            let reason = |index| Reason {
                kind: ReasonKind::from_raw(sys::rcg_explanation_kind(raw, index)),
                message: string(sys::rcg_explanation_message(raw, index)),
                range: from_raw_range(sys::rcg_explanation_range(raw, index)),
                byte_range: from_raw_range(sys::rcg_explanation_byte_range(raw, index)),
                line: sys::rcg_explanation_line(raw, index),
                column: sys::rcg_explanation_column(raw, index),
                predicate: unless_none(sys::rcg_explanation_predicate(raw, index)),
                clause: unless_none(sys::rcg_explanation_clause(raw, index)),
            };
            let reasons = (0..sys::rcg_explanation_count(raw)).map(reason).collect();
            let answer = Answer::from_raw(sys::rcg_explanation_answer(raw));
            let fault = diagnostics(sys::rcg_explanation_fault(raw)).pop();
            let offset = sys::rcg_explanation_offset(raw);
            let expected = (0..sys::rcg_explanation_expected_count(raw))
                .map(|index| string(sys::rcg_explanation_expected(raw, index)))
                .collect();
            sys::rcg_explanation_delete(raw);
            Self { answer, reasons, fault, offset, expected }
        }
    }
}
