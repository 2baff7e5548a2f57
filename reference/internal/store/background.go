package store

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"
)

// repeat calls round after each pause, until stop is called. A repeated error is logged only
// once, since a full disk fails every round in the same way.
// ErrReadOnly and ErrUnavailable are not logged, since the engine has already reported them.
func repeat(logger *slog.Logger, doing string, pause time.Duration, round func(context.Context) error) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() {
		var last string
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(pause):
				err := round(ctx)
				if err != nil && err.Error() != last && ctx.Err() == nil && !errors.Is(err, ErrReadOnly) && !errors.Is(err, ErrUnavailable) {
					logger.Error(doing, "error", err)
				}
				last = fmt.Sprint(err)
			}
		}
	})
	return func() { cancel(); running.Wait() }
}
