// Package enginetest is the contract that every engine must meet.
package enginetest

import (
	"testing"

	"github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// subject is a fresh engine, with the assertions of its test.
type subject struct {
	*gomega.WithT
	engine.Engine
	t *testing.T
}

// Run tests an engine against the contract. Each call of open must return a new, empty engine.
func Run(t *testing.T, open func(*testing.T) engine.Engine) {
	t.Helper()
	for name, test := range map[string]func(subject){
		"a transaction sees its own writes":        seesOwnWrites,
		"a failed transaction writes nothing":      rollsBack,
		"a cursor keeps to its order and bounds":   walksInOrder,
		"a cursor seeks backwards":                 seeksBackwards,
		"updates do not interleave":                serialises,
		"a cancelled context stops a transaction":  stopsWhenCancelled,
		"blocks read back":                         storesBlocks,
		"many blocks read back in order":           readsInOrder,
		"a hold tells of an earlier reclamation":   tellsOfReclaims,
		"a commit stores the lease's blocks":       commitsWithBlocks,
		"a long cursor sees its own writes":        walksFar,
		"long keys stay in order":                  ordersLongKeys,
		"only chosen, unheld blocks are reclaimed": reclaims,
		"a hold waits for a reclamation":           waitsForReclaim,
		"compaction harms no reader or upload":     compactsSafely,
	} {
		t.Run(name, func(t *testing.T) {
			s := subject{gomega.NewWithT(t), open(t), t}
			t.Cleanup(func() { s.Expect(s.Close()).To(gomega.Succeed()) })
			test(s)
		})
	}
}
