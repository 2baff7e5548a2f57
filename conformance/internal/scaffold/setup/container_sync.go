package setup

import (
	"fmt"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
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

// SyncPair is a source container, and the container that it is synced to. A server may sync as
// seldom as it likes, so nothing here goes by the clock. It goes by objects that are written later,
// and skips the check if those do not arrive.
type SyncPair struct{ Source, Destination Container }

// patientRounds is how many later objects must arrive, one after the other, before a change counts
// as lost. In its first pass each replica of Swift's container sends only its share of the changes,
// and in its second the rest. So this many passes are enough for up to seven replicas.
const patientRounds = 8

// Store writes an object in the source, and waits for it in the destination.
func (p SyncPair) Store(name, data string, options ...Option) (original, synced Object) {
	original, synced = p.Source.Object(name, data, options...), p.Destination.At(name)
	synced.AwaitSync(Sleep)
	return original, synced
}

// AwaitRound waits until the server has synced the pair once more.
func (p SyncPair) AwaitRound(round int) { p.Store(fmt.Sprint("later-", round), Digits) }

// ExpectInTheEnd expects a read of the object to meet the expectation within patientRounds.
func (p SyncPair) ExpectInTheEnd(object Object, expected Expectation) {
	reply := object.Get()
	for round := 0; round < patientRounds && len(expected(reply)) > 0; round++ {
		p.AwaitRound(round)
		reply = object.Get()
	}
	Expect(reply).To(Reply(expected))
}
