package rcg

// #include "bridge.h"
import "C"

import "context"

// A ReasonKind says what a reason is about.
type ReasonKind int32

// The kinds of reason, as rcg.h describes them. A later library may add more.
const (
	ReasonExpected       ReasonKind = C.RCG_REASON_EXPECTED
	ReasonCallFailed     ReasonKind = C.RCG_REASON_CALL_FAILED
	ReasonNegationFailed ReasonKind = C.RCG_REASON_NEGATION_FAILED
	ReasonNoFit          ReasonKind = C.RCG_REASON_NO_FIT
	ReasonUnknownToken   ReasonKind = C.RCG_REASON_UNKNOWN_TOKEN
	ReasonLoop           ReasonKind = C.RCG_REASON_LOOP
	ReasonNormalisation  ReasonKind = C.RCG_REASON_NORMALISATION
)

// A Reason is one step of an explanation.
type Reason struct {
	Kind      ReasonKind
	Message   string // One line for a person.
	Range     Range
	ByteRange Range
	Predicate int // The one that was called, or None.
	Clause    int // The one that was being tried, or None.
}

// Explain says why the input is rejected or undefined, from the outermost reason to the cause.
func (p *Parser) Explain(ctx context.Context) (Answer, []Reason, error) {
	var raw *C.rcg_explanation
	err := p.call(ctx, func(e failure) C.rcg_status { return C.rcg_parser_explain(p.c(), &raw, e) })
	defer C.rcg_explanation_delete(raw)
	return Answer(C.rcg_explanation_answer(raw)), collect(C.rcg_explanation_count(raw), func(k C.size_t) Reason {
		return Reason{
			Kind:      ReasonKind(C.rcg_explanation_kind(raw, k)),
			Message:   C.GoString(C.rcg_explanation_message(raw, k)),
			Range:     fromRange(C.rcg_explanation_range(raw, k)),
			ByteRange: fromRange(C.rcg_explanation_byte_range(raw, k)),
			Predicate: int(C.rcg_explanation_predicate(raw, k)),
			Clause:    int(C.rcg_explanation_clause(raw, k)),
		}
	}), err
}
