package rcg

// #include "bridge.h"
import "C"

// A NodeKind says how a node came to be true.
type NodeKind int32

// A plugin's node and a negation's are leaves.
const (
	DerivedNode  NodeKind = C.RCG_NODE_DERIVED
	PluginNode   NodeKind = C.RCG_NODE_PLUGIN
	NegationNode NodeKind = C.RCG_NODE_NEGATION
	CaptureNode  NodeKind = C.RCG_NODE_CAPTURE // A labelled term or group: no name, and None for a predicate.
)

// A Node is a predicate on some ranges. It keeps its tree or forest from being collected, and gives zeros
// once that is closed.
type Node struct {
	raw   *C.rcg_node
	owner *handle
}

func (n Node) c() *C.rcg_node {
	if n.owner == nil || n.owner.raw == nil {
		return nil
	}
	return n.raw
}

// Kind says how it came to be true.
func (n Node) Kind() NodeKind {
	defer n.owner.keep()
	return NodeKind(C.rcg_node_get_kind(n.c()))
}

// Index is its number in its tree or forest.
func (n Node) Index() int {
	defer n.owner.keep()
	return int(C.rcg_node_index(n.c()))
}

// Predicate is its predicate's number in the grammar.
func (n Node) Predicate() int {
	defer n.owner.keep()
	return int(C.rcg_node_predicate(n.c()))
}

// Name is its predicate's name.
func (n Node) Name() string {
	defer n.owner.keep()
	return goString(C.rcg_node_name(n.c()))
}

// IsHidden is true of a helper for a group or a repeat, which only a forest has.
func (n Node) IsHidden() bool {
	defer n.owner.keep()
	return C.rcg_node_is_hidden(n.c()) != 0
}

// Ranges has one for each argument.
func (n Node) Ranges() []Range {
	defer n.owner.keep()
	return collect(C.rcg_node_range_count(n.c()), func(k C.size_t) Range { return fromRange(C.rcg_node_range(n.c(), k)) })
}

// ByteRange is where an argument lies in the bytes of the input.
func (n Node) ByteRange(argument int) Range {
	defer n.owner.keep()
	return fromRange(C.rcg_node_byte_range(n.c(), C.size_t(argument)))
}

// Text is that of an argument.
func (n Node) Text(argument int) string {
	defer n.owner.keep()
	return goString(C.rcg_node_text(n.c(), C.size_t(argument)))
}

// Clause is the one that derives it in a tree, or None.
func (n Node) Clause() int {
	defer n.owner.keep()
	return int(C.rcg_node_clause(n.c()))
}

// Place is where that clause is written.
func (n Node) Place() (file string, line int) {
	defer n.owner.keep()
	return C.GoString(C.rcg_node_file(n.c())), int(C.rcg_node_line(n.c()))
}

// Children are its calls in a tree, in the order written. A node of a forest has steps instead.
func (n Node) Children() []Node {
	defer n.owner.keep()
	return collect(C.rcg_node_child_count(n.c()), func(k C.size_t) Node { return Node{C.rcg_node_child(n.c(), k), n.owner} })
}

func (n Node) related(raw *C.rcg_node) (Node, bool) { return Node{raw, n.owner}, raw != nil }

// Parent gives false for the root.
func (n Node) Parent() (Node, bool) {
	defer n.owner.keep()
	return n.related(C.rcg_node_parent(n.c()))
}

// NextSibling gives false for the last child.
func (n Node) NextSibling() (Node, bool) {
	defer n.owner.keep()
	return n.related(C.rcg_node_next_sibling(n.c()))
}

// PreviousSibling gives false for the first child.
func (n Node) PreviousSibling() (Node, bool) {
	defer n.owner.keep()
	return n.related(C.rcg_node_previous_sibling(n.c()))
}

// Label is empty if it has none.
func (n Node) Label() string {
	defer n.owner.keep()
	return C.GoString(C.rcg_node_label(n.c()))
}

// LabelRepeats says whether the grammar lets its parent have more than one child with its label.
func (n Node) LabelRepeats() bool {
	defer n.owner.keep()
	return C.rcg_node_label_repeats(n.c()) != 0
}

// Field is its first child with the label.
func (n Node) Field(label string) (Node, bool) {
	defer n.owner.keep()
	return n.related(C.rcg_node_field(n.c(), cString(label), nil))
}

// Fields are all its children with the label.
func (n Node) Fields(label string) (all []Node) {
	defer n.owner.keep()
	name := cString(label)
	for raw := C.rcg_node_field(n.c(), name, nil); raw != nil; raw = C.rcg_node_field(n.c(), name, raw) {
		all = append(all, Node{raw, n.owner})
	}
	return all
}

// InputPlace is where in the input it starts. Both count from 1, columns in code points.
func (n Node) InputPlace() (line, column int) {
	defer n.owner.keep()
	return int(C.rcg_node_input_line(n.c())), int(C.rcg_node_input_column(n.c()))
}
