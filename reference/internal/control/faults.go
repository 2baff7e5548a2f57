package control

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

var errInvalid = errors.New("invalid")

// Break is a way in which a connection ends too soon.
type Break string

// The breaks.
const (
	Cut         Break = "cut"
	Reset       Break = "reset"
	ResetUpload Break = "reset-upload"
)

// Fault is documented in package pithostest.
type Fault struct {
	Method string `json:"method,omitempty"`
	Path   string `json:"path,omitempty"`
	Skip   int    `json:"skip,omitempty"`
	Times  int    `json:"times,omitempty"`

	Delay       time.Duration `json:"-"`
	Status      int           `json:"status,omitempty"`
	CarriedOut  bool          `json:"carried_out,omitempty"`
	ExpireToken bool          `json:"expire_token,omitempty"`
	Break       Break         `json:"break,omitempty"`
	After       int64         `json:"after_bytes,omitempty"`
}

func (f Fault) validate() error {
	var problem string
	switch {
	case f.Delay == 0 && f.Status == 0 && !f.ExpireToken && f.Break == "":
		problem = "it needs a delay, a status, a break or an expired token"
	case f.Skip < 0 || f.Times < -1 || f.Delay < 0 || f.After < 0:
		problem = "no number in it may be negative, but for -1 times"
	case f.Status != 0 && (f.Status < 200 || f.Status > 599):
		problem = "its status must be from 200 to 599"
	case !slices.Contains([]Break{"", Cut, Reset, ResetUpload}, f.Break):
		problem = "its break must be cut, reset or reset-upload"
	case f.After > 0 && f.Break == "":
		problem = "a number of bytes needs a break"
	case f.CarriedOut && f.Status == 0:
		problem = "only a status can follow a request that is carried out"
	case f.Status != 0 && (f.ExpireToken || f.Break == ResetUpload):
		problem = "a status cannot go with an expired token or a reset upload"
	case f.Path != "" && f.Path[0] != '/' && f.Path[0] != '*':
		problem = "its path must start with / or *"
	default:
		return nil
	}
	return fmt.Errorf("%w fault: %s", errInvalid, problem)
}

// Planned is a fault, and how often it has fired.
type Planned struct {
	Fault
	ID, Fired int

	path    *regexp.Regexp
	matched int
}

// Plan queues a fault, and returns its ID.
func (p *Panel) Plan(f Fault) (int, error) {
	if err := f.validate(); err != nil {
		return 0, err
	}
	pattern := strings.ReplaceAll(regexp.QuoteMeta(cmp.Or(f.Path, "*")), `\*`, ".*")
	path, err := regexp.Compile("(?s)^" + pattern + "$")
	if err != nil {
		return 0, fmt.Errorf("%w fault: its path is not UTF-8, or is too long", errInvalid)
	}
	f.Times = cmp.Or(f.Times, 1)

	p.mu.Lock()
	defer p.mu.Unlock()
	p.lastID++
	p.faults = append(p.faults, &Planned{Fault: f, ID: p.lastID, path: path})
	return p.lastID, nil
}

// Faults returns the queue, including the faults that have fired for the last time.
func (p *Panel) Faults() []Planned {
	p.mu.Lock()
	defer p.mu.Unlock()
	faults := make([]Planned, len(p.faults))
	for i, f := range p.faults {
		faults[i] = *f
	}
	return faults
}

// DropFaults empties the queue.
func (p *Panel) DropFaults() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.faults = nil
}

// fire returns the fault that applies to a request, if any. The caller must hold mu.
func (p *Panel) fire(r *Request, hasToken bool) Fault {
	for _, f := range p.faults {
		if f.Fired == f.Times || f.Method != "" && !strings.EqualFold(f.Method, r.Method) || !f.path.MatchString(r.Path) {
			continue
		}
		if f.ExpireToken && !hasToken {
			continue // A sign-in must not use up the fault.
		}
		f.matched++
		if f.matched > f.Skip {
			f.Fired++
			r.Fault = f.ID
			return f.Fault
		}
	}
	return Fault{}
}
