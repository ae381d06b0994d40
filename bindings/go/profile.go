package rcg

// #include "bridge.h"
import "C"

import (
	"context"
	"io"
	"unsafe"
)

// A Profile is what each rule of one grammar has cost, over some inputs. One goroutine uses it at a time.
type Profile struct{ exclusive }

// NewProfile makes an empty profile of the question "first-tree", "match", "count" or "explain".
func (g *Grammar) NewProfile(question string) (*Profile, error) {
	defer g.keep()
	stop, err := newCanceller()
	if err != nil {
		return nil, err
	}
	var raw *C.rcg_profile
	if err := try(func(e failure) C.rcg_status { return C.rcg_profile_new(g.c(), cString(question), &raw, e) }); err != nil {
		return nil, err
	}
	free := func(raw unsafe.Pointer) { C.rcg_profile_delete((*C.rcg_profile)(raw)) }
	return &Profile{exclusive{own(unsafe.Pointer(raw), free), stop}}, nil
}

func (p *Profile) c() *C.rcg_profile { return (*C.rcg_profile)(p.raw) }

// Add asks the question about the parser's input. If a limit is spent, what was counted is kept.
func (p *Profile) Add(ctx context.Context, parser *Parser) (Answer, error) {
	var answer C.rcg_answer
	err := p.run(context.Background(), func() error {
		return parser.call(ctx, func(e failure) C.rcg_status { return C.rcg_profile_add(p.c(), parser.c(), &answer, e) })
	})
	return Answer(answer), err
}

// Write writes it as "text" or "json".
func (p *Profile) Write(w io.Writer, format string) error {
	return writeTo(context.Background(), p.call, w, func(handle C.uintptr_t, e failure) C.rcg_status {
		return C.go_write_profile(p.c(), cString(format), handle, e)
	})
}
