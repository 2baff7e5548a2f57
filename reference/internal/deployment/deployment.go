// Package deployment describes storage that several servers share. It imports no client of a database or a
// bucket, so that only the command that opens such storage is built with them.
package deployment

import (
	"time"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Storage is an open deployment.
type Storage struct {
	Engine
	Layout  store.Layout
	Created time.Time

	// Secret signs the tokens of every server.
	Secret []byte
}

// Engine is an engine that other processes use too.
type Engine interface {
	engine.Engine
	auth.Revocations

	// Health returns why requests are refused for now, or nil.
	Health() error

	// RoundTrips returns how often requests have waited for the database and for the bucket.
	RoundTrips() (database, bucket int64)
}

// Opener opens a deployment. A zero field of asked takes the deployment's value or, in a new one, that of ofNew.
type Opener func(asked, ofNew store.Layout) (*Storage, error)
