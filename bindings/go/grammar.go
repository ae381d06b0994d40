package rcg

// #include "bridge.h"
import "C"

import "unsafe"

// A Grammar is compiled and immutable, so goroutines can share it. Its predicates and clauses are numbered
// from 0.
type Grammar struct {
	*handle
	stop *canceller
}

// A Clause is what a clause's number stands for.
type Clause struct {
	File   string
	Line   int
	Weight float64
}

func ownGrammar(raw *C.rcg_grammar, stop *canceller) *Grammar {
	if raw == nil {
		return nil
	}
	return &Grammar{own(unsafe.Pointer(raw), func(raw unsafe.Pointer) { C.rcg_grammar_delete((*C.rcg_grammar)(raw)) }), stop}
}

func (g *Grammar) c() *C.rcg_grammar { return (*C.rcg_grammar)(g.raw) }

// Warnings are what looked like mistakes when it was loaded.
func (g *Grammar) Warnings() []Diagnostic {
	defer g.keep()
	return diagnostics(C.rcg_grammar_warnings(g.c()))
}

// Alphabet says what one symbol of its input is.
func (g *Grammar) Alphabet() Alphabet {
	defer g.keep()
	return Alphabet(C.rcg_grammar_alphabet(g.c()))
}

// ReadsWholeFiles says whether it asks that each file be one input.
func (g *Grammar) ReadsWholeFiles() bool {
	defer g.keep()
	return C.rcg_grammar_reads_whole_files(g.c()) != 0
}

// ReadsCarriageReturns says whether it asks that line ends be left as they are.
func (g *Grammar) ReadsCarriageReturns() bool {
	defer g.keep()
	return C.rcg_grammar_reads_carriage_returns(g.c()) != 0
}

// NamesSymbol says whether one of its strings has this code point or byte.
func (g *Grammar) NamesSymbol(symbol rune) bool {
	defer g.keep()
	return C.rcg_grammar_names_symbol(g.c(), C.uint32_t(symbol)) != 0
}

// PredicateCount is the number of its predicates.
func (g *Grammar) PredicateCount() int {
	defer g.keep()
	return int(C.rcg_grammar_predicate_count(g.c()))
}

// Start is its start predicate.
func (g *Grammar) Start() int {
	defer g.keep()
	return int(C.rcg_grammar_start(g.c()))
}

// FindPredicate gives the predicate that the grammar's own text would call by this name.
func (g *Grammar) FindPredicate(name string) (int, error) {
	defer g.keep()
	var predicate C.size_t
	err := try(func(e failure) C.rcg_status { return C.rcg_grammar_find_predicate(g.c(), cString(name), &predicate, e) })
	return int(predicate), err
}

// PredicateName is empty for a number out of range.
func (g *Grammar) PredicateName(predicate int) string {
	defer g.keep()
	return goString(C.rcg_grammar_predicate_name(g.c(), C.size_t(predicate)))
}

// PredicateArity is the number of a predicate's ranges.
func (g *Grammar) PredicateArity(predicate int) int {
	defer g.keep()
	return int(C.rcg_grammar_predicate_arity(g.c(), C.size_t(predicate)))
}

// ClauseCount is the number of its clauses.
func (g *Grammar) ClauseCount() int {
	defer g.keep()
	return int(C.rcg_grammar_clause_count(g.c()))
}

// Clause is zero for a number out of range.
func (g *Grammar) Clause(clause int) Clause {
	defer g.keep()
	k := C.size_t(clause)
	return Clause{
		File:   C.GoString(C.rcg_grammar_clause_file(g.c(), k)),
		Line:   int(C.rcg_grammar_clause_line(g.c(), k)),
		Weight: float64(C.rcg_grammar_clause_weight(g.c(), k)),
	}
}
