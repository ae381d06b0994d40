// Package rcg parses with range concatenation grammars, through librcg. The comments of rcg.h say in
// full what each call means.
//
// A Loader compiles a Grammar, which any number of goroutines can share. Each goroutine makes a Parser,
// and gives it one input after another. The library keeps nothing in thread-local storage, so a goroutine
// may change threads at any time.
//
// Close frees a value's memory at once, and values can be closed in any order; the garbage collector
// closes those that are forgotten. A closed value gives errors and zeros. Do not close one while another
// goroutine uses it.
//
// Whatever can run long takes a context.Context. When that is done, the call ends with an error for which
// errors.Is finds context.Canceled or context.DeadlineExceeded.
//
// The build tag rcg_static links the static library, which holds the plugins and the grammar library.
package rcg

// #cgo !rcg_static pkg-config: rcg
// #cgo rcg_static pkg-config: rcg-static
// #include "bridge.h"
import "C"

import (
	"runtime"
	"strings"
	"unsafe"
)

// Version is that of the library that is running.
func Version() string { return C.GoString(C.rcg_version()) }

// An Alphabet says what one input symbol is.
type Alphabet int32

// The alphabets.
const (
	Chars  Alphabet = C.RCG_ALPHABET_CHARS
	Bytes  Alphabet = C.RCG_ALPHABET_BYTES
	Tokens Alphabet = C.RCG_ALPHABET_TOKENS
)

// An Answer says whether a predicate is true. An undefined one depends on its own negation.
type Answer int32

// The answers.
const (
	No        Answer = C.RCG_NO
	Yes       Answer = C.RCG_YES
	Undefined Answer = C.RCG_UNDEFINED
)

func (a Answer) String() string {
	switch a {
	case No:
		return "no"
	case Yes:
		return "yes"
	}
	return "undefined"
}

// A Range is the positions from Start up to, but not including, End.
type Range struct{ Start, End int }

// Len is the number of its symbols.
func (r Range) Len() int { return r.End - r.Start }

// None stands for no predicate or no clause.
const None = -1

func fromRange(r C.rcg_range) Range { return Range{int(r.start), int(r.end)} }
func toRange(r Range) C.rcg_range   { return C.rcg_range{C.size_t(r.Start), C.size_t(r.End)} }

func toRanges(ranges []Range) []C.rcg_range {
	return collect(C.size_t(len(ranges)), func(k C.size_t) C.rcg_range { return toRange(ranges[k]) })
}

func collect[T any](count C.size_t, get func(C.size_t) T) []T {
	all := make([]T, count)
	for k := range all {
		all[k] = get(C.size_t(k))
	}
	return all
}

func first[T any](values []T) *T {
	if len(values) == 0 {
		return nil
	}
	return &values[0]
}

func flag(value bool) C.int {
	if value {
		return 1
	}
	return 0
}

// viewOf borrows C memory.
func viewOf(data *C.char, length C.size_t) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(data)), length)
}

func goString(text C.rcg_string) string { return string(viewOf(text.data, text.length)) }

// takeText deletes a text that the library has handed out, which may be nil.
func takeText(text *C.rcg_text) string {
	defer C.rcg_text_delete(text)
	return goString(C.rcg_text_get(text))
}

// dataOf lends the bytes of a string, with no NUL after them, for one call.
func dataOf(text string) *C.char {
	if text == "" {
		return nil
	}
	return *(**C.char)(unsafe.Pointer(&text))
}

// cString lends a string with a NUL after it, for one call. A NUL within it is spelt out, so that it cannot
// cut a name or a path short.
func cString(text string) *C.char { return dataOf(strings.ReplaceAll(text, "\x00", `\0`) + "\x00") }

// handle owns a C object. Go 1.19 cannot give a generic type an opaque C type, so the pointer is untyped.
type handle struct {
	raw  unsafe.Pointer
	free func(unsafe.Pointer)
}

func own(raw unsafe.Pointer, free func(unsafe.Pointer)) *handle {
	h := &handle{raw, free}
	runtime.SetFinalizer(h, (*handle).Close)
	return h
}

// Close frees the value. It may be called again, and its error is always nil.
func (h *handle) Close() error {
	if raw := h.raw; raw != nil {
		h.raw = nil
		runtime.SetFinalizer(h, nil)
		h.free(raw)
	}
	return nil
}

// keep is deferred by whatever uses raw, so that the finalizer cannot run in the middle.
func (h *handle) keep() { runtime.KeepAlive(h) }
