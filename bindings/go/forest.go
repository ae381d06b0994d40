package rcg

// #include "bridge.h"
import "C"

import (
	"context"
	"io"
	"unsafe"
)

// A Forest is every derivation of one fact. It keeps its input and its grammar. Goroutines can share it; the
// calls that take a context.Context then take turns.
type Forest struct {
	*handle
	stop *canceller
}

func ownForest(raw *C.rcg_forest, stop *canceller) *Forest {
	if raw == nil {
		return nil
	}
	return &Forest{own(unsafe.Pointer(raw), func(raw unsafe.Pointer) { C.rcg_forest_delete((*C.rcg_forest)(raw)) }), stop}
}

func (f *Forest) c() *C.rcg_forest { return (*C.rcg_forest)(f.raw) }

func (f *Forest) call(ctx context.Context, call func(failure) C.rcg_status) error {
	defer f.keep()
	return f.stop.inTurn(ctx, call)
}

// Answer is Yes if it has any nodes.
func (f *Forest) Answer() Answer {
	defer f.keep()
	return Answer(C.rcg_forest_answer(f.c()))
}

// Nodes has one for each fact that some tree has, the root first.
func (f *Forest) Nodes() []Node {
	defer f.keep()
	return collect(C.rcg_forest_node_count(f.c()), func(k C.size_t) Node { return Node{C.rcg_forest_node(f.c(), k), f.handle} })
}

// A Step is one way to derive a node: a clause, and the nodes of its calls.
type Step struct {
	Clause   int
	Children []Node
}

// Steps visits the ways to derive the node of that index, until visit returns false.
func (f *Forest) Steps(node int, visit func(Step) bool) error {
	defer f.keep()
	var raw *C.rcg_steps
	err := try(func(e failure) C.rcg_status { return C.rcg_forest_steps(f.c(), C.size_t(node), &raw, e) })
	defer C.rcg_steps_delete(raw)
	child := func(k C.size_t) Node { return Node{C.rcg_steps_child(raw, k), f.handle} }
	for err == nil {
		var found C.int
		err = try(func(e failure) C.rcg_status { return C.rcg_steps_next(raw, &found, e) })
		if found == 0 || !visit(Step{int(C.rcg_steps_clause(raw)), collect(C.rcg_steps_child_count(raw), child)}) {
			break
		}
	}
	return err
}

// IsInfinite says whether it has a cycle, and so no end of trees.
func (f *Forest) IsInfinite() bool {
	defer f.keep()
	return C.rcg_forest_is_infinite(f.c()) != 0
}

// Count is the number of trees, in decimal and of any size; or "infinite" or "undefined".
func (f *Forest) Count(ctx context.Context) (string, error) {
	var text *C.rcg_text
	err := f.call(ctx, func(e failure) C.rcg_status { return C.rcg_forest_count(f.c(), &text, e) })
	return takeText(text), err
}

// LogTotalWeight is the natural logarithm of the sum of its trees' weights.
func (f *Forest) LogTotalWeight(ctx context.Context) (float64, error) {
	var weight C.double
	err := f.call(ctx, func(e failure) C.rcg_status { return C.rcg_forest_log_total_weight(f.c(), &weight, e) })
	return float64(weight), err
}

// Trees gives each tree once. An infinite forest gives its smallest first.
func (f *Forest) Trees(ctx context.Context) (*Trees, error) {
	var raw *C.rcg_trees
	err := f.call(ctx, func(e failure) C.rcg_status { return C.rcg_forest_trees(f.c(), &raw, e) })
	return ownTrees(raw, f.stop), err
}

// BestTrees gives the heaviest first.
func (f *Forest) BestTrees(ctx context.Context) (*Trees, error) {
	var raw *C.rcg_trees
	err := f.call(ctx, func(e failure) C.rcg_status { return C.rcg_forest_best_trees(f.c(), &raw, e) })
	return ownTrees(raw, f.stop), err
}

// Write writes it as "text", "json" or "dot". The writer must not use the results of the same parse.
func (f *Forest) Write(ctx context.Context, w io.Writer, format string) error {
	return writeTo(ctx, f.call, w, func(handle C.uintptr_t, e failure) C.rcg_status {
		return C.go_write_forest(f.c(), cString(format), handle, e)
	})
}
