//! One call of a test or a solver.
use std::any::Any;
use std::os::raw::c_void;

use super::binder::{engine, Binding};
use super::{free, guarded, Outcome};
use crate::common::{bytes, from_raw_range, slice, to_raw_range};
use crate::{sys, Alphabet, Range};

/// What a predicate keeps for one input in one parser.
#[derive(Default)]
struct State {
    value: Option<Box<dyn Any + Send>>,
    ranges: Vec<Range>,
    emitted: Vec<sys::rcg_range>,
}

/// The input, and the engine's side of a test or a solver.
pub struct Call<'a> {
    raw: *mut sys::rcg_call,
    arity: usize,
    value: &'a mut Option<Box<dyn Any + Send>>,
    emitted: &'a mut Vec<sys::rcg_range>,
}

impl<'a> Call<'a> {
    /// The grammar's alphabet.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::from_raw(unsafe { (*self.raw).alphabet })
    }

    /// In symbols.
    pub fn input_length(&self) -> usize {
        unsafe { (*self.raw).length }
    }

    /// A code point, a byte, or a number that equal tokens share; `None` past the end.
    pub fn symbol(&self, position: usize) -> Option<u32> {
        let call = unsafe { &*self.raw };
        if call.narrow.is_null() {
            unsafe { slice(call.wide, call.length) }.get(position).copied()
        } else {
            unsafe { slice(call.narrow, call.length) }.get(position).map(|&byte| byte.into())
        }
    }

    /// UTF-8, unless the alphabet is bytes. A range outside the input fails the parse.
    pub fn text(&self, range: &Range) -> &'a [u8] {
        let text = engine!(self.text(to_raw_range(range)));
        unsafe { bytes(text) }
    }

    /// From a solver: reports one true fact. False means that the solver must return.
    ///
    /// # Panics
    /// Unless there is one range for each of the predicate's.
    pub fn emit(&mut self, fact: &[Range]) -> bool {
        assert_eq!(fact.len(), self.arity, "a fact has one range for each of the predicate's");
        self.emitted.clear();
        self.emitted.extend(fact.iter().map(to_raw_range));
        engine!(self.yield_(self.emitted.as_ptr())) == 0
    }

    /// Counts `work` steps against the time limit. False means that the closure must return.
    pub fn poll(&mut self, work: usize) -> bool {
        engine!(self.poll(work)) == 0
    }

    /// A value that lasts for this input in this parser, made when it is first wanted. It does not count
    /// against the memory limit. Asking for another type replaces it.
    pub fn state<T: Any + Default + Send>(&mut self) -> &mut T {
        if !matches!(self.value, Some(value) if value.is::<T>()) {
            *self.value = Some(Box::<T>::default());
        }
        self.value.as_mut().and_then(|value| value.downcast_mut()).expect("it has just been made")
    }
}

/// # Safety
/// The arguments are the engine's, for a predicate that `bind` and `prepare` have served.
unsafe fn run(
    raw: *mut sys::rcg_call,
    ranges: *const sys::rcg_range,
    body: impl FnOnce(&Binding, &mut Call<'_>, &[Range]) -> Outcome<bool>,
) -> sys::rcg_outcome {
    let binding = &*(*raw).binding.cast::<Binding>();
    let state = &mut *(*raw).state.cast::<State>();
    state.ranges.clear();
    state.ranges.extend(slice(ranges, binding.arity).iter().copied().map(from_raw_range));
    let mut call = Call { raw, arity: binding.arity, value: &mut state.value, emitted: &mut state.emitted };
    match guarded(|| body(binding, &mut call, &state.ranges)) {
        Ok(is_true) => is_true.into(),
        Err(message) => (*raw).fail.map_or(sys::RCG_FAILED, |fail| fail(raw, message.as_ptr())),
    }
}

pub(super) unsafe extern "C" fn test(
    raw: *mut sys::rcg_call,
    ranges: *const sys::rcg_range,
) -> sys::rcg_outcome {
    run(raw, ranges, |binding, call, ranges| (binding.test)(call, ranges))
}

pub(super) unsafe extern "C" fn solve<const INDEX: usize>(
    raw: *mut sys::rcg_call,
    ranges: *const sys::rcg_range,
) -> sys::rcg_outcome {
    run(raw, ranges, |binding, call, ranges| binding.solvers[INDEX](call, ranges).map(|()| true))
}

pub(super) unsafe extern "C" fn prepare(raw: *mut sys::rcg_call) -> sys::rcg_outcome {
    (*raw).state = Box::into_raw(Box::<State>::default()).cast();
    sys::RCG_DONE
}

pub(super) unsafe extern "C" fn release(_data: *mut c_void, state: *mut c_void) {
    free::<State>(state);
}
