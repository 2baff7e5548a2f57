package engine

import "context"

// Hint tells an engine that pays for each round trip what a transaction is likely to touch. It never
// changes what the transaction does.
type Hint interface {
	// Scope is the same for updates that are likely to conflict.
	Scope() string

	// Keys are worth reading together.
	Keys() [][]byte
}

type hintKey struct{}

// WithHint returns a context whose transactions have this hint.
func WithHint(ctx context.Context, hint Hint) context.Context {
	return context.WithValue(ctx, hintKey{}, hint)
}

// HintOf returns a context's hint, or nil.
func HintOf(ctx context.Context) Hint {
	hint, _ := ctx.Value(hintKey{}).(Hint)
	return hint
}

// Prefetcher is a [Reader] that reads many keys as fast as one.
type Prefetcher interface {
	// Prefetch reads keys that are about to be asked for.
	Prefetch(keys [][]byte) error
}
