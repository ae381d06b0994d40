package rcg

// Reports, normal forms, other notations, generation and the classic recognisers.

// #include "bridge.h"
import "C"

import (
	"context"
	"io"
)

func (g *Grammar) call(ctx context.Context, call func(failure) C.rcg_status) error {
	defer g.keep()
	return g.stop.inTurn(ctx, call)
}

// Describe writes its class, size and time bound as "text" or "json", or its "plan".
func (g *Grammar) Describe(ctx context.Context, w io.Writer, format string) error {
	return writeTo(ctx, g.call, w, func(handle C.uintptr_t, e failure) C.rcg_status {
		return C.go_describe(g.c(), cString(format), handle, e)
	})
}

// Write writes it in a notation such as "rcg" or "nltk".
func (g *Grammar) Write(ctx context.Context, w io.Writer, format string) error {
	return writeTo(ctx, g.call, w, func(handle C.uintptr_t, e failure) C.rcg_status {
		return C.go_write_grammar(g.c(), cString(format), handle, e)
	})
}

// Transform gives a grammar for the same inputs, in a normal form such as "2nf".
func (g *Grammar) Transform(ctx context.Context, form string) (*Grammar, error) {
	var raw *C.rcg_grammar
	err := g.call(ctx, func(e failure) C.rcg_status { return C.rcg_grammar_transform(g.c(), cString(form), &raw, e) })
	return ownGrammar(raw, g.stop), err
}

// Derived gives the derived tree, when this is a derivation of a tree-adjoining grammar.
func (t *Tree) Derived(ctx context.Context) (*Tree, error) {
	defer t.keep()
	var raw *C.rcg_tree
	err := t.stop.inTurn(ctx, func(e failure) C.rcg_status { return C.rcg_tree_derived(t.c(), &raw, e) })
	return ownTree(raw, t.stop), err
}

// Generate reports the inputs that are accepted or undefined, the shortest first, until visit returns false.
// The symbols are the inside of a class, or a list of tokens; "" for those that the grammar names. The result
// is true if symbols that were left out could matter.
func (p *Parser) Generate(ctx context.Context, maxLength uint, symbols string, visit func(Found) bool) (bool, error) {
	var chosen *C.char
	if symbols != "" {
		chosen = cString(symbols)
	}
	var isPartial C.int
	err := lend(visit, func(handle C.uintptr_t) error {
		return p.call(ctx, func(e failure) C.rcg_status {
			return C.go_generate(p.c(), C.size_t(maxLength), chosen, handle, &isPartial, e)
		})
	})
	return isPartial != 0, err
}

// MatchBy is Match by a published algorithm, such as "cyk".
func (p *Parser) MatchBy(ctx context.Context, algorithm string) (Answer, error) {
	var answer C.rcg_answer
	err := p.call(ctx, func(e failure) C.rcg_status { return C.rcg_parser_match_by(p.c(), cString(algorithm), &answer, e) })
	return Answer(answer), err
}

// WriteCYKTable matches by "cyk", and draws its table as "text" or "html".
func (p *Parser) WriteCYKTable(ctx context.Context, w io.Writer, format string) (Answer, error) {
	var answer C.rcg_answer
	err := writeTo(ctx, p.call, w, func(handle C.uintptr_t, e failure) C.rcg_status {
		return C.go_write_cyk_table(p.c(), cString(format), handle, &answer, e)
	})
	return Answer(answer), err
}
