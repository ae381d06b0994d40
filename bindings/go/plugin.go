package rcg

// #include "plugin_bridge.h"
import "C"

import (
	"errors"
	"runtime/cgo"
	"strings"
	"unsafe"
)

// A Plugin is Go functions that a grammar can import as predicates.
type Plugin struct {
	Name       string
	Summary    string
	Predicates []Predicate
}

// A Predicate must be a pure function of its constants, the input and the ranges. Several goroutines may call
// it at once. An error or a panic in its functions ends the parse with ErrPlugin.
type Predicate struct {
	Name      string
	Signature string // A letter for each argument: r a range, i an integer constant, s a string constant.
	Summary   string
	Test      func(call *Call, ranges []Range) (bool, error)
	// Bind may be nil. It runs once for each list of constants that a grammar gives the predicate.
	Bind func(binder *Binder) error
}

// predicateHandles are deleted when the library has no more use for their plugin.
type predicateHandles []cgo.Handle

// AddPlugin makes the predicates importable. They live as long as anything uses them.
func (l *Loader) AddPlugin(plugin Plugin) error {
	// The descriptors hold pointers, so they and their strings must be in C memory.
	var blocks []unsafe.Pointer
	defer func() {
		for _, block := range blocks {
			C.free(block)
		}
	}()
	inC := func(text string) *C.char {
		blocks = append(blocks, unsafe.Pointer(C.CString(text)))
		return (*C.char)(blocks[len(blocks)-1])
	}
	var handles predicateHandles
	var descriptors []*C.rcg_predicate
	for _, each := range plugin.Predicates {
		descriptor := (*C.rcg_predicate)(C.malloc(C.sizeof_rcg_predicate))
		blocks = append(blocks, unsafe.Pointer(descriptor))
		handle := cgo.NewHandle(each)
		C.go_fill_predicate(descriptor, inC(each.Name), inC(each.Signature), inC(each.Summary), C.uintptr_t(handle))
		handles, descriptors = append(handles, handle), append(descriptors, descriptor)
	}
	whole := C.uintptr_t(cgo.NewHandle(handles))
	err := l.set(func(e failure) C.rcg_status {
		return C.go_add_plugin(l.c(), inC(plugin.Name), inC(plugin.Summary), first(descriptors), C.size_t(len(descriptors)), whole, e)
	})
	if err != nil {
		rcgGoForget(whole)
	}
	return err
}

// A Mode is a set of boundaries, as Start(0) | End(0) | Start(1). Ranges are numbered without the constants.
type Mode uint64

// Start is the start of that range.
func Start(index int) Mode { return 1 << (2 * index) }

// End is the end of that range.
func End(index int) Mode { return 2 << (2 * index) }

// Yields says how many facts a solver finds in one call.
type Yields int32

// At most one, a handful on most inputs, and a number that grows with the input.
const (
	YieldsOne  Yields = C.RCG_YIELDS_ONE
	YieldsFew  Yields = C.RCG_YIELDS_FEW
	YieldsMany Yields = C.RCG_YIELDS_MANY
)

// Unbounded is no upper bound on a length.
const Unbounded = -1

// A Solver yields, once each, every true fact that has the known boundaries of its ranges. An unknown start
// holds the lowest position of interest, and an unknown end the highest.
type Solver func(call *Call, ranges []Range) error

// binding is a predicate with its constants.
type binding struct {
	Predicate
	arity     int
	constants []any
	solvers   []Solver
	value     any
}

// A Binder tells the planner about a predicate, during its Bind. A declared fact must hold of every range that
// Test accepts.
type Binder struct {
	raw     *C.rcg_binder
	binding *binding
}

func bind(raw *C.rcg_binder, predicate Predicate) (cgo.Handle, C.rcg_outcome) {
	b := &binding{Predicate: predicate, arity: strings.Count(predicate.Signature, "r")}
	for k, letter := range strings.ReplaceAll(predicate.Signature, "r", "") {
		if letter == 'i' {
			b.constants = append(b.constants, int64(C.go_integer(raw, C.size_t(k))))
		} else {
			b.constants = append(b.constants, goString(C.go_string(raw, C.size_t(k))))
		}
	}
	binder := &Binder{raw, b}
	defer func() { binder.raw = nil }()
	err := guarded(func() error {
		if predicate.Test == nil {
			return errors.New("it has no Test")
		} else if predicate.Bind == nil {
			return nil
		}
		return predicate.Bind(binder)
	})
	if err != nil {
		return 0, C.go_refuse(raw, cString(err.Error()))
	}
	return cgo.NewHandle(b), C.RCG_DONE
}

func (b *Binder) c() *C.rcg_binder {
	if b.raw == nil {
		panic("rcg: a Binder is used after its Bind has returned")
	}
	return b.raw
}

// Alphabet is the grammar's.
func (b *Binder) Alphabet() Alphabet { return Alphabet(b.c().alphabet) }

