package rcg

// #include "bridge.h"
import "C"

import (
	"context"
	"errors"
	"sync"
	"unsafe"
)

// A canceller raises a flag of the library while a context.Context is done. A result watches the flag that
// its parser or loader had when it was made, so each result gets a flag of its own, and the calls that share a flag take
// turns: cancelling one can then never stop another.
type canceller struct {
	*handle
	turn sync.Mutex
}

func newCanceller() (*canceller, error) {
	var raw *C.rcg_cancellation
	if err := try(func(e failure) C.rcg_status { return C.rcg_cancellation_new(&raw, e) }); err != nil {
		return nil, err
	}
	free := func(raw unsafe.Pointer) { C.rcg_cancellation_delete((*C.rcg_cancellation)(raw)) }
	return &canceller{handle: own(unsafe.Pointer(raw), free)}, nil
}

func (c *canceller) c() *C.rcg_cancellation { return (*C.rcg_cancellation)(c.raw) }

// watch runs call, for a caller that has the turn.
func (c *canceller) watch(ctx context.Context, call func() error) error {
	done := ctx.Done()
	if done == nil {
		return call()
	}
	if err := ctx.Err(); err != nil {
		return newError(ErrCancelled, err.Error(), err)
	}
	finished := make(chan struct{})
	go func() {
		select {
		case <-done:
			C.rcg_cancellation_request(c.c())
			<-finished
		case <-finished:
		}
	}()
	defer func() {
		// The channel has no buffer, so no request can come after the reset.
		finished <- struct{}{}
		C.rcg_cancellation_reset(c.c())
		c.keep()
	}()
	err := call()
	if errors.Is(err, ErrCancelled) && ctx.Err() != nil {
		return newError(ErrCancelled, ctx.Err().Error(), ctx.Err())
	}
	return err
}

// inTurn is for results, which goroutines may share.
func (c *canceller) inTurn(ctx context.Context, call func(failure) C.rcg_status) error {
	c.turn.Lock()
	defer c.turn.Unlock()
	return c.watch(ctx, func() error { return try(call) })
}

// exclusive is a handle for one goroutine at a time. A second is refused, not let into the library.
type exclusive struct {
	*handle
	stop *canceller
}

var errInUse = newError(ErrArgument, "it is in use by another call", nil)

func (x exclusive) run(ctx context.Context, call func() error) error {
	if !x.stop.turn.TryLock() {
		return errInUse
	}
	defer x.stop.turn.Unlock()
	defer x.keep()
	return x.stop.watch(ctx, call)
}

func (x exclusive) call(ctx context.Context, call func(failure) C.rcg_status) error {
	return x.run(ctx, func() error { return try(call) })
}

func (x exclusive) set(call func(failure) C.rcg_status) error {
	return x.call(context.Background(), call)
}

// Close frees the value, and may be called again. It fails only while a call is using the value.
func (x exclusive) Close() error { return x.run(context.Background(), x.handle.Close) }
