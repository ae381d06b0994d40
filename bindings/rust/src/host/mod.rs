//! The safe API over librcg.
//!
//! Every `unsafe` block here rests on the rules at the top of `rcg.h`: a wrapper owns one live handle,
//! `&self` stands for a `const` pointer and `&mut self` for any other, and what is borrowed from a handle
//! has the lifetime of its wrapper.

/// Gives a struct with a field `raw` its destructor, and the marker traits that are listed.
macro_rules! owns {
    ($name:ty, $delete:ident $(, $marker:ident)*) => {
        impl Drop for $name {
            fn drop(&mut self) {
                unsafe { sys::$delete(self.raw) }
            }
        }
        impl std::fmt::Debug for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.debug_tuple(stringify!($name)).field(&self.raw).finish()
            }
        }
        $(unsafe impl $marker for $name {})*
    };
}

/// Calls a function that can fail, less its last argument.
macro_rules! call {
    ($function:ident($($argument:expr),*)) => {{
        let mut error = std::ptr::null_mut();
        let status = unsafe { sys::$function($($argument,)* &mut error) };
        crate::host::error::check(status, error)
    }};
}

/// The same for one that has a result: a number or a pointer.
macro_rules! ask {
    ($function:ident($($argument:expr),*)) => {{
        let mut result = unsafe { std::mem::zeroed() };
        call!($function($($argument,)* &mut result)).map(|()| result)
    }};
}

mod context;
mod error;
mod explanation;
mod ffi;
mod forest;
mod grammar;
mod lattice;
mod parser;
mod profile;
mod theory;
mod tree;

pub use context::{Cancellation, Context, FileAccess, PluginInfo, PluginList, PredicateInfo};
pub use error::{Diagnostic, Error, ErrorKind, Result};
pub use explanation::{Explanation, Reason, ReasonKind};
pub use forest::{Forest, Step, Steps};
pub use grammar::{Clause, Grammar};
pub use lattice::{Lattice, LatticePath};
pub use parser::{Answer, FindMode, Found, Parser, Statistic};
pub use profile::Profile;
pub use tree::{Node, NodeKind, Tree, Trees};

/// The version of the library that is running.
pub fn version() -> String {
    unsafe { ffi::string(crate::sys::rcg_version()) }
}
