//! Errors and warnings, copied out of the library.
use std::fmt;

use super::ffi::{string, unless_none};
use crate::sys;

/// The result of any call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

c_enum! {
    /// What kind of thing went wrong.
    #[non_exhaustive]
    ErrorKind else Internal {
        /// The call itself is wrong, as with a range past the end.
        Argument = RCG_ERROR_ARGUMENT,
        /// A file cannot be read, or output cannot be written.
        Io = RCG_ERROR_IO,
        /// Text is not in the encoding that it should have.
        Encoding = RCG_ERROR_ENCODING,
        /// A grammar is malformed.
        Syntax = RCG_ERROR_SYNTAX,
        /// A grammar makes no sense.
        Grammar = RCG_ERROR_GRAMMAR,
        /// An input is malformed, or of the wrong kind.
        Input = RCG_ERROR_INPUT,
        /// A plugin or a closure cannot be loaded, fails or panics.
        Plugin = RCG_ERROR_PLUGIN,
        /// The operation does not apply to this grammar or input.
        Unsupported = RCG_ERROR_UNSUPPORTED,
        /// A fixed limit is passed.
        Limit = RCG_ERROR_LIMIT,
        /// The memory limit is spent.
        Memory = RCG_ERROR_MEMORY,
        /// The time limit is spent.
        Timeout = RCG_ERROR_TIMEOUT,
        /// A [`Cancellation`](crate::Cancellation) was raised.
        Cancelled = RCG_ERROR_CANCELLED,
        /// A fault in librcg, or a status that this crate does not know.
        Internal = RCG_ERROR_INTERNAL,
        /// A tree was asked for, and the grammar rejects the input.
        Rejected = RCG_ERROR_REJECTED,
        /// The same, for an input whose answer is undefined.
        Undefined = RCG_ERROR_UNDEFINED,
    }
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind.
    pub kind: ErrorKind,
    /// Whether the work went on.
    pub is_warning: bool,
    /// The cause, without the place.
    pub message: String,
    /// Empty when no file is concerned.
    pub file: String,
    /// From 1; 0 when there is no place.
    pub line: usize,
    /// From 1, in code points.
    pub column: usize,
    /// For a place in an input, the bytes before it.
    pub offset: Option<usize>,
    /// All of it for a person, with the line and a caret.
    pub report: String,
}

/// Why a call failed. It displays as the reports of its diagnostics.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        let report = format!("error: {message}");
        let only = Diagnostic {
            kind,
            is_warning: false,
            message,
            file: String::new(),
            line: 0,
            column: 0,
            offset: None,
            report,
        };
        Self { kind, diagnostics: vec![only] }
    }

    /// The kind of the failure as a whole.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// A grammar can have several errors.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reports: Vec<&str> = self.diagnostics.iter().map(|each| each.report.as_str()).collect();
        formatter.write_str(&reports.join("\n"))
    }
}

impl std::error::Error for Error {}

/// # Safety
/// `error` is null or live.
pub(crate) unsafe fn diagnostics(mut error: *const sys::rcg_error) -> Vec<Diagnostic> {
    let mut all = Vec::new();
    while !error.is_null() {
        all.push(Diagnostic {
            kind: ErrorKind::from_raw(sys::rcg_error_code(error)),
            is_warning: sys::rcg_error_is_warning(error) != 0,
            message: string(sys::rcg_error_message(error)),
            file: string(sys::rcg_error_file(error)),
            line: sys::rcg_error_line(error),
            column: sys::rcg_error_column(error),
            offset: unless_none(sys::rcg_error_offset(error)),
            report: string(sys::rcg_error_report(error)),
        });
        error = sys::rcg_error_next(error);
    }
    all
}

/// Takes over the error of a call that has just returned.
#[inline]
pub(crate) fn check(status: sys::rcg_status, error: *mut sys::rcg_error) -> Result<()> {
    if status == sys::RCG_OK {
        return Ok(());
    }
    let diagnostics = unsafe { diagnostics(error) };
    unsafe { sys::rcg_error_delete(error) };
    Err(Error { kind: ErrorKind::from_raw(status), diagnostics })
}
