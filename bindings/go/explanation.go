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
	ReasonAmbiguity      ReasonKind = C.RCG_REASON_AMBIGUITY
	ReasonStep           ReasonKind = C.RCG_REASON_STEP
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

// A ReasonStart is the line and the column at which a reason's range starts.
type ReasonStart struct{ Line, Column int }

// A Diagnosis is an explanation, with its places in the input.
type Diagnosis struct {
	Answer   Answer
	Reasons  []Reason
	Starts   []ReasonStart // In step with Reasons.
	Fault    *Diagnostic   // Nil if the input is accepted.
	Offset   int           // Of the fault, in symbols.
	Expected []string      // What could have come there.
}

func (p *Parser) diagnose(ctx context.Context, explain func(**C.rcg_explanation, failure) C.rcg_status) (Diagnosis, error) {
	var raw *C.rcg_explanation
	err := p.call(ctx, func(e failure) C.rcg_status { return explain(&raw, e) })
	defer C.rcg_explanation_delete(raw)
	found := Diagnosis{Answer: Answer(C.rcg_explanation_answer(raw)), Offset: int(C.rcg_explanation_offset(raw))}
	found.Reasons = collect(C.rcg_explanation_count(raw), func(k C.size_t) Reason {
		return Reason{
			Kind:      ReasonKind(C.rcg_explanation_kind(raw, k)),
			Message:   C.GoString(C.rcg_explanation_message(raw, k)),
			Range:     fromRange(C.rcg_explanation_range(raw, k)),
			ByteRange: fromRange(C.rcg_explanation_byte_range(raw, k)),
			Predicate: int(C.rcg_explanation_predicate(raw, k)),
			Clause:    int(C.rcg_explanation_clause(raw, k)),
		}
	})
	found.Starts = collect(C.rcg_explanation_count(raw), func(k C.size_t) ReasonStart {
		return ReasonStart{int(C.rcg_explanation_line(raw, k)), int(C.rcg_explanation_column(raw, k))}
	})
	found.Expected = collect(C.rcg_explanation_expected_count(raw), func(k C.size_t) string {
		return C.GoString(C.rcg_explanation_expected(raw, k))
	})
	if faults := diagnostics(C.rcg_explanation_fault(raw)); len(faults) > 0 {
		found.Fault = &faults[0]
	}
	return found, err
}

// Diagnose says why and where the input is rejected or undefined.
func (p *Parser) Diagnose(ctx context.Context) (Diagnosis, error) {
	return p.diagnose(ctx, func(raw **C.rcg_explanation, e failure) C.rcg_status { return C.rcg_parser_explain(p.c(), raw, e) })
}

// ExplainAmbiguity gives the smallest nodes that have more than one step, each followed by some of its steps.
func (p *Parser) ExplainAmbiguity(ctx context.Context) (Diagnosis, error) {
	return p.diagnose(ctx, func(raw **C.rcg_explanation, e failure) C.rcg_status {
		return C.rcg_parser_explain_ambiguity(p.c(), raw, e)
	})
}

// Explain says why the input is rejected or undefined, from the outermost reason to the cause.
func (p *Parser) Explain(ctx context.Context) (Answer, []Reason, error) {
	found, err := p.Diagnose(ctx)
	return found.Answer, found.Reasons, err
}
