//! Closures as predicates, for a host or for a plugin file.
//!
//! ```
//! use rcg::plugin::Plugin;
//!
//! let text = Plugin::new("text").predicate("Shouted", "r", |call, ranges| {
//!     Ok(!call.text(&ranges[0]).iter().any(u8::is_ascii_lowercase))
//! });
//! let grammar = rcg::Context::new()?.add_plugin(text)?.load_text("g", "import text. S -> text::Shouted.")?;
//! assert!(grammar.parser()?.accepts("HEY!")?);
//! # Ok::<(), rcg::Error>(())
//! ```
//!
//! A predicate must be a pure function of its constants, the input and the ranges; several threads may
//! call it at once. An error or a panic in any closure is caught at the boundary, and ends the parse with an
//! error that has its message.
use std::ffi::CString;
use std::mem::size_of;
use std::os::raw::c_void;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::Arc;

use crate::common::{c_message, panic_message};
use crate::{sys, Range};

mod binder;
mod call;

pub use binder::{end, start, Binder, Mode, Yields};
pub use call::Call;

/// What a closure returns. Its error is only ever shown.
pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// A closure that the engine calls with ranges: a test or a solver.
type Function<T> = dyn Fn(&mut Call<'_>, &[Range]) -> Outcome<T> + Send + Sync;
type Bind = dyn Fn(&mut Binder<'_>) -> Outcome<Box<Function<bool>>> + Send + Sync;

/// Runs the user's code, so that nothing unwinds into C. The error is the message for the engine.
pub(crate) fn guarded<T>(body: impl FnOnce() -> Outcome<T>) -> Result<T, CString> {
    catch_unwind(AssertUnwindSafe(|| body().map_err(|error| error.to_string())))
        .unwrap_or_else(|payload| Err(panic_message(payload)))
        .map_err(|message| c_message(&message))
}

/// # Safety
/// `data` is from `Box::<T>::into_raw`, and is not used again.
unsafe fn free<T>(data: *mut c_void) {
    // There is nobody to tell if a destructor panics.
    let _ = guarded(|| {
        drop(Box::from_raw(data.cast::<T>()));
        Ok(())
    });
}

struct Predicate {
    name: CString,
    signature: CString,
    summary: CString,
    bind: Box<Bind>,
}

/// A named set of predicates. Give it to `Context::add_plugin`, or to [`export_plugin!`](crate::export_plugin).
#[must_use]
pub struct Plugin {
    name: CString,
    summary: CString,
    predicates: Vec<Predicate>,
}

/// What the engine's descriptor points into.
struct Described {
    plugin: Plugin,
    predicates: Vec<sys::rcg_predicate>,
    pointers: Vec<*const sys::rcg_predicate>,
    descriptor: Option<sys::rcg_plugin>,
}

impl Plugin {
    /// `name` is what a grammar imports.
    pub fn new(name: &str) -> Self {
        Self { name: c_message(name), summary: CString::default(), predicates: Vec::new() }
    }

    /// One line about the predicate that was added last, or about the plugin if there is none yet.
    pub fn summary(mut self, summary: &str) -> Self {
        *self.predicates.last_mut().map_or(&mut self.summary, |last| &mut last.summary) = c_message(summary);
        self
    }

    /// Adds a predicate that only tests. `signature` has an `r` for each range.
    pub fn predicate<F>(self, name: &str, signature: &str, test: F) -> Self
    where
        F: Fn(&mut Call<'_>, &[Range]) -> Outcome<bool> + Send + Sync + 'static,
    {
        let test = Arc::new(test);
        self.predicate_with(name, signature, move |_| {
            let test = Arc::clone(&test);
            Ok(move |call: &mut Call<'_>, ranges: &[Range]| test(call, ranges))
        })
    }

    /// Adds a predicate with constants (`i` and `s` in the signature), declared facts or solvers. `bind` runs
    /// once for each list of constants in a grammar, and returns the test.
    pub fn predicate_with<B, F>(mut self, name: &str, signature: &str, bind: B) -> Self
    where
        B: Fn(&mut Binder<'_>) -> Outcome<F> + Send + Sync + 'static,
        F: Fn(&mut Call<'_>, &[Range]) -> Outcome<bool> + Send + Sync + 'static,
    {
        self.predicates.push(Predicate {
            name: c_message(name),
            signature: c_message(signature),
            summary: CString::default(),
            bind: Box::new(move |binder| Ok(Box::new(bind(binder)?))),
        });
        self
    }

    /// A descriptor that owns the plugin, until its `destroy` is called.
    pub fn into_raw(self) -> *const sys::rcg_plugin {
        let data = Box::into_raw(Box::new(Described {
            plugin: self,
            predicates: Vec::new(),
            pointers: Vec::new(),
            descriptor: None,
        }));
        let described = unsafe { &mut *data };
        let describe = |each: &Predicate| sys::rcg_predicate {
            struct_size: size_of::<sys::rcg_predicate>(),
            name: each.name.as_ptr(),
            signature: each.signature.as_ptr(),
            summary: each.summary.as_ptr(),
            data: each as *const Predicate as *mut c_void,
            test: Some(call::test),
            bind: Some(binder::bind),
            unbind: Some(binder::unbind),
            prepare: Some(call::prepare),
            release: Some(call::release),
        };
        described.predicates = described.plugin.predicates.iter().map(describe).collect();
        described.pointers = described.predicates.iter().map(|each| each as *const _).collect();
        described.descriptor.insert(sys::rcg_plugin {
            abi: sys::RCG_PLUGIN_ABI,
            struct_size: size_of::<sys::rcg_plugin>(),
            name: described.plugin.name.as_ptr(),
            summary: described.plugin.summary.as_ptr(),
            predicates: described.pointers.as_ptr(),
            predicate_count: described.pointers.len(),
            data: data.cast(),
            destroy: Some(Self::destroy),
        })
    }

    pub(crate) unsafe extern "C" fn destroy(data: *mut c_void) {
        free::<Described>(data);
    }
}

/// What `export_plugin!` calls. After a panic it is null, which the loader refuses.
#[doc(hidden)]
pub fn entry(make: fn() -> Plugin) -> *const sys::rcg_plugin {
    guarded(|| Ok(make().into_raw())).unwrap_or(std::ptr::null())
}

/// Makes a `cdylib` a plugin file, given a `fn() -> Plugin`. Depend on this crate with
/// `default-features = false`, and rename `libNAME.so` to `NAME.so`.
#[macro_export]
macro_rules! export_plugin {
    ($make:expr) => {
        /// What librcg calls when it loads the file.
        #[no_mangle]
        pub extern "C" fn rcg_plugin_entry() -> *const $crate::sys::rcg_plugin {
            $crate::plugin::entry($make)
        }
    };
}
