package postgres

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/jackc/pgx/v5"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// maxGroup is how many updates share a transaction.
const maxGroup = 128

// Every write changes its account's counters, so the writes to an account must take turns. A turn costs two
// round trips and a sync. So the updates that wait in one process share the next turn, as one transaction.

// update is a call of Update or Commit that waits for its turn.
type update struct {
	ctx    context.Context //nolint:containedctx // An update lives for one call.
	change func(engine.Txn) error

	// blocks are stored with the change. If holder is not zero, the change needs that lease's holds.
	blocks []block
	holder leaseID

	stillHolds bool
	tooEarly   bool // The change may need a block that an earlier change of its group has yet to store.
	err        error
	panicked   string
	done       chan struct{}
}

// updateQueues has a queue for each scope that has a transaction under way.
type updateQueues struct {
	mu      sync.Mutex
	byScope map[string][]*update
}

// Update implements [engine.Catalogue].
func (e *Engine) Update(ctx context.Context, change func(engine.Txn) error) error {
	return e.await(&update{ctx: ctx, change: change})
}

func (e *Engine) await(u *update) error {
	if err := u.ctx.Err(); err != nil {
		return err
	}
	var scope string
	if hint := engine.HintOf(u.ctx); hint != nil {
		scope = hint.Scope()
	}
	u.done = make(chan struct{})
	if isFirst := e.updates.add(scope, u); isFirst {
		go e.workOff(scope)
	}
	<-u.done
	if u.panicked != "" {
		panic(u.panicked)
	}
	return u.err
}

func (q *updateQueues) add(scope string, u *update) (isFirst bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.byScope == nil {
		q.byScope = map[string][]*update{}
	}
	waiting, busy := q.byScope[scope]
	q.byScope[scope] = append(waiting, u)
	return !busy
}

// take returns the next group. If there is none, the scope is no longer busy.
func (q *updateQueues) take(scope string) []*update {
	q.mu.Lock()
	defer q.mu.Unlock()
	waiting := q.byScope[scope]
	n := min(len(waiting), maxGroup)
	q.byScope[scope] = waiting[n:]
	if n == 0 {
		delete(q.byScope, scope)
	}
	return waiting[:n:n]
}

func (e *Engine) workOff(scope string) {
	for group := e.updates.take(scope); len(group) > 0; group = e.updates.take(scope) {
		opening := func(t *txn, b *pgx.Batch) { openGroup(t, b, group) }
		err := e.transact(context.WithoutCancel(group[0].ctx), scope, opening, func(t *txn) error {
			applyGroup(t, group)
			return nil
		})
		for _, u := range group {
			switch {
			case err != nil: // This replaces a change's own error too, which may be due to a change that is now undone.
				u.err = err
			case u.tooEarly:
				e.updates.add(scope, u)
				continue
			}
			close(u.done)
		}
	}
}

// openGroup reads the keys of all the hints. It also locks a hold of each lease. A lease's holds are only ever
// deleted together, so none of them can go before the transaction has ended.
func openGroup(t *txn, b *pgx.Batch, group []*update) {
	var keys [][]byte
	for _, u := range group {
		if hint := engine.HintOf(u.ctx); hint != nil {
			keys = append(keys, hint.Keys()...)
		}
		u.stillHolds = u.holder == leaseID{}
		if !u.stillHolds {
			query := b.Queue(`SELECT true FROM pithos_holds WHERE session = $1 AND lease = $2 LIMIT 1 FOR KEY SHARE`, u.holder.session, u.holder.number)
			forEachRow(query, []any{&u.stillHolds}, func() {})
		}
	}
	t.queueGets(b, keys)
}

func applyGroup(t *txn, group []*update) {
	var blocks []block
	for _, u := range group {
		t.undo = nil
		u.apply(t)
		u.tooEarly = len(blocks) > 0 && errors.Is(u.err, engine.ErrNotFound)
		if u.err != nil || u.panicked != "" {
			t.takeBack()
		} else {
			blocks = append(blocks, u.blocks...)
		}
	}
	if len(blocks) > 0 {
		t.closing.Queue(storeInline, inlineColumns(blocks)...)
	}
}

func (u *update) apply(t *txn) {
	defer func() {
		if cause := recover(); cause != nil {
			u.panicked = fmt.Sprintf("%v\n%s", cause, debug.Stack())
		}
	}()
	u.err, u.panicked = errExpired, ""
	if u.stillHolds {
		u.err = u.change(t)
	}
}
