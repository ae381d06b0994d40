//! Why an input is rejected or undefined.
use super::ffi::{string, unless_none};
use super::Answer;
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
                predicate: unless_none(sys::rcg_explanation_predicate(raw, index)),
                clause: unless_none(sys::rcg_explanation_clause(raw, index)),
            };
            let reasons = (0..sys::rcg_explanation_count(raw)).map(reason).collect();
            let answer = Answer::from_raw(sys::rcg_explanation_answer(raw));
            sys::rcg_explanation_delete(raw);
            Self { answer, reasons }
        }
    }
}
