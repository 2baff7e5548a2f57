package setup

import (
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// The settings of container sync.
const (
	SyncToHeader  = "X-Container-Sync-To"
	SyncKeyHeader = "X-Container-Sync-Key"
)

// SyncedTo makes a container the source of another, with this key.
func SyncedTo(destination Container, key string) Option {
	return All(Header(SyncToHeader, destination.SyncAddress()), Header(SyncKeyHeader, key))
}
