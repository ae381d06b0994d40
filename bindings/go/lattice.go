package rcg

// #include "bridge.h"
import "C"

// A Lattice is many inputs at once: each path from the start to a final state spells one. States may have any
// numbers, and a score is a natural logarithm.
type Lattice struct {
	Start  int
	Arcs   []Arc
	Finals []Final
}

// An Arc reads its word, or nothing if that is empty.
type Arc struct {
	From, To int
	Word     string
	Score    float64
}

// A Final is a state where a path may end.
type Final struct {
	State int
	Score float64
}

func (l Lattice) fill(raw *C.rcg_lattice, e failure) C.rcg_status {
	for _, arc := range l.Arcs {
		status := C.rcg_lattice_add_arc(raw, C.size_t(arc.From), C.size_t(arc.To),
			dataOf(arc.Word), C.size_t(len(arc.Word)), C.double(arc.Score), e)
		if status != C.RCG_OK {
			return status
		}
	}
	for _, final := range l.Finals {
		if status := C.rcg_lattice_add_final(raw, C.size_t(final.State), C.double(final.Score), e); status != C.RCG_OK {
			return status
		}
	}
	return C.rcg_lattice_set_start(raw, C.size_t(l.Start), e)
}

// SetLattice sets the input. Match and BestTrees then range over its paths.
func (p *Parser) SetLattice(lattice Lattice) error {
	return p.set(func(e failure) C.rcg_status {
		var raw *C.rcg_lattice
		status := C.rcg_lattice_new(&raw, e)
		defer C.rcg_lattice_delete(raw)
		if status == C.RCG_OK {
			status = lattice.fill(raw, e)
		}
		if status != C.RCG_OK {
			// This fails too, and so leaves the parser with no input in place of its last.
			C.rcg_parser_set_lattice(p.c(), nil, nil)
			return status
		}
		return C.rcg_parser_set_lattice(p.c(), raw, e)
	})
}

// SetLatticeText is the same from the format "slf" or "fst". The name stands for a file's.
func (p *Parser) SetLatticeText(format, name, text string) error {
	return p.set(func(e failure) C.rcg_status {
		return C.rcg_parser_set_lattice_text(p.c(), cString(format), cString(name), dataOf(text), C.size_t(len(text)), e)
	})
}

// A Path is the way through a lattice that a tree is of.
type Path struct {
	Text  string // Its words, joined by spaces.
	Score float64
	Arcs  []int // The indexes of its arcs that have words.
}

// Path is empty unless the input was a lattice.
func (t *Tree) Path() Path {
	defer t.keep()
	arc := func(k C.size_t) int { return int(C.rcg_tree_path_arc(t.c(), k)) }
	return Path{
		Text:  goString(C.rcg_tree_path_text(t.c())),
		Score: float64(C.rcg_tree_path_score(t.c())),
		Arcs:  collect(C.rcg_tree_path_arc_count(t.c()), arc),
	}
}
