package rcg

// #include "bridge.h"
import "C"

import (
	"context"
	"io"
	"unsafe"
)

// A Tree is one derivation. It keeps its input and its grammar, so the parser is free for the next input.
// Goroutines can share it.
type Tree struct {
	*handle
	stop *canceller
}

func ownTree(raw *C.rcg_tree, stop *canceller) *Tree {
	if raw == nil {
		return nil
	}
	return &Tree{own(unsafe.Pointer(raw), func(raw unsafe.Pointer) { C.rcg_tree_delete((*C.rcg_tree)(raw)) }), stop}
}

func (t *Tree) c() *C.rcg_tree { return (*C.rcg_tree)(t.raw) }

// Root is the node of the fact that was asked about.
func (t *Tree) Root() Node { return Node{C.rcg_tree_node(t.c(), 0), t.handle} }

// Nodes lists them all. A child comes after its parent.
func (t *Tree) Nodes() []Node {
	defer t.keep()
	return collect(C.rcg_tree_node_count(t.c()), func(k C.size_t) Node { return Node{C.rcg_tree_node(t.c(), k), t.handle} })
}

// LogWeight is the natural logarithm of the product of its clauses' weights.
func (t *Tree) LogWeight() float64 {
	defer t.keep()
	return float64(C.rcg_tree_log_weight(t.c()))
}

// Write writes it as "text", "json", "discbracket", "export", "dot", "svg" or "html". The number says which
// input it is of, from 1. The writer must not use the results of the same parse.
func (t *Tree) Write(ctx context.Context, w io.Writer, format string, number int) error {
	defer t.keep()
	return writeTo(ctx, t.stop.inTurn, w, func(handle C.uintptr_t, e failure) C.rcg_status {
		return C.go_write_tree(t.c(), cString(format), C.size_t(number), handle, e)
	})
}

// TreeFormatHeader gives what a file of trees starts with, and whether the format is known.
func TreeFormatHeader(format string) (string, bool) {
	header := C.rcg_tree_format_header(cString(format))
	return C.GoString(header), header != nil
}

// Trees makes each tree when it is wanted.
type Trees struct {
	*handle
	stop *canceller
}

func ownTrees(raw *C.rcg_trees, stop *canceller) *Trees {
	if raw == nil {
		return nil
	}
	return &Trees{own(unsafe.Pointer(raw), func(raw unsafe.Pointer) { C.rcg_trees_delete((*C.rcg_trees)(raw)) }), stop}
}

func (t *Trees) c() *C.rcg_trees { return (*C.rcg_trees)(t.raw) }

// Answer is Yes if there are any.
func (t *Trees) Answer() Answer {
	defer t.keep()
	return Answer(C.rcg_trees_answer(t.c()))
}

// Next gives io.EOF when there are no more.
func (t *Trees) Next(ctx context.Context) (*Tree, error) {
	defer t.keep()
	var raw *C.rcg_tree
	if err := t.stop.inTurn(ctx, func(e failure) C.rcg_status { return C.rcg_trees_next(t.c(), &raw, e) }); err != nil {
		return nil, err
	}
	if raw == nil {
		return nil, io.EOF
	}
	return ownTree(raw, t.stop), nil
}