// Constant is an int64 or a string. Constants are numbered from 0, without the ranges.
func (b *Binder) Constant(index int) any { return b.binding.constants[index] }

// Keep sets what Call.Kept gives, such as a compiled pattern.
func (b *Binder) Keep(value any) { b.binding.value = value }

// DeclareLength bounds the length of a range. The maximum may be Unbounded.
func (b *Binder) DeclareLength(index, min, max int) {
	C.go_declare_length(b.c(), C.size_t(index), C.size_t(min), C.size_t(max))
}

// DeclareEquation says that the sum of each coefficient times the length of its range is the constant.
func (b *Binder) DeclareEquation(coefficients []int32, constant int64) {
	b.declareRelation(coefficients, C.RCG_EQUAL, constant)
}

// DeclareAtMost says that the same sum is at most the constant.
func (b *Binder) DeclareAtMost(coefficients []int32, constant int64) {
	b.declareRelation(coefficients, C.RCG_AT_MOST, constant)
}

func (b *Binder) declareRelation(coefficients []int32, comparison C.rcg_comparison, constant int64) {
	if len(coefficients) != b.binding.arity {
		panic("a relation has one coefficient for each range")
	}
	C.go_declare_relation(b.c(), (*C.int32_t)(first(coefficients)), comparison, C.int64_t(constant))
}

// DeclareLengthsDecide says that the declared lengths and relations are the whole meaning.
func (b *Binder) DeclareLengthsDecide() { C.go_declare_lengths_decide(b.c()) }

// DeclareSymbols says that every symbol of a range lies in one of the intervals, each a first and a last.
func (b *Binder) DeclareSymbols(index int, intervals ...[2]rune) {
	C.go_declare_symbols(b.c(), C.size_t(index), (*C.uint32_t)(unsafe.Pointer(first(intervals))), C.size_t(len(intervals)))
}

// DeclareSolver offers a solver for when at least those boundaries are known. There can be 16.
func (b *Binder) DeclareSolver(known Mode, yields Yields, solver Solver) {
	index := len(b.binding.solvers)
	if index == C.GO_MOST_SOLVERS {
		panic("a predicate has at most 16 solvers")
	}
	b.binding.solvers = append(b.binding.solvers, solver)
	C.go_declare_solver(b.c(), C.rcg_mode(known), C.rcg_yield(yields), C.int(index))
}

// A Call is the input and the engine, during one Test or Solver.
type Call struct {
	raw     *C.rcg_call
	binding *binding
	state   *C.uintptr_t
}

// run calls a solver, or for -1 the test.
func (c *Call) run(given *C.rcg_range, solver int) C.rcg_outcome {
	defer func() { c.raw = nil }()
	raw := unsafe.Slice(given, c.binding.arity)
	ranges := collect(C.size_t(len(raw)), func(k C.size_t) Range { return fromRange(raw[k]) })
	holds := true
	err := guarded(func() (err error) {
		if solver >= 0 {
			return c.binding.solvers[solver](c, ranges)
		}
		holds, err = c.binding.Test(c, ranges)
		return err
	})
	if err != nil {
		return C.go_fail(c.raw, cString(err.Error()))
	}
	return C.rcg_outcome(flag(holds))
}

func (c *Call) c() *C.rcg_call {
	if c.raw == nil {
		panic("rcg: a Call is used after its function has returned")
	}
	return c.raw
}

// Alphabet is the grammar's.
func (c *Call) Alphabet() Alphabet { return Alphabet(c.c().alphabet) }

// Constant is as for a Binder.
func (c *Call) Constant(index int) any { return c.binding.constants[index] }

// Kept is what Bind gave to Keep. Goroutines share it.
func (c *Call) Kept() any { return c.binding.value }

// State is a place that lasts for this input in this parser, and holds nil at first.
func (c *Call) State() *any {
	if c.c(); *c.state == 0 {
		*c.state = C.uintptr_t(cgo.NewHandle(new(any)))
	}
	return cgo.Handle(*c.state).Value().(*any)
}

// InputLength counts symbols.
func (c *Call) InputLength() int { return int(c.c().length) }

// Symbol is a code point, a byte, or a number that equal tokens share.
func (c *Call) Symbol(position int) rune {
	if raw := c.c(); raw.narrow != nil {
		return rune(unsafe.Slice(raw.narrow, raw.length)[position])
	}
	return rune(unsafe.Slice(c.raw.wide, c.raw.length)[position])
}

// Text is a copy of the text of a range.
func (c *Call) Text(r Range) string { return goString(C.go_text(c.c(), toRange(r))) }

// Yield reports one true fact from a solver. False means that the solver must return.
func (c *Call) Yield(fact ...Range) bool {
	if len(fact) != c.binding.arity {
		panic("a fact has one range for each of the predicate's")
	}
	return C.go_yield(c.c(), first(toRanges(fact))) == 0
}

// Poll counts steps of work against the limits. False means that the function must return.
func (c *Call) Poll(work int) bool { return C.go_poll(c.c(), C.size_t(work)) == 0 }
