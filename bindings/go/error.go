package rcg

// #include "bridge.h"
import "C"

import (
	"fmt"
	"strings"
)

// A Code is a kind of failure. errors.Is(err, ErrTimeout) tests for one.
type Code int32

// The codes. A later library may add more.
const (
	ErrArgument    Code = C.RCG_ERROR_ARGUMENT
	ErrIO          Code = C.RCG_ERROR_IO
	ErrEncoding    Code = C.RCG_ERROR_ENCODING
	ErrSyntax      Code = C.RCG_ERROR_SYNTAX
	ErrGrammar     Code = C.RCG_ERROR_GRAMMAR
	ErrInput       Code = C.RCG_ERROR_INPUT
	ErrPlugin      Code = C.RCG_ERROR_PLUGIN
	ErrUnsupported Code = C.RCG_ERROR_UNSUPPORTED
	ErrLimit       Code = C.RCG_ERROR_LIMIT
	ErrMemory      Code = C.RCG_ERROR_MEMORY
	ErrTimeout     Code = C.RCG_ERROR_TIMEOUT
	ErrCancelled   Code = C.RCG_ERROR_CANCELLED
	ErrInternal    Code = C.RCG_ERROR_INTERNAL
	ErrRejected    Code = C.RCG_ERROR_REJECTED
	ErrUndefined   Code = C.RCG_ERROR_UNDEFINED
)

func (c Code) Error() string { return fmt.Sprintf("rcg: status %d", int32(c)) }

// A Diagnostic is one error or warning.
type Diagnostic struct {
	Code      Code
	IsWarning bool
	Message   string // The cause, without the place.
	File      string
	Line      int    // From 1; 0 when there is no place.
	Column    int    // From 1, in code points.
	Report    string // All of it for a person, with the line and a caret.
}

// An Error is why a call failed. A grammar can have several diagnostics.
type Error struct {
	Code        Code
	Diagnostics []Diagnostic
	Offset      int // For a rejected input, the bytes before its fault; otherwise None.
	cause       error
}

func (e *Error) Error() string {
	if len(e.Diagnostics) == 0 {
		return e.Code.Error()
	}
	reports := make([]string, len(e.Diagnostics))
	for k, each := range e.Diagnostics {
		reports[k] = each.Report
	}
	return strings.Join(reports, "\n")
}

// Is reports whether target is its Code.
func (e *Error) Is(target error) bool { return target == e.Code }

// Unwrap gives the error of the context.Context or the io.Writer that stopped the call, if one did.
func (e *Error) Unwrap() error { return e.cause }

func newError(code Code, message string, cause error) error {
	return &Error{code, []Diagnostic{{Code: code, Message: message, Report: "error: " + message}}, None, cause}
}

func diagnostics(list *C.rcg_error) (all []Diagnostic) {
	for ; list != nil; list = C.rcg_error_next(list) {
		all = append(all, Diagnostic{
			Code:      Code(C.rcg_error_code(list)),
			IsWarning: C.rcg_error_is_warning(list) != 0,
			Message:   C.GoString(C.rcg_error_message(list)),
			File:      C.GoString(C.rcg_error_file(list)),
			Line:      int(C.rcg_error_line(list)),
			Column:    int(C.rcg_error_column(list)),
			Report:    C.GoString(C.rcg_error_report(list)),
		})
	}
	return all
}

// takeError deletes the list.
func takeError(status C.rcg_status, list *C.rcg_error) error {
	if status == C.RCG_OK {
		return nil
	}
	defer C.rcg_error_delete(list)
	return &Error{Code: Code(status), Diagnostics: diagnostics(list), Offset: int(C.rcg_error_offset(list))}
}

// A failure is where a C function leaves its error.
type failure = **C.rcg_error

func try(call func(failure) C.rcg_status) error {
	var list *C.rcg_error
	status := call(&list)
	return takeError(status, list)
}
