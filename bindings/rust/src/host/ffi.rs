//! Strings and callbacks on their way across the boundary.
use std::any::Any;
use std::borrow::Cow;
use std::ffi::{CStr, CString};
use std::io::Write;
use std::os::raw::{c_char, c_int, c_void};
use std::os::unix::ffi::OsStrExt;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::path::Path;
use std::time::Duration;

use super::{Error, ErrorKind, Result};
use crate::common::{bytes, slice};
use crate::sys;

/// # Safety
/// `text` is null, or ends with a NUL.
pub unsafe fn string(text: *const c_char) -> String {
    if text.is_null() {
        String::new()
    } else {
        CStr::from_ptr(text).to_string_lossy().into_owned()
    }
}

/// # Safety
/// `text` stays unchanged for `'a`.
pub unsafe fn lossy<'a>(text: sys::rcg_string) -> Cow<'a, str> {
    String::from_utf8_lossy(bytes(text))
}

/// Takes over a text that the library has just handed out.
pub fn take_text(text: *mut sys::rcg_text) -> String {
    let copy = unsafe { lossy(sys::rcg_text_get(text)) }.into_owned();
    unsafe { sys::rcg_text_delete(text) };
    copy
}

pub fn c_string(text: impl Into<Vec<u8>>) -> Result<CString> {
    CString::new(text).map_err(|_| Error::new(ErrorKind::Argument, "a name or a path holds a NUL".into()))
}

pub fn c_path(path: &Path) -> Result<CString> {
    c_string(path.as_os_str().as_bytes())
}

pub fn unless_none(index: usize) -> Option<usize> {
    (index != sys::RCG_NONE).then_some(index)
}

/// In C, 0 is no limit; here it is a limit that is spent at once.
pub fn seconds(limit: Option<Duration>) -> f64 {
    limit.map_or(0.0, |time| time.as_secs_f64().max(1e-9))
}

pub fn size(limit: Option<usize>) -> usize {
    limit.map_or(0, |bytes| bytes.max(1))
}

/// A closure lent to the library for one call. Its panic goes on once the library has returned.
pub struct Lent<F> {
    closure: F,
    panic: Option<Box<dyn Any + Send>>,
}

impl<F> Lent<F> {
    /// `call` gets the pointer that the callback must pass to `run`.
    pub fn during<T>(closure: F, call: impl FnOnce(*mut c_void) -> T) -> T {
        let mut lent = Self { closure, panic: None };
        let result = call((&mut lent as *mut Self).cast());
        lent.panic.map_or(result, |payload| resume_unwind(payload))
    }

    /// Nonzero if `body` returns false or panics.
    ///
    /// # Safety
    /// `data` is that of a `during` with the same `F` that has not returned.
    pub unsafe fn run(data: *mut c_void, body: impl FnOnce(&mut F) -> bool) -> c_int {
        let lent = &mut *data.cast::<Self>();
        let goes_on = catch_unwind(AssertUnwindSafe(|| body(&mut lent.closure)));
        c_int::from(!goes_on.unwrap_or_else(|payload| lent.panic.replace(payload).is_some()))
    }
}

/// Runs `call` with an `rcg_write_function` and its data, which feed `output`.
pub fn write_to<T>(
    mut output: impl Write,
    call: impl FnOnce(sys::rcg_write_function, *mut c_void) -> Result<T>,
) -> Result<T> {
    type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> bool;
    unsafe extern "C" fn take(data: *mut c_void, piece: *const c_char, length: usize) -> c_int {
        Lent::<Sink>::run(data, |sink| sink(slice(piece.cast(), length)))
    }
    let mut written = Ok(());
    let mut sink = |piece: &[u8]| {
        written = output.write_all(piece);
        written.is_ok()
    };
    let result = Lent::<Sink>::during(&mut sink, |data| call(Some(take), data));
    written.map_err(|cause| Error::new(ErrorKind::Io, format!("cannot write: {cause}"))).and(result)
}
