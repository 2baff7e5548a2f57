package faults

import (
	"crypto/rand"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Shipped is a bug that a real server once had, written as a fault. README.md gives the method.
type Shipped struct {
	Origin Origin

	// Name, On and Do are as in [Fault].
	Name string
	On   string
	Do   Behaviour

	witness witness
}

// Origin is the fix of a bug, and the profile of the server that had the bug.
type Origin struct{ Fix, Profile string }

func swiftCommit(hash string) Origin   { return Origin{"Swift " + hash, "swift"} }
func synnefoCommit(hash string) Origin { return Origin{"Synnefo " + hash, "pithos-0.16"} }
func cephPull(number string) Origin    { return Origin{"ceph/ceph#" + number, "radosgw"} }

// Rounds returns the shipped bugs by round, starting with round 1.
func Rounds() [][]Shipped {
	return [][]Shipped{round1, round2, round3, round4, round5, round6, round7, round8}
}

// Fault returns the fault that imitates the bug. It names no requirement, so any failure catches it.
func (s Shipped) Fault() Fault {
	return Fault{Name: s.Name, On: s.On, Do: func(c *Call) {
		s.Do(c)
		if c.Reply.Header == nil {
			c.Reply.Header = usualHeaders()
		}
	}}
}

// usualHeaders returns the headers that any reply of a real server has. Without them, the suite
// would catch a made-up reply for its missing Date, and not for the bug.
func usualHeaders() wire.Header {
	id := "tx" + rand.Text()
	return wire.Header{}.With("Date", now("")).With("Content-Type", "text/plain; charset=utf-8").
		With("X-Trans-Id", id).With("X-Openstack-Request-Id", id)
}

// Title returns the bug's origin and name.
func (s Shipped) Title() string { return s.Origin.Fix + ": " + s.Name }
