package store

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// names walks, in byte order and once each, the names that follow any of
// several key stems.
type names struct {
	name string
	ok   bool

	// keep, if set, has the walk pass over the names that it refuses.
	keep func() (bool, error)

	sources []source
	err     error
}

type source struct {
	engine.Cursor
	stem []byte
	ok   bool

	// grouped says that more follows each name, after a NUL.
	grouped bool
}

func (s *source) name() []byte {
	name := s.Key()[len(s.stem):]
	if s.grouped {
		name, _, _ = bytes.Cut(name, []byte{0})
	}
	return name
}

// keyAt returns the key that parts the names before bound from the rest. A NUL at
// the end of bound means just after the name before it.
func (s *source) keyAt(bound string) []byte {
	if name, justAfter := strings.CutSuffix(bound, "\x00"); justAfter && s.grouped {
		bound = name + "\x01"
	}
	return slices.Concat(s.stem, []byte(bound))
}

// openNames returns an unpositioned walk over the names that start with prefix.
func (r records) openNames(prefix string, stems ...[]byte) (*names, error) {
	n := &names{}
	for _, stem := range stems {
		if err := n.add(r, source{stem: stem}, prefix); err != nil {
			return nil, err
		}
	}
	return n, nil
}

// add closes the walk if it fails.
func (n *names) add(r records, s source, prefix string) (err error) {
	lower := slices.Concat(s.stem, []byte(prefix))
	if s.Cursor, err = r.Cursor(lower, slices.Concat(lower, []byte(afterAll))); err != nil {
		return errors.Join(err, n.close())
	}
	n.sources = append(n.sources, s)
	return nil
}

func (n *names) addGrouped(r records, stem []byte, prefix string) error {
	if strings.Contains(prefix, "\x00") { // which no name has, but the keys do
		return nil
	}
	return n.add(r, source{stem: stem, grouped: true}, prefix)
}

// seek moves to the first name at or after from.
func (n *names) seek(from string) {
	for i := range n.sources {
		s := &n.sources[i]
		s.ok = s.Seek(s.keyAt(from))
	}
	for n.takeLeast(); n.refused(); n.takeLeast() {
		n.step()
	}
}

// seekBefore moves to the last name before end. Only a seek can follow it.
func (n *names) seekBefore(end string) {
	for again := true; again; again, end = n.refused(), n.name {
		n.ok = false
		for i := range n.sources {
			s := &n.sources[i]
			if s.ok = s.SeekBefore(s.keyAt(end)); s.ok && (!n.ok || string(s.name()) > n.name) {
				n.name, n.ok = string(s.name()), true
			}
		}
	}
}

func (n *names) next() {
	for again := true; again; again = n.refused() {
		n.step()
		n.takeLeast()
	}
}

func (n *names) step() {
	for i := range n.sources {
		switch s := &n.sources[i]; {
		case !s.ok || string(s.name()) != n.name:
		case s.grouped:
			s.ok = s.Seek(s.keyAt(n.name + "\x00"))
		default:
			s.ok = s.Next()
		}
	}
}

func (n *names) takeLeast() {
	n.ok = false
	for i := range n.sources {
		if s := &n.sources[i]; s.ok && (!n.ok || string(s.name()) < n.name) {
			n.name, n.ok = string(s.name()), true
		}
	}
}

// refused ends the walk if keep fails.
func (n *names) refused() bool {
	if !n.ok || n.keep == nil {
		return false
	}
	kept, err := n.keep()
	if err != nil {
		n.ok, n.err = false, err
	}
	return n.ok && !kept
}

// record returns what is stored under the name, in a walk over one stem.
func (n *names) record() []byte { return n.sources[0].Value() }

func (n *names) close() error {
	for _, s := range n.sources {
		n.err = errors.Join(n.err, s.Close())
	}
	return n.err
}

// hasKeys reports whether any name follows stem.
func (r records) hasKeys(stem []byte) (bool, error) {
	found, err := r.namesAfter(stem, 1)
	return len(found) > 0, err
}

func (r records) namesAfter(stem []byte, limit int) (found []string, _ error) {
	walk, err := r.openNames("", stem)
	if err != nil {
		return nil, err
	}
	for walk.seek(""); walk.ok && len(found) < limit; walk.next() {
		found = append(found, walk.name)
	}
	return found, walk.close()
}
