package rcg

// The functions that C calls. No panic leaves them, since it would unwind through the library.

// #include "bridge.h"
import "C"

import (
	"context"
	"fmt"
	"io"
	"runtime/cgo"
)

// guarded turns a panic into an error. The error is a plain copy, whose Error method cannot panic in turn.
func guarded(body func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("panicked: %v", value)
		}
	}()
	if err := body(); err != nil {
		return fmt.Errorf("%v", err)
	}
	return nil
}

// lent is a function that the library may call during one call of ours.
type lent[T any] struct {
	function func(T) bool
	panicked any
}

// lend passes a panic of the function on, once the library has returned.
func lend[T any](function func(T) bool, call func(C.uintptr_t) error) error {
	l := &lent[T]{function: function}
	handle := cgo.NewHandle(l)
	defer handle.Delete()
	err := call(C.uintptr_t(handle))
	if l.panicked != nil {
		panic(l.panicked)
	}
	return err
}

// callLent gives nonzero to stop the library.
func callLent[T any](handle C.uintptr_t, value T) (stop C.int) {
	l := cgo.Handle(handle).Value().(*lent[T])
	defer func() { l.panicked = recover() }()
	stop = 1
	return flag(!l.function(value))
}

// A runner makes a call under a context.Context.
type runner func(context.Context, func(failure) C.rcg_status) error

func writeTo(ctx context.Context, run runner, w io.Writer, call func(C.uintptr_t, failure) C.rcg_status) error {
	var cause error
	write := func(piece []byte) bool {
		_, cause = w.Write(piece)
		return cause == nil
	}
	err := lend(write, func(handle C.uintptr_t) error {
		return run(ctx, func(e failure) C.rcg_status { return call(handle, e) })
	})
	if cause != nil {
		return newError(ErrIO, "cannot write: "+cause.Error(), cause)
	}
	return err
}

//export rcgGoFound
func rcgGoFound(handle C.uintptr_t, found *C.rcg_found) C.int {
	return callLent(handle, Found{Answer(found.answer), fromRange(found._range), fromRange(found.byte_range), goString(found.text)})
}

//export rcgGoWrite
func rcgGoWrite(handle C.uintptr_t, bytes *C.char, length C.size_t) C.int {
	return callLent(handle, append([]byte(nil), viewOf(bytes, length)...))
}

//export rcgGoResolve
func rcgGoResolve(handle C.uintptr_t, path *C.char, request *C.rcg_import) {
	err := guarded(func() error {
		text, found, err := cgo.Handle(handle).Value().(Resolver)(C.GoString(path))
		if found {
			C.rcg_import_supply(request, dataOf(text), C.size_t(len(text)))
		}
		return err
	})
	if err != nil {
		C.rcg_import_refuse(request, cString(err.Error()))
	}
}

//export rcgGoBind
func rcgGoBind(predicate C.uintptr_t, binder *C.rcg_binder, result *C.uintptr_t) C.rcg_outcome {
	handle, outcome := bind(binder, cgo.Handle(predicate).Value().(Predicate))
	*result = C.uintptr_t(handle)
	return outcome
}

//export rcgGoRun
func rcgGoRun(bound C.uintptr_t, state *C.uintptr_t, call *C.rcg_call, ranges *C.rcg_range, solver C.int) C.rcg_outcome {
	return (&Call{call, cgo.Handle(bound).Value().(*binding), state}).run(ranges, int(solver))
}

//export rcgGoForget
func rcgGoForget(handle C.uintptr_t) {
	predicates, _ := cgo.Handle(handle).Value().(predicateHandles)
	for _, each := range predicates {
		each.Delete()
	}
	cgo.Handle(handle).Delete()
}
