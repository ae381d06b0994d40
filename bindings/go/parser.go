package rcg

// #include "bridge.h"
import "C"

import (
	"context"
	"strings"
	"time"
	"unsafe"
)

// A Parser holds one input at a time, and keeps its plans and memory for the next. One goroutine uses it at a
// time.
type Parser struct{ exclusive }

// NewParser makes a parser, which keeps the grammar alive. Make one for each goroutine, not for each input.
func (g *Grammar) NewParser() (*Parser, error) {
	defer g.keep()
	stop, err := newCanceller()
	if err != nil {
		return nil, err
	}
	var raw *C.rcg_parser
	if err := try(func(e failure) C.rcg_status { return C.rcg_parser_new(g.c(), &raw, e) }); err != nil {
		return nil, err
	}
	free := func(raw unsafe.Pointer) { C.rcg_parser_delete((*C.rcg_parser)(raw)) }
	p := &Parser{exclusive{own(unsafe.Pointer(raw), free), stop}}
	return p, p.set(func(e failure) C.rcg_status { return C.rcg_parser_set_cancellation(raw, stop.c(), e) })
}

func (p *Parser) c() *C.rcg_parser { return (*C.rcg_parser)(p.raw) }

// SetMemoryLimit bounds what the parser holds; 0 is no limit. It is 4095 MB at first.
func (p *Parser) SetMemoryLimit(bytes uint64) error {
	return p.set(func(e failure) C.rcg_status { return C.rcg_parser_set_memory_limit(p.c(), C.size_t(bytes), e) })
}

// SetTimeLimit bounds each call; 0 is no limit. It costs less than a context.Context with a deadline.
func (p *Parser) SetTimeLimit(limit time.Duration) error {
	return p.set(func(e failure) C.rcg_status {
		return C.rcg_parser_set_time_limit(p.c(), C.double(limit.Seconds()), e)
	})
}

// SetText copies an input, for any alphabet.
func (p *Parser) SetText(text string) error {
	return p.set(func(e failure) C.rcg_status {
		return C.rcg_parser_set_text(p.c(), dataOf(text), C.size_t(len(text)), e)
	})
}

// SetBytes is for `alphabet bytes`.
func (p *Parser) SetBytes(bytes []byte) error {
	data := (*C.char)(unsafe.Pointer(first(bytes)))
	return p.set(func(e failure) C.rcg_status { return C.go_set_bytes(p.c(), data, C.size_t(len(bytes)), e) })
}

// Lend is SetText with no copy, for memory that Go does not manage, such as a mapped file. The bytes must stay,
// unchanged, while the parser is asked about them and while any result of theirs is used.
func (p *Parser) Lend(data unsafe.Pointer, length int) error {
	return p.set(func(e failure) C.rcg_status {
		return C.rcg_parser_lend_text(p.c(), (*C.char)(data), C.size_t(length), e)
	})
}

// SetTokens is for `alphabet tokens`. A token may hold white space.
func (p *Parser) SetTokens(tokens []string) error {
	count := C.size_t(len(tokens))
	lengths := collect(count, func(k C.size_t) C.size_t { return C.size_t(len(tokens[k])) })
	return p.set(func(e failure) C.rcg_status {
		return C.go_set_tokens(p.c(), dataOf(strings.Join(tokens, "")), first(lengths), count, e)
	})
}

// InputLength counts symbols.
func (p *Parser) InputLength() int {
	defer p.keep()
	return int(C.rcg_parser_input_length(p.c()))
}

// Match says whether the start predicate is true of the whole input.
func (p *Parser) Match(ctx context.Context) (Answer, error) {
	var answer C.rcg_answer
	err := p.call(ctx, func(e failure) C.rcg_status { return C.rcg_parser_match(p.c(), &answer, e) })
	return Answer(answer), err
}

// MatchText is SetText and then Match, in one call into C.
func (p *Parser) MatchText(ctx context.Context, text string) (answer Answer, err error) {
	err = p.run(ctx, func() error {
		verdict := C.go_match_text(p.c(), dataOf(text), C.size_t(len(text)))
		answer = Answer(verdict.answer)
		return takeError(verdict.status, verdict.error)
	})
	return answer, err
}

// Query says whether a predicate is true of these ranges.
func (p *Parser) Query(ctx context.Context, predicate int, ranges ...Range) (Answer, error) {
	var answer C.rcg_answer
	err := p.call(ctx, func(e failure) C.rcg_status {
		return C.rcg_parser_query(p.c(), C.size_t(predicate), first(toRanges(ranges)), C.size_t(len(ranges)), &answer, e)
	})
	return Answer(answer), err
}

// A FindMode says which ranges a search reports.
type FindMode int32

// FindLongest is the longest from the leftmost start, and then on from its end.
const (
	FindAll     FindMode = C.RCG_FIND_ALL
	FindLongest FindMode = C.RCG_FIND_LONGEST
)

