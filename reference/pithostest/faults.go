package pithostest

import (
	"time"

	"github.com/pithos-api/pithos/reference/internal/control"
)

// Fault says which requests go wrong, and how. A request meets the first fault
// in the queue that matches it and is not spent.
type Fault struct {
	// Method and Path choose the requests; either may be empty for any. Path is the
	// whole decoded path, in which * stands for anything: "*/photos/cat.jpg".
	Method, Path string

	// Skip is how many of those pass first. Times is how many then meet the fault:
	// by default one, and all if it is [Always].
	Skip, Times int

	// Delay is a wait before anything else.
	Delay time.Duration

	// Status is sent in place of the API's reply. The request has no effect, unless
	// it is CarriedOut all the same, as when a proxy gives up on a slow server.
	Status     int
	CarriedOut bool

	// ExpireToken ends the request's token for good, so that it gets a 401. A
	// request without a token does not match.
	ExpireToken bool

	// Break ends the connection after so many bytes of a body.
	Break Break
	After int64
}

// Always has a fault never be spent.
const Always = -1

// Break is a way in which a connection ends too soon.
type Break string

const (
	// Cut closes the connection within the reply's body, whose headers promise all of it.
	// The last byte never comes, nor any of a reply that has no body.
	Cut Break = "cut"

	// Reset resets the connection there instead.
	Reset Break = "reset"

	// ResetUpload resets it within the request's body. Nothing is stored.
	ResetUpload Break = "reset-upload"
)

// Planned is a fault in a server's queue.
type Planned struct {
	// ID is what [Request.Fault] holds for a request that met the fault.
	ID int

	panel *control.Panel
}

// Plan queues a fault. One that makes no sense fails the test.
func (s *Server) Plan(f Fault) Planned {
	s.t.Helper()
	id, err := s.panel.Plan(control.Fault{
		Method: f.Method, Path: f.Path, Skip: f.Skip, Times: f.Times, Delay: f.Delay, Status: f.Status,
		CarriedOut: f.CarriedOut, ExpireToken: f.ExpireToken, Break: control.Break(f.Break), After: f.After,
	})
	s.must(err)
	return Planned{id, s.panel}
}

// Fired returns how many requests have met the fault, or 0 once it has been dropped.
func (p Planned) Fired() int {
	for _, f := range p.panel.Faults() {
		if f.ID == p.ID {
			return f.Fired
		}
	}
	return 0
}

// DropFaults empties the queue.
func (s *Server) DropFaults() { s.panel.DropFaults() }
