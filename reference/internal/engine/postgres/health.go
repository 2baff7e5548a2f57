package postgres

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// patience bounds one round trip. An outage ends it much sooner.
const patience = 2 * time.Minute

// service is something that the engine cannot work without.
type service string

const (
	theDatabase service = "the database"
	theBucket   service = "the bucket"
)

// health knows which services are away. Every call fails at once while any is.
type health struct {
	logger *slog.Logger

	mu   sync.Mutex
	away map[service]bool
	end  context.CancelCauseFunc

	// period is cancelled when a service goes away, and replaced when it is back. Its cause names the service.
	period atomic.Pointer[context.Context]
}

func (h *health) start(logger *slog.Logger) {
	h.logger, h.away = logger, map[service]bool{}
	h.beginPeriod()
}

// beginPeriod begins a period of health, which ends at once if a service is still away.
func (h *health) beginPeriod() {
	period, end := context.WithCancelCause(context.Background())
	for s, away := range h.away {
		if away {
			end(outage(s))
		}
	}
	h.end = end
	h.period.Store(&period)
}

// report records the result of a probe.
func (h *health) report(s service, failure error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.away[s] == (failure != nil) {
		return
	}
	h.away[s] = failure != nil
	if failure != nil {
		h.logger.Error("refusing requests until "+string(s)+" answers again", "error", failure)
		h.end(outage(s))
		return
	}
	h.logger.Warn(string(s) + " answers again")
	h.beginPeriod()
}

// outage is shown to clients, so it leaves the cause to the log.
func outage(s service) error { return fmt.Errorf("%w: %s does not answer", engine.ErrUnavailable, s) }

// Health returns an [engine.ErrUnavailable] while the database or the bucket is away.
func (e *Engine) Health() error { return context.Cause(*e.health.period.Load()) }

// attempt waits for the database or the bucket, unless either is away. It counts the round trips of requests in trips.
func (e *Engine) attempt(ctx context.Context, trips *atomic.Int64, wait func(context.Context) error) error {
	period := *e.health.period.Load()
	if err := cmp.Or(ctx.Err(), context.Cause(period)); err != nil {
		return err
	}
	if trips != nil && engine.HintOf(ctx) != nil {
		trips.Add(1)
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	defer context.AfterFunc(period, cancel)()
	if err := wait(ctx); err != nil {
		return cmp.Or(context.Cause(period), err)
	}
	return nil
}

// beat is the time between probes. Many must fail before a session expires.
func (e *Engine) beat() time.Duration { return e.opts.Term / 10 }

func (e *Engine) probeTime() time.Duration { return e.opts.Term / 4 }

// watch probes a service until ctx ends. The service is away once two probes in a row have failed.
func (e *Engine) watch(ctx context.Context, s service, probe func(context.Context) error) {
	try := func() error {
		ctx, cancel := context.WithTimeout(ctx, e.probeTime())
		defer cancel()
		return probe(ctx)
	}
	for pause := e.beat(); sleep(ctx, pause); {
		err := try()
		if err != nil {
			err = try()
		}
		if ctx.Err() == nil {
			e.health.report(s, err)
		}
		pause = e.beat()
		if err != nil {
			pause /= 4
		}
	}
}

// sleep reports whether it ended before ctx did.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
