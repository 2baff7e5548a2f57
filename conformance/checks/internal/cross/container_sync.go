package cross

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("any object", func() {
	// Sync takes only current objects, and a container with object versioning cannot be a source.
	column{
		requirement: "cross.sync", text: "is synced to another container", sleeps: true,
		labels: labels(Needs(ContainerSync), Given("containersync.copy")), except: []Kind{Superseded, Versioned},
		use: func(_ Maker, s Stored) {
			key := scratch.NewKey()
			p := SyncPair{Source: s.Container, Destination: scratch.Container(Header(SyncKeyHeader, key))}

			scratch.Require(p.Source.Post(SyncedTo(p.Destination, key)))

			p.ExpectInTheEnd(p.Destination.At(s.Name), Both(Reads(s.Data), s.HasType()))
		},
	}.define()
})
