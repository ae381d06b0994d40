//! What hosts and plugins both use.
use std::any::Any;
use std::ffi::CString;

use crate::sys;

/// Positions in the input, counted in symbols unless it says bytes.
pub type Range = std::ops::Range<usize>;

/// Declares an enum over C constants. A value that a later library adds becomes the one after `else`.
macro_rules! c_enum {
    ($(#[$doc:meta])* $name:ident else $fallback:ident { $($(#[$each:meta])* $variant:ident = $raw:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(i32)]
        pub enum $name {
            $($(#[$each])* $variant = $crate::sys::$raw,)*
        }

        impl $name {
            #[allow(dead_code)]
            pub(crate) fn from_raw(raw: i32) -> Self {
                match raw {
                    $($crate::sys::$raw => Self::$variant,)*
                    _ => Self::$fallback,
                }
            }
        }
    };
}

c_enum! {
    /// What one input symbol is.
    #[non_exhaustive]
    Alphabet else Chars {
        /// A Unicode code point.
        Chars = RCG_ALPHABET_CHARS,
        /// A byte.
        Bytes = RCG_ALPHABET_BYTES,
        /// A word.
        Tokens = RCG_ALPHABET_TOKENS,
    }
}

pub(crate) fn from_raw_range(range: sys::rcg_range) -> Range {
    range.start..range.end
}

pub(crate) fn to_raw_range(range: &Range) -> sys::rcg_range {
    sys::rcg_range { start: range.start, end: range.end }
}

/// # Safety
/// Unless `length` is 0, `data` points to that many values that stay unchanged for `'a`.
pub(crate) unsafe fn slice<'a, T>(data: *const T, length: usize) -> &'a [T] {
    if length == 0 {
        &[]
    } else {
        std::slice::from_raw_parts(data, length)
    }
}

/// # Safety
/// As for `slice`.
pub(crate) unsafe fn bytes<'a>(text: sys::rcg_string) -> &'a [u8] {
    slice(text.data.cast(), text.length)
}

/// For prose, in which a NUL can be spelt out.
pub(crate) fn c_message(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

pub(crate) fn panic_message(payload: Box<dyn Any + Send>) -> String {
    let text =
        payload.downcast_ref::<String>().map(String::as_str).or_else(|| payload.downcast_ref().copied());
    let message = format!("panicked: {}", text.unwrap_or("with no message"));
    if text.is_none() {
        // Dropping an unknown payload could panic again, outside any guard.
        std::mem::forget(payload);
    }
    message
}