// Found is a range of which the start predicate is true, or undefined.
type Found struct {
	Answer    Answer
	Range     Range
	ByteRange Range
	Text      string
}

// Find reports non-empty ranges by start and then by end, until visit returns false.
func (p *Parser) Find(ctx context.Context, mode FindMode, visit func(Found) bool) error {
	return lend(visit, func(handle C.uintptr_t) error {
		return p.call(ctx, func(e failure) C.rcg_status { return C.go_find(p.c(), C.rcg_find_mode(mode), handle, e) })
	})
}

// FindFrom is Find for the ranges that start within starts.
func (p *Parser) FindFrom(ctx context.Context, mode FindMode, starts Range, visit func(Found) bool) error {
	part := C.rcg_range{start: C.size_t(starts.Start), end: C.size_t(starts.End)}
	return lend(visit, func(handle C.uintptr_t) error {
		return p.call(ctx, func(e failure) C.rcg_status {
			return C.go_find_from(p.c(), C.rcg_find_mode(mode), part, handle, e)
		})
	})
}

// result runs a call that makes a result, under a flag that the result then keeps for itself.
func (p *Parser) result(ctx context.Context, call func(failure) C.rcg_status) (*canceller, error) {
	stop, err := newCanceller()
	if err != nil {
		return nil, err
	}
	return stop, p.run(context.Background(), func() error {
		// Neither can fail unless the parser is closed, and then so does the call.
		C.rcg_parser_set_cancellation(p.c(), stop.c(), nil)
		defer C.rcg_parser_set_cancellation(p.c(), p.stop.c(), nil)
		return stop.inTurn(ctx, call)
	})
}

// FirstTree gives the first tree of the input. If it has none, the error is ErrRejected or ErrUndefined, with the
// place and the cause.
func (p *Parser) FirstTree(ctx context.Context) (*Tree, error) {
	var raw *C.rcg_tree
	stop, err := p.result(ctx, func(e failure) C.rcg_status { return C.rcg_parser_first_tree(p.c(), &raw, e) })
	return ownTree(raw, stop), err
}

// FirstTreeIfAny is FirstTree with no search for a cause, which saves a second parse. A rejected input gives nil,
// and no error.
func (p *Parser) FirstTreeIfAny(ctx context.Context) (*Tree, error) {
	var raw *C.rcg_tree
	stop, err := p.result(ctx, func(e failure) C.rcg_status { return C.rcg_parser_first_tree_if_any(p.c(), &raw, e) })
	return ownTree(raw, stop), err
}

// BestTrees gives the trees of the input, the heaviest first.
func (p *Parser) BestTrees(ctx context.Context) (*Trees, error) {
	var raw *C.rcg_trees
	stop, err := p.result(ctx, func(e failure) C.rcg_status { return C.rcg_parser_best_trees(p.c(), &raw, e) })
	return ownTrees(raw, stop), err
}

// Count is as Forest and then its Count, but it can be far faster.
func (p *Parser) Count(ctx context.Context) (string, error) {
	var text *C.rcg_text
	err := p.call(ctx, func(e failure) C.rcg_status { return C.rcg_parser_count(p.c(), &text, e) })
	return takeText(text), err
}

// Forest gives every derivation of the input, shared.
func (p *Parser) Forest(ctx context.Context) (*Forest, error) {
	var raw *C.rcg_forest
	stop, err := p.result(ctx, func(e failure) C.rcg_status { return C.rcg_parser_forest(p.c(), &raw, e) })
	return ownForest(raw, stop), err
}

// QueryForest gives every derivation of one fact.
func (p *Parser) QueryForest(ctx context.Context, predicate int, ranges ...Range) (*Forest, error) {
	var raw *C.rcg_forest
	stop, err := p.result(ctx, func(e failure) C.rcg_status {
		return C.rcg_parser_query_forest(p.c(), C.size_t(predicate), first(toRanges(ranges)), C.size_t(len(ranges)), &raw, e)
	})
	return ownForest(raw, stop), err
}

// VerifyPlugins checks, on this input, that the solvers and declared facts of each plugin predicate agree with
// its test. It gives the number of true facts that it met.
func (p *Parser) VerifyPlugins(ctx context.Context, seed uint64) (int, error) {
	var facts C.size_t
	err := p.call(ctx, func(e failure) C.rcg_status { return C.rcg_parser_verify_plugins(p.c(), C.uint64_t(seed), &facts, e) })
	return int(facts), err
}

// A Statistic is a figure about the work on the current input.
type Statistic int32

// The statistics. Their values differ between versions.
const (
	Tables    Statistic = C.RCG_STATISTIC_TABLES
	PeakBytes Statistic = C.RCG_STATISTIC_PEAK_BYTES
)

// Statistic gives one figure.
func (p *Parser) Statistic(which Statistic) uint64 {
	defer p.keep()
	return uint64(C.rcg_parser_statistic(p.c(), C.rcg_statistic(which)))
}
