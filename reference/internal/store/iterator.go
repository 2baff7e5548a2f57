package store

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// nameIterator merges the names that follow several key prefixes. It yields each name once, in
// byte order.
type nameIterator struct {
	name string
	ok   bool

	// filter, if set, makes the iterator skip the names for which it returns false.
	filter func() (bool, error)

	sources []source
	err     error
}

type source struct {
	engine.Cursor
	keyPrefix []byte
	ok        bool

	// grouped means that each key continues after the name and a NUL, so several keys can share a name.
	grouped bool
}

func (s *source) name() []byte {
	name := s.Key()[len(s.keyPrefix):]
	if s.grouped {
		name, _, _ = bytes.Cut(name, []byte{0})
	}
	return name
}

// keyAt returns the key that separates the names before bound from the rest. A bound that ends
// in NUL means "just after this name", which for a grouped source is after all keys of the
// name.
func (s *source) keyAt(bound string) []byte {
	if name, justAfter := strings.CutSuffix(bound, "\x00"); justAfter && s.grouped {
		bound = name + "\x01"
	}
	return slices.Concat(s.keyPrefix, []byte(bound))
}

// openNames returns an unpositioned iterator over the names that start with prefix.
func (r records) openNames(prefix string, keyPrefixes ...[]byte) (*nameIterator, error) {
	n := &nameIterator{}
	for _, keyPrefix := range keyPrefixes {
		if err := n.add(r, source{keyPrefix: keyPrefix}, prefix); err != nil {
			return nil, err
		}
	}
	return n, nil
}

// add adds a source to the iterator. If it fails, it closes the iterator.
func (n *nameIterator) add(r records, s source, prefix string) (err error) {
	lower := slices.Concat(s.keyPrefix, []byte(prefix))
	s.Cursor, err = r.Cursor(lower, slices.Concat(lower, []byte(afterAll)))
	if err != nil {
		return errors.Join(err, n.close())
	}
	n.sources = append(n.sources, s)
	return nil
}

func (n *nameIterator) addGrouped(r records, keyPrefix []byte, prefix string) error {
	if strings.Contains(prefix, "\x00") { // no name contains a NUL, but such a prefix could match a key's separator
		return nil
	}
	return n.add(r, source{keyPrefix: keyPrefix, grouped: true}, prefix)
}

// seek moves to the first name at or after from.
func (n *nameIterator) seek(from string) {
	for i := range n.sources {
		s := &n.sources[i]
		s.ok = s.Seek(s.keyAt(from))
	}
	n.pickSmallest()
	for n.filteredOut() {
		n.step()
		n.pickSmallest()
	}
}

// seekBefore moves to the last name before end. Only a seek can follow it.
func (n *nameIterator) seekBefore(end string) {
	for {
		n.ok = false
		for i := range n.sources {
			s := &n.sources[i]
			s.ok = s.SeekBefore(s.keyAt(end))
			if s.ok && (!n.ok || string(s.name()) > n.name) {
				n.name, n.ok = string(s.name()), true
			}
		}
		if !n.filteredOut() {
			return
		}
		end = n.name
	}
}

func (n *nameIterator) next() {
	for {
		n.step()
		n.pickSmallest()
		if !n.filteredOut() {
			return
		}
	}
}

// step advances every source that is on the current name.
func (n *nameIterator) step() {
	for i := range n.sources {
		s := &n.sources[i]
		switch {
		case !s.ok || string(s.name()) != n.name:
		case s.grouped:
			s.ok = s.Seek(s.keyAt(n.name + "\x00"))
		default:
			s.ok = s.Next()
		}
	}
}

func (n *nameIterator) pickSmallest() {
	n.ok = false
	for i := range n.sources {
		if s := &n.sources[i]; s.ok && (!n.ok || string(s.name()) < n.name) {
			n.name, n.ok = string(s.name()), true
		}
	}
}

// filteredOut reports whether the filter rejects the current name. An error of the filter ends
// the iteration.
func (n *nameIterator) filteredOut() bool {
	if !n.ok || n.filter == nil {
		return false
	}
	kept, err := n.filter()
	if err != nil {
		n.ok, n.err = false, err
	}
	return n.ok && !kept
}

// record returns the value stored under the current name. The iterator must have a single source.
func (n *nameIterator) record() []byte { return n.sources[0].Value() }

func (n *nameIterator) close() error {
	for _, s := range n.sources {
		n.err = errors.Join(n.err, s.Close())
	}
	return n.err
}

// hasKeys reports whether any key starts with keyPrefix.
func (r records) hasKeys(keyPrefix []byte) (bool, error) {
	found, err := r.namesAfter(keyPrefix, 1)
	return len(found) > 0, err
}

func (r records) namesAfter(keyPrefix []byte, limit int) (found []string, _ error) {
	walk, err := r.openNames("", keyPrefix)
	if err != nil {
		return nil, err
	}
	for walk.seek(""); walk.ok && len(found) < limit; walk.next() {
		found = append(found, walk.name)
	}
	return found, walk.close()
}
