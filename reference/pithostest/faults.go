package pithostest

import (
	"time"

	"github.com/pithos-api/pithos/reference/internal/control"
)

// Fault says which requests go wrong, and how. A request triggers the first fault in the queue
// that matches it and is not used up.
type Fault struct {
	// Method and Path choose the requests; either may be empty for any. Path is the
	// whole decoded path, in which * stands for anything: "*/photos/cat.jpg".
	Method, Path string

	// Skip is how many matching requests pass first. Times is how many then trigger the fault: one
	// by default, and all if it is [Always].
	Skip, Times int

	// Delay is a wait before anything else.
	Delay time.Duration

	// Status is sent instead of the API's reply. The request has no effect unless CarriedOut is
	// set, which simulates a proxy that gives up on a slow server.
	Status     int
	CarriedOut bool

	// ExpireToken expires the request's token permanently, so that the request gets a 401. A
	// request without a token does not match.
	ExpireToken bool

	// Break ends the connection once After bytes of a body have passed.
	Break Break
	After int64
}

// Always is the value of [Fault.Times] for a fault that is never used up.
const Always = -1

// Break is a way in which a connection ends too soon.
type Break string

const (
	// Cut closes the connection partway through the reply's body, whose headers announce the full
	// length. The last byte is never sent, and a reply without a body is not sent at all.
	Cut Break = "cut"

	// Reset is like Cut, but ends the connection with a TCP reset.
	Reset Break = "reset"

	// ResetUpload resets the connection partway through the request's body. Nothing is stored.
	ResetUpload Break = "reset-upload"
)

// Planned is a fault in a server's queue.
type Planned struct {
	// ID is the value of [Request.Fault] for a request that triggered the fault.
	ID int

	panel *control.Panel
}

// Plan queues a fault. An invalid fault fails the test.
func (s *Server) Plan(f Fault) Planned {
	s.t.Helper()
	id, err := s.panel.Plan(control.Fault{
		Method: f.Method, Path: f.Path, Skip: f.Skip, Times: f.Times, Delay: f.Delay, Status: f.Status,
		CarriedOut: f.CarriedOut, ExpireToken: f.ExpireToken, Break: control.Break(f.Break), After: f.After,
	})
	s.must(err)
	return Planned{id, s.panel}
}

// Fired returns how many requests have triggered the fault, or 0 once the fault has been dropped.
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
