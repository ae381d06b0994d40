//! Binding: a predicate's constants, and what it tells the planner.
use std::marker::PhantomData;
use std::os::raw::c_void;

use super::call::{solve, Call};
use super::{free, guarded, Function, Outcome, Predicate};
use crate::common::bytes;
use crate::{sys, Alphabet, Range};

/// A set of boundaries, as `start(0) | end(0) | start(1)`. Ranges are numbered without the constants.
pub type Mode = u64;

/// The start of that range.
pub const fn start(range: usize) -> Mode {
    1 << (2 * range)
}

/// The end of that range.
pub const fn end(range: usize) -> Mode {
    2 << (2 * range)
}

c_enum! {
    /// How many facts a solver finds in one call.
    Yields else Many {
        /// At most one.
        One = RCG_YIELDS_ONE,
        /// A handful on most inputs.
        Few = RCG_YIELDS_FEW,
        /// A number that grows with the input.
        Many = RCG_YIELDS_MANY,
    }
}

/// A C solver has no data of its own, so each closure of a binding needs its own function.
macro_rules! solvers {
    ($($index:literal)*) => { [$(Some(solve::<$index>)),*] };
}
const SOLVERS: [sys::rcg_solve_function; 16] = solvers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);

pub(super) struct Binding {
    pub arity: usize,
    pub test: Box<Function<bool>>,
    pub solvers: Vec<Box<Function<()>>>,
}

/// The engine's side of binding. A declared fact must hold of every range that the test accepts. A
/// declaration that makes no sense fails the loading of the grammar.
pub struct Binder<'a> {
    raw: *mut sys::rcg_binder,
    arity: usize,
    solvers: Vec<Box<Function<()>>>,
    lifetime: PhantomData<&'a mut sys::rcg_binder>,
}

/// Calls one of the function pointers that the engine fills in.
macro_rules! engine {
    ($owner:ident.$function:ident($($argument:expr),*)) => {
        unsafe { (*$owner.raw).$function.expect("the engine sets it")($owner.raw $(, $argument)*) }
    };
}
pub(super) use engine;

impl<'a> Binder<'a> {
    /// The grammar's alphabet.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::from_raw(unsafe { (*self.raw).alphabet })
    }

    /// An integer constant. Constants are numbered from 0, without the ranges.
    pub fn integer(&self, constant: usize) -> i64 {
        engine!(self.integer(constant))
    }

    /// A string constant: UTF-8, unless the alphabet is bytes.
    pub fn string(&self, constant: usize) -> &'a [u8] {
        let text = engine!(self.string(constant));
        unsafe { bytes(text) }
    }

    /// Bounds the length of a range.
    pub fn declare_length(&mut self, range: usize, min: usize, max: Option<usize>) {
        engine!(self.declare_length(range, min, max.unwrap_or(sys::RCG_UNBOUNDED)));
    }

    /// The sum of each coefficient times the length of its range is `constant`.
    ///
    /// # Panics
    /// Unless there is one coefficient for each range.
    pub fn declare_equation(&mut self, coefficients: &[i32], constant: i64) {
        self.declare_relation(coefficients, sys::RCG_EQUAL, constant);
    }

    /// As [`declare_equation`](Self::declare_equation), but the sum is at most `constant`.
    pub fn declare_at_most(&mut self, coefficients: &[i32], constant: i64) {
        self.declare_relation(coefficients, sys::RCG_AT_MOST, constant);
    }

    fn declare_relation(&mut self, coefficients: &[i32], comparison: sys::rcg_comparison, constant: i64) {
        assert_eq!(coefficients.len(), self.arity, "a relation has one coefficient for each range");
        engine!(self.declare_relation(coefficients.as_ptr(), comparison, constant));
    }

    /// The declared lengths and relations are the whole meaning.
    pub fn declare_lengths_decide(&mut self) {
        engine!(self.declare_lengths_decide());
    }

    /// Every symbol of the range lies in one of these intervals, each a first and a last.
    pub fn declare_symbols(&mut self, range: usize, intervals: &[[u32; 2]]) {
        engine!(self.declare_symbols(range, intervals.as_ptr().cast(), intervals.len()));
    }

    /// `solve` emits, once each, every true fact that has the `known` boundaries of its ranges. An unknown
    /// start holds the lowest position of interest, and an unknown end the highest.
    ///
    /// # Panics
    /// After 16 solvers.
    pub fn declare_solver<F>(&mut self, known: Mode, yields: Yields, solve: F)
    where
        F: Fn(&mut Call<'_>, &[Range]) -> Outcome<()> + Send + Sync + 'static,
    {
        let function = *SOLVERS.get(self.solvers.len()).expect("a predicate has at most 16 solvers");
        self.solvers.push(Box::new(solve));
        engine!(self.declare_solver(known, yields as i32, function));
    }
}

pub(super) unsafe extern "C" fn bind(raw: *mut sys::rcg_binder) -> sys::rcg_outcome {
    let predicate = &*(*raw).data.cast::<Predicate>();
    let arity = predicate.signature.as_bytes().iter().filter(|&&letter| letter == b'r').count();
    let bound = guarded(|| {
        let mut binder = Binder { raw, arity, solvers: Vec::new(), lifetime: PhantomData };
        let test = (predicate.bind)(&mut binder)?;
        Ok(Box::new(Binding { arity, test, solvers: binder.solvers }))
    });
    match bound {
        Ok(binding) => {
            (*raw).binding = Box::into_raw(binding).cast();
            sys::RCG_DONE
        }
        Err(message) => (*raw).fail.map_or(sys::RCG_FAILED, |fail| fail(raw, message.as_ptr())),
    }
}

pub(super) unsafe extern "C" fn unbind(_data: *mut c_void, binding: *mut c_void) {
    free::<Binding>(binding);
}
